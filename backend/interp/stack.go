package interp

// Segmented stacks (Hieb, Dybvig and Bruggeman, "Representing control in the presence of first-class continuations",
// 1990), with overlapping frames: a caller evaluates the arguments into its own topmost slots, which then are the
// callee's first ones.
//
// A frame never straddles two segments, and one that runs never moves, so fp is a plain pointer. The first frame of a
// segment returns to a stub that goes back to the segment below. `let rec f n = 1 + f (n + 1)` thus adds ever larger
// segments, copying one frame each time, until their sum passes the limit.

import (
	"runtime"
	"unsafe"

	"easyocaml/middle/ir"
)

// frame is slot 0 of a call's registers.
type frame struct {
	closure *closure
	// link is the address of the calling instruction over ClosureTag, so that the slot reads as a
	// closure to whoever scans the stack. The caller's own closure keeps that code alive.
	link int64
}

func (fp *frame) at(r register) *Value { return (*Value)(unsafe.Add(unsafe.Pointer(fp), r)) }

func (fp *frame) plus(r register) *frame { return (*frame)(unsafe.Add(unsafe.Pointer(fp), r)) }

func (fp *frame) slots(first register, count int) []Value { return unsafe.Slice(fp.at(first), count) }

func (fp *frame) address() uintptr { return uintptr(unsafe.Pointer(fp)) }

func linkTo(call *instr) int64 { return int64(uintptr(unsafe.Pointer(call)))<<tagBits | ir.ClosureTag }

func (fp *frame) caller() *instr {
	address := uintptr(fp.link >> tagBits)
	return *(**instr)(unsafe.Pointer(&address))
}

// segment is a piece of a stack. A frame that does not fit moves to the start of the next one.
type segment struct {
	slots []Value
	// below is the previous segment, and origin the place there of this one's first frame.
	below  *segment
	origin *frame
	// spare saves an allocation when calls go to and fro across the boundary.
	spare *segment
	// depth counts the bytes of this segment and of all below it.
	depth int64
	// isVacant says that it has no frame, and isEnlisted that the nursery knows that it has run.
	isVacant, isEnlisted bool
}

// Segments grow from a size that makes fibres cheap to one that makes boundaries rare, and is still quick to scan.
const (
	firstFiberSegment = 48
	firstCallSegment  = 1 << 10
	largestSegment    = 1 << 13
	// keptStack is the depth in bytes up to which segments are kept for the next descent.
	keptStack = 32 << 20
)

func (s *segment) first() *frame { return (*frame)(unsafe.Pointer(&s.slots[0])) }

func (s *segment) end() uintptr { return s.first().address() + uintptr(len(s.slots))*valueSize }

func (m *Machine) newSegment(size int, below *segment) *segment {
	s := &segment{slots: make([]Value, size), below: below, depth: int64(size) * valueSize}
	m.allocated += s.depth
	if below != nil {
		s.depth += below.depth
	}
	return s
}

func (m *Machine) useSegment(s *segment) {
	m.fiber.segment, m.stackEnd = s, s.end()
	m.young.enlist(s)
}

// enter starts the function of a frame whose closure, arguments and return address are set.
func (m *Machine) enter(fp *frame) (*instr, *frame) {
	f := fp.closure.function
	if fp.address()+f.frameSize > m.stackEnd {
		if m.fiber.segment.depth > m.stackLimit {
			m.trace.reset()
			return m.unwindFromCaller(fp, m.exceptions[ir.StackOverflow])
		}
		fp = m.pushSegment(fp, f)
	}
	if m.fuel < 0 {
		return m.poll(f.entry, fp)
	}
	return f.entry, fp
}

// pushSegment moves a frame that is about to start to a new segment.
func (m *Machine) pushSegment(fp *frame, f *function) *frame {
	current, needed := m.fiber.segment, int(f.frameSize/valueSize)
	if current.spare == nil || len(current.spare.slots) < needed {
		current.spare = m.newSegment(needed+min(4*len(current.slots), largestSegment), current)
		m.makeHeadroom(current.depth)
	}
	next := current.spare
	next.origin = fp
	copy(next.slots, fp.slots(0, f.arity()+1))
	next.first().link = linkTo(&m.stubs.segmentBase[0])
	m.useSegment(next)
	return next.first()
}

// A recursion that has used one part in runawayShare of the limit is unlikely to end.
const runawayShare = 8

const untouchedMemoryIsFree = runtime.GOOS == "linux" || runtime.GOOS == "darwin"

// makeHeadroom brings a runaway recursion to the limit sooner. Go's collector scans the stack whenever the heap has
// grown by some factor; the headroom counts as heap and so puts that off, while it is never touched. It is made only
// once, since Go would clear memory that it uses again.
func (m *Machine) makeHeadroom(depth int64) {
	if untouchedMemoryIsFree && !m.wasDeep && depth >= max(keptStack, m.stackLimit/runawayShare) {
		m.headroom, m.wasDeep = make([]byte, min(m.stackLimit, defaultStack)), true
	}
}

// popSegment goes back to where the first frame of the current segment came from.
func (m *Machine) popSegment() *frame {
	top := m.fiber.segment
	top.isVacant = true
	if top.depth >= keptStack {
		top.spare = nil
	}
	if top.depth < m.stackLimit/runawayShare {
		m.headroom = nil
	}
	m.useSegment(top.below)
	return top.origin
}

// leave returns from a frame.
func (m *Machine) leave(fp *frame, result Value) (*instr, *frame) {
	call := fp.caller()
	*fp.at(0) = result
	return call.plus(instrSize), fp.plus(-call.a)
}

func (m *Machine) leaveSegment(fp *frame) (*instr, *frame) {
	if m.fiber.segment.below == nil {
		return m.finishFiber(*fp.at(0), nil)
	}
	return m.leave(m.popSegment(), *fp.at(0))
}

// forgetDeadFrames clears what returned calls left above fp, which would keep garbage alive.
func (m *Machine) forgetDeadFrames(fp *frame) {
	m.fiber.segment.spare = nil
	m.fiber.segment.clearAbove(fp)
}

func (s *segment) clearAbove(fp *frame) {
	used := int((fp.address() + fp.closure.function.frameSize - s.first().address()) / valueSize)
	if used < len(s.slots) {
		clear(s.slots[used:])
	}
}
