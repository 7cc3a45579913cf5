package llvm

import (
	ll "github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/constant"
	"github.com/llir/llvm/ir/enum"
	"github.com/llir/llvm/ir/types"
	"github.com/llir/llvm/ir/value"

	"easyocaml/middle/ir"
)

func signedPredicate(r ir.Relation) enum.IPred {
	return [...]enum.IPred{enum.IPredEQ, enum.IPredNE, enum.IPredSLT, enum.IPredSLE, enum.IPredSGT, enum.IPredSGE}[r]
}

func floatPredicate(r ir.Relation) enum.FPred {
	return [...]enum.FPred{enum.FPredOEQ, enum.FPredUNE, enum.FPredOLT, enum.FPredOLE, enum.FPredOGT, enum.FPredOGE}[r]
}

func (f *function) boolean(condition value.Value) value.Value {
	result := f.block.NewSelect(condition, tagged(1), tagged(0))
	f.conditions[result] = condition
	return result
}

func (f *function) truth(boolean value.Value) value.Value {
	if condition := f.conditions[boolean]; condition != nil {
		return condition
	}
	return f.block.NewICmp(enum.IPredNE, boolean, tagged(0))
}

func (f *function) isInt(v value.Value) value.Value {
	return f.block.NewICmp(enum.IPredNE, f.block.NewAnd(v, word(1)), word(0))
}

// order is a tagged -1, 0 or 1. As nested selects, LLVM folds a later test of it into one comparison.
func (f *function) order(less, equal value.Value) value.Value {
	return f.block.NewSelect(equal, tagged(0), f.block.NewSelect(less, tagged(-1), tagged(1)))
}

// relate gives an order for ir.Order, and otherwise a condition.
func (f *function) relate(r ir.Relation, a, b value.Value) value.Value {
	if r == ir.Order {
		return f.order(f.block.NewICmp(enum.IPredSLT, a, b), f.block.NewICmp(enum.IPredEQ, a, b))
	}
	return f.block.NewICmp(signedPredicate(r), a, b)
}

// relateOrder is relate for operands whose order is known.
func (f *function) relateOrder(r ir.Relation, order value.Value) value.Value {
	if r == ir.Order {
		return order
	}
	return f.relate(r, order, tagged(0))
}

func (f *function) comparison(p *ir.Prim, a, b value.Value) value.Value {
	r := ir.Relation(p.Index)
	var result value.Value
	switch p.Op {
	case ir.OpCompareFloat:
		result = f.compareFloats(r, a, b)
	case ir.OpCompareString:
		result = f.compareBy(f.compareStrings, p, a, b)
	case ir.OpCompareValues:
		result = f.compareValues(p, a, b)
	default:
		result = f.relate(r, a, b)
	}
	if r == ir.Order {
		return result
	}
	return f.boolean(result)
}

// compareBy asks of a method of comparison no more than p needs.
func (f *function) compareBy(
	method func(r ir.Relation, a, b value.Value) value.Value, p *ir.Prim, a, b value.Value,
) value.Value {
	if p.Flags&ir.OnlyEquality != 0 {
		return f.boolean(method(ir.NotEqual, a, b))
	}
	return method(ir.Relation(p.Index), a, b)
}

func (f *function) compareFloats(r ir.Relation, a, b value.Value) value.Value {
	if r != ir.Order {
		return f.block.NewFCmp(floatPredicate(r), a, b)
	}
	holds := func(predicate enum.FPred, x, y value.Value) value.Value {
		return f.block.NewZExt(f.block.NewFCmp(predicate, x, y), types.I64)
	}
	// A nan is equal to itself and below every number: an operand that is ordered with itself counts for one.
	ordered := f.block.NewSub(holds(enum.FPredOGT, a, b), holds(enum.FPredOLT, a, b))
	nans := f.block.NewSub(holds(enum.FPredORD, a, a), holds(enum.FPredORD, b, b))
	return f.tagSmall(f.block.NewAdd(ordered, nans))
}

// compareStrings settles most cases by the first eight bytes, which are padded with zeros.
func (f *function) compareStrings(r ir.Relation, a, b value.Value) value.Value {
	start := func(text value.Value) value.Value {
		return f.load(f.fieldAddress(text, 0, types.I64), f.module.aliases.bytes)
	}
	x, y := start(a), start(b)
	inFull := func() value.Value {
		return f.relateOrder(r,
			f.callWith([]ll.FuncAttribute{enum.FuncAttrReadOnly}, "ecaml_compare_strings", types.I64, a, b))
	}
	startsDiffer := func() value.Value {
		if r == ir.Equal || r == ir.NotEqual {
			return constant.NewBool(r == ir.NotEqual)
		}
		less := f.block.NewICmp(enum.IPredULT, f.byteSwap(x), f.byteSwap(y))
		return f.relateOrder(r, f.block.NewSelect(less, tagged(-1), tagged(1)))
	}
	return f.choose(f.block.NewICmp(enum.IPredNE, x, y), evenOdds, startsDiffer, func() value.Value {
		first, second := f.header(a), f.header(b)
		short := f.block.NewICmp(enum.IPredULT, first, word(stringHeader(wordSize)))
		return f.choose(short, evenOdds, func() value.Value { return f.relate(r, first, second) }, inFull)
	})
}

// compareValues settles the likeliest case in line. What a string is compared with is a string, unless Obj made it.
func (f *function) compareValues(p *ir.Prim, a, b value.Value) value.Value {
	r, operands := ir.Relation(p.Index), p.Args
	generic := func() value.Value { return f.compareInRuntime(r, a, b, p.Site) }
	asStrings := func() value.Value { return f.compareBy(f.compareStrings, p, a, b) }
	asInts := func() value.Value { return f.compareBy(f.relate, p, a, b) }
	switch ir.String {
	case ir.RepOf(operands[0]):
		return f.choose(f.isString(b), likely, asStrings, generic)
	case ir.RepOf(operands[1]):
		return f.choose(f.isString(a), likely, asStrings, generic)
	}
	return f.choose(f.isInt(f.block.NewAnd(a, b)), evenOdds, asInts, generic)
}

func (f *function) isString(v value.Value) value.Value {
	return f.choose(f.isInt(v), unlikely, func() value.Value { return constant.False }, func() value.Value {
		// as a signed byte
		return f.block.NewICmp(enum.IPredEQ, f.load(f.tagAddress(v), f.module.aliases.header),
			sized(types.I8, ir.StringTag-256))
	})
}

func (f *function) compareInRuntime(r ir.Relation, a, b value.Value, site *ir.Site) value.Value {
	name := "ecaml_compare_partial"
	if r == ir.Order {
		name = "ecaml_compare_total"
	}
	order := f.callC(name, types.I64, a, b)
	f.propagateIfRaised(order, site)
	if r == ir.Greater || r == ir.GreaterEqual {
		// Operands with a nan have the order 2, for which neither relation holds.
		return f.block.NewAnd(f.relateOrder(r, order), f.relate(ir.NotEqual, order, tagged(2)))
	}
	return f.relateOrder(r, order)
}
