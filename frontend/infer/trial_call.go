package infer

import (
	"slices"

	"easyocaml/frontend/source"
	"easyocaml/frontend/types"
)

// A trialCall is a call of a polymorphic method whose rows may still gain members (types/poly_row.go).
type trialCall struct {
	*types.TrialCall
	span source.Span
}

// sharedMethodInstance is methodInstance for a method whose type others can see.
func (c *checker) sharedMethodInstance(method *types.Type, span source.Span) *types.Type {
	if c.gadt == nil && !isRecursive(method) && !types.Repr(method).IsGeneric() {
		if call := c.TryCall(c.env, method); call != nil {
			c.trialCalls = append(c.trialCalls, trialCall{call, span})
			return call.Type
		}
	}
	c.CloseRowsUnder(method)
	return c.methodInstance(method)
}

// Leave settles the calls whose types could be generalised afterwards.
func (c *checker) Leave() {
	c.settleCalls(c.OuterLevel())
	c.Solver.Leave()
}

// settleCalls ends the trials above a level.
func (c *checker) settleCalls(level int32) {
	if len(c.trialCalls) == 0 {
		return
	}
	isDue := func(call trialCall) bool { return call.Level > level }
	due := slices.DeleteFunc(slices.Clone(c.trialCalls), func(call trialCall) bool { return !isDue(call) })
	c.trialCalls = slices.DeleteFunc(c.trialCalls, isDue)
	for _, call := range due {
		c.Widen(call.TrialCall)
	}
	for _, call := range due {
		c.CloseRowsUnder(call.Poly)
		c.unify(call.span, c.OpenPoly(call.Poly), call.Type)
	}
}
