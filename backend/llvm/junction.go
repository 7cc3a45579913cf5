package llvm

// SSA form is built directly, as structured code allows (Brandis and Mössenböck, "Single-Pass Generation of Static
// Single-Assignment Form for Structured Languages", 1994): all the paths into a junction are known before any leaves
// it.
//
//	(if c then f () else ()); g x
//
// One path brings x in a slot, and the other in a register. The first then loads it, and a phi merges the two. After a
// junction the path knows only what held on every arrival.

import (
	"slices"

	ll "github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/types"
	"github.com/llir/llvm/ir/value"

	"easyocaml/middle/ir"
)

// junction is a place where paths meet. They wait, unfinished, until all are known.
type junction struct {
	live     varSet
	reps     []ir.Rep // of the values that each path brings
	arrivals []arrival
	// swallows lists, for the handler of a Try, the exceptions whose backtrace nothing can see.
	swallows []any
}

type arrival struct {
	path
	values []value.Value
}

// arrive ends the current path at j. Values that j does not take are dropped.
func (f *function) arrive(j *junction, values ...value.Value) {
	brought := make([]value.Value, len(j.reps))
	for i, rep := range j.reps {
		brought[i] = f.convert(values[i], typeOf(rep))
	}
	j.arrivals = append(j.arrivals, arrival{f.path, brought})
	f.path = path{}
}

// leave starts the path that goes on from j, if any path reached it, and gives the values brought.
func (f *function) leave(j *junction) (values []value.Value, reached bool) {
	switch len(j.arrivals) {
	case 0:
		return nil, false
	case 1:
		f.path = j.arrivals[0].path
		return j.arrivals[0].values, true
	}
	merged := path{
		block: f.newBlock(), registers: map[local]register{}, slots: j.commonSlots(),
		room: allocationSlack, stackChecked: true,
	}
	merged.trimSlots()
	f.mergeRegisters(j, &merged)
	if j.arrivals[0].sp != nil {
		merged.sp = j.phi(merged.block, func(a *arrival) value.Value { return a.sp })
	}
	if f.node.convention.heap {
		merged.hp = j.phi(merged.block, func(a *arrival) value.Value { return a.hp })
	}
	for i := range j.reps {
		values = append(values, j.phi(merged.block, func(a *arrival) value.Value { return a.values[i] }))
	}
	for _, a := range j.arrivals {
		merged.room = min(merged.room, a.room)
		merged.stackChecked = merged.stackChecked && a.stackChecked
		a.block.NewBr(merged.block)
	}
	f.path = merged
	return values, true
}

// commonSlots keeps the slots on whose live contents all paths agree.
func (j *junction) commonSlots() []local {
	slots := slices.Clone(j.arrivals[0].slots)
	for slot, owner := range slots {
		differs := func(a arrival) bool { return slot >= len(a.slots) || a.slots[slot] != owner }
		if owner >= 0 && !j.live.has(owner) || slices.ContainsFunc(j.arrivals, differs) {
			slots[slot] = garbage
		}
	}
	return slots
}

// mergeRegisters puts in a register each live local that has no common slot, or is in one on every path.
func (f *function) mergeRegisters(j *junction, merged *path) {
	saved := varSet(slices.Sorted(slices.Values(merged.slots)))
	for _, id := range j.live {
		unloaded := func(a arrival) bool { return a.registers[id].value == nil }
		if saved.has(id) && slices.ContainsFunc(j.arrivals, unloaded) {
			continue
		}
		contents := j.phi(merged.block, func(a *arrival) value.Value {
			f.path = a.path
			return f.fetch(id)
		})
		merged.registers[id] = register{value: contents, saved: saved.has(id)}
	}
}

// phi merges one value from each path, with no instruction if they are all the same.
func (j *junction) phi(block *ll.Block, from func(*arrival) value.Value) value.Value {
	incoming := make([]*ll.Incoming, len(j.arrivals))
	same := true
	for i := range j.arrivals {
		incoming[i] = ll.NewIncoming(from(&j.arrivals[i]), j.arrivals[i].block)
		same = same && incoming[i].X == incoming[0].X
	}
	if same {
		return incoming[0].X
	}
	return block.NewPhi(incoming...)
}

// openPhi is a phi whose incoming values are added later.
func openPhi(block *ll.Block, typ types.Type) *ll.InstPhi {
	phi := &ll.InstPhi{Typ: typ}
	block.Insts = append(block.Insts, phi)
	return phi
}

func (f *function) feed(phi *ll.InstPhi, contents value.Value) {
	phi.Incs = append(phi.Incs, ll.NewIncoming(f.convert(contents, phi.Typ), f.block))
}
