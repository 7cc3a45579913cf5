package build

import (
	"runtime/debug"

	"easyocaml/frontend/analysis"
	"easyocaml/frontend/infer"
	"easyocaml/middle/ir"
)

const (
	// largeProgram, in bytes of source, is where a whole program starts to take hundreds of megabytes.
	largeProgram = 512 << 10
	// sparingGrowth is the percentage by which the heap may then grow between collections.
	sparingGrowth = 110
)

// sparingLower is Lower. For a large program it also lets each typed tree go, and has garbage collected sooner.
func (w *Workspace) sparingLower() func(name string) (*ir.Unit, error) {
	size := 0
	var done []*Part
	return func(name string) (*ir.Unit, error) {
		lowered, err := w.Lower(name)
		unit := w.unitCalled(name)
		if unit == nil || err != nil {
			return lowered, err
		}
		done = append(done, &unit.Implementation)
		if size += len(unit.Implementation.File.Text); size > largeProgram {
			for _, part := range done {
				w.forgetTree(part)
			}
			done = nil
			if earlier := debug.SetGCPercent(sparingGrowth); earlier < sparingGrowth {
				debug.SetGCPercent(earlier)
			}
		}
		return lowered, nil
	}
}

func (w *Workspace) forgetTree(part *Part) {
	kept := &infer.Result{Signature: part.Result.Signature, Diagnostics: part.Result.Diagnostics}
	part.Result, part.lacksTree = &analysis.Result{Result: kept}, true
	if part.trace != nil {
		delete(w.handed, part.trace.inputs)
	}
}
