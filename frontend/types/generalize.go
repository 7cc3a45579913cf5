package types

// Generalisation by levels (Rémy, 1992). A variable is lowered whenever it is unified with something older, so one that
// is still deeper than a let, once the definition is checked, occurs nowhere in the environment. No environment is
// scanned:
//
//	fun x -> let pair y = (x, y) in ...   the type of y is still deep and becomes generic; that of x is not
//
// Weaken is the relaxed value restriction (Garrigue, "Relaxing the value restriction", 2004). A variable that occurs
// only covariantly cannot be the content of a mutable cell, so List.rev [] is polymorphic and ref [] is not.

// Generalize turns the nodes of t that are deeper than the current level into a scheme.
func (s *Solver) Generalize(t *Type) {
	if t = Repr(t); t.Level <= s.Level || t.IsGeneric() {
		return
	}
	s.setLevel(t, GenericLevel)
	for _, arg := range t.Args {
		s.Generalize(arg)
	}
}

// GeneralizeWithin is Generalize for a type whose outer nodes may be generic already, as those of an annotation are.
func (s *Solver) GeneralizeWithin(t *Type) {
	if !Repr(t).IsGeneric() {
		s.Generalize(t)
		return
	}
	Walk(t, func(node *Type) bool {
		wasGeneric := node.IsGeneric()
		s.Generalize(node)
		return wasGeneric
	})
}

// KeepVariables brings the variables of t down to a level, so that no definition deeper than that generalises them.
func (s *Solver) KeepVariables(t *Type, level int32) {
	defer func(current int32) { s.Level = current }(s.Level)
	s.Level = level
	Walk(t, func(node *Type) bool {
		if node.Kind == Var || node.isFlexibleRow() {
			s.keepMonomorphic(node)
		}
		return true
	})
}

// GeneralizeStructure generalises what is known of t but none of its unknowns, so that each use gets its own
// nodes. That keeps the abbreviations of an annotation as they were written, and its type unambiguous under GADTs.
func (s *Solver) GeneralizeStructure(t *Type) {
	if t = Repr(t); t.Level <= s.Level || t.IsGeneric() {
		return
	}
	// A copy of a Poly has variables of its own, which a row that stays shared could not mention.
	if t.Kind == Var || t.isFlexibleRow() || rowsUnder(t) != nil {
		s.keepMonomorphic(t)
		return
	}
	s.setLevel(t, GenericLevel)
	if t.Kind == Variant && t.More().Kind == Var {
		s.Generalize(t.More())
	}
	for _, arg := range t.Args {
		s.GeneralizeStructure(arg)
	}
}

// keepMonomorphic brings all of t to the current level, where the enclosing let will not generalise it.
func (s *Solver) keepMonomorphic(t *Type) {
	if t = Repr(t); t.Level <= s.Level || t.IsGeneric() {
		return
	}
	s.setLevel(t, s.Level)
	for _, arg := range t.Args {
		s.keepMonomorphic(arg)
	}
}

// Weaken applies the relaxed value restriction to the type of an expression that is not a value:
// only the variables in covariant positions stay deep enough for Generalize.
func (s *Solver) Weaken(env *Env, t *Type) {
	w := weakener{solver: s, env: env}
	w.visit(t, false)
}

type weakener struct {
	solver       *Solver
	env          *Env
	strong, weak visits
	expansions   expansions
}

func (w *weakener) visit(t *Type, weak bool) {
	t = Repr(t)
	if t.Level <= w.solver.Level || weak && w.weak.again(t) || !weak && w.strong.again(t) {
		return
	}
	switch {
	case weak && (t.Kind == Var || t.isFlexibleRow()):
		w.solver.keepMonomorphic(t)
	case t.Kind == Arrow:
		w.visit(t.Param(), true)
		w.visit(t.Result(), weak)
	case t.Kind == Constr:
		w.visitConstr(t, weak)
	default:
		for _, arg := range t.meaningfulArgs() {
			w.visit(arg, weak || t.Kind == Package)
		}
	}
}

func (w *weakener) visitConstr(t *Type, weak bool) {
	if len(t.Args) == 0 {
		return
	}
	if expansion := w.expansions.expandOnce(w.solver, w.env, t, false); expansion != nil {
		w.visit(expansion, weak)
		return
	}
	for i, arg := range t.Args {
		if variance := varianceOf(w.env, t.Path, i); variance != 0 {
			w.visit(arg, weak || variance.Has(MayWeak))
		}
	}
}

func varianceOf(env *Env, path *Path, param int) Variance {
	if decl := env.FindType(path); decl != nil && param < len(decl.Variance) {
		return decl.Variance[param]
	}
	return UnknownVariance
}
