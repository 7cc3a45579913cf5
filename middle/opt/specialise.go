package opt

// The static argument transformation (Santos, "Compilation by Transformation in Non-Strict Functional Languages", 1995,
// chapter 7), for parameters that are functions. It is sound because such a parameter has one value through the whole
// recursion: every mention of the group is a full call that passes it on. hoistFunctionParameters has an example.

import (
	"slices"

	"easyocaml/middle/ir"
)

// hoistFunctionParameters is the static argument transformation. A group of recursive functions
// that only hands a function parameter round,
//
//	let rec map f l = ... f x ... map f rest ...
//
// becomes `let map f l = let rec map l = ... in map l`. Inlining the outer function then makes a copy
// of the recursion for that f; where it is not inlined, closure conversion undoes the change.
func hoistFunctionParameters(root *ir.Expr) {
	applied := appliedVariables(*root)
	eachSlot(root, func(slot *ir.Expr) {
		if group, ok := (*slot).(*ir.LetRec); ok {
			if calls, fixed := fixedFunctionParameters(group, applied); fixed != nil {
				*slot = hoist(group, calls, fixed)
			}
		}
	})
}

// appliedVariables marks those that are called, or given to an earlier function for a parameter that is.
func appliedVariables(root ir.Expr) map[ir.Expr]bool {
	applied, functions := map[ir.Expr]bool{}, map[ir.Expr]*ir.Func{}
	ir.Inspect(root, func(e ir.Expr) bool {
		switch e := e.(type) {
		case *ir.Let:
			if f, ok := e.Value.(*ir.Func); ok {
				functions[e.Var] = f
			}
		case *ir.LetRec:
			for i, v := range e.Vars {
				functions[v] = e.Funcs[i]
			}
		case *ir.Apply:
			if applied[e.Func] = true; functions[e.Func] != nil {
				for i, param := range functions[e.Func].Params {
					if i < len(e.Args) && applied[param] {
						applied[e.Args[i]] = true
					}
				}
			}
		}
		return true
	})
	return applied
}

// fixedFunctionParameters finds the recursive calls, and marks the positions, common to the group,
// of parameters that are applied somewhere and that every such call passes on unchanged.
func fixedFunctionParameters(group *ir.LetRec, isApplied map[ir.Expr]bool) (calls []*ir.Apply, fixed []bool) {
	common := len(group.Funcs[0].Params)
	for _, f := range group.Funcs {
		common = min(common, len(f.Params))
	}
	unchanged, applied := slices.Repeat([]bool{true}, common), make([]bool, common)
	mentions := 0
	for _, caller := range group.Funcs {
		for i := range common {
			applied[i] = applied[i] || isApplied[caller.Params[i]]
		}
		ir.Inspect(caller.Body, func(e ir.Expr) bool {
			switch e := e.(type) {
			case *ir.Var:
				if slices.Contains(group.Vars, e) {
					mentions++
				}
			case *ir.Apply:
				callee, _ := e.Func.(*ir.Var)
				if member := slices.Index(group.Vars, callee); member >= 0 &&
					len(e.Args) == len(group.Funcs[member].Params) {
					calls = append(calls, e)
					for i := range common {
						unchanged[i] = unchanged[i] && e.Args[i] == ir.Expr(caller.Params[i])
					}
				}
			}
			return true
		})
	}
	count := 0
	for i := range common {
		if applied[i] = applied[i] && unchanged[i]; applied[i] {
			count++
		}
	}
	// The group may be used only by those calls, and the inner functions must keep a parameter.
	if mentions != len(calls) || count == 0 || count == common {
		return nil, nil
	}
	return calls, applied
}

// hoist gives each member of the group a wrapper with the whole group inside. The wrappers share
// those nodes, which the simplifier then copies apart.
func hoist(group *ir.LetRec, calls []*ir.Apply, fixed []bool) ir.Expr {
	varying := func(count int) []bool {
		keep := slices.Repeat([]bool{true}, count)
		for i := range fixed {
			keep[i] = !fixed[i]
		}
		return keep
	}
	inner, shared := copyVars(group.Vars), copyVars(group.Funcs[0].Params[:len(fixed)])
	for _, call := range calls {
		// A call within an inner group's shared functions is listed more than once.
		if member := slices.Index(group.Vars, call.Func.(*ir.Var)); member >= 0 {
			call.Func, call.Args = inner[member], keepWhere(call.Args, varying(len(call.Args)))
		}
	}
	result := group.Body
	for member, f := range group.Funcs {
		wrapper := *f
		wrapper.Params = copyVars(f.Params)
		for i := range fixed {
			if fixed[i] {
				wrapper.Params[i] = shared[i]
				f.Body = &ir.Let{Var: f.Params[i], Value: shared[i], Body: f.Body}
			}
		}
		keep := varying(len(f.Params))
		f.Params = keepWhere(f.Params, keep)
		entry := &ir.Apply{Func: inner[member], Args: atomsOf(keepWhere(wrapper.Params, keep))}
		wrapper.Body = &ir.LetRec{Vars: inner, Funcs: group.Funcs, Body: entry}
		result = &ir.Let{Var: group.Vars[member], Value: &wrapper, Body: result}
	}
	return result
}
