package opt

// Recursion unrolling (Rugina and Rinard, "Recursion Unrolling for Divide and Conquer Programs", 2000).
//
//	let rec f n = if n = 0 then 0 else n + f (n - 1)
//	becomes
//	let rec f n = if n = 0 then 0 else n + (let m = n - 1 in if m = 0 then 0 else m + f (m - 1))
//
// The copy is of the body as it was, and calls within the copy stay calls, so each round adds one level.
//
// Half the calls of a function that calls itself twice end at once. So the calls that stay get a copy of the test for
// that: `f r` becomes `if r == Leaf then 0 else f r` (partial inlining).

import (
	"slices"

	"easyocaml/middle/ir"
)

// maxUnrolledGrowth is the number of nodes that inlining a function into itself may add.
const maxUnrolledGrowth = 64

// isSmallRecursion tells whether a function's calls to itself cost about as much as its work.
// Inlining those calls once halves the number of frames and of stack checks.
func isSmallRecursion(f *ir.Func) bool {
	recursions, others := 0, 0
	ir.Inspect(f.Body, func(e ir.Expr) bool {
		switch e := e.(type) {
		case *ir.Apply:
			others++
		case *ir.Call:
			if e.Func == f {
				recursions++
			} else {
				others++
			}
		}
		return true
	})
	return f.Self == nil && f.Hints&ir.NeverInline == 0 && recursions > 0 && others == 0 &&
		recursions*sizeOf(f.Body) <= maxUnrolledGrowth
}

// mostBaseCase is the number of nodes in the test for a base case, and in its result.
const mostBaseCase = 3

// baseCaseOf gives a function that stands for f, and calls it unless its first test leads to a small result.
func baseCaseOf(f *ir.Func) *ir.Func {
	if f.Self != nil || f.Hints&ir.NeverInline != 0 || len(f.Results) != 1 {
		return nil
	}
	guard, rest := *f, f.Body
	slot := &guard.Body
	bind := func(v *ir.Var, value ir.Expr) {
		let := &ir.Let{Var: v, Value: value}
		*slot, slot = let, &let.Body
	}
	if loop, ok := rest.(*ir.Join); ok && (&callee{join: loop}).isEnteredAtOnce() {
		for i, arg := range loop.Body.(*ir.Jump).Args {
			bind(loop.Label.Params[i], arg)
		}
		rest = loop.Handler
	}
	for range mostBaseCase {
		if let, ok := rest.(*ir.Let); ok && traitsOf(let.Value) == 0 {
			bind(let.Var, let.Value)
			rest = let.Body
		}
	}
	test, ok := rest.(*ir.If)
	if !ok {
		return nil
	}
	branches := []ir.Expr{test.Then, test.Else}
	base := slices.IndexFunc(branches, isSmallResult)
	if base < 0 {
		return nil
	}
	branches[1-base] = &ir.Call{Func: f, Args: atomsOf(f.Params)}
	*slot = &ir.If{Cond: test.Cond, Then: branches[0], Else: branches[1]}
	return &guard
}

func isSmallResult(e ir.Expr) bool {
	for range mostBaseCase {
		if let, ok := e.(*ir.Let); ok && traitsOf(let.Value) == 0 {
			e = let.Body
		}
	}
	return traitsOf(e) == 0
}

func (s *simplifier) call(e *ir.Call, to *target) {
	if s.unrolled != nil && e.Func == s.place.function && s.depth == 0 && to != nil {
		s.inline(s.unrolled, s.atoms(e.Args), e.Site, to)
		return
	}
	s.deliver(s.simple(e), to)
}
