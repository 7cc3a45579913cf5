package opt

import (
	"cmp"

	"easyocaml/middle/ir"
)

// markEqualities finds each `compare a b = 0`, as List.assoc and Hashtbl have it. That is not `a = b`, because of
// nan and functions, but it need not find out which operand is the greater.
func markEqualities(f *ir.Func, uses census) {
	ir.Inspect(f.Body, func(e ir.Expr) bool {
		let, ok := e.(*ir.Let)
		if !ok || uses[let.Var] != 1 {
			return true
		}
		order, next := cmp.Or(primOf(let.Value, ir.OpCompareValues), primOf(let.Value, ir.OpCompareString)), let.Body
		if binding, ok := next.(*ir.Let); ok {
			next = binding.Value
		}
		test := primOf(next, ir.OpCompareInt)
		if order != nil && order.Index == int(ir.Order) && test != nil && test.Index <= int(ir.NotEqual) &&
			test.Args[0] == ir.Expr(let.Var) && test.Args[1] == ir.Expr(ir.IntConst(0)) {
			order.Flags |= ir.OnlyEquality
		}
		return true
	})
}
