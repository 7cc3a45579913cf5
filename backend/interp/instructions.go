package interp

import (
	"sort"
	"unsafe"

	"easyocaml/middle/ir"
)

// This file has the instructions that are too long for the dispatch loop, or call Go's runtime.

func (m *Machine) executeRare(pc *instr, fp *frame) (*instr, *frame) {
	switch pc.op {
	case opRaise:
		exception := *fp.at(pc.a)
		if pc.b == 0 || exception != m.trace.exception {
			return m.raise(pc, fp, exception)
		}
		return m.unwind(pc, fp, exception)
	case opSetCaptured:
		m.young.store(fp.at(pc.b).slot(int64(pc.c)), *fp.at(pc.a))
	case opForeign:
		m.closeNursery(fp)
		return m.callPrimitive(pc, fp)
	case opPublish:
		if m.young.holds(fp.at(pc.a).p) {
			m.closeNursery(fp)
		}
		fp.closure.function.unit.known[(*ir.Var)(pc.k.p)] = *fp.at(pc.a)
	case opExpectCaptured:
		return m.expect(pc, fp, *(*Value)(unsafe.Add(unsafe.Pointer(fp.closure), pc.a)))
	case opFreeze:
		m.freeze(*fp.at(pc.a))
	case opLeaveSegment:
		return m.leaveSegment(fp)
	case opCompile:
		m.closeNursery(fp)
		if err := m.compile(fp.closure.function); err != nil {
			return m.halt(err)
		}
		if m.isStressed {
			m.speedUp(fp)
		}
		return m.enter(fp)
	case opEnter:
		return m.enter(fp)
	default:
		return m.halt(ErrMisusedValue)
	}
	return pc.plus(instrSize), fp
}

func (m *Machine) findMethod(pc *instr, fp *frame) (*instr, *frame) {
	table, hash := fp.at(pc.b).Field(0).Fields(), fp.at(pc.c).n
	if pc.k.n >= int64(len(table)) || table[pc.k.n].n != hash {
		pc.k.n = 2 * int64(sort.Search(len(table)/2, func(i int) bool { return table[2*i].n >= hash }))
	}
	*fp.at(pc.a) = table[pc.k.n+1]
	return pc.plus(instrSize), fp
}

// outcomes tabulates what a comparison gives for each order, in a byte each.
func outcomes(relation ir.Relation) (table int64) {
	for result := order(-1); result < unordered; result++ {
		table |= int64(uint8(relation.Holds(int(result)))) << (8 * (result + 1))
	}
	return table | Bool(relation == ir.NotEqual).n<<(8*(unordered+1))
}

func outcome(table int64, result order) Value {
	return Value{n: int64(int8(table >> (8 * (result + 1) & 63)))}
}

func (m *Machine) compareOperands(pc *instr, fp *frame) (*instr, *frame) {
	isTotal := outcome(pc.k.n, -1).n < 0
	result := m.compare(*fp.at(pc.b), *fp.at(pc.c), isTotal)
	if m.event != proceed {
		return m.handleEvent(pc, fp, Unit())
	}
	*fp.at(pc.a) = outcome(pc.k.n, result)
	return pc.plus(instrSize), fp
}

func (m *Machine) callPrimitive(pc *instr, fp *frame) (*instr, *frame) {
	result := (*(*Primitive)(pc.k.p))(m, fp.slots(pc.b, int(pc.c)))
	if m.event != proceed {
		return m.handleEvent(pc, fp, result)
	}
	*fp.at(pc.a) = result
	return pc.plus(instrSize), fp
}

// event is what a primitive asks for in place of going on with its result.
type event uint8

const (
	proceed     event = iota
	raised            // Machine.raised is the exception
	stopped           // Machine.stop is the reason
	yielded           // another domain's turn
	switched          // the result goes to Machine.target
	repeated          // another domain's turn, and then the primitive's again
	interrupted       // the interrupt handler's turn, and then the primitive's again
)

func (m *Machine) handleEvent(pc *instr, fp *frame, result Value) (*instr, *frame) {
	event := m.event
	m.event = proceed
	switch event {
	case raised:
		return m.raise(pc, fp, m.raised)
	case stopped:
		return m.halt(m.stop)
	case yielded:
		m.domain.result = fp.at(pc.a)
		*m.domain.result = result
		return m.yield(pc.plus(instrSize), fp)
	case repeated:
		return m.yield(pc, fp)
	case interrupted:
		return m.interrupt(pc, fp)
	}
	m.fiber.pc, m.fiber.fp = pc, fp
	return m.deliver(m.target, result)
}
