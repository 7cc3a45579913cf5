package interp

import (
	"math"
	"slices"
	"time"

	"easyocaml/middle/ir"
)

// Round-robin scheduling of domains and threads, which all run on the calling goroutine.
//
// The turn changes only at a poll or in a primitive, so an instruction is never seen half done. One that must wait
// leaves a test, and the scheduler gives the turn to the next whose test passes. If none does and none waits for the
// clock or the system, the program is deadlocked.

// domain is a domain's first thread or, with the storage of the one that made it, a further thread.
type domain struct {
	// fiber is where the domain goes on, while another has the turn.
	fiber   *fiber
	storage *Value
	// self is what Thread keeps about it, and mask the signals that it blocks.
	self     Value
	mask     signalSet
	isThread bool

	// ready is set while the domain waits. Once it answers true, the domain has what it waited for.
	ready func() bool
	// result is where ready may put the result of the primitive that waits.
	result *Value
	// sleeping says that it waits for something outside the program, which may be one of watches.
	sleeping bool
	watches  []Watch
}

func (d *domain) wake() { d.ready, d.result, d.sleeping, d.watches = nil, nil, false, nil }

const (
	// napLength is how long the machine sleeps before it looks again at sleeping domains and at its limits.
	// While descriptors can wake it, it sleeps longer each time, up to longestNap.
	napLength  = time.Millisecond
	longestNap = 10 * time.Millisecond
	// pollsPerTurn lets a thread run for some tens of milliseconds, as in OCaml, and yet the same on every run.
	pollsPerTurn = 128
)

// turnIsOver is asked at each poll. Domains stand for parallel work, so they change every time.
func (m *Machine) turnIsOver() bool {
	return len(m.domains) > 1 && (m.usesDomains || m.polls-m.turnStart >= pollsPerTurn || m.polls < m.turnStart)
}

func (m *Machine) nap(count int) {
	var watches []Watch
	for _, d := range m.domains {
		watches = append(watches, d.watches...)
	}
	if len(watches) == 0 {
		m.host.Clock.Sleep(napLength)
	} else {
		m.host.Posix.Wait(watches, min(napLength*time.Duration(1+count/16), longestNap))
	}
}

// yield gives up the turn, to go on at pc.
func (m *Machine) yield(pc *instr, fp *frame) (*instr, *frame) {
	m.fiber.pc, m.fiber.fp = pc, fp
	return m.schedule()
}

// schedule runs the next domain that can run, or halts when the innermost call from Go is done.
func (m *Machine) schedule() (*instr, *frame) {
	m.domain.fiber = m.fiber
	for naps := 0; !m.call.done; naps++ {
		if next := m.nextReadyDomain(); next != nil {
			next.wake()
			m.domain, m.turnStart = next, m.polls
			m.switchTo(next.fiber)
			if m.fiber.pc == nil {
				return m.begin(Unit())
			}
			return m.fiber.pc, m.fiber.fp
		}
		if !slices.ContainsFunc(m.domains, func(d *domain) bool { return d.sleeping }) {
			return m.halt(ErrDeadlock)
		}
		m.nap(naps)
		if err := m.checkLimits(); err != nil {
			return m.halt(err)
		}
	}
	return &m.stubs.halt, nil
}

func (m *Machine) nextReadyDomain() *domain {
	current := slices.Index(m.domains, m.domain)
	for i := range m.domains {
		if d := m.domains[(current+1+i)%len(m.domains)]; d.ready == nil || d.ready() {
			return d
		}
	}
	return nil
}

func (m *Machine) removeDomain(gone *domain) {
	m.domains = slices.DeleteFunc(m.domains, func(d *domain) bool { return d == gone })
}

// waitUntil makes the running primitive return only once ready has answered true.
func (m *Machine) waitUntil(ready func() bool) Value {
	m.domain.ready, m.event = ready, yielded
	return Unit()
}

// prepareForDomains stops loading units on demand once a program names Domain. Units such as Format and Random
// set up domain-local state, which must be the main domain's, and be there for others to inherit.
func (m *Machine) prepareForDomains(unit *ir.Unit) error {
	if m.usesDomains = m.usesDomains || slices.Contains(unit.Requires, "Domain"); !m.usesDomains {
		return nil
	}
	m.postponed = append(m.postponed, unit.Requires...)
	for len(m.postponed) > 0 {
		name := m.postponed[0]
		m.postponed = m.postponed[1:]
		if _, err := m.Module(name); err != nil {
			return err
		}
	}
	return nil
}

