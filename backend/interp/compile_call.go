package interp

import (
	"slices"
	"unsafe"

	"easyocaml/frontend/source"
	"easyocaml/middle/ir"
)

func (c *compiler) apply(call *ir.Apply, to target) {
	if c.inline(call, func(body ir.Expr) { c.expr(body, to) }) {
		return
	}
	callee, count := c.locate(call.Func), len(call.Args)
	if to == returned && !c.keepsFrame(callee, count) {
		c.tailCall(call, callee)
		return
	}
	base := c.reserve()
	c.arguments(call.Args)
	in := instr{op: opCall, a: base, b: base, k: Value{n: closureHeader(count)}}
	switch {
	case takesExactly(callee, count):
		in.op, in.k = opCallK, callee.value
	case callee.kind == isSelf && count == c.function.arity():
		in.op = opCallSelf
	case callee.kind == inClosure:
		in.op, in.b = opCallCaptured, callee.at
	case callee.kind == inRegister:
		in.b = callee.at
	default:
		c.expr(call.Func, base)
	}
	c.emitAt(in, c.spanOf(call.Span))
	c.load(registerAt(base), to)
}

func takesExactly(callee location, count int) bool {
	return callee.kind == isConstant && callee.value.IsClosure() && callee.value.size() == count
}

// arguments evaluates args into consecutive new registers.
func (c *compiler) arguments(args []ir.Expr) {
	first := c.top
	end := first + register(len(args))*valueSize
	c.height = max(c.height, end)
	places := make([]location, len(args))
	for i, arg := range slices.Backward(args) {
		if places[i] = c.locate(arg); places[i].kind == computed {
			r := first + register(i)*valueSize
			c.top = max(c.top, r)
			c.expr(arg, r)
			c.top = max(c.top, r+valueSize)
		}
	}
	c.top = end
	for i, at := range places {
		if at.kind != computed {
			c.load(at, first+register(i)*valueSize)
		}
	}
}

func (c *compiler) tailCall(call *ir.Apply, callee location) {
	count := len(call.Args)
	registers := make([]register, count)
	for i := range registers {
		registers[i] = slotOf(i)
	}
	for c.top < slotOf(count) {
		c.reserve()
	}
	switch {
	case c.isLoop(callee, count):
		c.assign(registers, call.Args, true)
		c.emitJump(instr{op: opLoop}, &c.start)
	case takesExactly(callee, count):
		c.assign(registers, call.Args, true)
		c.emit(instr{op: opTailCallK, k: callee.value})
	default:
		if callee.kind != inRegister || callee.at < slotOf(count) {
			callee = registerAt(c.reserve())
		}
		c.assign(slices.Insert(registers, 0, callee.at), slices.Insert(slices.Clone(call.Args), 0, call.Func), true)
		c.emit(instr{op: opTailCall, b: callee.at, k: Value{n: closureHeader(count)}})
	}
}

// isLoop tells whether a tail call can be a jump to the start of the function.
func (c *compiler) isLoop(callee location, count int) bool {
	f := c.function
	if count != f.arity() || c.machine.config.Traceable && f.unit.origin == userCode {
		return false
	}
	return callee.kind == isSelf || takesExactly(callee, count) && callee.value.closure().function == f && len(f.captures) == 0
}

// assign evaluates args from right to left, and then has each in its register. If early is true,
// a register may be written as soon as no other argument needs it.
func (c *compiler) assign(registers []register, args []ir.Expr, early bool) {
	places := make([]location, len(args))
	for i, arg := range args {
		places[i] = c.locate(arg)
	}
	for i, arg := range slices.Backward(args) {
		if places[i].kind != computed {
			continue
		}
		r := registers[i]
		if early && !c.mayUse(r, args[:i], mentioning) && !slices.ContainsFunc(places, isIn(r)) {
			c.expr(arg, r)
			places[i] = registerAt(r)
		} else {
			places[i] = registerAt(c.temporary(arg))
		}
	}
	c.shuffle(registers, places)
	for i, at := range places {
		if at.kind != inRegister {
			c.load(at, registers[i])
		}
	}
}

func isIn(r register) func(location) bool {
	return func(at location) bool { return at.kind == inRegister && at.at == r }
}

// shuffle moves, as if all at once, those of the values that are in registers.
func (c *compiler) shuffle(registers []register, places []location) {
	type move struct{ to, from register }
	var moves []move
	for i, at := range places {
		if at.kind == inRegister && at.at != registers[i] {
			moves = append(moves, move{registers[i], at.at})
		}
	}
	isFree := func(next move) bool {
		return !slices.ContainsFunc(moves, func(other move) bool { return other.from == next.to })
	}
	for len(moves) > 0 {
		if i := slices.IndexFunc(moves, isFree); i >= 0 {
			c.move(moves[i].to, moves[i].from)
			moves = slices.Delete(moves, i, i+1)
		} else {
			saved := c.reserve()
			c.move(saved, moves[0].from)
			moves[0].from = saved
		}
	}
}

func (c *compiler) runtimeCall(call *ir.RuntimeCall, to target) {
	primitive, op := c.runtime(call.Runtime)
	in := c.primitive(c.guarded(call, primitive), call.Args)
	in.op = op
	c.produce(in, call.Span, to)
}

// runtime gives a primitive, and the instruction that may call it.
func (c *compiler) runtime(described *ir.Runtime) (Primitive, opcode) {
	if described == nil {
		return c.unit.primitive, opForeign
	}
	if primitive, ok := c.machine.config.Primitives[described.Name]; ok {
		return primitive, opForeign
	}
	if primitive := posixPrimitive(described.Name); primitive != nil {
		return primitive, opForeign
	}
	if primitive := builtin(described.Name); primitive != nil {
		return primitive, opPrimitive
	}
	return func(m *Machine, _ []Value) Value { return m.Stop(&MissingPrimitive{described.Name}) }, opPrimitive
}

func (c *compiler) callPrimitive(primitive Primitive, args []ir.Expr, span source.Span, to target) {
	c.produce(c.primitive(primitive, args), span, to)
}

// primitive evaluates the arguments of a primitive, and gives the instruction that calls it.
func (c *compiler) primitive(primitive Primitive, args []ir.Expr) instr {
	in := instr{op: opPrimitive, b: c.top, c: int32(len(args)), k: Value{p: unsafe.Pointer(&primitive)}}
	if len(args) == 1 {
		in.b = c.operand(args[0])
	} else {
		c.arguments(args)
	}
	return in
}
