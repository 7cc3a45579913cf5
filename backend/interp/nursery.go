package interp

// Generation scavenging (Ungar, 1984) in front of Go's heap, whose allocator costs as much as ten instructions.
//
// Instructions take their blocks and closures from the nursery, by bumping a pointer. A minor collection copies the few
// that are still reached to Go's heap, where nothing moves, and empties the nursery. It finds every pointer to a young
// block, since each is in another young block, in a segment of a stack that has run since the last collection, in the
// backtrace, or in a slot that `store` has remembered.
//
// Go code cannot be told that a block has moved. So a collection happens only between instructions, and the nursery
// is emptied and closed before anything runs that might keep a Value: the compiler, a primitive from outside, or the
// caller of Call. It opens at the next poll. A short run thus never has one, and closing it is never frequent.

import (
	"math"
	"unsafe"

	"easyocaml/middle/ir"
)

const (
	// The nursery fits a processor's cache for as long as little survives.
	smallestNursery = 1 << 19
	largestNursery  = 1 << 25
	stressedNursery = 1 << 9
	// These are shares of the nursery.
	highSurvival, nearlyAll = 1.0 / 16, 0.9
	// A poll collects rather than let the lists of roots grow beyond these.
	mostRemembered = 1 << 18
	mostSegments   = 1 << 9
	// forwarded is the header that marks a copied block. It stands in its first field, beside the new address.
	forwarded = opaque | ir.ForwardTag
)

// nursery is filled from its end. While it is closed it has no room.
type nursery struct {
	start      unsafe.Pointer
	size, room uintptr
	remembered []*Value

	isOpen   bool
	area     []Value
	segments []*segment
	// copies are the promoted blocks whose fields are still to be looked at.
	copies [][]Value
	// work counts the bytes that this collection has copied or scanned.
	work              uintptr
	survivalWhenSmall float64
	// patience counts the collections before the nursery may grow again.
	patience int
}

func (n *nursery) holds(p unsafe.Pointer) bool { return uintptr(p)-uintptr(n.start) < n.size }

func (n *nursery) used() uintptr {
	if !n.isOpen {
		return 0
	}
	return n.size - n.room
}

func (n *nursery) resize(size uintptr) {
	if slots := int(size / valueSize); slots > len(n.area) {
		n.area = make([]Value, slots)
		preferHugePages(n.area)
	}
	n.start, n.size, n.room = unsafe.Pointer(&n.area[0]), size, size
}

// store is the write barrier. A slot that holds a young value has been remembered already.
func (n *nursery) store(slot *Value, v Value) {
	if n.holds(v.p) && !n.holds(unsafe.Pointer(slot)) && !n.holds(slot.p) {
		n.remembered = append(n.remembered, slot)
	}
	*slot = v
}

// remember follows a primitive's copying of values into fields.
func (n *nursery) remember(fields []Value) {
	if n.used() == 0 || n.holds(unsafe.Pointer(unsafe.SliceData(fields))) {
		return
	}
	for i := range fields {
		if n.holds(fields[i].p) {
			n.remembered = append(n.remembered, &fields[i])
		}
	}
}

// enlist notes that a segment runs.
func (n *nursery) enlist(s *segment) {
	if s.isVacant = false; n.isOpen && !s.isEnlisted {
		s.isEnlisted, n.segments = true, append(n.segments, s)
	}
}

// tendNursery opens the nursery, or collects it if it has many roots. Checked mode knows blocks by their addresses.
func (m *Machine) tendNursery(fp *frame) {
	switch n := &m.young; {
	case m.config.Checked:
	case !n.isOpen:
		n.isOpen = true
		n.resize(m.boundNursery(n.size))
		n.enlist(m.fiber.segment)
	case len(n.remembered) > mostRemembered || len(n.segments) > mostSegments:
		m.collectYoung(fp)
	}
}

func (m *Machine) boundNursery(size uintptr) uintptr {
	if m.isStressed {
		return stressedNursery
	}
	size = min(max(size, smallestNursery), largestNursery)
	for m.limits.Memory > 0 && int64(size) > m.limits.Memory/16 && size > stressedNursery {
		size /= 2
	}
	return size
}

