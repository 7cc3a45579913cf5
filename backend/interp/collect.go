package interp

// Weak pointers, finalisers and the figures of Gc.
//
// Go's collector frees the memory, but it knows no ephemerons and runs when it likes. So the machine marks for
// itself, with the census of reachable.go, and empties the weak fields whose values that did not reach; Go then frees
// them. The steps are those of the runtime's weak.c. A program without weak blocks is never marked for this, and one
// with them each time it has allocated as much as was alive.

import (
	"slices"
	"unsafe"

	"easyocaml/middle/ir"
)

// leastGrowth is the fewest bytes that are allocated between two collections that the program did not ask for.
const leastGrowth = 8 << 20

type collector struct {
	hasWeakBlocks bool
	// next is the count of allocated bytes at which to collect.
	next     int64
	counters [ir.GCCounters]int64
}

// The fields of weak blocks, after their kind.
const (
	ephemeronData = 1
	firstKey      = 2
	guardedValue  = 1
)

func weakBlock(m *Machine, args []Value) Value {
	if !m.reserve(args[1].n, valueSize) {
		return Unit()
	}
	block := newBlock(ir.RuntimeTag, int(args[1].n))
	fill(block.Fields(), block)
	block.Fields()[0] = args[0]
	if !m.collector.hasWeakBlocks {
		m.collector.hasWeakBlocks, m.collector.next = true, m.allocated+leastGrowth
	}
	return block
}

func (m *Machine) collectionIsDue() bool {
	return m.collector.hasWeakBlocks && m.allocated > m.collector.next
}

// collect gives the bytes that this machine keeps alive. Go's own figures would not do, since many machines may
// share a process.
func (m *Machine) collect() int64 {
	c := m.markRoots()
	c.markEphemeronData()
	var released []Value
	for _, block := range c.weak {
		if block.Field(0) == Int(ir.Guardian) && c.isDead(block.Field(guardedValue)) {
			block.Fields()[0], released = Int(ir.ReleasedGuardian), append(released, block.Field(guardedValue))
		}
	}
	c.queue = append(c.queue, released)
	c.drain()
	c.markEphemeronData()
	for _, block := range c.weak {
		if block.Field(0) == Int(ir.Ephemeron) {
			c.eraseDeadKeys(block)
		}
	}
	m.signals.collected = m.signals.collected || len(c.weak) > 0
	m.collector.next = m.allocated + max(c.bytes, leastGrowth)
	counters := &m.collector.counters
	counters[ir.GCMajorCollections]++
	counters[ir.GCLiveWords], counters[ir.GCHeapWords], counters[ir.GCLiveBlocks] = c.words, c.words, c.blocks
	counters[ir.GCTopHeapWords] = max(counters[ir.GCTopHeapWords], c.words)
	return c.bytes + int64(len(m.channels))*bufferSize
}

// isDead is false for what has no identity here, and for what would be static data in an executable.
func (c *census) isDead(v Value) bool {
	static := v.IsInt() || v.isNumber() || v.p == emptyBlock || v.IsClosure() && v.closure().captures == 0
	return !static && !c.hasSeen(v.p)
}

// markEphemeronData turns the list round after each pass, so that a chain takes two in whichever order it was listed.
func (c *census) markEphemeronData() {
	for progress := true; progress; slices.Reverse(c.weak) {
		progress = false
		for _, block := range c.weak {
			fields := block.Fields()
			if fields[0] == Int(ir.Ephemeron) && c.isDead(fields[ephemeronData]) &&
				!slices.ContainsFunc(fields[firstKey:], c.isDead) {
				c.add(fields[ephemeronData])
				c.drain()
				progress = true
			}
		}
	}
}

func (c *census) eraseDeadKeys(ephemeron Value) {
	fields := ephemeron.Fields()
	for i := firstKey; i < len(fields); i++ {
		if c.isDead(fields[i]) {
			fields[i], fields[ephemeronData] = ephemeron, ephemeron
		}
	}
}

// gcCollect first clears the stack above its arguments, which are its top: what finished calls left there is dead.
func gcCollect(m *Machine, args []Value) Value {
	if args[0] == Bool(false) && !m.collector.hasWeakBlocks {
		m.collector.counters[ir.GCMajorCollections]++
		return Unit()
	}
	top := m.fiber.segment
	top.spare = nil
	clear(top.slots[(uintptr(unsafe.Pointer(&args[1]))-top.first().address())/valueSize:])
	m.work(int(m.collect()))
	return Unit()
}

func gcMinor(m *Machine, _ []Value) Value {
	m.collector.counters[ir.GCMinorCollections]++
	return Unit()
}

func gcCounter(m *Machine, args []Value) Value {
	m.collector.counters[ir.GCMinorWords] = (m.allocated + int64(m.young.used())) / valueSize
	return Float(float64(m.collector.counters[args[0].n]))
}

func reachableWords(m *Machine, args []Value) Value {
	c := newCensus()
	c.valuesOnly = true
	c.add(args[0])
	c.drain()
	m.work(int(c.bytes))
	return Int(c.words)
}
