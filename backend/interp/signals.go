package interp

// Signals, and the interrupts that run their handlers.
//
// The machine keeps the actions, the masks and the timers itself, so that they work in a sandbox too and machines
// that share a process do not meet. A Host with Posix adds the signals that come from outside. A signal is a bit
// in a set until the program polls; the library's handler then runs on a fibre of its own, and the interrupted
// fibre goes on where it was, or with the exception that the handler raised.

import (
	"math/bits"
	"slices"
	"sync/atomic"
	"syscall"
	"time"

	"easyocaml/middle/ir"
)

const (
	highestSignal = 62
	// statusOfSignal, plus the signal's number, is what a shell reports for a process that a signal ended.
	statusOfSignal = 128
)

type signalSet uint64

func setOf(signal int64) signalSet { return 1 << (signal - 1) }

func (s signalSet) lowest() int64 { return int64(bits.TrailingZeros64(uint64(s))) + 1 }

type signals struct {
	// inUse is set once the program has done anything about signals.
	inUse   bool
	handler Value
	actions [highestSignal + 1]int
	caught  signalSet
	// routed holds the signals that the Host delivers here though their action is the default, since they are blocked.
	routed  signalSet
	pending atomic.Uint64
	timers  [3]timer
	// collected says that a collection has left work for the handler.
	collected bool
}

// timer is one of setitimer's. It is off while due is 0.
type timer struct{ due, interval time.Duration }

func (s *signals) send(signal int64) { s.pending.Or(uint64(setOf(signal))) }

func (s *signals) unblockedFor(d *domain) signalSet { return signalSet(s.pending.Load()) &^ d.mask }

func (s *signals) dueFor(d *domain) bool { return s.unblockedFor(d)&s.caught != 0 }

// take removes the lowest of some pending signals, and gives it or 0.
func (s *signals) take(among signalSet) int64 {
	if among &= signalSet(s.pending.Load()); among == 0 {
		return 0
	}
	s.pending.And(^uint64(setOf(among.lowest())))
	return among.lowest()
}

func (m *Machine) interruptIsDue() bool {
	return m.signals.handler != Unit() && m.loading == 0 && (m.signals.collected || m.signals.dueFor(m.domain))
}

// interruptFirst has the handler run, if that is due, before the running primitive starts again. So only a signal
// that arrives during a wait ends it. When it answers true, the primitive must return at once.
func (m *Machine) interruptFirst() bool {
	if m.interruptIsDue() {
		m.event = interrupted
	}
	return m.event == interrupted
}

// interrupt runs the handler before the instruction pc.
func (m *Machine) interrupt(pc *instr, fp *frame) (*instr, *frame) {
	m.signals.collected = false
	m.fiber.pc, m.fiber.fp = pc, fp
	handler := m.newFiber(m.signals.handler, firstFiberSegment)
	handler.interrupted = m.fiber
	m.switchTo(handler)
	return m.begin(Unit())
}

func (m *Machine) endInterrupt(uncaught *Exception) (*instr, *frame) {
	f := m.fiber.interrupted
	m.switchTo(f)
	if uncaught != nil {
		return m.unwind(f.pc, f.fp, uncaught.Value)
	}
	return f.pc, f.fp
}

// timeOn reads the clock of a timer. It is never 0.
func (m *Machine) timeOn(which int) time.Duration {
	if which == 0 {
		return time.Duration(m.host.Clock.Now().UnixNano()) + 1
	}
	return m.host.Clock.ProcessorTime() + 1
}

// settleSignals lets the timers fire, and deals with the signals that have no handler. One of them may end the program.
func (m *Machine) settleSignals() error {
	s := &m.signals
	for which, name := range [...]string{"SIGALRM", "SIGVTALRM", "SIGPROF"} {
		if t := &s.timers[which]; t.due != 0 && m.timeOn(which) >= t.due {
			s.send(m.constant(name))
			if t.due = 0; t.interval > 0 {
				t.due = m.timeOn(which) + t.interval
			}
		}
	}
	for {
		signal := s.take(s.unblockedFor(m.domain) &^ s.caught)
		if signal == 0 {
			return nil
		}
		if s.actions[signal] == ir.SignalDefault && !m.isOneOf(signal, "SIGCHLD", "SIGCONT", "SIGURG", "SIGWINCH") {
			return &Exit{statusOfSignal + int(signal)}
		}
	}
}

func (m *Machine) isOneOf(signal int64, names ...string) bool {
	return slices.ContainsFunc(names, func(name string) bool { return m.constant(name) == signal })
}

// handlesControlC tells whether the program has taken Ctrl-C for itself, so that it is no longer the toplevel's.
func (m *Machine) handlesControlC() bool {
	return m.host.Posix != nil && m.signals.actions[m.constant("SIGINT")] != ir.SignalDefault
}

