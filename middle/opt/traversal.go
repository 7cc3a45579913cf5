package opt

// Two changes to a function that walks a tree, both for the sake of memory.
//
//	let rec size = function Leaf -> 0 | Node (l, v, r) -> size l + v + size r
//
// OCaml evaluates `size r` first, but l lies next to its parent, whether it is fresh or the collector has moved it. The
// calls of a function that has no effect can be made in any order, so they are made in that of the fields.
//
// Matching loads l, v and r at once, and two of them must then be saved across a call. The node alone is cheaper to
// save, and its fields cannot change, so they are loaded again afterwards (rematerialisation: Briggs, Cooper and
// Torczon, 1992). That keeps the node alive no longer than OCaml does.

import (
	"slices"

	"easyocaml/middle/ir"
)

func selfCall(f *ir.Func, e ir.Expr) *ir.Call {
	if call, ok := e.(*ir.Call); ok && call.Func == f {
		return call
	}
	return nil
}

func countSelfCalls(f *ir.Func, e ir.Expr) (count int) {
	ir.Inspect(e, func(e ir.Expr) bool {
		if selfCall(f, e) != nil {
			count++
		}
		return true
	})
	return count
}

// onlyReads tells whether f does nothing else, and calls only itself.
func onlyReads(f *ir.Func) bool {
	harmless := true
	ir.Inspect(f.Body, func(e ir.Expr) bool {
		switch e := e.(type) {
		case *ir.Call:
			harmless = harmless && e.Func == f
		case *ir.Prim, *ir.Apply, *ir.RuntimeCall, *ir.MakeClosure, *ir.SetGlobal:
			harmless = harmless && traitsOf(e)&^ir.Reads == 0
		}
		return harmless
	})
	return harmless
}

// immutableLoads gives the variables of f that are fields which cannot change.
func immutableLoads(f *ir.Func) map[ir.Expr]*ir.Prim {
	loads := map[ir.Expr]*ir.Prim{}
	ir.Inspect(f.Body, func(e ir.Expr) bool {
		if let, ok := e.(*ir.Let); ok && let.Var != nil && !let.Var.Mutable {
			if load := primOf(let.Value, ir.OpField); load != nil && isMovable(load) {
				loads[let.Var] = load
			}
		}
		return true
	})
	return loads
}

// walkInFieldOrder swaps neighbouring calls on fields of one block.
func walkInFieldOrder(f *ir.Func) {
	if !onlyReads(f) {
		return
	}
	loads := immutableLoads(f)
	fieldOf := func(let *ir.Let) *ir.Prim {
		if call := selfCall(f, let.Value); call != nil {
			if i := slices.IndexFunc(call.Args, func(arg ir.Expr) bool { return loads[arg] != nil }); i >= 0 {
				return loads[call.Args[i]]
			}
		}
		return nil
	}
	var postpone func(slot *ir.Expr)
	postpone = func(slot *ir.Expr) {
		first, ok := (*slot).(*ir.Let)
		if !ok || fieldOf(first) == nil {
			return
		}
		next, ok := first.Body.(*ir.Let)
		for ; ok && isIndependent(next.Value, first.Var); next, ok = next.Body.(*ir.Let) {
			own, other := fieldOf(first), fieldOf(next)
			if other != nil && other.Args[0] == own.Args[0] && other.Index < own.Index {
				*slot, first.Body, next.Body = first.Body, next.Body, first
				postpone(&next.Body)
				return
			}
		}
	}
	eachSlot(&f.Body, postpone)
}

// isIndependent tells whether the value of a Let is one operation that does not use v.
func isIndependent(value ir.Expr, v *ir.Var) bool {
	independent := true
	ir.EachChild(value, func(operand *ir.Expr) {
		independent = independent && ir.IsAtom(*operand) && *operand != ir.Expr(v)
	})
	_, isLoop := value.(*ir.For)
	return independent && !isLoop
}

// A reloader finds the uses of variables that come after a recursive call, which came after their binding.
type reloader struct {
	function *ir.Func
	// boundAt counts the calls before a variable's binding.
	boundAt map[ir.Expr]int
	late    map[ir.Expr][]*ir.Expr
}

// reloadFields tells whether it has changed f, which is then not in normal form.
func reloadFields(f *ir.Func) (changed bool) {
	r, loads := reloader{f, map[ir.Expr]int{}, map[ir.Expr][]*ir.Expr{}}, immutableLoads(f)
	r.walk(&f.Body, 0)
	saved := map[ir.Expr]int{}
	for v := range r.late {
		if saved[v]++; loads[v] != nil {
			saved[loads[v].Args[0]]++
		}
	}
	for v, uses := range r.late {
		if load := loads[v]; load != nil && saved[load.Args[0]] > 1 {
			for _, use := range uses {
				*use, changed = load, true
			}
		}
	}
	return changed
}

// walk is given the most calls on any path to an expression, and gives the most up to its end.
func (r *reloader) walk(slot *ir.Expr, calls int) int {
	switch e := (*slot).(type) {
	case *ir.Var:
		if calls > r.boundAt[e] {
			r.late[e] = append(r.late[e], slot)
		}
	case *ir.If, *ir.Switch:
		before := calls
		ir.EachChild(e, func(branch *ir.Expr) { calls = max(calls, r.walk(branch, before)) })
	default:
		// What a node binds is in scope in its last child.
		ir.EachChild(e, func(child *ir.Expr) {
			ir.EachBinder(e, func(v *ir.Var) { r.boundAt[v] = calls })
			calls = r.walk(child, calls)
		})
		if selfCall(r.function, e) != nil {
			calls++
		}
	}
	return calls
}
