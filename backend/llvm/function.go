package llvm

import (
	"slices"

	ll "github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/constant"
	"github.com/llir/llvm/ir/types"
	"github.com/llir/llvm/ir/value"

	"easyocaml/middle/ir"
)

// function is the state of emitting one function.
type function struct {
	path
	module *module
	node   *node
	target *ll.Func
	live   *liveness

	// The variables that are not locals.
	fixed         map[*ir.Var]value.Value
	globalAliases map[*ir.Var]*ir.Global
	// What is known of a tagged word: the integer in it, or the condition that it stands for.
	untagged, conditions map[value.Value]value.Value
	// precomputed has the results that another call has given (sincos.go).
	precomputed map[ir.Expr]value.Value

	labels  map[*ir.Label]*junction
	loops   map[*ir.Label]*loop
	handler *junction // nil outside any Try
	exits   [departures]*raiseExit
	// pendingSites holds, by the variable of each Try, the step into its handler (raise.go).
	pendingSites map[ir.Expr]value.Value
	// plain is set if LLVM will choose instructions one by one, and sharedReturn is then where it ends.
	plain        bool
	sharedReturn *sharedReturn
	marker       *ll.InstAlloca
}

func (m *module) newFunction(n *node, target *ll.Func) *function {
	f := &function{
		module: m, node: n, target: target,
		fixed: map[*ir.Var]value.Value{}, globalAliases: map[*ir.Var]*ir.Global{},
		precomputed: map[ir.Expr]value.Value{},
		untagged:    map[value.Value]value.Value{}, conditions: map[value.Value]value.Value{},
		labels: map[*ir.Label]*junction{}, loops: map[*ir.Label]*loop{}, pendingSites: map[ir.Expr]value.Value{},
	}
	f.path = path{block: f.newBlock(), registers: map[local]register{}}
	return f
}

// defineFunction emits the body of n.fn.
func (m *module) defineFunction(n *node, target *ll.Func) {
	f := m.newFunction(n, target)
	f.live, f.plain = analyseLiveness(m.graph, n.fn), n.isPlain() || n.effort <= Brisk
	vars := parameters(n.fn)
	for i, arg := range f.receive(repsOf(vars)) {
		f.bind(vars[i], arg)
	}
	if n.recursive {
		f.poll(f.live.atEntry)
	}
	f.flow(n.fn.Body, nil)
}

// defineClosureEntry lets Apply reach a function that has a cheaper convention.
func (m *module) defineClosureEntry(n *node, target *ll.Func) {
	entry := &node{fn: n.fn, needs: n.needs, cycle: -1, tailCycle: -1, convention: m.graph.unknown.convention}
	f := m.newFunction(entry, target)
	f.live = &liveness{}
	reps := repsOf(parameters(n.fn))
	results := f.invoke(invocation{callee: n, code: m.functions[n], args: f.receive(reps), reps: reps, tail: true})
	if f.block != nil {
		f.ret(results)
	}
}

func paramValues(fn *ll.Func) []value.Value {
	values := make([]value.Value, len(fn.Params))
	for i, param := range fn.Params {
		values[i] = param
	}
	return values
}

// receive takes the allocation pointer, the shadow stack pointer and the arguments.
func (f *function) receive(reps []ir.Rep) []value.Value {
	c := f.node.convention
	params := f.takePointers(c)
	return f.unpack(c.params, reps, 0, func(position int) value.Value { return params[position] })
}

// takePointers gives the other parameters.
func (f *function) takePointers(c *convention) []value.Value {
	params, at := paramValues(f.target), c.pointersAt()
	if c.heap {
		f.hp = params[at]
	}
	if c.shadow {
		f.sp = params[at+count(c.heap)]
	}
	return slices.Delete(params, at, at+count(c.heap)+count(c.shadow))
}

// unpack takes values out of their registers, and out of the shadow stack from a slot on.
func (f *function) unpack(
	r registers, reps []ir.Rep, frame int, register func(position int) value.Value,
) []value.Value {
	values := make([]value.Value, len(reps))
	for i, position := range r.place(reps) {
		if slot, overflows := r.overflowSlot(position); overflows {
			values[i] = f.loadSlot(frame + slot)
		} else {
			values[i] = register(position)
		}
		values[i] = f.convert(values[i], typeOf(reps[i]))
	}
	return values
}

// pack is the reverse of unpack. It gives the contents of all the registers.
func (f *function) pack(r registers, reps []ir.Rep, frame int, values []value.Value) []value.Value {
	contents := undefined(r.types())
	for i, position := range r.place(reps) {
		if slot, overflows := r.overflowSlot(position); overflows {
			f.storeSlot(frame+slot, values[i])
		} else {
			contents[position] = f.convert(values[i], contents[position].Type())
		}
	}
	return contents
}

func undefined(list []types.Type) []value.Value {
	values := make([]value.Value, len(list))
	for i, typ := range list {
		values[i] = constant.NewUndef(typ)
	}
	return values
}

func (f *function) ret(results []value.Value) {
	c := f.node.convention
	parts := f.pack(c.results, f.node.fn.Results, 0, results)
	if c.status {
		parts = append([]value.Value{word(1)}, parts...)
	}
	f.returnParts(parts)
}

// returnParts returns the leading parts of the result, and the allocation pointer.
func (f *function) returnParts(parts []value.Value) {
	all := undefined(f.node.convention.resultTypes())
	copy(all, parts)
	if f.node.convention.heap {
		all[f.node.convention.heapResult()] = f.hp
	}
	if f.node.convention.returnsShadow() {
		all[len(all)-1] = f.sp
	}
	if f.plain && len(all) > 1 {
		f.returnThroughSharedBlock(all)
	} else {
		emitReturn(f.block, all)
	}
	f.path = path{}
}

func emitReturn(block *ll.Block, parts []value.Value) {
	result := parts[0]
	if len(parts) > 1 {
		result = constant.NewUndef(block.Parent.Sig.RetType)
		for i, part := range parts {
			result = block.NewInsertValue(result, part, uint64(i))
		}
	}
	block.NewRet(result)
}

// state is the address of a word of the running domain's state.
func (f *function) state(field int) value.Value {
	if !f.module.graph.parallel {
		return f.module.stateAddress(field)
	}
	return f.fieldAddress(f.block.NewAnd(f.hp, word(-nurseryStride)), field, types.I64)
}

func (f *function) loadState(field int) *ll.InstLoad {
	return f.load(f.state(field), f.module.aliases.state)
}

func (f *function) storeState(field int, contents value.Value) {
	f.store(f.word(contents), f.state(field), f.module.aliases.state)
}
