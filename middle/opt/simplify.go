package opt

// The simplifier is a one-pass conversion to A-normal form (Flanagan, Sabry, Duba and Felleisen, "The Essence of
// Compiling with Continuations", 1993) that shrinks as it goes, like that of GHC (Peyton Jones and Marlow, "Secrets of
// the Glasgow Haskell Compiler Inliner", 2002). Each other pass makes its one change carelessly and leaves the rest
// here.
//
//	let p = (f x, 2) in fst p + snd p      becomes      let t = f x in let p = (t, 2) in t + 2
//
// after which deadcode.go drops p. Invariant: the output is in normal form, and has the input's effects in the input's
// order. Input and output never share a variable, so no substitution can capture one.

import "easyocaml/middle/ir"

// The simplifier copies an expression into normal form: operands are atoms, the value of a Let
// neither binds nor branches, and branches meet again only at Joins. On the way it folds what is
// known (fold.go), inlines (inline.go) and removes or threads joins (join.go).
//
// Every variable gets a new identity, so its input may bind one variable in several places. Output
// is appended at a hole, and each expression is given the target that is to receive its result.
type simplifier struct {
	// hole is where the next output goes; it is nil after a jump, a raise or a result.
	hole  *ir.Expr
	scope *scope
	// definitions holds the operations, and functions the functions, that output variables are bound to.
	definitions map[*ir.Var]*ir.Prim
	functions   map[*ir.Var]*knownFunction
	globals     map[*ir.Global]ir.Constant
	sizes       map[*ir.Func]int
	facts       facts
	place       place
	// emitted counts output nodes, and branchings those that split the flow of control.
	emitted, branchings int
	inliner
}

// A scope renames the input: the whole program, one inlined body, or a function within either. Small maps are fast.
type scope struct {
	outer  *scope
	vars   map[*ir.Var]ir.Expr
	labels map[*ir.Label]*target
	// calledFrom is the site of the call being inlined.
	calledFrom *ir.Site
}

func newScope() *scope {
	return &scope{vars: map[*ir.Var]ir.Expr{}, labels: map[*ir.Label]*target{}}
}

// lookUp lets a variable that no scope has stand for itself.
func (s *scope) lookUp(input *ir.Var) ir.Expr {
	for ; s != nil; s = s.outer {
		if atom := s.vars[input]; atom != nil {
			return atom
		}
	}
	return input
}

// A place says what surrounds the hole.
type place struct {
	function *ir.Func
	// barriers counts the enclosing Try bodies and loops, into which no outer code may move.
	barriers int
	// repeated is set in a function or a loop, where speed matters more than size.
	repeated bool
}

func newSimplifier(policy inliner) *simplifier {
	return &simplifier{
		scope:       newScope(),
		definitions: map[*ir.Var]*ir.Prim{},
		functions:   map[*ir.Var]*knownFunction{},
		globals:     map[*ir.Global]ir.Constant{},
		facts:       facts{known: map[fact]ir.Expr{}},
		sizes:       map[*ir.Func]int{},
		inliner:     policy,
	}
}

// simplifyInto copies e into an empty slot, and forgets afterwards what it learnt there.
func (s *simplifier) simplifyInto(slot *ir.Expr, e ir.Expr, to *target) {
	mark := s.facts.mark()
	s.hole = slot
	s.simplify(e, to)
	s.facts.undo(mark)
}

// simplify copies e and sends its result to a target; a nil target leaves it as the result in place.
func (s *simplifier) simplify(e ir.Expr, to *target) {
	for e != nil && s.hole != nil {
		e = s.step(e, to)
	}
}

