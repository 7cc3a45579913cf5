package llvm

import (
	"iter"

	"github.com/llir/llvm/ir/constant"
	"github.com/llir/llvm/ir/enum"
	"github.com/llir/llvm/ir/types"

	"easyocaml/middle/ir"
)

// Emit gives the text of one LLVM module that holds the whole program. It names no target.
func Emit(program *ir.Program) string { return wholeModule(program).String() }

func wholeModule(program *ir.Program) *module {
	graph := withPolls(program)
	graph.chooseEfforts(false)
	m := newModule(program, graph, false)
	for _, n := range graph.nodes {
		m.define(n)
	}
	m.finish(program)
	return m
}

// A Part is the text of a module, and the effort that it is written for.
type Part struct {
	Effort Effort
	Text   string
}

// EmitUnit is Emit for a separate unit or the start. choose is given its size, in nodes.
func EmitUnit(program *ir.Program, choose func(size int) Effort) Part {
	graph, size := withPolls(program), 0
	for _, n := range graph.nodes {
		size += n.size
	}
	whole := share{choose(size), graph.nodes}
	for _, n := range graph.nodes {
		n.effort = whole.effort
	}
	return newModule(program, graph, false).emitShare(program, whole, true, false)
}

// Options says how to cut a program into parts.
type Options struct {
	// Cores is the number of compilers to keep busy.
	Cores int
	// Thrifty gives a large program the better efforts only where they gain most.
	Thrifty bool
	// Multiversion gives the functions that gain from AVX2 a version that uses it. The parts then suit only x86-64.
	Multiversion bool
}

// EmitParts gives one part for a small program, and several for a large one. Only one at a time is in memory.
func EmitParts(program *ir.Program, options Options) iter.Seq[Part] {
	return func(yield func(Part) bool) {
		graph := withPolls(program)
		graph.chooseEfforts(options.Thrifty)
		shares := partition(graph.nodes, options.Cores)
		m := newModule(program, graph, len(shares) > 1)
		for i, each := range shares {
			if !yield(m.emitShare(program, each, i == len(shares)-1, options.Multiversion && each.effort == Full)) {
				return
			}
		}
	}
}

// emitShare also takes the stubs that were made since the last part. The last has the data.
func (m *module) emitShare(program *ir.Program, own share, isLast, multiversion bool) Part {
	p := newPrinter()
	for _, n := range own.nodes {
		if m.define(n); multiversion && gainsFromAVX2(m.functions[n]) {
			m.split(m.functions[n])
		}
		if m.isShared {
			p.flush(m.functions[n])
		}
	}
	if isLast {
		m.finish(program)
	}
	for _, fn := range m.Funcs {
		p.flush(fn)
	}
	if isLast {
		p.data(m.Globals)
	}
	return Part{own.effort, string(p.declarations(m.Module).text)}
}

// listFixedPrototypes is for a module whose functions are internal.
func (m *module) listFixedPrototypes() {
	var list []constant.Constant
	for _, fn := range m.Funcs {
		if m.fixedPrototypes[fn] {
			list = append(list, constant.NewBitCast(fn, types.I8Ptr))
		}
	}
	if len(list) > 0 {
		used := m.NewGlobalDef("llvm.compiler.used",
			constant.NewArray(types.NewArray(uint64(len(list)), types.I8Ptr), list...))
		used.Linkage, used.Section = enum.LinkageAppending, "llvm.metadata"
	}
}
