package opt

// Scalar replacement of aggregates (Muchnick, "Advanced Compiler Design and Implementation", 1997, section 12.2).
//
//	let r = ref 0. in for ... do r := !r +. x done; !r
//	becomes
//	mutable r = 0. in for ... do r <- r +. x done; r
//
// A block qualifies if each use of its variable reads or writes a field, in the function that made it. Then nothing
// else can reach it, and neither its identity nor its place can be observed. Any other use strikes it from the
// candidates. If other functions use it in those ways too, it must stay a block, but its layout is still ours to
// choose: a toplevel `ref 0.` then holds its float flat, and an assignment allocates nothing.

import (
	"maps"
	"slices"

	"easyocaml/middle/ir"
)

// maxRegisterFields bounds the blocks that are broken up into registers.
const maxRegisterFields = 8

// A cell is a mutable block that, so far, is only read and written.
type cell struct {
	function *ir.Func
	// shared says that a function other than the one that makes it uses it.
	flat, shared bool
	// registers has one variable a field; its Rep covers all that is stored there.
	registers []*ir.Var
}

// useRegisters replaces each ref, or small mutable record, that never leaves its function by
// mutable variables, unboxed if they hold numbers. It accepts any tree, and tells whether it changed it.
func useRegisters(root *ir.Expr) bool {
	finder := cellFinder{cells: map[ir.Expr]*cell{}}
	finder.walk(root)
	maps.DeleteFunc(finder.cells, func(_ ir.Expr, c *cell) bool {
		return c.shared && slices.ContainsFunc(c.registers, func(r *ir.Var) bool { return r.Rep != ir.Float })
	})
	if len(finder.cells) == 0 {
		return false
	}
	boxes := map[*ir.Var]ir.Rep{}
	for _, c := range finder.cells {
		for _, register := range c.registers {
			if register.Rep.IsBoxedNumber() {
				boxes[register], register.Rep = register.Rep, register.Rep.Unboxed()
			}
		}
	}
	eachSlot(root, func(slot *ir.Expr) { *slot = withRegisters(*slot, finder.cells, boxes) })
	return true
}

func withRegisters(e ir.Expr, cells map[ir.Expr]*cell, boxes map[*ir.Var]ir.Rep) ir.Expr {
	stored := func(register *ir.Var, value ir.Expr) ir.Expr {
		if box, boxed := boxes[register]; boxed {
			return ir.Unbox(box, value)
		}
		return value
	}
	switch e := e.(type) {
	case *ir.Let:
		if c := cells[e.Var]; c != nil && c.shared {
			flatten(e)
		} else if c != nil {
			body := e.Body
			for i, initial := range e.Value.(*ir.Prim).Args {
				body = &ir.Let{Var: c.registers[i], Value: stored(c.registers[i], initial), Body: body}
			}
			return body
		}
	case *ir.Prim:
		if c := accessedCell(e, cells); c != nil && c.shared {
			return flatAccess(e)
		} else if c != nil {
			register := c.registers[e.Index]
			if e.Op == ir.OpSetField {
				return ir.NewPrim(ir.OpSetLocal, register, stored(register, e.Args[1]))
			}
			if box, boxed := boxes[register]; boxed {
				return ir.Box(box, ir.NewPrim(ir.OpGetLocal, register))
			}
			return ir.NewPrim(ir.OpGetLocal, register)
		}
	}
	return e
}

func flatten(cell *ir.Let) {
	block := cell.Value.(*ir.Prim)
	cell.Var.Rep, block.Index = ir.Pointer, ir.FloatArrayTag
	for i, initial := range block.Args {
		block.Args[i] = ir.Unbox(ir.Float, initial)
	}
}

func flatAccess(p *ir.Prim) ir.Expr {
	if p.Rep = ir.RawFloat; p.Op == ir.OpField {
		return ir.Box(ir.Float, p)
	}
	p.Args[1] = ir.Unbox(ir.Float, p.Args[1])
	return p
}

// unboxRegisters is for the mutable variables of polymorphic code, such as String.fold_left's, that have turned out to
// hold numbers. It tells whether it has changed f, which is then not in normal form.
func unboxRegisters(f *ir.Func) bool {
	boxes := map[ir.Expr]ir.Rep{}
	ir.Inspect(f.Body, func(e ir.Expr) bool {
		if let, ok := e.(*ir.Let); ok && let.Var != nil && let.Var.Mutable && let.Var.Rep.IsBoxedNumber() {
			box := let.Var.Rep
			boxes[let.Var], let.Var.Rep, let.Value = box, box.Unboxed(), ir.Unbox(box, let.Value)
		}
		return true
	})
	if len(boxes) == 0 {
		return false
	}
	eachSlot(&f.Body, func(slot *ir.Expr) {
		if read := primOf(*slot, ir.OpGetLocal); read != nil && boxes[read.Args[0]] != ir.Any {
			*slot = ir.Box(boxes[read.Args[0]], read)
		} else if write := primOf(*slot, ir.OpSetLocal); write != nil && boxes[write.Args[0]] != ir.Any {
			write.Args[1] = ir.Unbox(boxes[write.Args[0]], write.Args[1])
		}
	})
	return true
}

func accessedCell(p *ir.Prim, cells map[ir.Expr]*cell) *cell {
	if p.Op != ir.OpField && p.Op != ir.OpSetField {
		return nil
	}
	return cells[p.Args[0]]
}

type cellFinder struct {
	cells    map[ir.Expr]*cell
	function *ir.Func
}

func (f *cellFinder) walk(slot *ir.Expr) {
	switch e := (*slot).(type) {
	case *ir.Var:
		delete(f.cells, e)
	case *ir.Func:
		f.within(e)
		return
	case *ir.LetRec:
		for _, function := range e.Funcs {
			f.within(function)
		}
		f.walk(&e.Body)
		return
	case *ir.Let:
		f.binding(e)
	case *ir.Prim:
		if f.access(e) {
			return
		}
	}
	ir.EachChild(*slot, f.walk)
}

func (f *cellFinder) within(function *ir.Func) {
	outer := f.function
	f.function = function
	f.walk(&function.Body)
	f.function = outer
}

func (f *cellFinder) binding(e *ir.Let) {
	block := primOf(e.Value, ir.OpMakeBlock)
	if block == nil || e.Var == nil || e.Var.Mutable || block.Flags&ir.MutableBlock == 0 ||
		len(block.Args) > maxRegisterFields {
		return
	}
	c := &cell{function: f.function, flat: block.Index == ir.FloatArrayTag}
	for _, initial := range block.Args {
		register := &ir.Var{Name: e.Var.Name, Mutable: true}
		if c.flat {
			register.Rep = ir.RawFloat
		} else if ir.IsAtom(initial) {
			register.Rep = ir.RepOf(initial)
		}
		c.registers = append(c.registers, register)
	}
	f.cells[e.Var] = c
}

func (f *cellFinder) access(p *ir.Prim) bool {
	c := accessedCell(p, f.cells)
	if c == nil || p.Index >= len(c.registers) || p.Rep.IsRaw() != c.flat {
		return false
	}
	c.shared = c.shared || c.function != f.function
	if p.Op == ir.OpSetField {
		c.registers[p.Index].Rep = either(c.registers[p.Index].Rep, p.Rep)
		f.walk(&p.Args[1])
	}
	return true
}
