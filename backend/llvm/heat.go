package llvm

// A static estimate of how often each function is called (compare Wu and Larus, "Static Branch Frequency and Program
// Profile Analysis", 1994). In `let () = setup (); for ... do step () done`, setup runs once and step many times.
// Counts only grow, and stop at manyRuns, so the walk ends.

import "easyocaml/middle/ir"

// manyRuns is the number of calls from which a function repays the time that LLVM takes to optimise it.
const manyRuns = 32

// mostOptimisedSize, in nodes, is where the time to optimise a function, which grows faster than its size, reaches many
// seconds.
const mostOptimisedSize = 12000

// estimateRuns counts calls from the start of the program. Those in a loop or a recursion, and those
// through a closure, count as many; those of a function marked cold do not count.
func (g *callGraph) estimateRuns(main *node) {
	type visit struct {
		node *node
		runs int
	}
	pending := []visit{{main, 1}, {g.unknown, manyRuns}}
	for len(pending) > 0 {
		v := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		n := v.node
		if n.runs == manyRuns || n.fn != nil && n.fn.Hints&ir.Cold != 0 {
			continue
		}
		n.runs = min(n.runs+v.runs, manyRuns)
		for _, c := range n.calls {
			if c.repeated {
				pending = append(pending, visit{c.to, manyRuns})
			} else {
				pending = append(pending, visit{c.to, v.runs})
			}
		}
	}
}

// isPlain tells whether LLVM is to compile a function without optimising it.
func (n *node) isPlain() bool {
	return n.runs == 0 || n.runs < manyRuns && !n.loops || n.size > mostOptimisedSize
}
