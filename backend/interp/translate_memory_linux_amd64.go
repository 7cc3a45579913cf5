package interp

import (
	"unsafe"

	"easyocaml/backend/interp/x86"
	"easyocaml/middle/ir"
)

// The places of the nursery's state in a Machine.
const (
	roomOffset       = unsafe.Offsetof(Machine{}.young) + unsafe.Offsetof(nursery{}.room)
	rememberedOffset = unsafe.Offsetof(Machine{}.young) + unsafe.Offsetof(nursery{}.remembered)
)

// These turn an index into an offset.
const wordShift, valueShift = 3, 4

func (t *translator) access(in *instr) {
	switch in.op {
	case opField, opField2:
		t.blockWithField(in)
		t.copy(pointerOf(in.a), at(x86.DX, in.c))
	case opSetField:
		t.blockWithField(in)
		t.OpConstant(x86.Add, x86.DX, int64(in.c))
		t.store(in.a)
	case opLength:
		t.sizeOf(x86.AX, bitsOf(in.b))
		t.setInt(in.a, x86.AX)
	case opArrayGet:
		t.element(in)
		t.copy(pointerOf(in.a), at(x86.DX, 0))
	case opArraySet:
		t.element(in)
		t.store(in.a)
	case opByteGet:
		t.character(in)
		t.Op(x86.MovByte, x86.AX, at(x86.DX, 0))
		t.setInt(in.a, x86.AX)
	case opByteSet:
		t.character(in)
		t.Op(x86.Mov, x86.AX, bitsOf(in.a))
		t.Op(x86.ByteStore, x86.AX, at(x86.DX, 0))
	case opTag:
		t.tagOf(in.b)
		t.setInt(in.a, x86.AX)
	case opSetTag:
		t.expectTag(in.a, ir.LazyTag)
		t.lazyTagOf(in.a)
		t.Set(at(x86.DX, wordSize), in.k.n)
	case opMethod:
		t.cachedMethod(in)
	}
}

func (t *translator) sizeOf(r x86.Register, header x86.Memory) {
	t.Op(x86.Mov, r, header)
	t.Shift(x86.Left, r, 1)
	t.Shift(x86.RightLogical, r, tagBits+1)
}

// blockWithField sets DX to the block b. After an opField2 it is there, and checked.
func (t *translator) blockWithField(in *instr) {
	if t.index > 0 && t.f.code[t.index-1].op == opField2 {
		return
	}
	t.OpConstant(x86.Cmp, bitsOf(in.b), in.k.n)
	t.stopIf(x86.LessEqual)
	t.Op(x86.Mov, x86.DX, pointerOf(in.b))
}

// element sets DX to the address of element c of the array b.
func (t *translator) element(in *instr) {
	t.Op(x86.Mov, x86.DX, bitsOf(in.c))
	t.Op(x86.Mov, x86.AX, bitsOf(in.b))
	t.Shift(x86.Right, x86.AX, tagBits)
	t.stopIf(x86.Sign)
	t.Op(x86.Cmp, x86.DX, x86.AX)
	t.stopIf(x86.Below.Not())
	t.Shift(x86.Left, x86.DX, valueShift)
	t.Op(x86.Add, x86.DX, pointerOf(in.b))
}

// character sets DX to the address of byte c of the string b.
func (t *translator) character(in *instr) {
	t.expectTag(in.b, ir.StringTag)
	t.Op(x86.Mov, x86.DX, bitsOf(in.c))
	t.sizeOf(x86.AX, bitsOf(in.b))
	t.Op(x86.Cmp, x86.DX, x86.AX)
	t.stopIf(x86.Below.Not())
	t.Op(x86.Add, x86.DX, pointerOf(in.b))
}

func (t *translator) expectTag(r register, tag int64) {
	t.Op(x86.MovByte, x86.AX, bitsOf(r))
	t.OpConstant(x86.Cmp, x86.AX, tag)
	t.stopIf(x86.NotEqual)
}

// lazyTagOf sets DX to the address of a lazy value's hidden field.
func (t *translator) lazyTagOf(r register) {
	t.sizeOf(x86.DX, bitsOf(r))
	t.Shift(x86.Left, x86.DX, valueShift)
	t.Op(x86.Add, x86.DX, pointerOf(r))
}

