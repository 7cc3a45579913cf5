package opt

// What unbox_params.go and unbox_results.go share: which values can travel in parts, and where that saves an
// allocation. A value that is taken apart and put together again is a copy. That cannot be seen of a box or of a flat
// record, as OCaml leaves `==` on them open; any other block is copied only if nothing else holds the original.

import "easyocaml/middle/ir"

// A shape is the layout of an immutable value that can travel as its parts: a box or a small block.
// The zero shape is none.
type shape struct {
	box       ir.Rep
	tag, size int
}

// maxUnboxedFields bounds the blocks that travel in parts.
const maxUnboxedFields = 4

func (s shape) exists() bool { return s != shape{} }
func (s shape) isBox() bool  { return s.box != ir.Any }
func (s shape) isFlat() bool { return s.tag == ir.FloatArrayTag }

// hasIdentity tells whether a program could notice that a value of this shape was copied.
func (s shape) hasIdentity() bool { return !s.isBox() && !s.isFlat() }

// describes tells whether every value of a representation has this shape.
func (s shape) describes(rep ir.Rep) bool {
	if s.isBox() {
		return rep == s.box
	}
	return (s.tag == 0 || s.isFlat()) && rep == ir.ProductRep(s.size, s.isFlat())
}

// parts makes variables for the parts of a value that is called name.
func (s shape) parts(name string) []*ir.Var {
	parts := make([]*ir.Var, s.size)
	for i := range parts {
		parts[i] = &ir.Var{Name: name, Rep: s.partRep()}
	}
	return parts
}

func (s shape) partRep() ir.Rep {
	switch {
	case s.isBox():
		return s.box.Unboxed()
	case s.isFlat():
		return ir.RawFloat
	}
	return ir.Any
}

func (s shape) takeApart(atom ir.Expr) []ir.Expr {
	if s.isBox() {
		return []ir.Expr{ir.Unbox(s.box, atom)}
	}
	parts := make([]ir.Expr, s.size)
	for i := range parts {
		parts[i] = ir.NewField(atom, i, s.partRep())
	}
	return parts
}

func (s shape) assemble(parts []*ir.Var) ir.Expr {
	if s.isBox() {
		return ir.Box(s.box, parts[0])
	}
	return ir.NewBlock(s.tag, atomsOf(parts)...)
}

// shapeMadeBy gives the shape of a constant or of an allocation.
func shapeMadeBy(e ir.Expr) shape {
	block := func(tag, size int) shape {
		if size == 0 || size > maxUnboxedFields || tag >= ir.ForcingTag && tag != ir.FloatArrayTag {
			return shape{}
		}
		return shape{tag: tag, size: size}
	}
	switch e := e.(type) {
	case *ir.BoxedConst:
		return shape{box: e.Rep, size: 1}
	case *ir.BlockConst:
		return block(e.Tag, len(e.Fields))
	case *ir.Prim:
		if e.Op == ir.OpBox {
			return shape{box: e.Rep, size: 1}
		}
		if e.Op == ir.OpMakeBlock && e.Flags&ir.MutableBlock == 0 {
			return block(e.Index, len(e.Args))
		}
	}
	return shape{}
}

// An allocationSurvey says where the variables of a program in normal form come from and how they are used.
type allocationSurvey struct {
	uses census
	// made holds the shapes of the variables that are bound to an allocation.
	made map[ir.Expr]shape
	// opened counts the uses that only look inside a variable.
	opened map[ir.Expr]int
}

func surveyAllocations(program *ir.Program, uses census) *allocationSurvey {
	survey := &allocationSurvey{uses: uses, made: map[ir.Expr]shape{}, opened: map[ir.Expr]int{}}
	for _, f := range program.Funcs {
		ir.Inspect(f.Body, func(e ir.Expr) bool {
			switch e := e.(type) {
			case *ir.Let:
				if made := shapeMadeBy(e.Value); made.exists() && e.Var != nil && !e.Var.Mutable {
					survey.made[e.Var] = made
				}
			case *ir.Prim:
				if e.Op == ir.OpField || e.Op == ir.OpUnbox || e.Op == ir.OpTag || e.Op == ir.OpIsInt {
					survey.opened[e.Args[0]]++
				}
			}
			return true
		})
	}
	return survey
}

// wholeUses counts the uses of v that need the value itself.
func (a *allocationSurvey) wholeUses(v *ir.Var) int { return a.uses[v] - a.opened[v] }

// freshShape gives the shape of what e allocates for this use alone.
func (a *allocationSurvey) freshShape(e ir.Expr) shape {
	switch e := e.(type) {
	case *ir.Var:
		if made := a.made[e]; made.isBox() || a.wholeUses(e) == 1 {
			return made
		}
	case *ir.Prim:
		return shapeMadeBy(e)
	}
	return shape{}
}

// has tells whether the result of a simple expression certainly has a shape.
func (a *allocationSurvey) has(e ir.Expr, s shape) bool {
	return shapeMadeBy(e) == s || a.made[e] == s || s.describes(resultRep(e))
}

// shapeOfProduct is that of every value of a representation, if that is a small tuple or record.
func shapeOfProduct(rep ir.Rep) shape {
	for size := 1; size <= maxUnboxedFields; size++ {
		for _, s := range []shape{{size: size}, {tag: ir.FloatArrayTag, size: size}} {
			if s.describes(rep) {
				return s
			}
		}
	}
	return shape{}
}
