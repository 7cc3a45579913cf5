package types

// Solver holds the state of one checking session: the current level, the GADT equations in force,
// and the trail that lets any change to a term be undone. The zero Solver is ready to use.
type Solver struct {
	// Level is the level of the nodes made now.
	Level int32
	// RecursiveTypes allows cycles that pass through no object or variant, as -rectypes does.
	RecursiveTypes bool
	// NoLabels disregards the labels of parameters that are not optional, as -nolabels does.
	NoLabels bool
	// Equations are those learnt from the enclosing GADT patterns. To leave a case, restore the earlier value.
	Equations *Equation
	// PackageIncludes tells whether every module of the first package type also has the second.
	PackageIncludes func(env *Env, sub, super *Type) bool

	outerLevels []int32
	trail       []change
	openMarks   int
	// invented counts the abstract types that equations have needed, to name them.
	invented int
	// matching counts the constrained parameters being unfolded.
	matching int
	// allowance is the number of steps that are left, if bounded.
	allowance int
	bounded   bool
}

// change is what a node held before a write.
type change struct {
	node, link   *Type
	name         string
	level, scope int32
}

// Enter starts a definition whose type may be generalised.
func (s *Solver) Enter() {
	s.outerLevels = append(s.outerLevels, s.Level)
	s.Level++
}

// OuterLevel is the one that Leave would return to.
func (s *Solver) OuterLevel() int32 { return s.outerLevels[len(s.outerLevels)-1] }

// Leave returns to the level before the matching Enter.
func (s *Solver) Leave() {
	last := len(s.outerLevels) - 1
	s.Level, s.outerLevels = s.outerLevels[last], s.outerLevels[:last]
}

// NewScope gives the scope for a new type or module, which no existing variable may mention.
// The level stays raised until the enclosing Leave.
func (s *Solver) NewScope() int32 {
	s.Level++
	return s.Level
}

// Var makes an unknown at the current level.
func (s *Solver) Var() *Type { return NewVar(s.Level) }

// Constr applies a named type at the current level.
func (s *Solver) Constr(path *Path, args ...*Type) *Type { return NewConstr(s.Level, path, args...) }

// Arrow makes a function type at the current level.
func (s *Solver) Arrow(label Label, param, result *Type) *Type {
	return NewArrow(s.Level, label, param, result)
}

// Mark is a state to come back to.
type Mark struct {
	changes, depth int
	level          int32
	equations      *Equation
}

// Mark remembers the present state. Each Mark is ended by one Undo or Commit, the latest first.
func (s *Solver) Mark() Mark {
	s.openMarks++
	return Mark{changes: len(s.trail), depth: len(s.outerLevels), level: s.Level, equations: s.Equations}
}

// Undo takes back everything since the mark.
func (s *Solver) Undo(mark Mark) {
	for i := len(s.trail) - 1; i >= mark.changes; i-- {
		c := s.trail[i]
		c.node.link, c.node.Name, c.node.Level, c.node.Scope = c.link, c.name, c.level, c.scope
	}
	s.trail = s.trail[:mark.changes]
	s.Level, s.outerLevels, s.Equations = mark.level, s.outerLevels[:mark.depth], mark.equations
	s.Commit(mark)
}

// Commit keeps everything since the mark, unless an earlier mark is undone.
func (s *Solver) Commit(Mark) {
	if s.openMarks--; s.openMarks == 0 {
		s.trail = s.trail[:0]
	}
}

// Attempt runs try, and undoes what it did if it returns false.
func (s *Solver) Attempt(try func() bool) bool {
	mark := s.Mark()
	if !try() {
		s.Undo(mark)
		return false
	}
	s.Commit(mark)
	return true
}

// remember must come before every write to a node.
func (s *Solver) remember(t *Type) {
	if s.openMarks > 0 {
		s.trail = append(s.trail, change{t, t.link, t.Name, t.Level, t.Scope})
	}
}

func (s *Solver) link(from, to *Type) {
	s.remember(from)
	from.link = to
	to = Repr(to)
	if to.rank <= from.rank && from.rank < maxRank && !to.IsGeneric() {
		to.rank = from.rank + 1
	}
}

// maxRank is the most that Type.rank can hold.
const maxRank = 255

func (s *Solver) setLevel(t *Type, level int32) {
	s.remember(t)
	t.Level = level
}

// Replace makes every use of t stand for with, and checks nothing. It is for closing a placeholder or a row.
func (s *Solver) Replace(t, with *Type) {
	if t = Repr(t); t == Repr(with) {
		return
	}
	if t.isFlexibleRow() && Repr(with).Kind == t.Kind {
		s.link(t.More(), with)
	}
	s.link(t, with)
}
