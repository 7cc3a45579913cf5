package opt

// The worker/wrapper transformation for arguments (Peyton Jones and Launchbury, "Unboxed Values as First Class
// Citizens", 1991). No wrapper is needed, since all the callers are known and are changed too.
//
//	let norm (x, y) = x *. y in norm (a, b)      becomes      let norm x y = x *. y in norm a b
//
// and in the next round x and y lose their boxes. Invariant: every argument at that position certainly has the shape.

import "easyocaml/middle/ir"

// maxUnboxedParams bounds the parameters that a function may come to have.
const maxUnboxedParams = 10

// unboxParams passes boxes and small blocks to labels and functions as their parts, where some site
// allocates one only to pass it. The body puts it together again, which is then dead code, or is
// moved to the paths that need it.
func unboxParams(program *ir.Program, survey *allocationSurvey) (changed bool) {
	for _, c := range findCallees(program.Funcs) {
		for position := len(*c.params) - 1; position >= 0; position-- {
			s := survey.passedShape(c, position)
			// The parts take the place of the one parameter.
			if !s.exists() || c.join == nil && len(*c.params)+s.size > maxUnboxedParams+1 {
				continue
			}
			parts := s.parts((*c.params)[position].Name)
			c.replaceParam(position, parts, s.assemble(parts), s.takeApart)
			changed = true
		}
	}
	return changed
}

// passedShape gives the shape by which a parameter should be taken apart, if any.
func (a *allocationSurvey) passedShape(c *callee, position int) shape {
	param := (*c.params)[position]
	var s shape
	for _, args := range c.sites {
		if !s.exists() {
			s = a.freshShape((*args)[position])
		}
	}
	if !s.exists() && c.join != nil && a.wholeUses(param) == 0 {
		// This may be the way out of a loop, which can carry the parts once it need not pass the whole on.
		s = shapeOfProduct(param.Rep)
	}
	if !s.exists() {
		return s
	}
	handedOn, copies := 0, false
	for _, args := range c.sites {
		switch arg := (*args)[position]; {
		case arg == ir.Expr(param):
			handedOn++
		case !a.has(arg, s) && !s.describes(param.Rep) && !c.opensAtOnce(param, s):
			return shape{}
		case a.freshShape(arg) != s:
			copies = true
		}
	}
	// A body that needs the whole value must build it again. That may not copy a block that others hold, and gains
	// nothing if the body never looks inside, except that a box carried round a loop is then made only at its end.
	kept := a.wholeUses(param) > handedOn
	futile := a.opened[param] == 0 && (s.hasIdentity() || c.join == nil)
	if kept && (s.hasIdentity() && copies || futile) {
		return shape{}
	}
	return s
}

// opensAtOnce tells whether the body surely unboxes a parameter, which shows that every argument is such a box. So a
// float that polymorphic code reads from an array needs no box, though it might have been an element of any kind.
func (c *callee) opensAtOnce(param *ir.Var, s shape) bool {
	for let, ok := (*c.body).(*ir.Let); ok && isRemovable(let.Value); let, ok = let.Body.(*ir.Let) {
		if opening := primOf(let.Value, ir.OpUnbox); opening != nil && opening.Args[0] == ir.Expr(param) {
			return opening.Rep == s.box
		}
	}
	return false
}
