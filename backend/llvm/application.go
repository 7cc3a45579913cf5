package llvm

// Calls of unknown functions follow the eval/apply model (Marlow and Peyton Jones, "Making a Fast Curry", 2004): the
// caller compares the closure's arity with the number of arguments. For `f a b`, an arity of 2 enters the code, one of
// 3 builds a partial application, and one of 1 calls `f a` and applies the result to b. The stubs for the last two have
// the prototype of a closure's code, so the call site only chooses an address.

import (
	"strconv"

	ll "github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/enum"
	"github.com/llir/llvm/ir/types"
	"github.com/llir/llvm/ir/value"

	"easyocaml/middle/ir"
)

// defineEntryFromC defines ecaml_call, through which C calls the code of a closure and keeps its own registers.
func (m *module) defineEntryFromC() {
	entry := m.addFunc("ecaml_call", m.graph.unknown.convention.funcType())
	f, args := m.newFunction(nil, entry), paramValues(entry)
	code := f.block.NewIntToPtr(f.loadField(args[2], 0, ir.Int, false), types.NewPointer(entry.Sig))
	call := f.block.NewCall(code, args...)
	call.Tail, call.FuncAttrs = enum.TailNoTail, m.graph.unknown.convention.attributes()
	f.block.NewRet(call)
}

// inexactApplication gives the code that stands in for a closure's when its arity is not the number of arguments.
// Arguments that fit in registers stay there; the runtime does the rest.
func (m *module) inexactApplication(arguments int) value.Value {
	if arguments == 1 {
		return m.partialApplication(1)
	}
	if m.isUnit() && arguments <= registerArguments {
		return m.declare(sharedApplication(arguments), m.graph.unknown.convention.funcType(), nil)
	}
	if m.applications[arguments] != nil {
		return m.applications[arguments]
	}
	stub := m.newCode("apply", m.graph.unknown.convention)
	m.applications[arguments] = stub
	f, args := m.newFunction(nil, stub), paramValues(stub)
	if arguments <= registerArguments {
		dispatch := f.block.NewSwitch(f.arity(args[2]), f.newBlock())
		for arity := 1; arity < arguments; arity++ {
			f.block = f.newBlock()
			dispatch.Cases = append(dispatch.Cases, ll.NewCase(sized(types.I16, int64(arity)), f.block))
			f.passOn(m.applicationInSteps(arity, arguments))
		}
		f.block = dispatch.TargetDefault.(*ll.Block)
	}
	if arguments < registerArguments {
		f.passOn(m.partialApplication(arguments))
	} else {
		f.store(word(int64(arguments)), args[1], m.aliases.shadow)
		f.passOn(m.declare("ecaml_apply_inexact", stub.Sig, nil))
	}
	return stub
}

func (m *module) partialApplication(arguments int) value.Value {
	return m.declare("ecaml_hold_"+strconv.Itoa(arguments), m.graph.unknown.convention.funcType(), nil)
}

// passOn ends the path with a jump to code that takes the same arguments.
func (f *function) passOn(code value.Value) {
	call := f.block.NewCall(code, paramValues(f.target)...)
	call.Tail = enum.TailMustTail
	f.module.keepPrototype(f.target)
	f.block.NewRet(call)
}

// applicationInSteps gives the code of `fun f a b c -> let g = f a in g b c`, for a closure f of some arity.
func (m *module) applicationInSteps(arity, arguments int) *ll.Func {
	fn := &ir.Func{Self: &ir.Var{Rep: ir.Pointer}, Results: []ir.Rep{ir.Any}}
	var args []ir.Expr
	for i := range arguments {
		fn.Params = append(fn.Params, &ir.Var{})
		args = append(args, fn.Params[i])
	}
	result := &ir.Var{Rep: ir.Pointer}
	fn.Body = &ir.Let{
		Var: result, Value: &ir.Apply{Func: fn.Self, Args: args[:arity]},
		Body: &ir.Apply{Func: result, Args: args[arity:]},
	}
	n := *m.graph.unknown
	n.fn, n.calls, n.effort = fn, nil, Full
	code := m.newCode("apply", n.convention)
	m.defineFunction(&n, code)
	return code
}