// tagOf sets AX to what Value.Tag gives.
func (t *translator) tagOf(r register) {
	var other, done x86.Label
	t.Op(x86.Mov, x86.DX, pointerOf(r))
	t.Op(x86.Test, x86.DX, x86.DX)
	t.JumpIf(x86.Equal, &other)
	t.Op(x86.Sub, x86.DX, floatRegister)
	t.OpConstant(x86.Cmp, x86.DX, int64(numberKinds))
	t.JumpIf(x86.Below, &other)
	t.Op(x86.MovByte, x86.AX, bitsOf(r))
	t.OpConstant(x86.Cmp, x86.AX, ir.LazyTag)
	t.JumpIf(x86.NotEqual, &done)
	t.lazyTagOf(r)
	t.Op(x86.Mov, x86.AX, at(x86.DX, wordSize))
	t.Jump(&done)

	t.Place(&other)
	t.Set(x86.AX, immediateTag)
	t.OpConstant(x86.Cmp, pointerOf(r), 0)
	t.JumpIf(x86.Equal, &done)
	t.Set(x86.AX, ir.FloatTag)
	t.Op(x86.Test, x86.DX, x86.DX)
	t.JumpIf(x86.Equal, &done)
	t.Set(x86.AX, ir.CustomTag)
	t.Place(&done)
}

// cachedMethod has the case that the method is where the instruction found it last.
func (t *translator) cachedMethod(in *instr) {
	t.OpConstant(x86.Cmp, bitsOf(in.b), tagMask)
	t.stopIf(x86.LessEqual)
	t.Op(x86.Mov, x86.SI, pointerOf(in.b))
	t.Set(x86.DX, addressOf(&in.k.n))
	t.Op(x86.Mov, x86.DX, at(x86.DX, 0))
	t.Op(x86.Mov, x86.AX, at(x86.SI, wordSize))
	t.Shift(x86.Right, x86.AX, tagBits)
	t.OpConstant(x86.And, x86.AX, ^1) // the table holds pairs
	t.Op(x86.Cmp, x86.DX, x86.AX)
	t.stopIf(x86.Less.Not())
	t.Shift(x86.Left, x86.DX, valueShift)
	t.Op(x86.Add, x86.DX, at(x86.SI, 0))
	t.Op(x86.Mov, x86.AX, at(x86.DX, wordSize))
	t.Op(x86.Cmp, x86.AX, bitsOf(in.c))
	t.stopIf(x86.NotEqual)
	t.copy(pointerOf(in.a), at(x86.DX, valueSize))
}

// jumpIfYoung goes to a label if a pointer lies in the nursery, or if it does not.
func (t *translator) jumpIfYoung(pointer x86.Operand, is bool, to *x86.Label) {
	condition := x86.Below
	if !is {
		condition = condition.Not()
	}
	t.Op(x86.Mov, x86.AX, pointer)
	t.Op(x86.Sub, x86.AX, nurseryStart)
	t.Op(x86.Cmp, x86.AX, nurserySize)
	t.JumpIf(condition, to)
}

// store is nursery.store, for the slot at DX, as long as the remembered set need not grow.
func (t *translator) store(r register) {
	var write x86.Label
	t.jumpIfYoung(pointerOf(r), false, &write)
	t.jumpIfYoung(x86.DX, true, &write)
	t.jumpIfYoung(at(x86.DX, 0), true, &write)
	slots := inMachine(rememberedOffset)
	length, capacity := slots.Plus(wordSize), slots.Plus(2*wordSize)
	t.Op(x86.Mov, x86.AX, length)
	t.Op(x86.Cmp, x86.AX, capacity)
	t.stopIf(x86.Equal)
	t.OpConstant(x86.Add, length, 1)
	t.Shift(x86.Left, x86.AX, wordShift)
	t.Op(x86.Add, x86.AX, slots)
	t.Op(x86.Store, x86.DX, at(x86.AX, 0))
	t.Place(&write)
	t.copy(at(x86.DX, 0), pointerOf(r))
}

// allocate sets youngestBlock to a new block. The machine's own count is kept up to date, since a fault would lose it.
func (t *translator) allocate(size int) {
	t.Op(x86.Lea, x86.AX, at(youngestBlock, -int32(size)*valueSize))
	t.Op(x86.Sub, x86.AX, nurseryStart)
	t.stopIf(x86.Less)
	t.Op(x86.Store, x86.AX, inMachine(roomOffset))
	t.OpConstant(x86.Sub, youngestBlock, int64(size)*valueSize)
}

func (t *translator) allocation(in *instr) {
	sources, first := []register{in.b, in.c}, 0
	if in.op != opPair {
		sources = (*layout)(in.k.p).sources
	}
	if in.op == opClosure {
		first = 1
	}
	t.allocate(first + len(sources))
	if in.op == opClosure {
		t.Set(at(youngestBlock, 0), addressOf((*layout)(in.k.p).function))
		t.Set(at(youngestBlock, wordSize), int64(len(sources)))
	}
	for i, r := range sources {
		t.copy(at(youngestBlock, int32(first+i)*valueSize), pointerOf(r))
	}
	t.setPointer(in.a, youngestBlock, in.k.n)
}
