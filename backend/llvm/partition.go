package llvm

import ll "github.com/llir/llvm/ir"

// compilerCost is what starting one more compiler costs, in the units of Effort.cost.
const compilerCost = 6000

// partition shares the work at each effort between the cores, so that they all finish together.
func partition(jobs []*job, cores int) (parts []Part) {
	raiseRareEfforts(jobs)
	for effort := Full; effort >= Plain; effort-- {
		repaid := effort.cost(sizeAt(jobs, effort)) / (2 * compilerCost)
		parts = append(parts, divide(jobs, effort, max(1, min(cores, repaid)))...)
	}
	return parts
}

func sizeAt(jobs []*job, effort Effort) (total int) {
	for _, j := range jobs {
		if j.effort == effort {
			total += j.size
		}
	}
	return total
}

// raiseRareEfforts hands functions that would not repay a compiler of their own to that of the next effort in use.
func raiseRareEfforts(jobs []*job) {
	for effort := Plain; effort < Full; effort++ {
		next := effort + 1
		if sizeAt(jobs, next) == 0 {
			next = Full
		}
		if own := sizeAt(jobs, effort); sizeAt(jobs, next) == 0 || next.cost(own)-effort.cost(own) > 3*compilerCost {
			continue
		}
		for _, j := range jobs {
			if j.effort == effort {
				j.effort = next
			}
		}
	}
}

// divide keeps neighbours together, since they are the likeliest to be inlined into each other.
func divide(jobs []*job, effort Effort, wanted int) (parts []Part) {
	total, done := sizeAt(jobs, effort), 0
	for _, j := range jobs {
		if j.effort != effort {
			continue
		}
		if done == 0 || (done+j.size/2)*wanted > total*len(parts) {
			parts = append(parts, Part{Effort: effort, defined: map[*ll.Func]bool{}})
		}
		parts[len(parts)-1].defined[j.fn] = true
		done += j.size
	}
	return parts
}
