package interp

import (
	"errors"
	"fmt"
	"runtime"
	"runtime/debug"
	"slices"
	"sync/atomic"
	"unsafe"

	"easyocaml/middle/ir"
)

// Primitive implements an `external`. It must not keep args. It may call back into the machine, and
// may end with `return m.Raise(...)` or `return m.Stop(...)`. Unboxed numbers come and go as Values.
type Primitive func(m *Machine, args []Value) Value

// Config is what a Machine is made from.
type Config struct {
	Host Host
	// Load gives a library unit, when running code first needs it. The unit is not changed.
	Load func(name string) (*ir.Unit, error)
	// Primitives adds to, or replaces, those of ir.Runtimes.
	Primitives map[string]Primitive
	// Traceable keeps every call of the functions given to Run, for Intercept, at some cost in speed.
	Traceable bool
	// Checked tests the shape of every value before it is used, and stops with ErrMisusedValue at a wrong one.
	Checked bool
}

// Machine runs units and keeps what they define. Only Interrupt may be called from another goroutine.
// After any error it can be used again. A closure must be called only by the machine that made it.
type Machine struct {
	fuel      int64
	stackEnd  uintptr
	allocated int64
	young     nursery
	jit       jit
	// isStressed has the nursery collected all the time, and machine code made at once.
	isStressed bool

	// The event that the running primitive asks for, and its details.
	event  event
	raised Value
	stop   error
	target *fiber

	fiber   *fiber
	domain  *domain
	domains []*domain
	// turnStart is the count of polls when the domain got its turn.
	turnStart int
	call      *goCall
	calls     int

	config     Config
	host       Host
	units      map[string]Value
	loading    int
	channels   map[int64]*channel
	opened     int64
	lastID     int64
	exceptions [ir.ExceptionCount]Value
	trace      backtrace
	pending    []fieldPairs
	frozen     map[unsafe.Pointer]struct{}

	// postponed names the units that others require, and that may not have been loaded.
	postponed   []string
	usesDomains bool

	budget
	interrupted atomic.Bool
	signals     signals
	collector   collector

	// headroom is explained at makeHeadroom.
	headroom []byte
	wasDeep  bool

	adapters map[mismatch]*closure
	// usualAdapters repeats some of them, by the number of arguments and then by the callee's arity.
	usualAdapters [usualArities][usualArities]*closure
	glue          *unitScope
	stubs         struct {
		compile, enter, halt instr
		segmentBase          [2]instr
	}
}

// The errors that stop a program, which it cannot catch.
var (
	ErrInterrupted = errors.New("interrupted")
	ErrTimeLimit   = errors.New("time limit exceeded")
	ErrStepLimit   = errors.New("step limit exceeded")
	ErrMemoryLimit = errors.New("memory limit exceeded")
	ErrOutputLimit = errors.New("output limit exceeded")
	ErrDeadlock    = errors.New("all domains wait for one another")
	// ErrMisusedValue comes from Obj.magic, or another unsafe function, used at the wrong type.
	ErrMisusedValue = errors.New("a value was used at a type that it does not have")
)

// Exit is the error of a program that called exit.
type Exit struct{ Status int }

func (e *Exit) Error() string { return fmt.Sprintf("exit %d", e.Status) }

// MissingPrimitive is the error of a program that called a C function.
type MissingPrimitive struct{ Name string }

func (e *MissingPrimitive) Error() string { return "no primitive " + e.Name }

// New makes a machine in which nothing has run.
func New(config Config) *Machine {
	m := &Machine{
		config: config, host: config.Host.withDefaults(), domain: &domain{storage: new(Value)},
		units: map[string]Value{}, adapters: map[mismatch]*closure{}, glue: newUnitScope(libraryCode),
	}
	m.domains = []*domain{m.domain}
	m.stubs.compile.op, m.stubs.halt.op, m.stubs.segmentBase[1].op = opCompile, opHalt, opLeaveSegment
	m.stubs.enter.op = opEnter
	stress, _ := m.host.System.LookupEnv("ECAML_GC_STRESS")
	m.isStressed = stress != ""
	for e := range ir.ExceptionCount {
		m.exceptions[e] = Block(ir.ObjectTag, String(e.String()), Int(-1-int64(e)))
	}
	m.openStandardChannels()
	m.SetLimits(Limits{})
	return m
}

