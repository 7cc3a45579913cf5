package interp

import (
	"unsafe"

	"easyocaml/backend/interp/x86"
)

// unknownCall is a call whose callee may turn out to have another arity. The code for that is out of the way.
type unknownCall struct {
	index int
	// callee is where the closure is, at mismatch. At matched, DX is one that fits.
	callee            x86.Memory
	mismatch, matched x86.Label
}

func isTailCall(in *instr) bool { return in.op == opTailCall || in.op == opTailCallK }

func functionOf(c x86.Register) x86.Memory { return at(c, int32(unsafe.Offsetof(closure{}.function))) }

func (t *translator) call(in *instr) {
	t.callee(in)
	if !isTailCall(in) {
		t.OpConstant(x86.Add, frameRegister, int64(in.a))
		t.Set(bitsOf(0), linkTo(in))
	}
	t.Op(x86.Store, x86.DX, pointerOf(0))
	t.OpConstant(x86.Sub, fuelRegister, 1)
	t.Op(x86.Mov, x86.AX, functionOf(x86.DX))
	t.Op(x86.Mov, x86.AX, at(x86.AX, int32(unsafe.Offsetof(function{}.native))))
	t.Op(x86.Test, x86.AX, x86.AX)
	t.JumpIf(x86.Equal, &t.stopAtEntry)
	t.JumpTo(x86.AX)
	if !isTailCall(in) {
		t.Place(&t.landings[t.index])
		t.OpConstant(x86.Sub, frameRegister, int64(in.a))
	}
}

// callee sets DX to a closure that takes exactly the call's arguments.
func (t *translator) callee(in *instr) {
	call := &unknownCall{index: t.index, callee: pointerOf(in.b)}
	switch in.op {
	case opCallK, opTailCallK:
		t.Set(x86.DX, int64(uintptr(in.k.p)))
		return
	case opCallSelf:
		t.Op(x86.Mov, x86.DX, pointerOf(0))
		return
	case opCallCaptured:
		t.Op(x86.Mov, x86.SI, pointerOf(0))
		call.callee = at(x86.SI, in.b)
	}
	t.OpConstant(x86.Cmp, call.callee.Plus(wordSize), in.k.n)
	t.JumpIf(x86.NotEqual, &call.mismatch)
	t.Op(x86.Mov, x86.DX, call.callee)
	t.Place(&call.matched)
	t.unknownCalls = append(t.unknownCalls, call)
}

// adapt is Machine.apply, for the usual adapters that the machine has made.
func (t *translator) adapt(call *unknownCall) {
	t.index = call.index
	in := &t.f.code[t.index]
	count, base := in.k.size(), in.a
	if isTailCall(in) {
		base = 0
	}
	t.Place(&call.mismatch)
	if count >= usualArities {
		t.stopBefore(in)
		return
	}
	t.Op(x86.Mov, x86.AX, call.callee.Plus(wordSize))
	t.OpConstant(x86.Xor, x86.AX, closureHeader(0))
	t.Op(x86.Mov, x86.CX, x86.AX)
	t.OpConstant(x86.And, x86.CX, ^((usualArities - 1) << tagBits))
	t.stopIf(x86.NotEqual)
	t.Shift(x86.Right, x86.AX, tagBits-wordShift)
	t.Op(x86.Add, x86.AX, machineRegister)
	row := int32(unsafe.Offsetof(Machine{}.usualAdapters)) + int32(count)*usualArities*wordSize
	t.Op(x86.Mov, x86.DX, at(x86.AX, row))
	t.Op(x86.Test, x86.DX, x86.DX)
	t.stopIf(x86.Equal)

	var tooFew x86.Label
	t.OpConstant(x86.Cmp, call.callee.Plus(wordSize), in.k.n)
	t.JumpIf(x86.Greater, &tooFew)
	t.copy(pointerOf(base+slotOf(count)), call.callee)
	t.OpConstant(x86.Add, fuelRegister, 1) // the adapter's own calls are the steps
	t.Jump(&call.matched)
	t.Place(&tooFew)
	t.partial(in, base, call.callee)
}

// partial ends a call with Machine.makePartial, for the adapter in DX.
func (t *translator) partial(in *instr, base register, callee x86.Memory) {
	count := in.k.size()
	if isTailCall(in) {
		t.landing(x86.AX)
	}
	t.allocate(count + 2)
	t.Op(x86.Mov, x86.AX, functionOf(x86.DX))
	t.Op(x86.Store, x86.AX, functionOf(youngestBlock))
	t.Set(at(youngestBlock, wordSize), int64(count+1))
	for i := range count {
		t.copy(at(youngestBlock, slotOf(i)), pointerOf(base+slotOf(i)))
	}
	t.copy(at(youngestBlock, slotOf(count)), callee)
	t.OpConstant(x86.Sub, x86.CX, int64(count)<<tagBits)
	if isTailCall(in) {
		t.landing(x86.DX)
	}
	t.Op(x86.Store, youngestBlock, pointerOf(base))
	t.Op(x86.Store, x86.CX, bitsOf(base))
	if isTailCall(in) {
		t.land(x86.DX)
	} else {
		t.Jump(t.next())
	}
}

// landing sets r to the place that the frame returns to, and stops if the caller has no machine code.
func (t *translator) landing(r x86.Register) {
	t.Op(x86.Mov, r, bitsOf(0))
	t.Shift(x86.Right, r, tagBits)
	t.Op(x86.MovInt32, r, at(r, int32(unsafe.Offsetof(instr{}.c))))
	t.Op(x86.Test, r, r)
	t.stopIf(x86.Equal)
}

func (t *translator) land(r x86.Register) {
	t.Op(x86.Add, r, inMachine(unsafe.Offsetof(Machine{}.jit)+unsafe.Offsetof(jit{}.base)))
	t.JumpTo(r)
}

func (t *translator) leave(in *instr) {
	t.landing(x86.DX)
	if in.op == opReturn {
		t.copy(pointerOf(0), pointerOf(in.a))
	} else {
		t.setConstant(0, in.k)
	}
	t.land(x86.DX)
}
