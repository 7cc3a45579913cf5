package interp

// Destination-driven code generation (Dybvig, Hieb and Butler, 1990): each expression is told where its value must go,
// which may be nowhere or back to the caller, so one pass makes few moves and finds the tail calls.
//
// Registers are handed out as a stack, and an expression leaves the top where it found it. With x and y in r1 and r2:
//
//	let z = x + 1 in z * y      becomes      r3 = r1 + 1; r4 = r3 * r2; return r4

import (
	"fmt"
	"slices"

	"easyocaml/frontend/source"
	"easyocaml/middle/ir"
)

// compiler turns one function into bytecode, in one pass.
type compiler struct {
	assembler
	context
	machine  *Machine
	function *function
	start    label
	// runsOnce says that the code belongs to a unit's own body, outside any loop.
	runsOnce bool
	err      error
}

// context is what changes while the body of an inlined function is compiled.
type context struct {
	unit  *unitScope
	vars  map[*ir.Var]location
	joins map[*ir.Label]*join
	// inlined lists the functions being inlined, and callSite is the outermost of their calls.
	inlined  []*function
	callSite source.Span
}

func newContext(unit *unitScope) context {
	return context{unit: unit, vars: map[*ir.Var]location{}, joins: map[*ir.Label]*join{}}
}

// target is where the value of an expression goes: a register, or one of the two below. The
// register is written only by the last instruction, so the expression may read it. It may be the
// one at the top, not yet reserved.
type target = register

const (
	discarded target = -1
	returned  target = -2
)

func (m *Machine) compile(f *function) error {
	if f.code != nil {
		return nil // by another domain, while this one waited for its turn
	}
	c := &compiler{context: newContext(f.unit), machine: m, function: f, runsOnce: f.source == f.unit.main}
	c.checked = m.config.Checked
	c.reserve()
	for _, param := range f.source.Params {
		c.vars[param] = registerAt(c.reserve())
	}
	for position, v := range f.captures {
		c.vars[v] = location{kind: inClosure, at: slotOf(position)}
	}
	if _, isKnown := f.unit.known[f.self]; f.self != nil && !isKnown {
		c.vars[f.self] = location{kind: isSelf}
	}
	if c.runsOnce {
		// No publisher may have the index 0, and no tail call may drop the unit's frame from a backtrace.
		c.emit(instr{op: opNothing})
		c.emit(instr{op: opReturn, a: c.temporary(f.source.Body)})
	} else {
		c.expr(f.source.Body, returned)
	}
	if c.err == nil {
		c.finish(f)
	}
	return c.err
}

func (c *compiler) release(top register) { c.top = top }

func (c *compiler) spanOf(own source.Span) source.Span {
	if len(c.inlined) > 0 {
		return c.callSite
	}
	return own
}

func (c *compiler) expr(e ir.Expr, to target) {
	defer c.release(c.top)
	e = c.bindings(e)
	if at := c.locate(e); at.kind != computed {
		c.load(at, to)
		return
	}
	switch e := e.(type) {
	case *ir.Func:
		c.load(c.hold(e), to)
	case *ir.Apply:
		c.apply(e, to)
	case *ir.Prim:
		c.prim(e, to)
	case *ir.RuntimeCall:
		c.runtimeCall(e, to)
	case *ir.If:
		c.conditional(e, to)
	case *ir.Switch:
		c.dispatch(e, to)
	case *ir.Join:
		c.join(e, to)
	case *ir.Jump:
		c.leaveFor(e)
	case *ir.Try:
		c.try(e, to)
	case *ir.For:
		c.count(e, to)
	default:
		panic(fmt.Sprintf("interp: %T is not in tree form", e))
	}
}

