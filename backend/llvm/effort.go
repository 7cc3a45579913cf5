package llvm

// Selective optimisation by a greedy knapsack: the functions that may gain most for their size get LLVM's best efforts
// until the budget of each is spent. A program with an array kernel, a small recursion and a long parser gives the full
// one to the first two. The choice changes only the speed of the build and of the code.

import (
	"cmp"
	"slices"
)

// Effort is how hard LLVM works on a function.
type Effort int

// Each costs two to three times the one before.
const (
	Plain Effort = iota // no optimisation
	Brisk               // good registers, but instructions chosen one by one
	Quick               // good instructions too, but no passes over the IR
	Full
)

// cost is the time to compile code of some size, in about the time that one plain node takes.
func (e Effort) cost(size int) int { return size * [...]int{Plain: 1, Brisk: 2, Quick: 4, Full: 10}[e] }

// The budgets, in nodes of the IR. One becomes two or three instructions.
const (
	kernelBudget = 12_000
	fullBudget   = 2400 // of which kernels have the first share
	quickBudget  = 12_000
)

// chooseEfforts sets that of each node. Since middle/opt has done the inlining and folding, LLVM's passes gain a few
// percent on most functions. On a kernel they may gain a multiple, so those come first and have a larger budget.
func (g *callGraph) chooseEfforts(thrifty bool) {
	rank := func(n *node) int { return 2*count(n.kernel) + count(n.repeats()) }
	nodes := slices.Clone(g.nodes)
	slices.SortStableFunc(nodes, func(a, b *node) int { return cmp.Or(rank(b)-rank(a), a.size-b.size) })
	var spent [Full + 1]int
	for _, n := range nodes {
		switch full := spent[Full] + n.size; {
		case n.isPlain():
			n.effort = Plain
		case !thrifty || full <= fullBudget || n.kernel && full <= kernelBudget:
			n.effort = Full
		case spent[Quick]+n.size <= quickBudget:
			n.effort = Quick
		default:
			n.effort = Brisk
		}
		spent[n.effort] += n.size
	}
}

func (n *node) repeats() bool {
	return n.loops || slices.ContainsFunc(n.calls, func(c call) bool { return c.to == n })
}