// step copies the head of e and returns the input that follows it.
func (s *simplifier) step(e ir.Expr, to *target) ir.Expr {
	switch e := e.(type) {
	case *ir.Let:
		s.let(e)
		return e.Body
	case *ir.LetValues:
		s.rename(e.Vars, s.evaluate(e.Value, e.Vars))
		return e.Body
	case *ir.LetRec:
		s.letRec(e)
		return e.Body
	case *ir.If:
		return s.conditional(e, to)
	case *ir.Switch:
		return s.selection(e, to)
	case *ir.Join:
		return s.join(e, to)
	case *ir.Jump:
		s.jump(e)
	case *ir.Try:
		s.try(e, to)
	case *ir.Apply:
		s.apply(s.applicationOf(e), to)
	case *ir.Call:
		s.call(e, to)
	case *ir.Values:
		s.deliverAll(s.atoms(e.Args), to)
	default:
		s.deliver(s.simple(e), to)
	}
	return nil
}

func (s *simplifier) let(e *ir.Let) {
	switch {
	case e.Var == nil:
		s.evaluate(e.Value, nil)
	case e.Var.Mutable:
		initial, local := s.atom(e.Value), *e.Var
		s.emitLet(&local, initial)
		s.scope.vars[e.Var] = &local
	default:
		s.scope.vars[e.Var] = s.evaluateOne(e.Value, e.Var)
	}
}

func (s *simplifier) rename(vars []*ir.Var, atoms []ir.Expr) {
	for i, atom := range atoms {
		s.scope.vars[vars[i]] = atom
	}
}

// fresh gives input variables their output variables.
func (s *simplifier) fresh(vars ...*ir.Var) []*ir.Var {
	copies := copyVars(vars)
	s.rename(vars, atomsOf(copies))
	return copies
}

// evaluate copies e and gives atoms for its results, which are named and described by like.
func (s *simplifier) evaluate(e ir.Expr, like []*ir.Var) []ir.Expr {
	to := s.newTarget(like)
	s.simplify(e, to)
	return s.arrive(to)
}

func (s *simplifier) evaluateOne(e ir.Expr, like *ir.Var) ir.Expr {
	switch e.(type) {
	case *ir.Var, ir.Constant, *ir.Prim, *ir.Func:
		return s.bind(s.simple(e), like)
	}
	if results := s.evaluate(e, []*ir.Var{like}); results != nil {
		return results[0]
	}
	return ir.UnitValue
}

func (s *simplifier) atom(e ir.Expr) ir.Expr {
	if ir.IsAtom(e) {
		return s.simple(e)
	}
	return s.evaluateOne(e, &ir.Var{Name: "t"})
}

// atoms evaluates operands from right to left.
func (s *simplifier) atoms(operands []ir.Expr) []ir.Expr {
	atoms := make([]ir.Expr, len(operands))
	for i := len(operands) - 1; i >= 0; i-- {
		atoms[i] = s.atom(operands[i])
	}
	return atoms
}

// simple copies an expression that neither binds nor branches, and does not emit it yet.
func (s *simplifier) simple(e ir.Expr) ir.Expr {
	switch e := e.(type) {
	case *ir.Var:
		return s.variable(e)
	case *ir.Prim:
		p := *e
		p.Args = s.atoms(e.Args)
		if p.Traits()&ir.Raises != 0 {
			p.Site = s.site(e.Site)
		}
		return s.fold(&p)
	case *ir.Func:
		f := *e
		s.function(&f)
		return &f
	case *ir.RuntimeCall:
		return &ir.RuntimeCall{Runtime: e.Runtime, Args: s.atoms(e.Args), Span: e.Span, Site: s.site(e.Site)}
	case *ir.For:
		return s.loop(e)
	case *ir.Call:
		call := &ir.Call{Func: e.Func, Args: s.atoms(e.Args), Site: s.site(e.Site)}
		if e.Closure != nil {
			call.Closure = s.atom(e.Closure)
		}
		return call
	case *ir.MakeClosure:
		return &ir.MakeClosure{Func: e.Func, Captures: s.atoms(e.Captures)}
	case *ir.GetGlobal:
		if constant := s.globals[e.Global]; constant != nil {
			return constant
		}
	case *ir.SetGlobal:
		value := s.atom(e.Value)
		if constant, ok := value.(ir.Constant); ok && s.hole != nil {
			s.globals[e.Global] = constant
		}
		return &ir.SetGlobal{Global: e.Global, Value: value}
	}
	return e
}

