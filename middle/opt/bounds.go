package opt

// Bounds checks are removed by loop versioning (Midkiff, Moreira and Snir, "Optimizing Array Reference Checking in Java
// Programs", 1998).
//
//	for i = 0 to n do a.(i + 1) <- 0 done
//	becomes
//	if 0 <= 1 && 1 <= n + 1 && n + 1 < Array.length a then (the loop without its check) else (the loop as it was)
//
// An index that is the counter plus an invariant is monotonic, so it is in range if both its ends are; the middle test
// catches a sum that wrapped. Invariant: the guards have no effect and cannot fail, so falling back is always right.

import (
	"cmp"
	"slices"

	"easyocaml/middle/ir"
)

// These bound, in nodes, the loops that are compiled twice: each, and all of a program together.
const maxVersionedSize, versioningBudget = 200, 10_000

// hoistBoundsChecks gives each innermost for loop without calls a second version. Guards before the
// loop load the arrays that do not change in it and test whole ranges of indices; if all pass, a
// version without those loads and checks runs, which LLVM can vectorise. Otherwise the original
// runs, and raises where OCaml would.
func hoistBoundsChecks(f *ir.Func, budget *int) {
	eachSlot(&f.Body, func(slot *ir.Expr) {
		if loop, ok := (*slot).(*ir.For); ok && sizeOf(loop.Body) <= min(maxVersionedSize, *budget) {
			if v := newVersioner(loop); v != nil {
				if *slot = v.version(); v.removed > 0 {
					*budget -= sizeOf(loop.Body)
				}
			}
		}
	})
}

type versioner struct {
	loop *ir.For
	// varying marks the variables that are bound in the loop and have not been hoisted.
	varying map[ir.Expr]bool
	// offsets maps each variable that is the counter plus an invariant to the means of computing it.
	offsets map[ir.Expr]func(counter ir.Expr) ir.Expr
	// stored holds the representations that the loop writes into blocks.
	stored   map[ir.Rep]bool
	assigned map[ir.Expr]bool
	guards   []*ir.Let
	fallback *ir.Label
	removed  int
}

// newVersioner gives nil for a loop that holds a call or another loop.
func newVersioner(loop *ir.For) *versioner {
	v := &versioner{
		loop: loop, varying: map[ir.Expr]bool{loop.Var: true}, stored: map[ir.Rep]bool{},
		assigned: map[ir.Expr]bool{}, fallback: &ir.Label{},
		offsets: map[ir.Expr]func(ir.Expr) ir.Expr{loop.Var: func(counter ir.Expr) ir.Expr { return counter }},
	}
	suitable := true
	ir.Inspect(loop.Body, func(e ir.Expr) bool {
		ir.EachBinder(e, func(bound *ir.Var) { v.varying[bound] = true })
		switch e := e.(type) {
		case *ir.Apply, *ir.Call, *ir.For, *ir.Try:
			suitable = false
		case *ir.Join:
			suitable = suitable && !e.Label.Loop
		case *ir.RuntimeCall:
			suitable = suitable && e.Runtime.Traits == 0
		case *ir.Prim:
			// Atomics and fibres, the last of the operations, let other code run or be seen.
			suitable = suitable && e.Op < ir.OpAtomicLoad
			switch e.Op {
			case ir.OpSetField, ir.OpArraySet:
				v.stored[e.Rep] = true
			case ir.OpSetLocal:
				v.assigned[e.Args[0]] = true
			}
		}
		return suitable
	})
	if !suitable {
		return nil
	}
	return v
}

// version shares nodes and variables between the two loops, which the simplifier then copies apart.
func (v *versioner) version() ir.Expr {
	fast := *v.loop
	fast.Body = v.strip(v.loop.Body, true)
	if v.removed == 0 {
		return v.loop
	}
	var guarded ir.Expr = &fast
	for _, guard := range slices.Backward(v.guards) {
		guard.Body, guarded = guarded, guard
	}
	runs := ir.LessEqual
	if v.loop.Down {
		runs = ir.GreaterEqual
	}
	return &ir.If{
		Cond: ir.NewCompare(ir.OpCompareInt, runs, v.loop.From, v.loop.To),
		Then: &ir.Join{Label: v.fallback, Body: guarded, Handler: v.loop},
		Else: ir.UnitValue,
	}
}

// strip copies e without what the guards take over. Always says that each iteration reaches e.
func (v *versioner) strip(e ir.Expr, always bool) ir.Expr {
	switch e := e.(type) {
	case *ir.Let:
		if v.hoist(e, always) {
			return v.strip(e.Body, always)
		}
		v.noteOffset(e)
		return &ir.Let{Var: e.Var, Value: e.Value, Body: v.strip(e.Body, always)}
	case *ir.If:
		return &ir.If{Cond: e.Cond, Then: v.strip(e.Then, false), Else: v.strip(e.Else, false)}
	case *ir.Join:
		body := v.strip(e.Body, always)
		handler := v.strip(e.Handler, always && alwaysJumpsTo(e.Body, e.Label))
		return &ir.Join{Label: e.Label, Body: body, Handler: handler}
	}
	return e
}

func alwaysJumpsTo(e ir.Expr, label *ir.Label) bool {
	always := true
	ir.EachTail(&e, func(tail *ir.Expr) {
		jump, ok := (*tail).(*ir.Jump)
		always = always && ok && (jump.Label == label || bindsLabel(e, jump.Label))
	})
	return always
}

