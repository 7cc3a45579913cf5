package llvm

// A calling convention for each function, from what the call graph says it needs. `let square x = x *. x`, once
// unboxed, is `double (double)`; a function that allocates and may raise is
// `{i64 result, i64 hp} (i64 x, i64 y, i64 hp, i64* sp)`.
//
// Invariant: the two ends of a tail call that must be a jump have one prototype, with no argument on the native stack.
// LLVM's musttail is sound only then. So the functions of a cycle of tail calls share their widest convention.

import (
	"math"
	"slices"

	ll "github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/types"

	"easyocaml/middle/ir"
)

// What x86-64, the poorer target, passes and returns in registers. A guaranteed tail call cannot
// use the native stack, so the rest travels in the free part of the shadow stack.
const (
	wordParamRegisters   = 6
	floatParamRegisters  = 8
	wordResultRegisters  = 2 // and the allocation pointer
	floatResultRegisters = 2
)

// registers counts the words and floats of a prototype.
type registers struct{ words, floats int }

// convention is a prototype. It takes words, floats, hp and sp, and gives {status, words..., floats..., hp, sp}.
// A first word of 0 means that an exception was raised; it is a status when no value can say so.
type convention struct {
	heap, shadow, status, clobbers bool
	params, results                registers
}

// closureConvention is the one that Apply uses.
func closureConvention() *convention {
	return &convention{
		heap: true, shadow: true, clobbers: true,
		params: registers{words: 1 + registerArguments}, results: registers{words: 1},
	}
}

// outcomeConvention is closureConvention as C has it, which can return only two words.
func outcomeConvention() *convention {
	c := closureConvention()
	c.clobbers = false
	return c
}

func countRegisters(reps []ir.Rep) registers {
	var count registers
	for _, rep := range reps {
		if rep == ir.RawFloat {
			count.floats++
		} else {
			count.words++
		}
	}
	return count
}

func (r registers) atMost(words, floats int) registers {
	return registers{min(r.words, words), min(r.floats, floats)}
}

func (r registers) types() []types.Type {
	return slices.Concat(slices.Repeat([]types.Type{types.I64}, r.words),
		slices.Repeat([]types.Type{types.Double}, r.floats))
}

// place gives the position of each value among the registers. One that is past them all lies
// in the shadow stack, at the slot that overflowSlot gives.
func (r registers) place(reps []ir.Rep) []int {
	positions := make([]int, len(reps))
	var used registers
	beyond := r.words + r.floats
	for i, rep := range reps {
		switch {
		case rep == ir.RawFloat && used.floats < r.floats:
			positions[i] = r.words + used.floats
			used.floats++
		case used.words < r.words:
			positions[i] = used.words
			used.words++
		default:
			positions[i] = beyond
			beyond++
		}
	}
	return positions
}

func (r registers) overflowSlot(position int) (slot int, overflows bool) {
	beyond := position - r.words - r.floats
	return registerArguments + beyond, beyond >= 0
}

// pointersAt is the position of hp and sp. On x86-64 the third and fourth arguments are in the registers of the second
// and third results, so the two pointers stay where they are from call to call.
func (c *convention) pointersAt() int { return 2 * count(c.heap) }

// withPointers puts hp and sp, as far as they are wanted, among the other parameters.
func withPointers[T any](c *convention, others []T, hp, sp T) []T {
	if c.shadow {
		others = slices.Insert(others, c.pointersAt(), sp)
	}
	if c.heap {
		others = slices.Insert(others, c.pointersAt(), hp)
	}
	return others
}

func (c *convention) paramTypes() []types.Type {
	return withPointers[types.Type](c, c.params.types(), types.I64, types.I64Ptr)
}

func (c *convention) resultTypes() []types.Type {
	list := c.results.types()
	if c.status {
		list = slices.Insert(list, 0, types.Type(types.I64))
	}
	if c.heap {
		list = append(list, types.I64)
	}
	if c.returnsShadow() {
		list = append(list, types.I64Ptr)
	}
	return list
}

func (c *convention) heapResult() int { return count(c.status) + c.results.words + c.results.floats }

// returnsShadow tells whether sp comes back, as it was given. The caller would otherwise have to save it.
func (c *convention) returnsShadow() bool {
	return c.heap && c.clobbers && count(c.status)+c.results.words <= 1
}

func (c *convention) funcType() *types.FuncType {
	results := c.resultTypes()
	if len(results) == 1 {
		return types.NewFunc(results[0], c.paramTypes()...)
	}
	return types.NewFunc(types.NewStruct(results...), c.paramTypes()...)
}

// attributes go on both the function and its calls. Only x86-64 heeds them; there a recursion that saves no
// registers is faster, since its base cases push nothing.
func (c *convention) attributes() []ll.FuncAttribute {
	if !c.clobbers {
		return nil
	}
	return []ll.FuncAttribute{ll.AttrString("no_callee_saved_registers")}
}

// returnsLike tells whether a result under c can be returned as it is under other.
func (c *convention) returnsLike(other *convention) bool {
	return c.heap == other.heap && c.returnsShadow() == other.returnsShadow() &&
		c.status == other.status && c.results == other.results
}

// parameters lists a function's closure, if it has one, and its parameters.
func parameters(fn *ir.Func) []*ir.Var {
	if fn.Self == nil {
		return fn.Params
	}
	return append([]*ir.Var{fn.Self}, fn.Params...)
}

func repsOf(vars []*ir.Var) []ir.Rep {
	reps := make([]ir.Rep, len(vars))
	for i, v := range vars {
		reps[i] = v.Rep
	}
	return reps
}

func exceedsRegisters(fn *ir.Func) bool {
	params := countRegisters(repsOf(parameters(fn)))
	const pointers = 2 // hp and sp
	return params != params.atMost(wordParamRegisters-pointers, floatParamRegisters) || len(fn.Results) > 1
}

// assignConventions gives one convention to each tail cycle, and to each other function.
func (g *callGraph) assignConventions(main *node) {
	g.unknown.convention = closureConvention()
	shared := map[int]*convention{g.unknown.tailCycle: g.unknown.convention}
	for _, n := range g.nodes {
		if n == main || n.fn.Self != nil && !n.calledByName {
			shared[n.tailCycle] = g.unknown.convention
		}
		if shared[n.tailCycle] == nil {
			shared[n.tailCycle] = &convention{}
		}
		n.convention = shared[n.tailCycle]
		if n.convention != g.unknown.convention {
			n.convention.widenFor(n, g.parallel)
		}
	}
}

func (c *convention) widenFor(n *node, parallel bool) {
	// In a parallel program the domain's state is found from the allocation pointer.
	c.heap = n.needs&collects != 0 || parallel
	c.shadow = n.needs&usesShadow != 0 || parallel
	c.clobbers = n.needs&clobbers != 0
	c.status = n.needs&raises != 0 && n.fn.Results[0].IsRaw()
	params := countRegisters(repsOf(parameters(n.fn)))
	params.words = max(params.words, c.pointersAt())
	c.results = countRegisters(n.fn.Results)
	words, floats := math.MaxInt, math.MaxInt
	if slices.ContainsFunc(n.calls, call.mustJump) {
		words, floats = wordParamRegisters-count(c.heap)-count(c.shadow), floatParamRegisters
		c.results = c.results.atMost(wordResultRegisters-count(c.status), floatResultRegisters)
	}
	c.params = registers{max(c.params.words, params.words), max(c.params.floats, params.floats)}.atMost(words, floats)
}

func count(present bool) int {
	if present {
		return 1
	}
	return 0
}