func (s *simplifier) variable(input *ir.Var) ir.Expr {
	atom := s.scope.lookUp(input)
	if v, ok := atom.(*ir.Var); ok {
		if constant := s.facts.known[fact{left: v}]; constant != nil {
			return constant
		}
	}
	return atom
}

// function replaces the parameters and the body of f by their copies.
func (s *simplifier) function(f *ir.Func) {
	hole, outer, branchings, scope := s.hole, s.place, s.branchings, s.scope
	s.scope = newScope()
	s.scope.outer = scope
	s.place = place{function: f, repeated: true}
	f.Params = s.fresh(f.Params...)
	if f.Self != nil {
		f.Self = s.fresh(f.Self)[0]
	}
	before := s.emitted
	s.simplifyInto(&f.Body, f.Body, nil)
	s.sizes[f] = s.emitted - before
	s.hole, s.place, s.branchings, s.scope = hole, outer, branchings, scope
}

func (s *simplifier) letRec(e *ir.LetRec) {
	group := &ir.LetRec{Vars: s.fresh(e.Vars...), Funcs: make([]*ir.Func, len(e.Funcs))}
	for i, input := range e.Funcs {
		f := *input
		group.Funcs[i] = &f
		s.functions[group.Vars[i]] = &knownFunction{Func: &f, recursive: true}
	}
	for _, f := range group.Funcs {
		s.function(f)
	}
	s.emit(group, &group.Body)
}

// emit fills the hole with e, whose own hole is next.
func (s *simplifier) emit(e ir.Expr, next *ir.Expr) {
	if s.hole != nil {
		s.emitted++
		*s.hole, s.hole = e, next
	}
}

func (s *simplifier) emitLet(v *ir.Var, value ir.Expr) {
	let := &ir.Let{Var: v, Value: value}
	s.emit(let, &let.Body)
}

// bind emits a simple output expression and gives an atom for its result.
func (s *simplifier) bind(value ir.Expr, like *ir.Var) ir.Expr {
	if ir.IsAtom(value) {
		return value
	}
	if neverReturns(value) {
		s.emit(value, nil)
		return ir.UnitValue
	}
	v := &ir.Var{Name: like.Name, Rep: refine(resultRep(value), like.Rep)}
	switch value := value.(type) {
	case *ir.Prim:
		if value.Op == ir.OpArrayGet && value.Rep == ir.Any && v.Rep != ir.Any && v.Rep != ir.Float {
			return s.bind(s.arrayGet(value, v.Rep), like)
		}
		if isWorthRecalling(value.Op) {
			s.definitions[v] = value
		}
		s.remember(value, v)
	case *ir.Func:
		s.functions[v] = &knownFunction{Func: value}
	}
	s.emitLet(v, value)
	return v
}

// prim folds and emits an operation on output atoms.
func (s *simplifier) prim(p *ir.Prim) ir.Expr { return s.bind(s.fold(p), &ir.Var{Name: "t"}) }

// deliver sends the result of a simple output expression to a target.
func (s *simplifier) deliver(value ir.Expr, to *target) {
	switch {
	case to == nil || neverReturns(value):
		s.emit(value, nil)
	case len(to.like) == 1:
		s.goTo(to, []ir.Expr{s.bind(value, to.like[0])})
	case len(to.like) == 0:
		if !ir.IsAtom(value) {
			s.emitLet(nil, value)
		}
		s.goTo(to, nil)
	default:
		let := &ir.LetValues{Vars: copyVars(to.like), Value: value}
		s.emit(let, &let.Body)
		s.goTo(to, atomsOf(let.Vars))
	}
}

func (s *simplifier) deliverAll(atoms []ir.Expr, to *target) {
	if to == nil {
		s.emit(&ir.Values{Args: atoms}, nil)
		return
	}
	s.goTo(to, atoms[:len(to.like)])
}
