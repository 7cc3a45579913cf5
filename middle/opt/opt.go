// Package opt turns the units of a whole program into one optimised program in closed form. Each
// pass has a file of its own, and passes.go has the table of them all. It imports middle/ir and frontend/source.
package opt

import (
	"fmt"
	"slices"

	"easyocaml/middle/ir"
)

// Options says how hard to work.
type Options struct {
	// Level 0 only drops what is not reached; 1 adds inlining; 2 and 3 add everything else.
	Level int
	Exit  Exit
	// Verify checks the IR after each pass, and panics with the name of one that broke it.
	Verify bool
	// Dump, if set, is called after each pass with its name and a way to print the program.
	Dump func(pass string, text func() string)
}

// Each round may reveal work for the next. Rounds end early when nothing changes.
const (
	maxInliningRounds  = 6
	maxUnboxingRounds  = 4
	maxUnrollingRounds = 2
	// Recursions are reshaped in the first round, and once more when functors have been applied.
	reshapingRounds = 2
	// Inlining may add baseBudget nodes, and as many again as the program has.
	baseBudget = 6000
	// A program of more nodes than this gets half the rounds, since the last walk all of it to change little.
	largeProgram = 50_000
)

// Program links units, given in the order they run, and takes their bodies over.
func Program(units []*ir.Unit, options Options) *ir.Program {
	p := pipeline{Options: options, tree: link(units, options.Exit)}
	return p.runPasses()
}

func (p *pipeline) runPasses() *ir.Program {
	for _, pass := range passes() {
		if !slices.Contains(pass.levels, p.Level) {
			continue
		}
		p.pass = pass.name
		if pass.run(p); p.Dump != nil {
			p.Dump(pass.name, p.String)
		}
	}
	if p.Level == 0 {
		// LLVM is to spend no time on them either.
		for _, f := range p.program.Funcs {
			f.Hints |= ir.Cold
		}
	}
	p.check(p.program.Verify)
	return p.program
}

// ForInterpreter makes the changes that pay for themselves in a single run: local refs become variables,
// and [@tail_mod_cons] functions loops.
func ForInterpreter(unit *ir.Unit) {
	useRegisters(&unit.Body)
	loopAnnotatedFunctions(unit.Body)
}

// A pipeline holds the program between passes: as a tree at first, then in closed form.
type pipeline struct {
	Options
	tree    ir.Expr
	program *ir.Program
	uses    census
	// outlines and constants are what simplify keeps from one time to the next.
	outlines  map[*ir.Func]outline
	constants map[*ir.Global]ir.Constant
	// size counts the nodes before inlining.
	size int
	// pass names the one that is running.
	pass string
	// separate says that the program is one unit of many.
	separate bool
}

func (p *pipeline) String() string {
	if p.program == nil {
		return ir.Format(p.tree) + "\n\n"
	}
	return p.program.String()
}

func (p *pipeline) normalise() { p.simplifyTree(inliner{}) }

func (p *pipeline) close() {
	p.program, p.tree = convertClosures(p.tree), nil
	p.outlines, p.constants = map[*ir.Func]outline{}, map[*ir.Global]ir.Constant{}
	p.simplify()
}

func (p *pipeline) split() { splitMain(p.program) }

func (p *pipeline) versionLoops() {
	budget := versioningBudget
	for _, f := range p.program.Funcs {
		hoistBoundsChecks(f, &budget)
	}
	p.simplify()
}

func (p *pipeline) markEqualities() {
	for _, f := range p.program.Funcs {
		markEqualities(f, p.uses)
	}
}

func (p *pipeline) sink() {
	for _, f := range p.program.Funcs {
		sinkBindings(f)
	}
}

func (p *pipeline) check(verify func() error) {
	if p.Verify {
		if err := verify(); err != nil {
			panic(fmt.Sprintf("the IR is wrong in the pass %s: %v", p.pass, err))
		}
	}
}

