package opt

import "easyocaml/middle/ir"

// An outline is a hash of all that the simplifier looks at in a closed function, but for which variable is which. No
// pass leaves normal form without adding or changing a node. So a function whose outline the simplifier has left alone
// need not be simplified again until a pass changes that outline.
type outline uint64

func (o *outline) add(words ...int) {
	const prime = 0x100000001B3
	for _, word := range words {
		*o = (*o ^ *o>>29 ^ outline(word)) * prime
	}
}

// outlineOf is given the globals that are known to be constants.
func outlineOf(f *ir.Func, constants map[*ir.Global]ir.Constant) (o outline) {
	o.add(len(f.Params), len(f.Results))
	ir.Inspect(f.Body, func(e ir.Expr) bool {
		switch e := e.(type) {
		case *ir.Var:
			o.add(1, int(e.Rep))
		case ir.Constant:
			o.add(2)
		case *ir.Let:
			o.add(3)
		case *ir.Prim:
			o.add(4, int(e.Op), int(e.Rep), int(e.Flags), e.Index, len(e.Args))
		case *ir.Call:
			o.add(5, len(e.Args), len(e.Func.Results), int(e.Func.Results[0]))
		case *ir.Join:
			o.add(6, len(e.Label.Params))
		case *ir.Jump:
			o.add(7, len(e.Args))
		case *ir.GetGlobal:
			if o.add(8, int(e.Global.Rep)); constants[e.Global] != nil {
				o.add(9)
			}
		default:
			o.add(10)
		}
		return true
	})
	return o
}
