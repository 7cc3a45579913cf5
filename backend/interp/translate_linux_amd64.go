package interp

import (
	"unsafe"

	"easyocaml/backend/interp/x86"
)

// The registers that machine code keeps. It stops with the instruction in AX.
const (
	frameRegister   = x86.BX
	machineRegister = x86.R12
	fuelRegister    = x86.R10
	stackEnd        = x86.R11
	nurseryStart    = x86.R9
	nurserySize     = x86.R8
	youngestBlock   = x86.R13
	floatRegister   = x86.R15
)

// translator makes the machine code of one function.
type translator struct {
	x86.Assembler
	machine *Machine
	f       *function
	// Each instruction has a start, a stop before it, and, if it is a call, a landing for the return.
	starts, stops, landings []x86.Label
	mayStop                 []bool
	index                   int
	// stopAtEntry leaves it to the dispatch loop to start the function of the frame.
	stopAtEntry  x86.Label
	unknownCalls []*unknownCall
}

func newTranslator(m *Machine, f *function) *translator {
	labels := func() []x86.Label { return make([]x86.Label, len(f.code)) }
	return &translator{
		machine: m, f: f, starts: labels(), stops: labels(), landings: labels(), mayStop: make([]bool, len(f.code)),
	}
}

// function gives code that starts with the function's entry.
func (t *translator) function() []byte {
	t.OpConstant(x86.Cmp, fuelRegister, 0)
	t.JumpIf(x86.Less, &t.stopAtEntry)
	t.Op(x86.Lea, x86.AX, pointerOf(register(t.f.frameSize)))
	t.Op(x86.Cmp, x86.AX, stackEnd)
	t.JumpIf(x86.Above, &t.stopAtEntry)
	for t.index = range t.f.code {
		t.Place(&t.starts[t.index])
		t.instruction(&t.f.code[t.index])
	}
	for _, call := range t.unknownCalls {
		t.adapt(call)
	}
	t.Place(&t.stopAtEntry)
	t.stopBefore(&t.machine.stubs.enter)
	for i := range t.f.code {
		if t.mayStop[i] {
			t.Place(&t.stops[i])
			t.stopBefore(&t.f.code[i])
		}
	}
	return t.Finish()
}

// link tells the function and its instructions where their code was loaded.
func (t *translator) link(start int) {
	t.f.native = t.machine.jit.base + uintptr(start)
	for i := range t.f.code {
		t.f.sites[i].native = int32(start + t.starts[i].Position())
		if landing := t.landings[i].Position(); landing != 0 {
			t.f.code[i].c = int32(start + landing)
		}
	}
}

func (t *translator) instruction(in *instr) {
	switch {
	case in.op <= opRekind:
		t.move(in)
	case in.op <= opShiftRightLogical:
		t.intOperation(in)
	case in.op <= opFloatToInt:
		t.floatOperation(in)
	case in.op <= opMethod:
		t.access(in)
	case in.op <= opSwitchTag:
		t.jump(in)
	case in.op <= opIfNotLessEqualFloat:
		t.conditionalJump(in)
	case in.op <= opTailCallK:
		t.call(in)
	case in.op <= opReturnK:
		t.leave(in)
	case in.op <= opClosure:
		t.allocation(in)
	case in.op == opCompare:
		t.comparison(in)
	default:
		t.stopBefore(in)
	}
}

// addressOf may be put in machine code, since Go moves nothing on its heap and the function keeps the object alive.
func addressOf[T any](p *T) int64 { return int64(uintptr(unsafe.Pointer(p))) }

func (t *translator) stopBefore(in *instr) {
	t.Set(x86.AX, addressOf(in))
	t.Return()
}

func (t *translator) stopIf(condition x86.Condition) {
	t.mayStop[t.index] = true
	t.JumpIf(condition, &t.stops[t.index])
}

// wordSize is also the offset of a Value's bits. Values are moved by words: a wider load would have to wait for them.
const wordSize = 8

func at(base x86.Register, offset int32) x86.Memory { return x86.Memory{Base: base, Offset: offset} }

func pointerOf(r register) x86.Memory { return at(frameRegister, r) }

func bitsOf(r register) x86.Memory { return at(frameRegister, r+wordSize) }

func inMachine(offset uintptr) x86.Memory { return at(machineRegister, int32(offset)) }

// copy leaves the value in AX and CX.
func (t *translator) copy(to, from x86.Memory) {
	t.Op(x86.Mov, x86.AX, from)
	t.Op(x86.Mov, x86.CX, from.Plus(wordSize))
	t.Op(x86.Store, x86.AX, to)
	t.Op(x86.Store, x86.CX, to.Plus(wordSize))
}

func (t *translator) setConstant(r register, k Value) {
	t.Set(pointerOf(r), int64(uintptr(k.p)))
	t.Set(bitsOf(r), k.n)
}

func (t *translator) setInt(r register, bits x86.Register) {
	t.Set(pointerOf(r), 0)
	t.Op(x86.Store, bits, bitsOf(r))
}

func (t *translator) setPointer(r register, pointer x86.Register, header int64) {
	t.Op(x86.Store, pointer, pointerOf(r))
	t.Set(bitsOf(r), header)
}

func (t *translator) move(in *instr) {
	switch in.op {
	case opMove:
		t.copy(pointerOf(in.a), pointerOf(in.b))
	case opMove2:
		t.copy(pointerOf(in.a), pointerOf(in.b))
		t.copy(pointerOf(in.c), pointerOf(register(in.k.n)))
	case opConstant:
		t.setConstant(in.a, in.k)
	case opCaptured:
		t.Op(x86.Mov, x86.DX, pointerOf(0))
		t.copy(pointerOf(in.a), at(x86.DX, in.b))
	case opSelf:
		t.Op(x86.Mov, x86.DX, pointerOf(0))
		t.setPointer(in.a, x86.DX, in.k.n)
	case opRekind:
		t.Op(x86.Mov, x86.AX, bitsOf(in.b))
		t.Set(pointerOf(in.a), int64(uintptr(in.k.p)))
		t.Op(x86.Store, x86.AX, bitsOf(in.a))
	}
}