func bindsLabel(e ir.Expr, label *ir.Label) (binds bool) {
	ir.Inspect(e, func(e ir.Expr) bool {
		join, ok := e.(*ir.Join)
		binds = binds || ok && join.Label == label
		return !binds
	})
	return binds
}

func (v *versioner) isInvariant(atom ir.Expr) bool {
	variable, ok := atom.(*ir.Var)
	return !ok || !v.varying[atom] && !variable.Mutable
}

func (v *versioner) require(condition ir.Expr) {
	v.guards = append(v.guards, &ir.Let{
		Value: &ir.If{Cond: condition, Then: ir.UnitValue, Else: &ir.Jump{Label: v.fallback}},
	})
}

func (v *versioner) requireRange(low, high, length ir.Expr) {
	v.require(ir.NewCompare(ir.OpCompareInt, ir.GreaterEqual, low, ir.IntConst(0)))
	v.require(ir.NewCompare(ir.OpCompareInt, ir.LessEqual, low, high))
	v.require(ir.NewCompare(ir.OpCompareInt, ir.Less, high, length))
}

// hoist moves a binding, or the test that it makes, into the guards.
func (v *versioner) hoist(let *ir.Let, always bool) bool {
	if check := primOf(let.Value, ir.OpCheckBound); check != nil {
		return let.Var == nil && v.hoistCheck(check.Args[0], check.Args[1], always)
	}
	if let.Var == nil || let.Var.Mutable || !v.prepareToHoist(let, always) {
		return false
	}
	v.guards = append(v.guards, &ir.Let{Var: let.Var, Value: let.Value})
	delete(v.varying, let.Var)
	return true
}

// hoistCheck leaves a range that only some iterations check, since its guard would likely fail.
func (v *versioner) hoistCheck(index, length ir.Expr, always bool) bool {
	switch at := v.offsets[index]; {
	case !v.isInvariant(length):
		return false
	case v.isInvariant(index):
		v.requireRange(index, index, length)
	case at != nil && always && v.loop.Down:
		v.requireRange(at(v.loop.To), at(v.loop.From), length)
	case at != nil && always:
		v.requireRange(at(v.loop.From), at(v.loop.To), length)
	default:
		return false
	}
	v.removed++
	return true
}

// prepareToHoist tells whether a value is the same in each iteration and safe to compute early, and
// adds the guards that make it so. Under a branch, even its type may be only that branch's.
func (v *versioner) prepareToHoist(let *ir.Let, always bool) bool {
	if _, global := let.Value.(*ir.GetGlobal); global {
		return true
	}
	p, ok := let.Value.(*ir.Prim)
	if ok && p.Op == ir.OpGetLocal {
		return !v.varying[p.Args[0]] && !v.assigned[p.Args[0]]
	}
	if !ok || slices.ContainsFunc(p.Args, func(arg ir.Expr) bool { return !v.isInvariant(arg) }) {
		return false
	}
	switch p.Op {
	case ir.OpAdd, ir.OpSub, ir.OpMul, ir.OpCaptured:
		return true
	case ir.OpArrayLength, ir.OpStringLength:
		return always || isSequence(ir.RepOf(p.Args[0]))
	case ir.OpField:
		return always && (p.Flags&ir.MutableBlock == 0 || v.leavesAlone(let))
	case ir.OpArrayGet:
		if !v.leavesAlone(let) || !always && ir.RepOf(p.Args[0]) != ir.ValueArray {
			return false
		}
		v.requireRange(p.Args[1], p.Args[1], ir.NewPrim(ir.OpArrayLength, p.Args[0]))
		if !always {
			// The loop may never read this row, which may then be a stand-in that has no length.
			v.require(ir.NewPrim(ir.OpNot, ir.NewPrim(ir.OpIsInt, p)))
		}
		return true
	}
	return false
}

func isSequence(rep ir.Rep) bool { return ir.String <= rep && rep <= ir.FloatArray }

// leavesAlone tells whether a load gives an array or a string, and no store in the loop can change such a place.
func (v *versioner) leavesAlone(load *ir.Let) bool {
	for stored := range v.stored {
		if stored != ir.Int && stored != ir.RawFloat {
			return false
		}
	}
	for next, ok := load.Body.(*ir.Let); ok; next, ok = next.Body.(*ir.Let) {
		length := cmp.Or(primOf(next.Value, ir.OpArrayLength), primOf(next.Value, ir.OpStringLength))
		if length != nil && length.Args[0] == ir.Expr(load.Var) {
			return true
		}
	}
	return isSequence(load.Value.(*ir.Prim).Rep)
}

func (v *versioner) noteOffset(let *ir.Let) {
	p, ok := let.Value.(*ir.Prim)
	if !ok || let.Var == nil || p.Op != ir.OpAdd && p.Op != ir.OpSub {
		return
	}
	moving, fixed := p.Args[0], p.Args[1]
	if p.Op == ir.OpAdd && v.offsets[moving] == nil {
		moving, fixed = fixed, moving
	}
	if at := v.offsets[moving]; at != nil && v.isInvariant(fixed) {
		v.offsets[let.Var] = func(counter ir.Expr) ir.Expr { return ir.NewPrim(p.Op, at(counter), fixed) }
	}
}
