package interp

// A template translator from bytecode to machine code (Deutsch and Schiffman, "Efficient implementation of the
// Smalltalk-80 system", 1984), for the functions that run once a program has been going for a while.
//
// Machine code works on the frames of the dispatch loop, and keeps nothing else from one instruction to the next, so
// either can go on wherever the other stops. It has only the usual case of each instruction. In any other, such as a
// full nursery or a failed check, it stops before the instruction has had an effect; the loop runs that one, and comes
// back. What a program does is therefore defined by the loop alone.
//
// Machine code lacks Go's write barrier, so it is entered only while Go is not marking. Marking cannot start in the
// meantime: Go must stop every goroutine first, and stops none at an address that it does not know.

import (
	"runtime"
	"syscall"
	"unsafe"
)

const hasJIT = true

const (
	// codeSpace is only addresses until it is used. A machine that has filled it goes on in the dispatch loop.
	codeSpace     = 64 << 20
	codeAlignment = 32
	pageSize      = 1 << 12
)

// jit holds a machine's translated functions. Places in them are offsets from base, and none is 0.
type jit struct {
	base uintptr
	// floatKind is here for enterCode to load.
	floatKind       unsafe.Pointer
	space           []byte
	used            int
	isOn, hasFailed bool
}

// enterCode runs machine code from an address, and gives the instruction that it stopped before.
// While Go is marking it gives nil, and has run nothing.
//
//go:noescape
func enterCode(m *Machine, address uintptr, fp *frame) (stop *instr, stopFrame *frame)

// runTranslated runs from pc for as long as machine code can.
func (m *Machine) runTranslated(pc *instr, fp *frame) (*instr, *frame) {
	for pc.op < opCompile {
		f := fp.closure.function
		if f.native == 0 && !m.translate(f) {
			m.jit.isOn, m.jit.hasFailed = false, true
			break
		}
		stop, stopFrame := enterCode(m, m.jit.base+uintptr(f.siteOf(pc).native), fp)
		switch {
		case stop == nil:
			m.jit.isOn = false
			return pc, fp
		case stop.op == opReturn: // to a caller that is not yet translated
			pc, fp = m.leave(stopFrame, *stopFrame.at(stop.a))
		case stop.op == opReturnK:
			pc, fp = m.leave(stopFrame, stop.k)
		default:
			return stop, stopFrame
		}
	}
	return pc, fp
}

// translate fails if the system gives no memory that can be executed.
func (m *Machine) translate(f *function) bool {
	if m.jit.space == nil {
		space, err := syscall.Mmap(-1, 0, codeSpace, syscall.PROT_NONE, syscall.MAP_PRIVATE|syscall.MAP_ANON)
		if err != nil {
			return false
		}
		runtime.AddCleanup(m, func(space []byte) { _ = syscall.Munmap(space) }, space) // nobody is left to tell
		m.jit.space, m.jit.base, m.jit.floatKind = space, uintptr(unsafe.Pointer(&space[0])), floatKind
	}
	t := newTranslator(m, f)
	start, ok := m.jit.load(t.function())
	if ok {
		t.link(start)
	}
	return ok
}

// load copies code to the space, of which no page is ever both writable and executable.
func (j *jit) load(code []byte) (start int, ok bool) {
	start = (j.used + codeAlignment) &^ (codeAlignment - 1)
	if start+len(code) > len(j.space) {
		return 0, false
	}
	pages := j.space[start&^(pageSize-1) : start+len(code)]
	if syscall.Mprotect(pages, syscall.PROT_READ|syscall.PROT_WRITE) != nil {
		return 0, false
	}
	j.used = start + copy(j.space[start:], code)
	return start, syscall.Mprotect(pages, syscall.PROT_READ|syscall.PROT_EXEC) == nil
}
