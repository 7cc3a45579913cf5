package llvm

// A shadow stack of roots (Henderson, "Accurate Garbage Collection in an Uncooperative Environment", 2002), with lazy
// saves and reloads (Burger, Waddell and Dybvig, 1995). A value is stored just
// before the first call that may collect, and loaded at its first use after one:
//
//	f (); g (); h x      becomes      sp[0] = x; f (); g (); x = sp[0]; h x
//
// Invariant: when the collector may run, the frame holds every live traced local and otherwise only immediates, and no
// traced local is in a register.

import (
	"maps"
	"slices"

	ll "github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/value"

	"easyocaml/middle/ir"
)

// path is what is known at the end of one unfinished block.
type path struct {
	block  *ll.Block
	hp, sp value.Value
	// Each live local is in registers, in slots, or in both.
	registers map[local]register
	slots     []local
	// room is the number of bytes that may be allocated without checking the limit again.
	room         int
	stackChecked bool
}

type register struct {
	value value.Value
	saved bool // a slot holds it too
}

// What a slot holds when it holds no local.
const (
	garbage local = -1 // the collector must not see it
	cleared local = -2
)

func (p path) fork(block *ll.Block) path {
	p.block, p.registers, p.slots = block, maps.Clone(p.registers), slices.Clone(p.slots)
	return p
}

func (f *function) isTraced(id local) bool { return f.live.vars[id].Rep.IsTraced() }

// bind gives a variable its value, or a mutable one its next value.
func (f *function) bind(v *ir.Var, contents value.Value) {
	if v == nil {
		return
	}
	contents = f.convert(contents, typeOf(v.Rep))
	if id, moves := f.live.locals[v]; moves {
		f.bindLocal(id, contents)
	} else {
		f.fixed[v] = contents
	}
}

func (f *function) bindLocal(id local, contents value.Value) {
	if f.live.vars[id].Mutable {
		if slot := slices.Index(f.slots, id); slot >= 0 {
			f.slots[slot] = garbage
		}
	}
	f.registers[id] = register{value: contents}
}

func (f *function) atom(e ir.Expr) value.Value {
	v, ok := e.(*ir.Var)
	if !ok {
		return f.module.constant(e.(ir.Constant))
	}
	if id, moves := f.live.locals[v]; moves {
		return f.fetch(id)
	}
	if global := f.globalAliases[v]; global != nil {
		return f.loadGlobal(global)
	}
	return f.fixed[v]
}

func (f *function) atoms(list []ir.Expr) []value.Value {
	values := make([]value.Value, len(list))
	for i, e := range list {
		values[i] = f.atom(e)
	}
	return values
}

// fetch reloads a local from its slot at its first use after a collection.
func (f *function) fetch(id local) value.Value {
	if _, ok := f.registers[id]; !ok {
		f.registers[id] = register{value: f.loadSlot(slices.Index(f.slots, id)), saved: true}
	}
	return f.registers[id].value
}

// save leaves the live traced locals in slots alone, and forgets the dead ones.
// A local that is already in a slot stays there, so that it is stored only once.
func (f *function) save(live varSet) {
	for slot, owner := range f.slots {
		if owner >= 0 && !live.has(owner) {
			f.slots[slot] = garbage
		}
	}
	kept := map[local]register{}
	free := 0
	for _, id := range live {
		held, ok := f.registers[id]
		switch {
		case !ok || held.saved:
		case !f.isTraced(id):
			kept[id] = held
		default:
			for free < len(f.slots) && f.slots[free] >= 0 {
				free++
			}
			if free == len(f.slots) {
				f.slots = append(f.slots, garbage)
			}
			f.slots[free] = id
			f.storeSlot(free, held.value)
		}
	}
	f.registers = kept
	f.trimSlots()
}

func (p *path) trimSlots() {
	for len(p.slots) > 0 && p.slots[len(p.slots)-1] < 0 {
		p.slots = p.slots[:len(p.slots)-1]
	}
}

// prepareToCollect makes the frame hold the live values and nothing else, so that it keeps no
// dead value alive.
func (f *function) prepareToCollect(live varSet) {
	f.save(live)
	for slot, owner := range f.slots {
		if owner == garbage {
			f.storeSlot(slot, tagged(0))
			f.slots[slot] = cleared
		}
	}
	f.room = 0
}

// pushWatermark ends the frame with a word that the collector changes when it has scanned all below it.
// Whatever uses that slot after the call overwrites it, so a return costs nothing.
func (f *function) pushWatermark() {
	f.storeSlot(len(f.slots), word(freshWatermark))
	f.slots = append(f.slots, garbage)
}

// frameEnd is the shadow stack pointer of a callee.
func (f *function) frameEnd() value.Value { return f.offset(f.sp, len(f.slots)) }

func (f *function) loadSlot(slot int) value.Value {
	return f.load(f.offset(f.sp, slot), f.module.aliases.shadow)
}

func (f *function) storeSlot(slot int, contents value.Value) {
	f.store(f.word(contents), f.offset(f.sp, slot), f.module.aliases.shadow)
}