func (m *Machine) route(signal int64) {
	s := &m.signals
	action := s.actions[signal]
	if s.inUse = true; action == ir.SignalDefault && s.routed&setOf(signal) != 0 {
		action = ir.SignalCatch
	}
	if m.host.Posix != nil {
		m.host.Posix.Route(int(signal), action, func() { s.send(signal) })
	}
}

func signalPrimitive(name string) Primitive {
	switch name {
	case "sigaction":
		return setAction
	case "next_signal":
		return func(m *Machine, _ []Value) Value { return Int(m.signals.take(m.signals.caught &^ m.domain.mask)) }
	case "sigmask":
		return setMask
	case "sigpending":
		return func(m *Machine, _ []Value) Value { return Int(int64(m.signals.pending.Load())) }
	case "sigsuspend":
		return suspendForSignal
	case "sigwait":
		return waitForSignal
	case "kill":
		return kill
	case "timer":
		return setTimer
	}
	return nil
}

func setInterruptHandler(m *Machine, args []Value) Value {
	m.young.store(&m.signals.handler, args[0])
	return Unit()
}

func setAction(m *Machine, args []Value) Value {
	s, signal, action := &m.signals, args[0].n, int(args[1].n)
	if m.isOneOf(signal, "SIGKILL", "SIGSTOP") {
		return Int(ir.SignalRefused)
	}
	earlier := s.actions[signal]
	s.actions[signal] = action
	if s.caught &^= setOf(signal); action == ir.SignalCatch {
		s.caught |= setOf(signal)
	}
	m.route(signal)
	return Int(int64(earlier))
}

func setMask(m *Machine, args []Value) Value {
	const replace, block = 0, 1
	s, earlier := &m.signals, m.domain.mask
	unblockable := setOf(m.constant("SIGKILL")) | setOf(m.constant("SIGSTOP"))
	given := signalSet(args[1].n) & (1<<highestSignal - 1) &^ unblockable
	switch args[0].n {
	case replace:
		m.domain.mask = given
	case block:
		m.domain.mask |= given
	default:
		m.domain.mask &^= given
	}
	for added := m.domain.mask &^ s.routed &^ s.caught; added != 0; added &= added - 1 {
		s.routed |= setOf(added.lowest())
		m.route(added.lowest())
	}
	return m.afterSettling(Int(int64(earlier)))
}

func (m *Machine) afterSettling(result Value) Value {
	if err := m.settleSignals(); err != nil {
		return m.Stop(err)
	}
	return result
}

func suspendForSignal(m *Machine, args []Value) Value {
	self, outside := m.domain, m.domain.mask
	self.mask, self.sleeping = signalSet(args[0].n), true
	return m.waitUntil(func() bool {
		woken := m.signals.dueFor(self)
		if woken {
			self.mask = outside
		}
		return woken
	})
}

func waitForSignal(m *Machine, args []Value) Value {
	self, wanted := m.domain, signalSet(args[0].n)
	self.sleeping = true
	return m.waitUntil(func() bool {
		*self.result = Int(m.signals.take(wanted))
		return self.result.n != 0
	})
}

// kill keeps a signal to the process itself inside the machine, where it arrives at once. Only the system can stop
// the process, or end it as the signal would.
func kill(m *Machine, args []Value) Value {
	signal := args[1].n
	if own, _ := m.systemCall("identity")([]Value{Int(0)}); args[0] != own {
		return answer(m.systemCall("kill")(args))
	}
	if signal < 0 || signal > highestSignal {
		return failureOfErrno(syscall.EINVAL)
	}
	if signal == 0 {
		return Unit()
	}
	untouched := m.signals.actions[signal] == ir.SignalDefault && m.domain.mask&setOf(signal) == 0
	if untouched && m.isOneOf(signal, "SIGSTOP", "SIGTSTP", "SIGTTIN", "SIGTTOU") {
		return answer(m.systemCall("kill")(args))
	}
	m.signals.send(signal)
	return m.afterSettling(Unit())
}

func setTimer(m *Machine, args []Value) Value {
	const century = 100 * 365 * 24 * time.Hour
	duration := func(v Value) time.Duration {
		return time.Duration(min(v.n, century.Microseconds())) * time.Microsecond
	}
	t, now := &m.signals.timers[args[0].n], m.timeOn(int(args[0].n))
	earlier := Ints(0, 0)
	if t.due != 0 {
		earlier = Ints(t.interval.Microseconds(), max((t.due-now).Microseconds(), 1))
	}
	switch first := duration(args[2]); {
	case first > 0:
		*t, m.signals.inUse = timer{now + first, duration(args[1])}, true
	case first == 0:
		*t = timer{}
	}
	return earlier
}
