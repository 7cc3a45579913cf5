package llvm

import (
	ll "github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/enum"
	"github.com/llir/llvm/ir/types"
	"github.com/llir/llvm/ir/value"

	"easyocaml/middle/ir"
)

// primitive emits the operations whose operands must not be fetched first, and passes on the rest.
func (f *function) primitive(p *ir.Prim) value.Value {
	switch p.Op {
	case ir.OpMakeBlock:
		if len(p.Args) == 0 {
			return f.module.constant(&ir.BlockConst{})
		}
		return f.allocate(p, header(len(p.Args), 0, p.Index), nil, p.Args)
	case ir.OpBox:
		return f.allocate(p, boxHeader(p.Rep), nil, p.Args)
	case ir.OpSetLocal:
		f.bind(p.Args[0].(*ir.Var), f.atom(p.Args[1]))
		return tagged(0)
	}
	args := f.atoms(p.Args)
	for i, rep := range p.OperandReps() {
		if p.Op != ir.OpGetLocal {
			args[i] = f.convert(args[i], typeOf(rep))
		}
	}
	switch op := p.Op; {
	case op <= ir.OpShiftRight:
		return f.intArithmetic(p, args[0], args[1])
	case ir.OpAdd64 <= op && op <= ir.OpShiftRight64:
		return f.int64Arithmetic(p, args[0], args[1])
	case ir.OpAddFloat <= op && op <= ir.OpDivFloat:
		return f.floatArithmetic(op, args[0], args[1])
	case ir.OpCompareInt <= op && op <= ir.OpCompareValues:
		return f.comparison(p, args[0], args[1])
	case ir.OpAtomicLoad <= op && op <= ir.OpAtomicFetchAdd:
		return f.atomic(op, args)
	case ir.OpFiberNew <= op && op <= ir.OpFiberActive:
		return f.fiber(p, args)
	}
	if result := f.query(p, args); result != nil {
		return result
	}
	return f.action(p, args)
}

// query emits an operation that looks at a value, or gives nil.
func (f *function) query(p *ir.Prim, args []value.Value) value.Value {
	switch p.Op {
	case ir.OpGetLocal:
		return args[0]
	case ir.OpIsInt:
		return f.boolean(f.isInt(args[0]))
	case ir.OpTag:
		return f.tagSmall(f.block.NewZExt(f.load(f.tagAddress(args[0]), f.module.aliases.header), types.I64))
	case ir.OpUnbox:
		return f.loadField(args[0], 0, p.Rep.Unboxed(), false)
	case ir.OpField:
		return f.loadField(args[0], p.Index, p.Rep, p.Flags&ir.MutableBlock != 0)
	case ir.OpCaptured:
		return f.loadField(args[0], firstCapture+p.Index, p.Rep, false)
	case ir.OpArrayLength:
		return f.blockSize(args[0])
	case ir.OpStringLength:
		return f.stringLength(args[0])
	case ir.OpMethod:
		return f.method(args[0], args[1])
	}
	return nil
}

func (f *function) action(p *ir.Prim, args []value.Value) value.Value {
	switch p.Op {
	case ir.OpArrayGet, ir.OpArraySet:
		return f.arrayAccess(p, args)
	case ir.OpStringGet, ir.OpStringSet:
		return f.stringAccess(p, args)
	case ir.OpFreshID:
		return f.callC("ecaml_fresh_id", types.I64)
	case ir.OpOpaque:
		barrier := ll.NewInlineAsm(types.NewPointer(types.NewFunc(types.I64, types.I64)), "", "=r,0,~{memory}")
		barrier.SideEffect = true
		return f.block.NewCall(barrier, args[0])
	case ir.OpSetField:
		f.setField(args[0], p.Index, p.Rep, args[1])
	case ir.OpSetCaptured:
		f.setField(args[0], firstCapture+p.Index, ir.Any, args[1])
	case ir.OpSetTag:
		f.store(sized(types.I8, int64(int8(p.Index))), f.tagAddress(args[0]), f.module.aliases.header)
	case ir.OpCheckBound:
		f.checkBound(args[0], args[1], p.Site)
	case ir.OpRaise:
		f.raise(p, args)
	case ir.OpUnreachable:
		f.unreachable()
	default:
		return f.unary(p.Op, args[0])
	}
	return tagged(0)
}

func (f *function) atomic(op ir.Op, args []value.Value) value.Value {
	switch op {
	case ir.OpAtomicExchange:
		return f.callC("ecaml_atomic_exchange", types.I64, args...)
	case ir.OpAtomicCompareAndSet:
		return f.callC("ecaml_atomic_compare_and_set", types.I64, args...)
	case ir.OpAtomicFetchAdd:
		address := f.fieldAddress(args[0], 0, types.I64)
		return f.block.NewAtomicRMW(enum.AtomicOpAdd, address, f.doubled(args[1]),
			enum.AtomicOrderingSequentiallyConsistent)
	}
	load := f.load(f.fieldAddress(args[0], 0, types.I64), f.module.aliases.heap)
	load.Atomic, load.Ordering = true, enum.AtomicOrderingSequentiallyConsistent
	return load
}

func (f *function) fiber(p *ir.Prim, args []value.Value) value.Value {
	name := "ecaml_fiber_suspend"
	switch p.Op {
	case ir.OpFiberActive:
		return f.callC("ecaml_fiber_active", types.I64)
	case ir.OpFiberNew:
		return f.callPrimitive(p, "ecaml_fiber_new", types.I64, args)
	case ir.OpFiberResume:
		name = "ecaml_fiber_resume"
	}
	c := outcomeConvention()
	f.prepareToCollect(f.live.after[p])
	result := f.callC(name, c.funcType().RetType, append([]value.Value{f.hp, f.frameEnd()}, args...)...)
	return f.takeResults(result, c, collects, []ir.Rep{ir.Any}, nil)[0]
}
