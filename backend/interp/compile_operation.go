package interp

import (
	"slices"
	"unsafe"

	"easyocaml/middle/ir"
)

func (c *compiler) prim(p *ir.Prim, to target) {
	switch {
	case keepsBits(p) || p.Op == ir.OpOpaque:
		c.expr(p.Args[0], to)
	case isTest(p) || p.Op == ir.OpNot:
		c.conditional(&ir.If{Cond: p, Then: ir.True, Else: ir.False}, to)
	case c.effect(p):
		if !c.unreachable {
			c.load(constantAt(Unit()), to)
		}
	case p.Op == ir.OpGetLocal:
		c.load(c.vars[p.Args[0].(*ir.Var)], to)
	case p.Op == ir.OpMakeBlock && c.freezes(p):
		c.frozenBlock(p, to)
	case p.Op == ir.OpMakeBlock:
		c.produce(c.block(p.Index, p.Args), p.Span, to)
	case p.Op == ir.OpMakeArray:
		c.array(p, to)
	default:
		if in, ok := c.instruction(p); ok {
			c.produce(in, p.Span, to)
		} else {
			c.callPrimitive(c.guarded(p, operation(p)), p.Args, p.Span, to)
		}
	}
}

// effect compiles p if it is an instruction that has no result.
func (c *compiler) effect(p *ir.Prim) bool {
	var in instr
	switch {
	case p.Op == ir.OpSetLocal:
		c.expr(p.Args[1], c.vars[p.Args[0].(*ir.Var)].at)
		return true
	case p.Op == ir.OpSetField:
		r := c.operands(p.Args)
		in = fieldAccess(opSetField, r[0], p.Index)
		in.a = r[1]
	case p.Op == ir.OpSetTag:
		in = instr{op: opSetTag, a: c.operand(p.Args[0]), k: Int(int64(p.Index))}
	case p.Op == ir.OpArraySet:
		in = c.store(opArraySet, p.Args)
	case p.Op == ir.OpStringSet && p.Index == 1:
		in = c.store(opByteSet, p.Args)
	case p.Op == ir.OpRaise:
		c.raise(p)
		return true
	case p.Op == ir.OpUnreachable:
		in.op = opUnreachable
	default:
		return false
	}
	c.emitAt(in, c.spanOf(p.Span))
	return true
}

func (c *compiler) store(op opcode, args []ir.Expr) instr {
	r := c.operands(args)
	return instr{op: op, a: r[2], b: r[0], c: r[1]}
}

func fieldAccess(op opcode, block register, index int) instr {
	return instr{op: op, b: block, c: int32(index) * valueSize, k: Value{n: blockHeader(tagMask, index)}}
}

func (c *compiler) block(tag int, fields []ir.Expr) instr {
	header := blockHeader(tag, len(fields))
	if isLazyTag(tag) {
		header, fields = blockHeader(ir.LazyTag, len(fields)), append(slices.Clip(fields), ir.IntConst(tag))
	}
	sources := c.operands(fields)
	switch len(sources) {
	case 0:
		return instr{op: opConstant, k: Value{emptyBlock, header}}
	case 2:
		return instr{op: opPair, b: sources[0], c: sources[1], k: Value{n: header}}
	}
	return instr{op: opBlock, k: Value{unsafe.Pointer(&layout{sources: sources}), header}}
}

func (c *compiler) array(p *ir.Prim, to target) {
	switch {
	case p.Rep == ir.Any:
		c.callPrimitive(makeArray, []ir.Expr{ir.NewBlock(0, p.Args...)}, p.Span, to)
	case p.Rep == ir.RawFloat && len(p.Args) > 0:
		c.produce(c.block(ir.FloatArrayTag, p.Args), p.Span, to)
	default:
		c.produce(c.block(0, p.Args), p.Span, to)
	}
}

// directOpcodes has the operations that are one instruction on their operands' registers.
var directOpcodes = [...]opcode{
	ir.OpAdd: opAdd, ir.OpSub: opSub, ir.OpMul: opMul, ir.OpDiv: opDiv, ir.OpMod: opMod,
	ir.OpAnd: opAnd, ir.OpOr: opOr, ir.OpXor: opXor,
	ir.OpShiftLeft: opShiftLeft, ir.OpShiftRight: opShiftRight, ir.OpShiftRightLogical: opShiftRightLogical,
	ir.OpAnd64: opAnd, ir.OpOr64: opOr, ir.OpXor64: opXor, ir.OpShiftRight64: opShiftRight,
	ir.OpAddFloat: opAddFloat, ir.OpSubFloat: opSubFloat, ir.OpMulFloat: opMulFloat, ir.OpDivFloat: opDivFloat,
	ir.OpNegFloat: opNegFloat, ir.OpAbsFloat: opAbsFloat, ir.OpSqrtFloat: opSqrtFloat,
	ir.OpIntToFloat: opIntToFloat, ir.OpInt64ToFloat: opIntToFloat, ir.OpFloatToInt: opFloatToInt, ir.OpInt64ToInt: opAddK,
	ir.OpBox: opRekind, ir.OpUnbox: opRekind, ir.OpFloatToBits: opRekind, ir.OpBitsToFloat: opRekind,
	ir.OpCompareInt: opCompare, ir.OpCompareInt64: opCompare, ir.OpCompareFloat: opCompare,
	ir.OpCompareString: opCompare, ir.OpCompareValues: opCompare,
	ir.OpTag: opTag, ir.OpArrayLength: opLength, ir.OpStringLength: opLength,
	ir.OpArrayGet: opArrayGet, ir.OpStringGet: opByteGet, ir.OpMethod: opMethod,
}

// instruction evaluates the operands of p, if there is an instruction that gives its result.
func (c *compiler) instruction(p *ir.Prim) (in instr, ok bool) {
	if p.Op == ir.OpField || p.Op == ir.OpAtomicLoad {
		return fieldAccess(opField, c.operand(p.Args[0]), p.Index), true
	}
	if int(p.Op) >= len(directOpcodes) || directOpcodes[p.Op] == opNothing || p.Op == ir.OpStringGet && p.Index > 1 {
		return in, false
	}
	in.op = directOpcodes[p.Op]
	if withConstant, ok := c.withConstant(in.op, p.Args); ok {
		return withConstant, true
	}
	switch {
	case in.op == opCompare:
		in.k.n = outcomes(ir.Relation(p.Index))
	case p.Op == ir.OpBox:
		in.k.p = kindOf(p.Rep)
	case p.Op == ir.OpBitsToFloat:
		in.k.p = floatKind
	}
	r := c.operands(p.Args)
	in.b, in.c = r[0], r[len(r)-1]
	return in, true
}

func (c *compiler) withConstant(op opcode, args []ir.Expr) (in instr, ok bool) {
	switch op {
	case opAdd, opSub:
		in.op = opAddK
	case opMul, opShiftLeft:
		in.op = opMulK
	case opAnd:
		in.op = opAndK
	case opDiv:
		in.op = opDivK
	case opMod:
		in.op = opModK
	default:
		return in, false
	}
	variable, k := args[0], c.locate(args[1])
	if k.kind != isConstant && (op == opAdd || op == opMul || op == opAnd) {
		variable, k = args[1], c.locate(args[0])
	}
	if k.kind != isConstant || k.value.n == 0 {
		return in, false
	}
	switch in.k.n = k.value.n; op {
	case opSub:
		in.k.n = -in.k.n
	case opShiftLeft:
		in.k.n = 1 << (in.k.n & 63)
	}
	in.b = c.operand(variable)
	return in, true
}
