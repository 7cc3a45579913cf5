package interp

// Asymmetric coroutines (de Moura and Ierusalimschy, "Revisiting coroutines", 2009), from which effect.ml builds
// handlers.
//
// The running fibre and its resumers form a chain that ends at a domain's own stack, and a fibre is on at most one
// chain. Resuming adds it and suspending takes it off, and neither copies a frame: `perform e` suspends with e, and
// `continue k v` resumes with v as the result of the instruction that suspended.

// fiber is a stack, and where it goes on when it is not running.
type fiber struct {
	segment *segment
	pc      *instr
	fp      *frame
	// start is the closure of a fibre that has not run yet.
	start Value
	// resumer is the fibre that waits for this one. A domain's own stack has none, nor has that of a call from Go.
	resumer *fiber
	call    *goCall
	// interrupted is the fibre that waits for this one, which runs the interrupt handler.
	interrupted *fiber
}

func (m *Machine) newFiber(start Value, slots int) *fiber {
	f := &fiber{segment: m.newSegment(slots, nil)}
	m.young.store(&f.start, start)
	return f
}

func (m *Machine) switchTo(f *fiber) {
	m.fiber = f
	m.useSegment(f.segment)
}

// begin applies the current fibre's closure.
func (m *Machine) begin(args ...Value) (*instr, *frame) {
	f := m.fiber
	fp, start := f.segment.first(), f.start
	f.start = Unit()
	fp.link = linkTo(&m.stubs.segmentBase[0])
	copy(f.segment.slots[1:], args)
	return m.apply(fp, start, len(args))
}

// deliver runs a fibre, with v as the result of the instruction that it stopped at.
func (m *Machine) deliver(f *fiber, v Value) (*instr, *frame) {
	m.switchTo(f)
	if f.pc == nil {
		return m.begin(v)
	}
	*f.fp.at(f.pc.a) = v
	return f.pc.plus(instrSize), f.fp
}

// finishFiber goes on after the first frame of the current fibre has returned or raised.
func (m *Machine) finishFiber(result Value, uncaught *Exception) (*instr, *frame) {
	f := m.fiber
	f.segment.isVacant = true
	switch {
	case f.call != nil:
		f.call.done = true
		m.young.store(&f.call.result, result)
		if uncaught != nil {
			f.call.err = uncaught
		}
		m.domain.ready = func() bool { return false }
	case f.interrupted != nil:
		return m.endInterrupt(uncaught)
	case uncaught != nil:
		return m.halt(uncaught)
	case f.resumer != nil:
		resumer := f.resumer
		*f = fiber{}
		return m.deliver(resumer, result)
	default:
		m.removeDomain(m.domain)
	}
	return m.schedule()
}

func fiberNew(m *Machine, args []Value) Value {
	return wrap(fiberKind, m.newFiber(args[0], firstFiberSegment))
}

func fiberResume(m *Machine, args []Value) Value {
	f := unwrap[fiber](fiberKind, args[0])
	if f.segment == nil || f.resumer != nil {
		return m.Stop(ErrMisusedValue)
	}
	f.resumer = m.fiber
	m.event, m.target = switched, f
	return args[1]
}

func fiberSuspend(m *Machine, args []Value) Value {
	if m.fiber.resumer == nil {
		return m.Stop(ErrMisusedValue)
	}
	m.event, m.target = switched, m.fiber.resumer
	m.fiber.resumer = nil
	return args[0]
}

func fiberActive(m *Machine, _ []Value) Value { return Bool(m.fiber.resumer != nil) }
