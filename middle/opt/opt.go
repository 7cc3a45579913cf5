// Package opt turns the units of a whole program into one optimised program in closed form. Each
// pass has a file of its own, and Program below is the whole pipeline. It imports only middle/ir.
package opt

import (
	"fmt"

	"easyocaml/middle/ir"
)

// Options says how hard to work.
type Options struct {
	// Level 0 only drops what is not reached; 1 adds inlining; 2 and 3 add everything else.
	Level int
	Exit  Exit
	// Verify checks the IR after each pass, and panics with the name of one that broke it.
	Verify bool
}

const (
	maxInliningRounds  = 6
	maxUnboxingRounds  = 4
	maxUnrollingRounds = 2
	// Inlining may add baseBudget nodes, and as many again as the program has.
	baseBudget = 6000
)

// Program links units, given in the order they run, and takes their bodies over.
func Program(units []*ir.Unit, options Options) *ir.Program {
	p := pipeline{Options: options, tree: link(units, options.Exit)}
	p.simplifyTree("normalisation", inliner{})
	if p.Level > 0 {
		p.inlineInRounds()
	}
	p.program = convertClosures(p.tree)
	p.simplify("closure conversion")
	if p.Level > 1 {
		p.eachFunction("tail recursion modulo cons", func(f *ir.Func) { loopModuloCons(f, p.uses) })
		p.specialiseByFlow()
	}
	if p.Level < 2 {
		splitMain(p.program)
	}
	p.eachFunction("generic arrays", expandGenericArrays)
	if p.Level > 1 {
		p.unboxInRounds()
		p.unrollSmallRecursions()
		splitMain(p.program)
		p.eachFunction("bounds checks", hoistBoundsChecks)
		for _, f := range p.program.Funcs {
			sinkBindings(f)
		}
	}
	if p.Level == 0 {
		for _, f := range p.program.Funcs {
			f.Hints |= ir.Cold
		}
	}
	p.check("sinking", p.program.Verify)
	return p.program
}

// ForInterpreter makes the changes that pay for themselves in a single run: local refs become variables,
// and [@tail_mod_cons] functions loops.
func ForInterpreter(unit *ir.Unit) {
	useRegisters(&unit.Body)
	passDestinations(unit.Body)
}

// A pipeline holds the program between passes: as a tree at first, then in closed form.
type pipeline struct {
	Options
	tree    ir.Expr
	program *ir.Program
	uses    census
}

func (p *pipeline) check(pass string, verify func() error) {
	if p.Verify {
		if err := verify(); err != nil {
			panic(fmt.Sprintf("the IR is wrong after %s: %v", pass, err))
		}
	}
}

// simplifyTree brings the tree back into normal form after a pass, and counts the calls inlined.
func (p *pipeline) simplifyTree(pass string, policy inliner) int {
	s := newSimplifier(policy)
	s.simplifyInto(&p.tree, p.tree, nil)
	p.uses = removeDeadCode(&p.tree)
	p.check(pass, func() error { return ir.Verify(p.tree) })
	return s.inlined
}

func (p *pipeline) inlineInRounds() {
	budget := baseBudget + sizeOf(p.tree)
	for round := range maxInliningRounds {
		if round < 2 {
			hoistFunctionParameters(&p.tree)
			p.simplifyTree("the hoisting of function parameters", inliner{})
			makeLoops(&p.tree)
			if p.uses = removeDeadCode(&p.tree); contify(&p.tree, p.uses) {
				p.simplifyTree("the turning of functions into labels", inliner{})
			}
		}
		policy := inliner{inlines: true, threads: true, budget: &budget, onlyCalls: findOnlyCalls(p.tree, p.uses)}
		changed := removeParams([]*ir.Func{{Body: p.tree}}, p.uses)
		changed = useRegisters(&p.tree) || changed
		if p.simplifyTree("inlining", policy) == 0 && !changed && round > 0 {
			return
		}
	}
}

// simplify does for the closed program what simplifyTree does for the tree.
func (p *pipeline) simplify(pass string) {
	s := newSimplifier(inliner{threads: p.Level > 0})
	for _, f := range p.program.Funcs {
		s.scope = newScope()
		s.function(f)
	}
	p.uses = removeDeadFunctions(p.program)
	p.check(pass, p.program.VerifyGeneric)
}

func (p *pipeline) eachFunction(pass string, change func(*ir.Func)) {
	for _, f := range p.program.Funcs {
		change(f)
	}
	p.simplify(pass)
}

func (p *pipeline) unrollSmallRecursions() {
	for _, f := range p.program.Funcs {
		for round := 0; round < maxUnrollingRounds && isSmallRecursion(f); round++ {
			newSimplifier(inliner{threads: true, unrolled: new(*f)}).function(f)
		}
	}
	p.check("unrolling", p.program.VerifyGeneric)
}

func (p *pipeline) specialiseByFlow() {
	propagateReps(p.program)
	removeParams(p.program.Funcs, p.uses)
	p.simplify("the flow of representations")
}

func (p *pipeline) unboxInRounds() {
	for range maxUnboxingRounds {
		propagateReps(p.program)
		survey := surveyAllocations(p.program, p.uses)
		changed := unboxResults(p.program, survey)
		if changed {
			p.simplify("the unboxing of results")
			survey = surveyAllocations(p.program, p.uses)
		}
		if unboxParams(p.program, survey) {
			changed = true
			p.simplify("the unboxing of parameters")
		}
		if removeParams(p.program.Funcs, p.uses) {
			p.simplify("the removal of parameters")
		}
		if !changed {
			return
		}
	}
}
