package opt

// Value numbering over the dominator tree, with a scoped table (Briggs, Cooper and Simpson, "Value Numbering", 1997).
// In `a.(i) <- a.(i) + 1` the second length and the second check are found in the table, and go.
//
// Invariant: every fact in the table was established on each path to the hole.

import "easyocaml/middle/ir"

// A fact is something whose value is known on the current path: a variable, in left alone, or a
// cheap test that has been made before in the same function.
type fact struct {
	function    *ir.Func
	op          ir.Op
	index       int
	left, right ir.Expr
}

// facts holds the facts of the path to the hole, so that leaving a branch can forget them.
type facts struct {
	known map[fact]ir.Expr
	added []fact
}

func (f *facts) add(key fact, value ir.Expr) {
	if f.known[key] == nil {
		f.known[key] = value
		f.added = append(f.added, key)
	}
}

func (f *facts) mark() int { return len(f.added) }

func (f *facts) undo(mark int) {
	for _, key := range f.added[mark:] {
		delete(f.known, key)
	}
	f.added = f.added[:mark]
}

// factAbout names p if it is worth sharing. Loads of fields are not: a shared one would have to be
// saved across every call between its uses.
func (s *simplifier) factAbout(p *ir.Prim) (fact, bool) {
	key := fact{function: s.place.function, op: p.Op, index: p.Index}
	switch p.Op {
	case ir.OpIsInt, ir.OpTag, ir.OpArrayLength, ir.OpStringLength:
		key.left = p.Args[0]
	case ir.OpCompareInt, ir.OpCheckBound:
		key.left, key.right = p.Args[0], p.Args[1]
	default:
		return key, false
	}
	return key, p.Flags&ir.MutableBlock == 0
}

func (s *simplifier) remember(p *ir.Prim, result *ir.Var) {
	if key, shared := s.factAbout(p); shared {
		s.facts.add(key, result)
	}
}

// recall gives the result of p if the path has computed it already.
func (s *simplifier) recall(p *ir.Prim) ir.Expr {
	key, shared := s.factAbout(p)
	if !shared {
		return nil
	}
	earlier := s.facts.known[key]
	if earlier == nil {
		return nil
	}
	if constant := s.facts.known[fact{left: earlier}]; constant != nil {
		return constant
	}
	return earlier
}

// isWorthRecalling lists the operations that definition is asked for.
func isWorthRecalling(op ir.Op) bool {
	return op == ir.OpAdd || op == ir.OpBox || op == ir.OpCompareInt || op == ir.OpMakeBlock || op == ir.OpNot
}

// definition gives the operation that an output atom is bound to, if it is op.
func (s *simplifier) definition(atom ir.Expr, op ir.Op) *ir.Prim {
	if v, ok := atom.(*ir.Var); ok {
		if p := s.definitions[v]; p != nil && p.Op == op {
			return p
		}
	}
	return nil
}
