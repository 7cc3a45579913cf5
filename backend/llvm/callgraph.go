package llvm

// Effect inference over the call graph: the least solution, by a worklist, of "a function needs what it needs by itself
// and what its callees need" (a summary analysis: Cooper and Kennedy, "Interprocedural Side-Effect Analysis", 1988).
// One node stands for all the code that a closure may hold, and calls every function that has a closure.
//
//	let square x = x * x      let pair x = (square x, x)
//
// Here square needs nothing, and becomes a bare C function; pair collects, so it takes the allocation pointer.
// Invariant: a function's needs include all that can happen while it runs, but for the exceptions that it catches.

import (
	"slices"

	"easyocaml/middle/ir"
)

// needs says what a function, or anything that it calls, does.
type needs uint8

const (
	collects    needs = 1 << iota // it takes and returns the allocation pointer
	raises                        // its callers test its result
	usesShadow                    // it takes the shadow stack pointer
	checksStack                   // it compares the stack pointer with the top of the shadow stack
	clobbers                      // it saves no register for its caller
	readsTrail                    // it asks for the backtrace

	needsOfUnknownCode = collects | raises | usesShadow | checksStack | clobbers
)

// node is a function of the call graph, or the stand-in for whatever an Apply reaches.
type node struct {
	fn      *ir.Func
	calls   []call
	callers []call
	needs   needs
	// Nodes share a cycle when they reach each other, and a tailCycle when they do so by tail calls.
	cycle, tailCycle int
	recursive        bool
	// deepeningCalls counts its calls that may recurse and take room on the stack.
	deepeningCalls int
	calledByName   bool
	loops          bool
	// kernel says that it has a loop which LLVM may vectorise: it indexes, and neither calls, allocates nor raises.
	kernel bool
	// runs estimates how often it is called, up to manyRuns.
	runs       int
	size       int
	effort     Effort
	convention *convention
}

type call struct {
	from, to *node
	tail     bool
	guarded  bool // inside the body of a Try
	repeated bool // inside a loop
}

// mustJump tells whether a tail call could be repeated without end. Any other deepens the stack
// by a bounded amount, so its two ends need not share a convention.
func (c call) mustJump() bool { return c.tail && c.from.tailCycle == c.to.tailCycle }

func (c call) mayOverflow() bool { return c.from.cycle == c.to.cycle && !c.mustJump() }

type callGraph struct {
	nodes    []*node // the functions in the program's order
	unknown  *node
	byFunc   map[*ir.Func]*node
	parallel bool // the program may spawn a domain
	// interruptible says that it may install the handler of a signal, or a finaliser.
	interruptible bool
}

func newCallGraph(program *ir.Program) *callGraph {
	g := &callGraph{unknown: &node{needs: needsOfUnknownCode}, byFunc: map[*ir.Func]*node{}}
	for _, fn := range append(slices.Clip(program.Funcs), program.Main) {
		if g.byFunc[fn] == nil {
			g.byFunc[fn] = &node{fn: fn}
			g.nodes = append(g.nodes, g.byFunc[fn])
		}
	}
	for _, n := range g.nodes {
		scan := bodyScan{graph: g, node: n}
		scan.visit(n.fn.Body, true, false)
		if n.fn.Self != nil {
			g.connect(call{from: g.unknown, to: n, tail: true})
		}
	}
	if apart := program.Separate; apart != nil {
		// What this code does not show is known from the other units, and what it shows may never be reached.
		g.parallel, g.interruptible = apart.Features&ir.Parallel != 0, apart.Features&ir.Interruptible != 0
		g.unknown.needs |= readsTrail
	}
	g.findCycles()
	for _, n := range g.nodes {
		if g.parallel && (n.recursive || n.loops) {
			n.needs |= collects // it polls
		}
		n.addNeedsOfCalls()
	}
	g.propagate()
	g.estimateRuns(g.byFunc[program.Main])
	g.assignConventions(g.byFunc[program.Main])
	return g
}

func (g *callGraph) connect(c call) {
	c.from.calls = append(c.from.calls, c)
	c.to.callers = append(c.to.callers, c)
}

func (g *callGraph) findCycles() {
	all := append(slices.Clip(g.nodes), g.unknown)
	cycles := stronglyConnected(all, func(call) bool { return true })
	tailCycles := stronglyConnected(all, func(c call) bool { return c.tail })
	for _, n := range all {
		n.cycle, n.tailCycle = cycles[n], tailCycles[n]
	}
	for _, n := range g.nodes {
		n.recursive = slices.ContainsFunc(n.calls, func(c call) bool { return c.to.cycle == n.cycle })
	}
}

