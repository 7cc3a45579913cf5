package llvm

// The head of a loop is emitted before its back edges, so its phis are opened at once and fed later. Liveness has found
// what needs one: the label's parameters, the locals that the body assigns, and the two pointers if the body may
// collect. In `while c () do r := x :: !r done`, r gets a phi and x waits in its slot.
//
// Invariant: every back edge arrives with the slots that the head was given.

import (
	ll "github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/enum"
	"github.com/llir/llvm/ir/types"
	"github.com/llir/llvm/ir/value"

	"easyocaml/middle/ir"
)

// loop is the head of a loop that is being emitted.
type loop struct {
	head     *ll.Block
	params   []*ll.InstPhi
	assigned []local
	contents []*ll.InstPhi // of the assigned locals
	hp, sp   *ll.InstPhi   // nil unless the loop collects
}

// openLoop enters a loop. If that collects, the traced locals that it does not change wait in
// slots, where they stay, so that only what the program itself changes needs a phi.
func (f *function) openLoop(facts *loopFacts, live varSet, args []value.Value) *loop {
	l := &loop{head: f.newBlock()}
	for _, arg := range args {
		l.params = append(l.params, openPhi(l.head, arg.Type()))
	}
	for _, id := range facts.assigned {
		if live.has(id) {
			l.assigned = append(l.assigned, id)
			l.contents = append(l.contents, openPhi(l.head, typeOf(f.live.vars[id].Rep)))
			live = live.without(id)
		}
	}
	if facts.collects {
		l.hp = openPhi(l.head, types.I64)
	}
	if facts.collects && !f.plain {
		l.sp = openPhi(l.head, types.I64Ptr)
	}
	f.feedLoop(l, args)
	if facts.collects {
		f.save(live)
		for slot, owner := range f.slots {
			if owner == cleared {
				f.slots[slot] = garbage
			}
		}
		f.hp, f.room = l.hp, 0
	}
	if l.sp != nil {
		f.sp = l.sp
	}
	f.block.NewBr(l.head)
	f.block = l.head
	for i, id := range l.assigned {
		f.bindLocal(id, l.contents[i])
	}
	return l
}

func (f *function) feedLoop(l *loop, args []value.Value) {
	for i, phi := range l.params {
		f.feed(phi, args[i])
	}
	for i, phi := range l.contents {
		f.feed(phi, f.fetch(l.assigned[i]))
	}
	if l.hp != nil {
		f.feed(l.hp, f.hp)
	}
	if l.sp != nil {
		f.feed(l.sp, f.sp)
	}
}

func (f *function) repeat(l *loop, args []value.Value) {
	f.feedLoop(l, args)
	f.block.NewBr(l.head)
	f.path = path{}
}

// poll lets another domain stop this one.
func (f *function) poll(live varSet) {
	if f.module.graph.parallel {
		f.checkHeapLimit(live)
	}
}

// forLoop counts in untagged integers, which LLVM's loop passes understand best.
func (f *function) forLoop(e *ir.For) {
	first, last := f.untag(f.atom(e.From)), f.untag(f.atom(e.To))
	done, facts := &junction{live: f.live.after[e]}, f.live.loops[e]
	past, reached, step := enum.IPredSGT, enum.IPredSGE, int64(1)
	if e.Down {
		past, reached, step = enum.IPredSLT, enum.IPredSLE, -1
	}
	finish := func() { f.arrive(done) }
	f.divert(f.block.NewICmp(past, first, last), evenOdds, finish)
	l := f.openLoop(facts, facts.atHead, []value.Value{first})
	counter := l.params[0]
	f.fixed[e.Var] = f.tagSmall(counter)
	f.poll(facts.atHead)
	next := &junction{live: facts.atHead}
	f.flow(e.Body, next)
	if _, goesOn := f.leave(next); goesOn {
		f.divert(f.block.NewICmp(reached, counter, last), evenOdds, finish)
		f.repeat(l, []value.Value{f.addSmall(counter, word(step))})
	}
	f.leave(done)
}
