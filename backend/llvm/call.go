package llvm

import (
	"slices"

	"github.com/llir/llvm/ir/enum"
	"github.com/llir/llvm/ir/types"
	"github.com/llir/llvm/ir/value"

	"easyocaml/middle/ir"
)

// invocation is a call of OCaml code whose operands have been fetched.
type invocation struct {
	callee *node
	code   value.Value
	args   []value.Value
	reps   []ir.Rep
	live   varSet
	tail   bool
	site   *ir.Site
}

func (f *function) callKnown(e *ir.Call, tail bool) []value.Value {
	callee := f.module.graph.byFunc[e.Func]
	operands := e.Args
	if e.Func.Self != nil {
		operands = append([]ir.Expr{e.Closure}, operands...)
	}
	site := e.Site.Calling(e.Func)
	f.checkStackBefore(callee, tail, site)
	return f.invoke(invocation{
		callee: callee, code: f.module.functions[callee], args: f.atoms(operands),
		reps: repsOf(parameters(e.Func)), live: f.live.after[e], tail: tail, site: site,
	})
}

// apply goes straight to the closure's code when its arity, which is in its header, fits.
func (f *function) apply(e *ir.Apply, tail bool) []value.Value {
	unknown := f.module.graph.unknown
	site := e.Site.Calling(nil)
	f.checkStackBefore(unknown, tail, site)
	args := f.atoms(append([]ir.Expr{e.Func}, e.Args...))
	exact := f.block.NewICmp(enum.IPredEQ, f.arity(args[0]), sized(types.I16, int64(len(e.Args))))
	inexact := f.module.inexactApplication(len(e.Args))
	own := func() value.Value { return f.codeOf(args[0]) }
	var code value.Value
	if f.plain {
		code = f.block.NewSelect(exact, own(), inexact) // LLVM's time goes by the number of blocks
	} else {
		code = f.choose(exact, likely, own, func() value.Value { return inexact })
	}
	return f.invoke(invocation{
		callee: unknown, code: code, args: args,
		reps: make([]ir.Rep, len(args)), live: f.live.after[e], tail: tail, site: site,
	})
}

func (f *function) invoke(in invocation) []value.Value {
	c := in.callee.convention
	if in.tail {
		f.slots = nil
	} else if in.callee.needs&collects != 0 {
		f.prepareToCollect(in.live)
		// A function with several such calls walks a tree, which is seldom deep.
		if f.node.deepeningCalls == 1 && in.callee.cycle == f.node.cycle && in.callee.fn != nil && len(f.slots) > 0 {
			f.pushWatermark()
		}
	}
	if !c.shadow && f.sp != nil && in.callee.needs&checksStack != 0 {
		f.storeState(stateStackFloor, f.frameEnd())
	}
	var sp value.Value
	if c.shadow {
		sp = f.frameEnd()
	}
	result := f.block.NewCall(in.code, withPointers(c, f.pack(c.params, in.reps, len(f.slots), in.args), f.hp, sp)...)
	result.FuncAttrs = c.attributes()
	reps := []ir.Rep{ir.Any}
	if in.callee.fn != nil {
		reps = in.callee.fn.Results
	}
	switch {
	case (call{from: f.node, to: in.callee, tail: in.tail}).mustJump():
		result.Tail = enum.TailMustTail
		f.module.keepPrototype(f.target)
	case in.tail && !in.keepsFrame() && c.returnsLike(f.node.convention) &&
		slices.EqualFunc(reps, f.node.fn.Results, sameRegister):
		result.Tail = enum.TailTail
	default:
		// LLVM would turn `1 + f n` into a loop, which never raises Stack_overflow.
		result.Tail = enum.TailNoTail
		return f.takeResults(result, c, in.callee.needs, reps, in.site)
	}
	f.block.NewRet(result)
	f.path = path{}
	return nil
}

// keepsFrame tells whether a tail call that need not be a jump is made as an ordinary call, for the backtrace's sake.
func (in invocation) keepsFrame() bool {
	return in.site != nil && !in.site.InLibrary && in.callee.needs&raises != 0
}

func sameRegister(a, b ir.Rep) bool { return (a == ir.RawFloat) == (b == ir.RawFloat) }

// takeResults opens what a call returned, and passes on an exception.
func (f *function) takeResults(
	result value.Value, c *convention, does needs, reps []ir.Rep, site *ir.Site,
) []value.Value {
	parts := make([]value.Value, len(c.resultTypes()))
	for i := range parts {
		parts[i] = result
		if len(parts) > 1 {
			parts[i] = f.block.NewExtractValue(result, uint64(i))
		}
	}
	if does&collects != 0 {
		f.hp = parts[c.heapResult()]
		if c.returnsShadow() && !f.plain { // there it is not worth the phis
			f.sp = f.offset(parts[len(parts)-1], -len(f.slots))
		}
	}
	if does&raises != 0 {
		f.propagateIfRaised(parts[0], site)
	}
	return f.unpack(c.results, reps, len(f.slots), func(position int) value.Value {
		return parts[count(c.status)+position]
	})
}

// checkStackBefore raises Stack_overflow when the native stack nears the shadow stack, which
// grows towards it. Only calls that may recurse are checked, and each path only once.
func (f *function) checkStackBefore(callee *node, tail bool, site *ir.Site) {
	if f.stackChecked || !(call{from: f.node, to: callee, tail: tail}).mayOverflow() {
		return
	}
	floor := f.sp
	if floor == nil {
		floor = f.loadState(stateStackFloor)
	}
	here := f.word(f.stackPointer())
	full := f.block.NewICmp(enum.IPredULT, f.block.NewAdd(here, word(-stackMargin)), f.word(floor))
	f.departIf(full, raising, site, f.module.constant(ir.StackOverflow))
	f.stackChecked = true
}