// closeNursery leaves no young value. fp is the running frame, or nil if there is none.
func (m *Machine) closeNursery(fp *frame) {
	if n := &m.young; n.isOpen {
		m.evacuate(fp)
		n.isOpen, n.room = false, 0
	}
}

func (m *Machine) collectYoung(fp *frame) {
	n := &m.young
	m.evacuate(fp)
	n.resize(m.boundNursery(n.nextSize()))
	n.enlist(m.fiber.segment)
}

// nextSize gives blocks longer to die if many survived. Where some die at once and more room has not made it more, as
// in a heap that only grows, a small nursery is better for a while: survivors are then copied out of the cache.
func (n *nursery) nextSize() uintptr {
	survival := float64(n.work) / float64(n.size)
	if n.size <= smallestNursery {
		n.survivalWhenSmall = survival
	}
	isUnchanged := math.Abs(survival-n.survivalWhenSmall) < survival/10
	switch {
	case n.patience > 0:
		n.patience--
	case survival > highSurvival && survival < nearlyAll && isUnchanged && n.size >= largestNursery/4:
		n.patience = 256
		return 4 * smallestNursery
	case survival > highSurvival:
		return n.size * 4
	case survival < highSurvival/8:
		return n.size / 2
	}
	return n.size
}

func (m *Machine) evacuate(fp *frame) {
	n := &m.young
	n.work = 0
	if n.used() > 0 {
		if fp != nil {
			m.fiber.segment.clearAbove(fp)
		}
		for _, s := range n.segments {
			n.scanSegment(s)
		}
		for _, slot := range n.remembered {
			n.promoteAll(unsafe.Slice(slot, 1))
		}
		n.promoteAll(unsafe.Slice(&m.trace.exception, 1))
		n.promoteAll(unsafe.Slice(&m.trace.noted.exception, 1))
		n.promoteAll(m.trace.noted.subjects[:])
		m.allocated += int64(n.used())
		clear(n.area[n.room/valueSize : n.size/valueSize]) // or Go would keep what dead blocks refer to
	}
	for _, s := range n.segments {
		s.isEnlisted = false
	}
	clear(n.segments)
	clear(n.remembered)
	n.segments, n.remembered = n.segments[:0], n.remembered[:0]
}

// scanSegment leaves no young pointer even in a dead slot, which a later frame might cover without writing to it.
func (n *nursery) scanSegment(s *segment) {
	switch {
	case !s.isVacant:
		n.work += uintptr(len(s.slots)) * valueSize / 16
		n.promoteAll(s.slots)
	case s.below == nil || s.below.spare == s:
		clear(s.slots)
	}
}

// promoteAll copies whatever is young and can be reached from the slots.
func (n *nursery) promoteAll(slots []Value) {
	for {
		var next []Value
		for i := range slots {
			if !n.holds(slots[i].p) {
				continue
			}
			if copied := n.promote(&slots[i]); next == nil {
				next = copied
			} else if copied != nil {
				n.copies = append(n.copies, copied)
			}
		}
		if next == nil {
			last := len(n.copies) - 1
			if last < 0 {
				return
			}
			next, n.copies[last], n.copies = n.copies[last], nil, n.copies[:last]
		}
		slots = next
	}
}

func (v *Value) isForwarded() bool { return v.n == forwarded && v.p != nil && !v.isNumber() }

// promote points a slot at the old copy of its young block, and gives the fields of that copy if it is new.
// A forced lazy value gives way to its result, where that is an ordinary block.
func (n *nursery) promote(slot *Value) []Value {
	first, size := slot.slot(0), slot.size()
	if first.isForwarded() {
		slot.p = first.p
		return nil
	}
	switch uint8(slot.n) {
	case ir.ClosureTag:
		size = int(first.n) + 1
	case ir.LazyTag:
		if slot.lazyTag().n == ir.ForwardTag && first.HasFields() && uint8(first.n) < ir.ForcingTag {
			*slot = *first
			return unsafe.Slice(slot, 1)
		}
		size++
	}
	copied := unsafe.Slice((*Value)(newFields(size)), size)
	for i := range copied {
		copied[i] = *slot.slot(int64(i) * valueSize)
	}
	slot.p = unsafe.Pointer(&copied[0])
	*first = Value{slot.p, forwarded}
	n.work += uintptr(size) * valueSize
	return copied
}