func (n *node) addNeedsOfCalls() {
	for _, c := range n.calls {
		if c.mayOverflow() {
			n.needs |= checksStack | c.inherited(raises)
			n.deepeningCalls++
		}
		if c.mustJump() && exceedsRegisters(n.fn) {
			n.needs |= usesShadow
		}
	}
	if n.recursive {
		n.needs |= clobbers
	}
	if n.needs&collects != 0 {
		n.needs |= usesShadow
	}
}

// inherited is the part of a callee's needs that its caller has too.
func (c call) inherited(callee needs) needs {
	if c.guarded {
		return callee &^ raises
	}
	return callee
}

func (g *callGraph) propagate() {
	pending := append(slices.Clone(g.nodes), g.unknown)
	for len(pending) > 0 {
		callee := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		for _, c := range callee.callers {
			if more := c.inherited(callee.needs) &^ c.from.needs; more != 0 {
				c.from.needs |= more
				pending = append(pending, c.from)
			}
		}
	}
}

// bodyScan finds the calls of one function, and what it needs by itself.
type bodyScan struct {
	graph  *callGraph
	node   *node
	inLoop bool
	// accesses counts the indexing seen so far, and detours the operations that allocate, raise or call the runtime.
	accesses, detours int
}

func (s *bodyScan) visit(e ir.Expr, tail, guarded bool) {
	s.node.size++
	here := call{from: s.node, tail: tail && !guarded, guarded: guarded, repeated: s.inLoop}
	switch e := e.(type) {
	case *ir.Call:
		here.to = s.graph.byFunc[e.Func]
		here.to.calledByName = true
		s.graph.connect(here)
	case *ir.Apply:
		here.to = s.graph.unknown
		s.graph.connect(here)
	case *ir.Try:
		s.visit(e.Body, false, true)
		s.visit(e.Handler, tail, guarded)
	case *ir.For:
		detours, accesses := s.detours+len(s.node.calls), s.accesses
		s.visitLoop(e.Body, false, guarded)
		s.node.kernel = s.node.kernel || s.detours+len(s.node.calls) == detours && s.accesses > accesses
	case *ir.Let:
		s.visit(e.Value, false, guarded)
		s.visit(e.Body, tail, guarded)
	case *ir.LetValues:
		s.visit(e.Value, false, guarded)
		s.visit(e.Body, tail, guarded)
	case *ir.Join:
		s.visit(e.Body, tail, guarded)
		if e.Label.Loop {
			s.visitLoop(e.Handler, tail, guarded)
		} else {
			s.visit(e.Handler, tail, guarded)
		}
	case *ir.If, *ir.Switch:
		ir.EachChild(e, func(branch *ir.Expr) { s.visit(*branch, tail, guarded) })
	default:
		s.visitOperation(e, here)
	}
}

func (s *bodyScan) visitOperation(e ir.Expr, here call) {
	does := needsOfOperation(e)
	s.node.needs |= here.inherited(does)
	s.detours += count(does != 0)
	switch e := e.(type) {
	case *ir.RuntimeCall:
		s.detours++
		if readsTrailItself(e) {
			s.node.needs |= readsTrail
		}
		s.graph.parallel = s.graph.parallel || e.Runtime.Features()&ir.Parallel != 0
		s.graph.interruptible = s.graph.interruptible || e.Runtime.Features()&ir.Interruptible != 0
	case *ir.Prim:
		s.accesses += count(e.Op == ir.OpArrayGet || e.Op == ir.OpArraySet || e.Op == ir.OpStringGet ||
			e.Op == ir.OpStringSet)
	}
}

func (s *bodyScan) visitLoop(body ir.Expr, tail, guarded bool) {
	outer := s.inLoop
	s.node.loops, s.inLoop = true, true
	s.visit(body, tail, guarded)
	s.inLoop = outer
}

// needsOfOperation describes an expression that calls no OCaml function by itself.
func needsOfOperation(e ir.Expr) needs {
	var traits ir.Traits
	switch e := e.(type) {
	case *ir.Prim:
		traits = e.Traits()
	case *ir.RuntimeCall:
		traits = e.Runtime.Traits
		if isGuardedStub(e.Runtime) {
			traits = ir.AllTraits
		}
	case *ir.MakeClosure:
		traits = ir.Allocates
	}
	var result needs
	if traits&ir.Allocates != 0 {
		result |= collects
	}
	if traits&ir.Raises != 0 {
		result |= raises
	}
	return result
}