// simplifyTree brings the tree back into normal form after a pass, and counts the calls inlined.
func (p *pipeline) simplifyTree(policy inliner) int {
	s := newSimplifier(policy)
	s.simplifyInto(&p.tree, p.tree, nil)
	p.uses = removeDeadCode(&p.tree)
	p.check(func() error { return ir.Verify(p.tree) })
	return s.inlined
}

func (p *pipeline) rounds(most int) int {
	if p.size > largeProgram {
		return most / 2
	}
	return most
}

func (p *pipeline) inlineInRounds() {
	p.size = sizeOf(p.tree)
	budget := baseBudget + p.size
	if p.separate {
		budget = separateBudget + p.size/2
	}
	for round := range p.rounds(maxInliningRounds) {
		if round < reshapingRounds {
			hoistFunctionParameters(&p.tree)
			p.simplifyTree(inliner{})
			makeLoops(&p.tree)
			if p.uses = removeDeadCode(&p.tree); contify(&p.tree, p.uses) {
				p.simplifyTree(inliner{})
			}
		}
		policy := inliner{inlines: true, threads: true, budget: &budget, onlyCalls: findOnlyCalls(p.tree, p.uses)}
		changed := removeParams([]*ir.Func{{Body: p.tree}}, p.uses)
		changed = useRegisters(&p.tree) || changed
		if p.simplifyTree(policy) == 0 && !changed && round > 0 {
			return
		}
	}
}

// simplify does for the closed program what simplifyTree does for the tree.
func (p *pipeline) simplify() {
	for _, f := range p.program.Funcs {
		// This is the outline before the last simplification, which made no difference if it is the same now.
		if now := outlineOf(f, p.constants); now != p.outlines[f] {
			p.outlines[f] = now
			s := newSimplifier(inliner{threads: p.Level > 0})
			s.globals = p.constants
			s.function(f)
		}
	}
	p.uses = removeDeadFunctions(p.program)
	p.check(p.program.VerifyGeneric)
}

// eachFunction makes a pass of a change to one function.
func eachFunction(change func(*pipeline, *ir.Func)) func(*pipeline) {
	return func(p *pipeline) {
		for _, f := range p.program.Funcs {
			change(p, f)
		}
		p.simplify()
	}
}

func (p *pipeline) tuneRecursions() {
	for _, f := range p.program.Funcs {
		calls := countSelfCalls(f, f.Body)
		if calls == 0 {
			continue
		}
		inlineSelf := func(as *ir.Func) { newSimplifier(inliner{threads: true, unrolled: as}).function(f) }
		var baseCase *ir.Func
		if calls > 1 {
			walkInFieldOrder(f)
			baseCase = baseCaseOf(f)
		}
		for round := 0; round < maxUnrollingRounds && isSmallRecursion(f); round++ {
			inlineSelf(new(*f))
		}
		if baseCase != nil {
			inlineSelf(baseCase)
		}
		if reloadFields(f) {
			inlineSelf(nil)
		}
	}
	p.check(p.program.VerifyGeneric)
}

func (p *pipeline) specialiseByFlow() {
	propagateReps(p.program)
	removeParams(p.program.Funcs, p.uses)
	p.simplify()
}

func (p *pipeline) unboxInRounds() {
	for range p.rounds(maxUnboxingRounds) {
		propagateReps(p.program)
		changed := false
		for _, f := range p.program.Funcs {
			changed = unboxRegisters(f) || changed
		}
		if changed {
			p.simplify()
		}
		survey := surveyAllocations(p.program, p.uses)
		if unboxResults(p.program, survey) {
			changed = true
			p.simplify()
			survey = surveyAllocations(p.program, p.uses)
		}
		if unboxParams(p.program, survey) {
			changed = true
			p.simplify()
		}
		if removeParams(p.program.Funcs, p.uses) {
			p.simplify()
		}
		if !changed {
			return
		}
	}
}