// Run runs a unit and gives its module block, which later units reach by the unit's name.
// Whatever it requires that has not run is left to Config.Load.
func (m *Machine) Run(unit *ir.Unit) (Value, error) {
	if err := m.prepareForDomains(unit); err != nil {
		return Unit(), err
	}
	return m.run(unit, userCode)
}

// Module gives the block of a unit, loading it if it has not run.
func (m *Machine) Module(name string) (Value, error) {
	if block, ok := m.units[name]; ok {
		return block, nil
	}
	if m.config.Load == nil {
		return Unit(), fmt.Errorf("unit %s has not run", name)
	}
	unit, err := m.config.Load(name)
	if err != nil {
		return Unit(), err
	}
	m.loading++
	defer func() { m.loading-- }()
	return m.run(unit, libraryCode)
}

// HasRun tells whether a unit of this name has run to its end.
func (m *Machine) HasRun(name string) bool {
	_, ok := m.units[name]
	return ok
}

func (m *Machine) run(unit *ir.Unit, origin origin) (Value, error) {
	scope := newUnitScope(origin)
	for _, name := range unit.Requires {
		if block, ok := m.units[name]; ok {
			scope.imports[name] = block
		} else if !slices.Contains(m.postponed, name) {
			m.postponed = append(m.postponed, name)
		}
	}
	scope.main = &ir.Func{Params: []*ir.Var{{}}, Body: unit.Body}
	block, err := m.Call(newClosure(m.newFunction(scope.main, scope)), Unit())
	if err == nil {
		m.units[unit.Name] = block
	}
	return block, err
}

// goCall is a pending call from Go. A primitive may make one, so they nest.
type goCall struct {
	outer  *goCall
	caller *fiber
	done   bool
	result Value
	err    error
}

// deepestCalls bounds the nesting of calls from Go, which use its stack.
const deepestCalls = 10_000

// Call applies a closure to one or more arguments. The error is an *Exception, an *Exit, a
// *MissingPrimitive, one of the Err values, or what Load or a primitive gave.
func (m *Machine) Call(f Value, args ...Value) (result Value, err error) {
	if m.calls >= deepestCalls {
		return Unit(), &Exception{Value: m.exceptions[ir.StackOverflow]}
	}
	m.calls++
	call, caller := &goCall{outer: m.call, caller: m.fiber}, m.domain
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		if fault := recover(); fault != nil {
			err = misuse(fault)
		}
		m.endCall(call, caller)
		result = call.result
	}()
	m.call = call
	m.switchTo(m.newFiber(f, firstCallSegment+len(args)))
	m.fiber.call = call
	m.execute(m.begin(args...))
	return Unit(), call.err // the result is read once it has its last address
}

// misuse explains a memory fault or a failed bounds check. Any other panic is a fault of ours, and goes on.
func misuse(fault any) error {
	if cause, ok := fault.(runtime.Error); ok {
		return fmt.Errorf("%w: %w", ErrMisusedValue, cause)
	}
	panic(fault)
}

func (m *Machine) endCall(call *goCall, caller *domain) {
	m.closeNursery(nil)
	m.jit.isOn = false
	if m.domain != caller && !call.done {
		// Another domain was stopped in mid-instruction, and cannot go on.
		m.removeDomain(m.domain)
	}
	m.calls--
	m.call, m.domain, m.fiber, m.event = call.outer, caller, nil, proceed
	caller.wake()
	caller.fiber = nil
	if call.caller != nil {
		m.switchTo(call.caller)
	}
}

// Stop makes the running primitive end the current Call with err once it returns.
func (m *Machine) Stop(err error) Value {
	m.event, m.stop = stopped, err
	return Unit()
}

// Propagate passes on, from the running primitive, the error of a Call that it made.
func (m *Machine) Propagate(err error) Value {
	if exception, ok := errors.AsType[*Exception](err); ok {
		return m.Raise(exception.Value)
	}
	return m.Stop(err)
}

func (m *Machine) halt(err error) (*instr, *frame) {
	m.call.err = err
	return &m.stubs.halt, nil
}

// AbandonDomains drops the domains that earlier calls left running.
func (m *Machine) AbandonDomains() { m.domains = []*domain{m.domain} }
