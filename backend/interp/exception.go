package interp

// Exceptions by tables, or at "zero cost": each instruction's site names the innermost handler around it in its own
// function, so entering a `try` runs nothing. Raising pops frames until the pending instruction of one has a handler.
// In `try f () with Exit -> 0`, the site of the call of f names the code that tests for Exit.

import (
	"easyocaml/frontend/source"
	"easyocaml/middle/ir"
)

// Exception is the error of a call that raised.
type Exception struct {
	Value Value
	// Backtrace starts where the exception was raised, and goes on with the calls that led there.
	Backtrace []Place
	// Omitted counts the outer calls that Backtrace has no room for.
	Omitted int
	// Detail, if it is not nil, says what Subjects are.
	Detail   *ir.Detail
	Subjects []Value
}

func (e *Exception) Error() string { return "uncaught exception " + ExceptionName(e.Value) }

// Place is one entry of a backtrace.
type Place struct {
	// Function is empty at the top level of a unit.
	Function  string
	Span      source.Span
	InLibrary bool
	// Reraise marks the raise of an exception that was just caught.
	Reraise bool
	// Count is above 1 only far down a deep recursion, where it stands for all the later calls at this place.
	Count int
}

// ExceptionConstructor is the block (name, id) of an exception or of any other extensible variant.
func ExceptionConstructor(exception Value) Value {
	if fields := exception.Fields(); exception.Tag() == 0 && len(fields) > 0 {
		return fields[0]
	}
	return exception
}

// ExceptionName is the name of an exception's constructor, with the path of its module.
func ExceptionName(exception Value) string {
	if fields := ExceptionConstructor(exception).Fields(); len(fields) > 0 {
		return fields[0].Text()
	}
	return ""
}

// Predefined is the constructor of a predefined exception.
func (m *Machine) Predefined(which ir.Exception) Value { return m.exceptions[which] }

// Raise makes the running primitive raise the exception once it returns.
func (m *Machine) Raise(exception Value) Value {
	m.event, m.raised = raised, exception
	return Unit()
}

// RaiseMessage is Raise for a predefined exception that carries a string.
func (m *Machine) RaiseMessage(which ir.Exception, message string) Value {
	return m.Raise(Block(0, m.exceptions[which], String(message)))
}

const outOfBounds = "index out of bounds"

// raiseOutOfBounds follows an instruction whose b is an array or a string, and c the index.
func (m *Machine) raiseOutOfBounds(pc *instr, fp *frame) (*instr, *frame) {
	exception := Block(0, m.exceptions[ir.InvalidArgument], String(outOfBounds))
	sequence, index := *fp.at(pc.b), *fp.at(pc.c)
	m.trace.noted = noted{
		exception: exception, span: fp.closure.function.siteOf(pc).span, detail: ir.Detail{Kind: ir.ArrayIndex},
		subjects: [ir.MostSubjects]Value{index, Int(int64(sequence.size()))},
	}
	if sequence.isString() {
		m.trace.noted.detail.Kind = ir.StringIndex
	}
	return m.raise(pc, fp, exception)
}

func (m *Machine) raise(pc *instr, fp *frame, exception Value) (*instr, *frame) {
	m.trace.reset()
	return m.unwind(pc, fp, exception)
}

// unwind goes to the nearest handler around pc.
func (m *Machine) unwind(pc *instr, fp *frame, exception Value) (*instr, *frame) {
	m.trace.exception = exception
	for {
		f := fp.closure.function
		site := f.siteOf(pc)
		m.trace.add(position{f, pc})
		if site.handler != 0 {
			*fp.at(site.caught) = exception
			return &f.code[site.handler], fp
		}
		if pc, fp = m.popFrame(fp); fp == nil {
			m.closeNursery(nil)
			return m.finishFiber(Unit(), m.trace.uncaught())
		}
		fp = m.skipRepeats(pc, fp)
	}
}

// skipRepeats pops the frames of a deep recursion that wait at the call pc, all but the last, and counts them.
func (m *Machine) skipRepeats(pc *instr, fp *frame) *frame {
	steps := m.trace.steps
	if len(steps) < orderedSteps || steps[len(steps)-1].pc != pc || fp.closure.function.siteOf(pc).handler != 0 {
		return fp
	}
	repeats := 0
	for link, size := linkTo(pc), pc.a; fp.link == link; fp = fp.plus(-size) {
		repeats++
	}
	steps[len(steps)-1].count += repeats
	return fp
}

func (m *Machine) unwindFromCaller(fp *frame, exception Value) (*instr, *frame) {
	pc, fp := m.popFrame(fp)
	return m.unwind(pc, fp, exception)
}

// popFrame gives the call that made a frame and the caller's frame, or nil at the bottom of a fibre.
func (m *Machine) popFrame(fp *frame) (*instr, *frame) {
	for fp.caller() == &m.stubs.segmentBase[0] {
		if m.fiber.segment.below == nil {
			return nil, nil
		}
		fp = m.popSegment()
	}
	call := fp.caller()
	return call, fp.plus(-call.a)
}