// bindings compiles the lets that e starts with, and gives the rest.
func (c *compiler) bindings(e ir.Expr) ir.Expr {
	for {
		switch let := e.(type) {
		case *ir.LetRec:
			c.bindRecursive(let)
			e = let.Body
		case *ir.Let:
			switch {
			case let.Var == nil:
				c.expr(let.Value, discarded)
			case let.Var.Mutable:
				c.bind(let.Var, registerAt(c.temporary(let.Value)))
			default:
				c.bind(let.Var, c.hold(let.Value))
			}
			e = let.Body
		default:
			return e
		}
	}
}

func (c *compiler) load(from location, to target) {
	switch {
	case to == discarded:
	case from.kind == inRegister && to == returned:
		c.emit(instr{op: opReturn, a: from.at})
	case from.kind == inRegister:
		c.move(to, from.at)
	case from.kind == isConstant && to == returned:
		c.emit(instr{op: opReturnK, k: from.value})
	case from.kind == isConstant:
		c.emit(instr{op: opConstant, a: to, k: from.value})
	case from.kind == inClosure:
		c.produce(instr{op: opCaptured, b: from.at}, source.Span{}, to)
	default:
		c.produce(instr{op: opSelf, k: Value{n: closureHeader(c.function.arity())}}, source.Span{}, to)
	}
}

// produce emits an instruction whose a is its result.
func (c *compiler) produce(in instr, span source.Span, to target) {
	if in.a = to; to < 0 {
		in.a = c.top
	}
	c.emitAt(in, c.spanOf(span))
	if to == returned {
		c.emit(instr{op: opReturn, a: in.a})
	}
}

// temporary evaluates e into a new register.
func (c *compiler) temporary(e ir.Expr) register {
	c.expr(e, c.top)
	return c.reserve()
}

// operand evaluates e into any register, which may be that of a mutable variable.
func (c *compiler) operand(e ir.Expr) register {
	if v := readsLocal(e); v != nil {
		return c.vars[v].at
	}
	if at := c.locate(e); at.kind == inRegister {
		return at.at
	}
	return c.temporary(e)
}

// readsLocal gives the mutable variable that e is the value of, if any.
func readsLocal(e ir.Expr) *ir.Var {
	switch p, ok := e.(*ir.Prim); {
	case ok && p.Op == ir.OpGetLocal:
		return p.Args[0].(*ir.Var)
	case ok && keepsBits(p):
		return readsLocal(p.Args[0])
	}
	return nil
}

// operands evaluates from right to left. What needs no code comes last, to keep frames small.
func (c *compiler) operands(args []ir.Expr) []register {
	registers := make([]register, len(args))
	for i, arg := range slices.Backward(args) {
		if v := readsLocal(arg); v != nil && c.mayUse(c.vars[v].at, args[:i], assigning) {
			registers[i] = c.temporary(arg)
		} else if c.locate(arg).kind == computed {
			registers[i] = c.operand(arg)
		}
	}
	for i, arg := range args {
		if registers[i] == 0 {
			registers[i] = c.operand(arg)
		}
	}
	return registers
}

// usage is a way of using a variable.
type usage bool

const (
	mentioning usage = false
	assigning  usage = true
)

// lookAhead bounds the nodes that mayUse inspects before it assumes the worst.
const lookAhead = 200

// mayUse tells whether evaluating the expressions may use the variable in a register.
func (c *compiler) mayUse(r register, exprs []ir.Expr, how usage) bool {
	budget := lookAhead
	inR := func(e ir.Expr) bool {
		at := c.vars[e.(*ir.Var)]
		return at.kind == inRegister && at.at == r
	}
	visit := func(e ir.Expr) bool {
		budget--
		switch e := e.(type) {
		case *ir.Jump:
			budget = 0
		case *ir.Var:
			if how == mentioning && inR(e) {
				budget = 0
			}
		case *ir.Prim:
			if e.Op == ir.OpSetLocal && inR(e.Args[0]) {
				budget = 0
			}
		}
		return budget > 0
	}
	return slices.ContainsFunc(exprs, func(e ir.Expr) bool {
		ir.Inspect(e, visit)
		return budget <= 0
	})
}
