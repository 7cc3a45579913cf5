package llvm

// An exception travels by return: a function that raises stores it in the domain's state and gives 0, which each caller
// tests for. Within its own Try a raise is a mere branch.
//
// On that way the exception leaves a trail of site numbers (sites.go), as Zig's error return traces do. So a backtrace
// needs no stack walk, and the code that does not raise has no instruction for it. A raise stores its site, which also
// empties the trail; each function that passes the exception on has the runtime add the site of its call.
//
// The last step, into a handler, is not written down at once. The handler is given it as a pending site, and writes it
// down only if it raises the exception again or may ask for the backtrace. In
//
//	try ... raise Exit ... with Exit -> 0
//
// nothing is stored at all.

import (
	"slices"

	ll "github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/constant"
	"github.com/llir/llvm/ir/enum"
	"github.com/llir/llvm/ir/types"
	"github.com/llir/llvm/ir/value"

	"easyocaml/middle/ir"
)

// departure is a way for an exception to leave a path.
type departure int

const (
	raising     departure = iota // it starts here; operand: the exception
	propagating                  // it comes from a callee, and is in the domain's state
	reraising                    // it was caught; operands: the exception, the pending site
	outOfBounds                  // operands: the index and the length
	// The same with untagged operands, which are tagged only when the check has failed.
	outOfPlainBounds

	departures
)

// raiseExit is the block through which all the departures of one sort leave a function.
type raiseExit struct {
	block        *ll.Block
	hp, sp, site *ll.InstPhi
	operands     []*ll.InstPhi
}

// exitFor feeds the exit, which it makes on demand, and gives its block.
func (f *function) exitFor(how departure, site *ir.Site, operands []value.Value) *ll.Block {
	if f.exits[how] == nil {
		f.exits[how] = f.newRaiseExit(how, len(operands))
	}
	exit := f.exits[how]
	if exit.hp != nil {
		f.feed(exit.hp, f.hp)
	}
	if exit.sp != nil {
		f.feed(exit.sp, f.sp)
	}
	f.feed(exit.site, f.module.sites.number(site))
	for i, operand := range operands {
		f.feed(exit.operands[i], operand)
	}
	return exit.block
}

func (f *function) newRaiseExit(how departure, operandCount int) *raiseExit {
	interrupted := f.path
	f.path = path{block: f.newBlock(), sp: f.sp}
	exit := &raiseExit{block: f.block, site: openPhi(f.block, types.I64)}
	if f.node.convention.heap {
		exit.hp = openPhi(f.block, types.I64)
		f.hp = exit.hp
	}
	if f.node.convention.returnsShadow() && !f.plain {
		exit.sp = openPhi(f.block, types.I64Ptr)
		f.sp = exit.sp
	}
	operands := make([]value.Value, operandCount)
	for i := range operands {
		exit.operands = append(exit.operands, openPhi(f.block, types.I64))
		operands[i] = exit.operands[i]
	}
	if exception, pending := f.prepare(how, exit.site, operands); how == propagating {
		f.callSlowPath("ecaml_passed", nil, pending)
	} else if exception != nil {
		f.storeState(stateException, exception)
		f.storeState(stateTrail, exit.site)
	}
	f.returnParts([]value.Value{word(0)})
	f.path = interrupted
	return exit
}

// prepare does what a departure needs wherever it leads. It gives the exception, or nil if that is in the domain's
// state, and the site that is still to be written down: negated if the trail starts there, and 0 if there is none.
func (f *function) prepare(how departure, site value.Value, operands []value.Value) (exception, pending value.Value) {
	switch how {
	case propagating:
		return nil, site
	case reraising:
		f.callSlowPath("ecaml_reraise", nil, operands[0], operands[1], site)
		return nil, word(0)
	case raising:
		return operands[0], f.negated(site)
	case outOfPlainBounds:
		operands = []value.Value{f.tag(operands[0]), f.tag(operands[1])}
	}
	f.noteSubjects(site, operands)
	return f.module.constant(f.module.outOfBounds), f.negated(site)
}

func (f *function) negated(site value.Value) value.Value { return f.block.NewSub(word(0), site) }

func (f *function) noteSubjects(site value.Value, subjects []value.Value) {
	f.storeState(stateSubjectSite, site)
	for i, subject := range subjects {
		f.storeState(stateSubjects+i, subject)
	}
}

// depart ends the path with an exception.
func (f *function) depart(how departure, site *ir.Site, operands ...value.Value) {
	if f.handler == nil {
		f.block.NewBr(f.exitFor(how, site, operands))
		f.path = path{}
		return
	}
	exception, pending := f.prepare(how, f.module.sites.number(site), operands)
	if exception == nil {
		exception = f.loadState(stateException)
	}
	f.arrive(f.handler, exception, pending)
}

