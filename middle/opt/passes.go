package opt

import (
	"slices"

	"easyocaml/middle/ir"
)

// A pass is one row of the pipeline. It leaves the program in normal form (simplify.go), unless its row says otherwise.
type pass struct {
	name string
	// levels lists the values of Options.Level at which it runs.
	levels []int
	run    func(*pipeline)
}

// passes gives the pipeline in order. The comments say why a row stands where it does.
func passes() []pass {
	all, fromO1, fromO2, belowO2 := []int{0, 1, 2, 3}, []int{1, 2, 3}, []int{2, 3}, []int{0, 1}
	return []pass{
		// The program is one tree, in which functions nest.
		{"normalise", all, (*pipeline).normalise},
		{"inline", fromO1, (*pipeline).inlineInRounds},
		// From here on it is closed. Inlining came first, since it removes most closures.
		{"closures", all, (*pipeline).close},
		// Before results are unboxed, which would hide the constructor.
		{"tail-mod-cons", fromO2, eachFunction(func(p *pipeline, f *ir.Func) { loopModuloCons(f, p.uses) })},
		// Before generic arrays are spelt out, so that few remain.
		{"flow", fromO2, (*pipeline).specialiseByFlow},
		// Splitting leaves variables shared between functions, which the next row mends.
		{"split", belowO2, (*pipeline).split},
		{"generic-arrays", all, eachFunction(func(_ *pipeline, f *ir.Func) { expandGenericArrays(f) })},
		{"unbox", fromO2, (*pipeline).unboxInRounds},
		// After unboxing, so that a function is measured without its boxes.
		{"unroll", fromO2, (*pipeline).tuneRecursions},
		// Late when optimising, since no pass sees across the cuts.
		{"split", fromO2, (*pipeline).split},
		// After splitting, which would count both versions of a loop.
		{"bounds", fromO2, (*pipeline).versionLoops},
		// It needs an exact count of uses, and leaves the program's shape alone.
		{"equality", fromO2, (*pipeline).markEqualities},
		// Last, when each allocation has only the uses that stay.
		{"sink", fromO2, (*pipeline).sink},
	}
}

// Passes names the passes that run at a level, in order.
func Passes(level int) (names []string) {
	for _, pass := range passes() {
		if slices.Contains(pass.levels, level) {
			names = append(names, pass.name)
		}
	}
	return names
}
