package interp

import "easyocaml/backend/interp/x86"

// target is where the jump at an index goes.
func (t *translator) target(index int) *x86.Label {
	return &t.starts[index+int(t.f.code[index].c/instrSize)]
}

func (t *translator) next() *x86.Label { return &t.starts[t.index+1] }

func (t *translator) jump(in *instr) {
	switch in.op {
	case opJump:
		t.Jump(t.target(t.index))
	case opLoop:
		t.burnFuel()
		t.Jump(t.target(t.index))
	case opForUp:
		t.countOn(in, x86.Less, 1)
	case opForDown:
		t.countOn(in, x86.Greater, -1)
	case opSwitch:
		t.Op(x86.Mov, x86.AX, bitsOf(in.a))
		t.dispatch(in)
	case opSwitchTag:
		t.tagOf(in.a)
		t.dispatch(in)
	}
}

func (t *translator) burnFuel() {
	t.Op(x86.Test, fuelRegister, fuelRegister)
	t.stopIf(x86.LessEqual)
	t.OpConstant(x86.Sub, fuelRegister, 1)
}

func (t *translator) countOn(in *instr, goesOn x86.Condition, step int64) {
	t.Op(x86.Mov, x86.AX, bitsOf(in.a))
	t.Op(x86.Cmp, x86.AX, bitsOf(in.b))
	t.JumpIf(goesOn.Not(), t.next())
	t.burnFuel()
	t.OpConstant(x86.Add, x86.AX, step)
	t.Op(x86.Store, x86.AX, bitsOf(in.a))
	t.Jump(t.target(t.index))
}

// mostComparedArms is where a jump through a table starts to be quicker than comparisons.
const mostComparedArms = 6

// dispatch switches on AX. The opJumps that follow are the table.
func (t *translator) dispatch(in *instr) {
	arms := int(in.b)
	otherwise := t.target(t.index + 1 + arms)
	if arms <= mostComparedArms {
		for i := range arms {
			t.OpConstant(x86.Cmp, x86.AX, in.k.n+int64(i))
			t.JumpIf(x86.Equal, t.target(t.index+1+i))
		}
		t.Jump(otherwise)
		return
	}
	t.OpConstant(x86.Sub, x86.AX, in.k.n)
	t.OpConstant(x86.Cmp, x86.AX, int64(arms))
	t.JumpIf(x86.Below.Not(), otherwise)
	t.Set(x86.CX, x86.JumpSize)
	t.Op(x86.Mul, x86.AX, x86.CX)
	t.Address(x86.CX, t.next())
	t.Op(x86.Add, x86.AX, x86.CX)
	t.JumpTo(x86.AX)
}

func (t *translator) conditionalJump(in *instr) {
	// The test is that of the first of the two opposites. fails is for a test that has two steps.
	test, taken := min(in.op, in.op.opposite()), t.target(t.index)
	fails := t.next()
	if test != in.op {
		fails = taken
	}
	condition := t.compare(test, in, fails)
	if test != in.op {
		condition = condition.Not()
	}
	t.JumpIf(condition, taken)
}

// compare gives the condition under which a test holds, unless the code has gone to fails.
func (t *translator) compare(test opcode, in *instr, fails *x86.Label) x86.Condition {
	switch test {
	case opIfEqual, opIfLess:
		t.Op(x86.Mov, x86.AX, bitsOf(in.a))
		t.Op(x86.Cmp, x86.AX, bitsOf(in.b))
		if test == opIfLess {
			return x86.Less
		}
		t.JumpIf(x86.NotEqual, fails)
		t.Op(x86.Mov, x86.AX, pointerOf(in.a))
		t.Op(x86.Cmp, x86.AX, pointerOf(in.b))
	case opIfEqualK, opIfLessK:
		t.OpConstant(x86.Cmp, bitsOf(in.a), in.k.n)
		if test == opIfLessK {
			return x86.Less
		}
		t.JumpIf(x86.NotEqual, fails)
		t.OpConstant(x86.Cmp, pointerOf(in.a), int64(uintptr(in.k.p)))
	case opIfInt:
		t.OpConstant(x86.Cmp, pointerOf(in.a), 0)
	default:
		return t.compareFloats(test, in, fails)
	}
	return x86.Equal
}

// compareFloats compares b with a, since NaN counts as below everything.
func (t *translator) compareFloats(test opcode, in *instr, fails *x86.Label) x86.Condition {
	t.Op(x86.MovDouble, x86.X0, bitsOf(in.b))
	t.Op(x86.CmpDouble, x86.X0, bitsOf(in.a))
	switch test {
	case opIfLessFloat:
		return x86.Above
	case opIfLessEqualFloat:
		return x86.Below.Not()
	}
	t.JumpIf(x86.Parity, fails)
	return x86.Equal
}
