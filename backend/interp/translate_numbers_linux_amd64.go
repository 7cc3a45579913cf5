package interp

import (
	"math"

	"easyocaml/backend/interp/x86"
)

// encodings has the machine's instruction for those of ours that are little more than that.
var encodings = [...]x86.Opcode{
	opAdd: x86.Add, opAddK: x86.Add, opSub: x86.Sub, opMul: x86.Mul,
	opAnd: x86.And, opAndK: x86.And, opOr: x86.Or, opXor: x86.Xor,
	opAddFloat: x86.AddDouble, opSubFloat: x86.SubDouble, opMulFloat: x86.MulDouble, opDivFloat: x86.DivDouble,
}

func (t *translator) intOperation(in *instr) {
	t.Op(x86.Mov, x86.AX, bitsOf(in.b))
	switch in.op {
	case opAddK, opAndK:
		t.OpConstant(encodings[in.op], x86.AX, in.k.n)
	case opMulK:
		t.Set(x86.CX, in.k.n)
		t.Op(x86.Mul, x86.AX, x86.CX)
	case opDiv, opMod, opDivK, opModK:
		t.division(in)
	case opShiftLeft:
		t.shift(x86.Left, in)
	case opShiftRight:
		t.shift(x86.Right, in)
	case opShiftRightLogical:
		t.OpConstant(x86.And, x86.AX, math.MaxInt64)
		t.shift(x86.RightLogical, in)
	default:
		t.Op(encodings[in.op], x86.AX, bitsOf(in.c))
	}
	switch in.op {
	case opMod, opModK:
		t.setInt(in.a, x86.DX)
	case opAnd, opAndK, opOr, opXor, opShiftRight:
		t.setInt(in.a, x86.AX)
	default:
		t.setWrapped(in.a)
	}
}

// setWrapped makes an int of the low 63 bits of AX.
func (t *translator) setWrapped(r register) {
	t.Shift(x86.Left, x86.AX, 1)
	t.Shift(x86.Right, x86.AX, 1)
	t.setInt(r, x86.AX)
}

func (t *translator) division(in *instr) {
	if in.op == opDivK || in.op == opModK {
		t.Set(x86.CX, in.k.n)
	} else {
		t.Op(x86.Mov, x86.CX, bitsOf(in.c))
		t.Op(x86.Test, x86.CX, x86.CX)
		t.stopIf(x86.Equal)
	}
	t.Divide(x86.CX)
}

func (t *translator) shift(direction x86.Shift, in *instr) {
	t.Op(x86.Mov, x86.CX, bitsOf(in.c))
	t.ShiftByCX(direction, x86.AX)
}

func (t *translator) floatOperation(in *instr) {
	switch in.op {
	case opFloatToInt:
		t.Op(x86.DoubleToInt, x86.AX, bitsOf(in.b))
		t.setWrapped(in.a)
		return
	case opNegFloat:
		t.changeSign(in, x86.Xor, math.MinInt64)
		return
	case opAbsFloat:
		t.changeSign(in, x86.And, math.MaxInt64)
		return
	case opIntToFloat:
		t.Op(x86.XorDouble, x86.X0, x86.X0) // or the conversion would wait for the register's last value
		t.Op(x86.IntToDouble, x86.X0, bitsOf(in.b))
	case opSqrtFloat:
		t.Op(x86.MovDouble, x86.X0, bitsOf(in.b))
		t.Op(x86.SqrtDouble, x86.X0, x86.X0)
	default:
		t.Op(x86.MovDouble, x86.X0, bitsOf(in.b))
		t.Op(encodings[in.op], x86.X0, bitsOf(in.c))
	}
	t.Op(x86.Store, floatRegister, pointerOf(in.a))
	t.Op(x86.DoubleStore, x86.X0, bitsOf(in.a))
}

func (t *translator) changeSign(in *instr, op x86.Opcode, mask int64) {
	t.Op(x86.Mov, x86.AX, bitsOf(in.b))
	t.OpConstant(op, x86.AX, mask)
	t.Op(x86.Store, floatRegister, pointerOf(in.a))
	t.Op(x86.Store, x86.AX, bitsOf(in.a))
}

// comparison has the case of two immediates.
func (t *translator) comparison(in *instr) {
	t.Op(x86.Mov, x86.AX, pointerOf(in.b))
	t.Op(x86.Or, x86.AX, pointerOf(in.c))
	t.stopIf(x86.NotEqual)
	t.Op(x86.Mov, x86.CX, bitsOf(in.b))
	t.Op(x86.Cmp, x86.CX, bitsOf(in.c))
	t.Set(x86.AX, outcome(in.k.n, 0).n)
	t.Set(x86.CX, outcome(in.k.n, -1).n)
	t.Op(x86.MovIf(x86.Less), x86.AX, x86.CX)
	t.Set(x86.CX, outcome(in.k.n, 1).n)
	t.Op(x86.MovIf(x86.Greater), x86.AX, x86.CX)
	t.setInt(in.a, x86.AX)
}