// mostDomains is OCaml's limit.
const mostDomains = 128

func domainSpawn(m *Machine, args []Value) Value {
	if len(slices.DeleteFunc(slices.Clone(m.domains), func(d *domain) bool { return d.isThread })) >= mostDomains {
		return m.RaiseMessage(ir.Failure, "failed to allocate domain")
	}
	m.usesDomains = true
	return m.start(&domain{storage: new(Value)}, args[0])
}

func threadNew(m *Machine, args []Value) Value {
	return m.start(&domain{storage: m.domain.storage, isThread: true}, args[0])
}

func (m *Machine) start(d *domain, closure Value) Value {
	d.fiber, d.mask = m.newFiber(closure, firstCallSegment), m.domain.mask
	m.domains = append(m.domains, d)
	return Unit()
}

func threadSetSelf(m *Machine, args []Value) Value {
	m.young.store(&m.domain.self, args[0])
	return Unit()
}

func domainStorage(m *Machine, _ []Value) Value { return *m.domain.storage }

func domainSetStorage(m *Machine, args []Value) Value {
	m.young.store(m.domain.storage, args[0])
	return Unit()
}

func domainRelax(m *Machine, _ []Value) Value { return m.waitUntil(nil) }

func sleep(m *Machine, args []Value) Value {
	if m.interruptFirst() {
		return Unit()
	}
	const longest = 1e9
	self, start, seconds := m.domain, m.host.Clock.Now(), min(args[0].Float(), longest)
	self.sleeping = true
	return m.waitUntil(func() bool {
		left := seconds - m.host.Clock.Now().Sub(start).Seconds()
		if left > 0 && m.signals.dueFor(self) {
			*self.result = Int(int64(left*1e6) + 1)
		}
		return self.result.n > 0 || left <= 0 || math.IsNaN(left)
	})
}

type mutex struct{ owner *domain }

func (x *mutex) tryLock(by *domain) bool {
	if x.owner != nil {
		return false
	}
	x.owner = by
	return true
}

func mutexNew(*Machine, []Value) Value { return wrap(mutexKind, &mutex{}) }

func mutexLock(m *Machine, args []Value) Value {
	x, self := unwrap[mutex](mutexKind, args[0]), m.domain
	switch {
	case x.owner == self:
		return m.RaiseMessage(ir.SysError, "Mutex.lock: Resource deadlock avoided")
	case x.tryLock(self):
		return Unit()
	}
	return m.waitUntil(func() bool { return x.tryLock(self) })
}

func mutexTryLock(m *Machine, args []Value) Value {
	return Bool(unwrap[mutex](mutexKind, args[0]).tryLock(m.domain))
}

func mutexUnlock(m *Machine, args []Value) Value {
	x := unwrap[mutex](mutexKind, args[0])
	if x.owner != m.domain {
		return m.RaiseMessage(ir.SysError, "Mutex.unlock: Operation not permitted")
	}
	x.owner = nil
	return Unit()
}

// condition hands out numbered tickets: a waiter may go once its number has been called.
type condition struct{ issued, called int64 }

func conditionNew(*Machine, []Value) Value { return wrap(conditionKind, &condition{}) }

func conditionWait(m *Machine, args []Value) Value {
	c, x, self := unwrap[condition](conditionKind, args[0]), unwrap[mutex](mutexKind, args[1]), m.domain
	if x.owner != self {
		return m.RaiseMessage(ir.SysError, "Condition.wait: Operation not permitted")
	}
	x.owner = nil
	c.issued++
	ticket := c.issued
	return m.waitUntil(func() bool { return c.called >= ticket && x.tryLock(self) })
}

func conditionSignal(_ *Machine, args []Value) Value {
	c := unwrap[condition](conditionKind, args[0])
	c.called = min(c.called+1, c.issued)
	return Unit()
}

func conditionBroadcast(_ *Machine, args []Value) Value {
	c := unwrap[condition](conditionKind, args[0])
	c.called = c.issued
	return Unit()
}
