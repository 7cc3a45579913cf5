package interp

import "unsafe"

// allocate gives room for one or more fields, which must be filled at once. It may move any young value, so
// operands are read after it.
func (m *Machine) allocate(size int, fp *frame) unsafe.Pointer {
	n, bytes := &m.young, uintptr(size)*valueSize
	if n.room < bytes && n.isOpen {
		m.collectYoung(fp)
	}
	if n.room < bytes {
		m.allocated += int64(bytes)
		return newFields(size)
	}
	n.room -= bytes
	return unsafe.Add(n.start, n.room)
}

func (m *Machine) makePair(pc *instr, fp *frame) (*instr, *frame) {
	pair := (*[2]Value)(m.allocate(2, fp))
	pair[0], pair[1] = *fp.at(pc.b), *fp.at(pc.c)
	*fp.at(pc.a) = Value{unsafe.Pointer(pair), pc.k.n}
	return pc.plus(instrSize), fp
}

func (m *Machine) makeBlock(pc *instr, fp *frame) (*instr, *frame) {
	sources := (*layout)(pc.k.p).sources
	block := Value{m.allocate(len(sources), fp), pc.k.n}
	for i, r := range sources {
		*block.slot(int64(i) * valueSize) = *fp.at(r)
	}
	*fp.at(pc.a) = block
	return pc.plus(instrSize), fp
}

func (m *Machine) makeClosure(pc *instr, fp *frame) (*instr, *frame) {
	shape := (*layout)(pc.k.p)
	v := Value{m.allocate(len(shape.sources)+1, fp), pc.k.n}
	*v.closure() = closure{shape.function, int64(len(shape.sources))}
	for i, r := range shape.sources {
		*v.slot(int64(i+1) * valueSize) = *fp.at(r)
	}
	*fp.at(pc.a) = v
	return pc.plus(instrSize), fp
}

// makePartial applies the frame's closure to the count arguments there, which are too few.
func (m *Machine) makePartial(fp *frame, arity, count int) Value {
	partial := Value{m.allocate(count+2, fp), closureHeader(arity - count)}
	*partial.closure() = closure{m.adapter(arity, count).function, int64(count + 1)}
	for i := range count {
		*partial.slot(int64(slotOf(i))) = *fp.at(slotOf(i))
	}
	*partial.slot(int64(slotOf(count))) = Value{unsafe.Pointer(fp.closure), closureHeader(arity)}
	return partial
}

// storeYoung ends an instruction that stores the young value a.
func (m *Machine) storeYoung(pc *instr, fp *frame, slot *Value) (*instr, *frame) {
	m.young.store(slot, *fp.at(pc.a))
	return pc.plus(instrSize), fp
}
