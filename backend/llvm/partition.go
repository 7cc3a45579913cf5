package llvm

// Parallel code generation: the functions of each effort are cut into runs of about equal size, one for each compiler.
// Four cores and 6,000 quick nodes give four parts, and a small program one. Each part declares what it needs of the
// others, so any cut is correct.

// compilerCost is what starting one more compiler costs, in the units of Effort.cost.
const compilerCost = 2400

// largestPart, in nodes, keeps a compiler's memory, and ours, at about 150 MB.
const largestPart = 24_000

// A share is the functions of one part.
type share struct {
	effort Effort
	nodes  []*node
}

// partition shares the work at each effort between the cores, so that they all finish together. The slowest is first.
func partition(nodes []*node, cores int) (shares []share) {
	raiseRareEfforts(nodes)
	for effort := Full; effort >= Plain; effort-- {
		size := sizeAt(nodes, effort)
		// A part must have twice the work that starting its compiler costs.
		repaid := effort.cost(size) / (2 * compilerCost)
		shares = append(shares, divide(nodes, effort, max(1+size/largestPart, min(cores, repaid)))...)
	}
	return shares
}

func sizeAt(nodes []*node, effort Effort) (total int) {
	for _, n := range nodes {
		if n.effort == effort {
			total += n.size
		}
	}
	return total
}

// raiseRareEfforts hands functions that would not repay a compiler of their own to that of the next effort in use.
func raiseRareEfforts(nodes []*node) {
	for effort := Plain; effort < Full; effort++ {
		next := effort + 1
		for next < Full && sizeAt(nodes, next) == 0 {
			next++
		}
		// Better code is worth more than the start that it saves, up to this.
		const affordable = 3 * compilerCost
		if own := sizeAt(nodes, effort); sizeAt(nodes, next) == 0 || next.cost(own)-effort.cost(own) > affordable {
			continue
		}
		for _, n := range nodes {
			if n.effort == effort {
				n.effort = next
			}
		}
	}
}

// divide keeps neighbours together, since they are the likeliest to be inlined into each other.
func divide(nodes []*node, effort Effort, wanted int) (shares []share) {
	total, done := sizeAt(nodes, effort), 0
	for _, n := range nodes {
		if n.effort != effort {
			continue
		}
		// A new part begins when the middle of this function lies beyond the share of the parts so far.
		if done == 0 || (done+n.size/2)*wanted > total*len(shares) {
			shares = append(shares, share{effort: effort})
		}
		last := &shares[len(shares)-1]
		last.nodes = append(last.nodes, n)
		done += n.size
	}
	return shares
}
