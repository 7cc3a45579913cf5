package interp

// Curried functions by eval/apply (Marlow and Peyton Jones, "Making a fast curry", 2004): the caller compares the
// closure's arity with the number of its arguments, so a function is only ever entered with exactly its parameters.
// With `let add x y = x + y`, `add 1` makes a closure that holds 1 and add, and `Fun.id add 1 2` makes two calls.

import (
	"unsafe"

	"easyocaml/middle/ir"
)

// closure is the first slot of a closure; the captured values follow it.
type closure struct {
	function *function
	captures int64
}

func closureHeader(arity int) int64 { return opaque | int64(arity)<<tagBits | ir.ClosureTag }

func (c *closure) captured() []Value {
	return unsafe.Slice((*Value)(unsafe.Pointer(c)), c.captures+1)[1:]
}

// IsClosure tells whether v is a function.
func (v Value) IsClosure() bool { return v.n < 0 && v.Tag() == ir.ClosureTag }

func (v Value) closure() *closure { return (*closure)(v.p) }

// newClosure leaves the captured values to be filled in.
func newClosure(f *function) Value {
	v := Value{newFields(len(f.captures) + 1), closureHeader(f.arity())}
	*v.closure() = closure{f, int64(len(f.captures))}
	return v
}

func (m *Machine) newFunction(code *ir.Func, unit *unitScope) *function {
	return &function{entry: &m.stubs.compile, frameSize: uintptr(len(code.Params)+2) * valueSize, source: code, unit: unit}
}

// Closure makes an OCaml function of arity arguments that runs the primitive.
func (m *Machine) Closure(arity int, primitive Primitive) Value {
	params, args := freshVars(arity)
	unit := newUnitScope(libraryCode)
	unit.primitive = primitive
	return newClosure(m.newFunction(&ir.Func{Params: params, Body: &ir.RuntimeCall{Args: args}}, unit))
}

// Intercept makes every call of the closure v go to the primitive, until restore is called. The
// primitive may call original, which behaves as v did. Calls that were inlined or turned into
// loops are missed, unless the Config is Traceable.
func (m *Machine) Intercept(v Value, primitive Primitive) (original Value, restore func()) {
	c := v.closure()
	f := c.function
	original = newClosure(f)
	copy(original.closure().captured(), c.captured())
	c.function = m.Closure(f.arity(), primitive).closure().function
	return original, func() { c.function = f }
}

func freshVars(count int) (vars []*ir.Var, uses []ir.Expr) {
	for range count {
		v := &ir.Var{}
		vars, uses = append(vars, v), append(uses, v)
	}
	return vars, uses
}

// mismatch is a call with more or fewer arguments than the callee has parameters.
type mismatch struct{ arity, given int }

// usualArities is a power of two.
const usualArities = 8

// adapter is the function that makes up for a mismatch.
func (m *Machine) adapter(arity, given int) *closure {
	isUsual := arity < usualArities && given < usualArities
	if isUsual && m.usualAdapters[given][arity] != nil {
		return m.usualAdapters[given][arity]
	}
	shape := mismatch{arity, given}
	if m.adapters[shape] == nil {
		m.adapters[shape] = newClosure(m.newAdapter(arity, given)).closure()
	}
	if isUsual {
		m.usualAdapters[given][arity] = m.adapters[shape]
	}
	return m.adapters[shape]
}

// newAdapter gives, for too few arguments, the code of the partial application, which captures them and then
// the callee. With too many it takes them and then the callee, and makes two calls.
func (m *Machine) newAdapter(arity, count int) *function {
	callee := &ir.Var{}
	vars, args := freshVars(max(arity, count))
	given := append(vars[:count:count], callee)
	if count > arity {
		first := &ir.Apply{Func: callee, Args: args[:arity]}
		return m.newFunction(&ir.Func{Params: given, Body: &ir.Apply{Func: first, Args: args[arity:]}}, m.glue)
	}
	f := m.newFunction(&ir.Func{Params: vars[count:], Body: &ir.Apply{Func: callee, Args: args}}, m.glue)
	f.captures = given
	return f
}

// apply calls any value with the count arguments in the frame fp, whose return address is set.
func (m *Machine) apply(fp *frame, callee Value, count int) (*instr, *frame) {
	if !callee.IsClosure() {
		fp.closure = nil
		return m.halt(ErrMisusedValue)
	}
	fp.closure = callee.closure()
	switch arity := callee.size(); {
	case count < arity:
		return m.leave(fp, m.makePartial(fp, arity, count))
	case count > arity:
		*fp.at(slotOf(count)) = callee
		fp.closure = m.adapter(arity, count)
	}
	return m.enter(fp)
}
