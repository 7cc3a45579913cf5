package interp

import (
	"cmp"
	"time"

	"easyocaml/middle/ir"
)

// Limits bounds what a program may use. Zero means no limit, except for Stack.
type Limits struct {
	// Time is by the host's clock.
	Time time.Duration
	// Steps bounds the calls and the turns of loops. Unlike time, it ends a program at the same place on every run.
	Steps int64
	// Memory bounds the bytes that the program can reach, its stacks included. It is measured from
	// time to time, so the program may pass it by a quarter.
	Memory int64
	// Output bounds the bytes written to all channels together.
	Output int64
	// Stack is the size in bytes at which Stack_overflow is raised: by default 1 GiB, or half of Memory.
	Stack int64
	// Strict makes a request that no machine could meet pass the memory limit too, rather than raise Out_of_memory.
	Strict bool
}

const (
	defaultStack = 1 << 30
	// largestAllocation keeps one request from ending the process: Go cannot recover from a failed allocation.
	largestAllocation = 1 << 33
	// fuelPerPoll counts calls and turns of loops.
	fuelPerPoll   = 20_000
	pollsPerSweep = 256
)

// budget is the state of the limits.
type budget struct {
	limits     Limits
	deadline   time.Time
	stackLimit int64
	written    int64
	// nextMeasure is the count of allocated bytes at which the memory limit could be passed.
	nextMeasure int64
	polls       int
	// issued is all the fuel that was handed out.
	issued int64
}

// SetLimits replaces the limits, and starts counting time and output anew.
func (m *Machine) SetLimits(limits Limits) {
	nextMeasure := max(m.allocated+limits.Memory/4, limits.Memory) // no more is alive than was ever allocated
	if limits.Memory == m.limits.Memory && m.allocated <= m.nextMeasure {
		nextMeasure = m.nextMeasure // or many short calls would never be measured
	}
	m.budget = budget{limits: limits, deadline: m.host.Clock.Now().Add(limits.Time), nextMeasure: nextMeasure}
	m.stackLimit = cmp.Or(limits.Stack, min(cmp.Or(limits.Memory/2, defaultStack), defaultStack))
	m.fuel = 0
	m.refuel()
}

// Steps counts the calls and the turns of loops since SetLimits.
func (m *Machine) Steps() int64 { return m.issued - m.fuel }

// refuel hands out the steps until the next poll.
func (m *Machine) refuel() {
	spent, more := m.Steps(), int64(fuelPerPoll)
	if m.limits.Steps > 0 {
		more = max(min(more, m.limits.Steps-spent), 0)
	}
	m.issued, m.fuel = spent+more, more
}

// Interrupt makes the running Call, or else the next, end with ErrInterrupted.
func (m *Machine) Interrupt() { m.interrupted.Store(true) }

// ForgetInterrupt withdraws an Interrupt that has not stopped anything.
func (m *Machine) ForgetInterrupt() { m.interrupted.Store(false) }

// poll runs when the fuel is used up, before the instruction pc.
func (m *Machine) poll(pc *instr, fp *frame) (*instr, *frame) {
	m.refuel()
	m.speedUp(fp)
	if m.polls++; m.polls%pollsPerSweep == 0 || m.memoryIsDue(0) || m.collectionIsDue() {
		m.forgetDeadFrames(fp)
	}
	if m.collectionIsDue() {
		m.collect()
	}
	if err := m.checkLimits(); err != nil {
		return m.halt(err)
	}
	// A function that is not yet compiled has no place at which to raise.
	if m.interruptIsDue() && pc != &m.stubs.compile {
		return m.interrupt(pc, fp)
	}
	if m.loading == 0 && m.turnIsOver() {
		return m.yield(pc, fp)
	}
	return pc, fp
}

// speedUp starts what is worth its cost only in a long run.
func (m *Machine) speedUp(fp *frame) {
	m.tendNursery(fp)
	m.jit.isOn = hasJIT && !m.config.Checked && !m.jit.hasFailed
}

func (m *Machine) checkLimits() error {
	switch {
	case m.interrupted.Swap(false) && !m.handlesControlC():
		return ErrInterrupted
	case m.limits.Steps > 0 && m.Steps() > m.limits.Steps:
		return ErrStepLimit
	case m.limits.Time > 0 && m.host.Clock.Now().After(m.deadline):
		return ErrTimeLimit
	case m.exceedsMemory(0):
		return ErrMemoryLimit
	case m.signals.inUse:
		return m.settleSignals()
	}
	return nil
}

func (m *Machine) memoryIsDue(request int64) bool {
	return m.limits.Memory > 0 && m.allocated+request > m.nextMeasure
}

func (m *Machine) exceedsMemory(request int64) bool {
	if !m.memoryIsDue(request) {
		return false
	}
	room := m.limits.Memory - m.collect() - request
	if room < 0 {
		return true
	}
	m.nextMeasure = m.allocated + request + max(room, m.limits.Memory/4)
	return false
}

// work charges a primitive for going through many bytes, so that the next poll comes in time.
func (m *Machine) work(bytes int) { m.fuel -= int64(bytes >> 6) }

// reserve accounts for an allocation whose size the program chose. When it answers false, the
// primitive must return at once.
func (m *Machine) reserve(count, each int64) bool {
	bytes := min(count, largestAllocation+1) * each
	switch {
	case m.limits.Strict && bytes > m.limits.Memory:
		m.Stop(ErrMemoryLimit)
	case bytes < 0 || bytes > largestAllocation:
		m.Raise(m.exceptions[ir.OutOfMemory])
	case m.exceedsMemory(bytes):
		m.Stop(ErrMemoryLimit)
	default:
		m.allocated += bytes
		m.work(int(bytes))
	}
	return m.event == proceed
}
