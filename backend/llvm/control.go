package llvm

import (
	ll "github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/value"

	"easyocaml/middle/ir"
)

// flow emits e and ends the current path: its results go to a junction, or, when that is nil, to the caller.
func (f *function) flow(e ir.Expr, to *junction) {
	for e != nil {
		f.keepBlockShort()
		e = f.step(e, to)
	}
}

// step emits the start of e, and gives what is still to be emitted on the current path.
func (f *function) step(e ir.Expr, to *junction) ir.Expr {
	switch e := e.(type) {
	case *ir.Let:
		return f.let(e)
	case *ir.LetValues:
		return f.continueWith(e.Body, e.Vars, f.evaluate(e, e.Value, e.Vars))
	case *ir.If:
		f.divert(f.truth(f.atom(e.Cond)), oddsOf(e), func() { f.flow(e.Then, to) })
		return e.Else
	case *ir.Switch:
		f.switchOn(e, to)
	case *ir.Join:
		return f.join(e, to)
	case *ir.Jump:
		f.jump(e)
	case *ir.Try:
		return f.try(e, to)
	default:
		f.finishWith(e, to)
	}
	return nil
}

func (f *function) finishWith(e ir.Expr, to *junction) {
	results := f.operation(e, to == nil && f.handler == nil)
	switch {
	case f.block == nil:
	case to != nil:
		f.arrive(to, results...)
	default:
		f.ret(results)
	}
}

func (f *function) let(e *ir.Let) ir.Expr {
	if e.Var == nil {
		return f.continueWith(e.Body, nil, f.evaluate(e, e.Value, nil))
	}
	if read, ok := e.Value.(*ir.GetGlobal); ok && !e.Var.Mutable {
		f.globalAliases[e.Var] = read.Global
		return e.Body
	}
	f.shareAngle(e)
	vars := []*ir.Var{e.Var}
	return f.continueWith(e.Body, vars, f.evaluate(e, e.Value, vars))
}

// evaluate emits the value of a binding.
func (f *function) evaluate(binding, e ir.Expr, vars []*ir.Var) []value.Value {
	if !isControl(e) {
		return f.operation(e, false)
	}
	j := &junction{live: f.live.after[binding], reps: repsOf(vars)}
	f.flow(e, j)
	values, _ := f.leave(j)
	return values
}

// continueWith binds the variables and gives the body, unless the path has ended.
func (f *function) continueWith(body ir.Expr, vars []*ir.Var, values []value.Value) ir.Expr {
	if f.block == nil {
		return nil
	}
	for i, v := range vars {
		f.bind(v, values[i])
	}
	return body
}

// divert sends the path through taken, which must end it, when the condition holds.
func (f *function) divert(condition value.Value, odds odds, taken func()) {
	yes, no := f.newBlock(), f.newBlock()
	f.branch(condition, odds, yes, no)
	other := f.path
	f.path = other.fork(yes)
	taken()
	f.path = other
	f.block = no
}

// oddsOf guesses that a branch which only raises is not taken.
func oddsOf(e *ir.If) odds {
	switch then, otherwise := onlyRaises(e.Then), onlyRaises(e.Else); {
	case then && !otherwise:
		return unlikely
	case otherwise && !then:
		return likely
	}
	return evenOdds
}

func onlyRaises(e ir.Expr) bool {
	const mostBindings = 8 // enough to build an exception and its message
	for range mostBindings {
		let, ok := e.(*ir.Let)
		if !ok {
			break
		}
		e = let.Body
	}
	p, ok := e.(*ir.Prim)
	return ok && p.Op == ir.OpRaise
}

func (f *function) switchOn(e *ir.Switch, to *junction) {
	dispatch := f.block.NewSwitch(f.untag(f.atom(e.Value)), f.newBlock())
	origin := f.path
	for _, c := range e.Cases {
		f.path = origin.fork(f.newBlock())
		dispatch.Cases = append(dispatch.Cases, ll.NewCase(word(c.Key), f.block))
		f.flow(c.Body, to)
	}
	f.path = origin
	f.block = dispatch.TargetDefault.(*ll.Block)
	if e.Default == nil {
		f.unreachable()
		return
	}
	f.flow(e.Default, to)
}

func (f *function) unreachable() {
	f.block.NewUnreachable()
	f.path = path{}
}

func (f *function) join(e *ir.Join, to *junction) ir.Expr {
	j := &junction{live: f.live.after[e], reps: repsOf(e.Label.Params)}
	f.labels[e.Label] = j
	f.flow(e.Body, to)
	delete(f.labels, e.Label)
	args, reached := f.leave(j)
	if !reached || !e.Label.Loop {
		return f.continueWith(e.Handler, e.Label.Params, args)
	}
	facts := f.live.loops[e]
	l := f.openLoop(facts, j.live, args)
	f.loops[e.Label] = l
	for i, param := range e.Label.Params {
		f.bind(param, l.params[i])
	}
	f.poll(facts.atHead)
	return e.Handler
}

func (f *function) jump(e *ir.Jump) {
	if j := f.labels[e.Label]; j != nil {
		f.arrive(j, f.atoms(e.Args)...)
	} else {
		f.repeat(f.loops[e.Label], f.atoms(e.Args))
	}
}

// operation emits an expression that does not branch. It may end the path.
func (f *function) operation(e ir.Expr, tail bool) []value.Value {
	var result value.Value = tagged(0)
	switch e := e.(type) {
	case *ir.Call:
		return f.callKnown(e, tail)
	case *ir.Apply:
		return f.apply(e, tail)
	case *ir.Values:
		return f.atoms(e.Args)
	case *ir.Prim:
		result = f.primitive(e)
	case *ir.RuntimeCall:
		result = f.runtimeCall(e)
	case *ir.MakeClosure:
		result = f.allocate(e, closureHeader(e.Func, len(e.Captures)), f.module.codeAddress(e.Func), e.Captures)
	case *ir.GetGlobal:
		result = f.loadGlobal(e.Global)
	case *ir.SetGlobal:
		f.store(f.word(f.atom(e.Value)), f.module.globalAddress(e.Global), f.module.aliases.global)
	case *ir.For:
		f.forLoop(e)
	default:
		result = f.atom(e)
	}
	return []value.Value{result}
}

func (f *function) loadGlobal(global *ir.Global) value.Value {
	return f.convert(f.load(f.module.globalAddress(global), f.module.aliases.global), typeOf(global.Rep))
}