func (f *function) departIf(condition value.Value, how departure, site *ir.Site, operands ...value.Value) {
	if f.handler != nil {
		f.divert(condition, unlikely, func() { f.depart(how, site, operands...) })
		return
	}
	next := f.newBlock()
	f.branch(condition, unlikely, f.exitFor(how, site, operands), next)
	f.block = next
}

// propagateIfRaised tests the first word of a callee's result.
func (f *function) propagateIfRaised(result value.Value, site *ir.Site) {
	f.departIf(f.block.NewICmp(enum.IPredEQ, result, word(0)), propagating, site)
}

// raise emits an OpRaise, whose operands after the exception are its subjects.
func (f *function) raise(p *ir.Prim, args []value.Value) {
	if len(args) > 1 {
		f.noteSubjects(f.module.sites.number(p.Site), args[1:])
	}
	if f.handler != nil && slices.Contains(f.handler.swallows, f.identity(p.Args[0])) {
		f.arrive(f.handler, args[0], constant.NewUndef(types.I64))
		return
	}
	if p.Flags&ir.Reraise == 0 {
		f.depart(raising, p.Site, args[0])
		return
	}
	pending := f.pendingSites[p.Args[0]]
	if pending == nil {
		pending = word(0)
	}
	f.depart(reraising, p.Site, args[0], pending)
}

func (f *function) try(e *ir.Try, to *junction) ir.Expr {
	outer := f.handler
	caught := &junction{live: f.live.after[e], reps: []ir.Rep{ir.Pointer, ir.RawInt64}}
	reads := f.module.graph.mayReadTrail(e)
	if !reads {
		caught.swallows = f.swallowedBy(e)
	}
	f.handler = caught
	f.flow(e.Body, to)
	f.handler = outer
	brought, reached := f.leave(caught)
	if !reached {
		return nil
	}
	if reads {
		f.callSlowPath("ecaml_reraise", nil, brought[0], brought[1], word(0))
	} else {
		f.pendingSites[e.Var] = brought[1]
	}
	return f.continueWith(e.Handler, []*ir.Var{e.Var}, brought)
}

// identity gives the same for all the atoms that stand for one global.
func (f *function) identity(atom ir.Expr) any {
	if v, ok := atom.(*ir.Var); ok && f.globalAliases[v] != nil {
		return f.globalAliases[v]
	}
	return atom
}

// swallowedBy lists the identities of the exceptions without arguments that a handler tests for first and then forgets.
// They need no pending site.
func (f *function) swallowedBy(try *ir.Try) (exceptions []any) {
	for let, ok := try.Handler.(*ir.Let); ok; {
		rest := let.Body
		if read, ok := let.Value.(*ir.GetGlobal); ok && let.Var != nil && !let.Var.Mutable {
			f.globalAliases[let.Var] = read.Global
		} else {
			test, _ := let.Value.(*ir.Prim)
			choice, _ := let.Body.(*ir.If)
			if test == nil || choice == nil || test.Op != ir.OpCompareInt || test.Index != int(ir.Equal) ||
				test.Args[0] != ir.Expr(try.Var) || choice.Cond != ir.Expr(let.Var) || mentions(choice.Then, try.Var) {
				break
			}
			exceptions, rest = append(exceptions, f.identity(test.Args[1])), choice.Else
		}
		let, ok = rest.(*ir.Let)
	}
	return exceptions
}

func mentions(e ir.Expr, v *ir.Var) (found bool) {
	ir.Inspect(e, func(e ir.Expr) bool {
		found = found || e == ir.Expr(v)
		return !found
	})
	return found
}

func readsTrailItself(e *ir.RuntimeCall) bool {
	return e.Runtime.Name == "caml_backtrace_current" || e.Runtime.Name == "caml_backtrace_explain"
}

// mayReadTrail tells whether a handler may ask for the backtrace, or stores the exception for other code to raise
// again.
func (g *callGraph) mayReadTrail(try *ir.Try) (may bool) {
	ir.Inspect(try.Handler, func(e ir.Expr) bool {
		switch e := e.(type) {
		case *ir.Call:
			may = may || g.byFunc[e.Func].needs&readsTrail != 0
		case *ir.Apply:
			may = may || g.unknown.needs&readsTrail != 0
		case *ir.Prim:
			may = may || e.Op == ir.OpMakeBlock && slices.Contains(e.Args, ir.Expr(try.Var))
		case *ir.RuntimeCall:
			may = may || readsTrailItself(e)
		}
		return !may
	})
	return may
}
