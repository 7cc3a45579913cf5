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
	call := f.block.NewCall(f.codeOf(args[0]), args...)
	call.Tail, call.FuncAttrs = enum.TailNoTail, m.graph.unknown.convention.attributes()
	f.block.NewRet(call)
}

func (f *function) codeOf(closure value.Value) value.Value {
	code := types.NewPointer(f.module.graph.unknown.convention.funcType())
	return f.block.NewIntToPtr(f.loadField(closure, 0, ir.Int, false), code)
}

// inexactApplication gives the code that stands in for a closure's when its arity is not the number of arguments.
// Arguments that fit in registers stay there; the runtime does the rest.
func (m *module) inexactApplication(arguments int) value.Value {
	if m.isUnit() && arguments <= registerArguments {
		return m.declare(sharedApplication(arguments), m.graph.unknown.convention.funcType(), nil)
	}
	if m.applications[arguments] != nil {
		return m.applications[arguments]
	}
	stub := m.newCode("apply", m.graph.unknown.convention)
	m.applications[arguments] = stub
	f := m.newFunction(m.graph.unknown, stub)
	closure := f.takePointers(m.graph.unknown.convention)[0]
	if 1 < arguments && arguments <= registerArguments {
		dispatch, entry := f.block.NewSwitch(f.arity(closure), f.newBlock()), f.path
		for arity := 1; arity < arguments; arity++ {
			f.path = entry.fork(f.newBlock())
			dispatch.Cases = append(dispatch.Cases, ll.NewCase(sized(types.I16, int64(arity)), f.block))
			f.jumpToCode(m.applicationInSteps(arity, arguments), paramValues(stub))
		}
		f.path = entry.fork(dispatch.TargetDefault.(*ll.Block))
	}
	if arguments < registerArguments {
		f.returnParts([]value.Value{f.askRuntime("ecaml_hold_" + strconv.Itoa(arguments))})
	} else {
		f.applyInRuntime(arguments)
	}
	return stub
}

// askRuntime passes a stub's arguments to C.
func (f *function) askRuntime(name string) value.Value {
	c := outcomeConvention()
	outcome := f.callC(name, c.funcType().RetType, paramValues(f.target)...)
	return f.takeResults(outcome, c, collects, []ir.Rep{ir.Any}, nil)[0]
}

// applyInRuntime makes the last call itself, if there is one, since C cannot return for the callee.
func (f *function) applyInRuntime(arguments int) {
	f.storeSlot(0, word(int64(arguments)))
	result := f.askRuntime("ecaml_apply_inexact")
	isDone := f.block.NewICmp(enum.IPredNE, f.block.NewAnd(result, word(wordSize-1)), word(stillToCall))
	f.divert(isDone, evenOdds, func() { f.returnParts([]value.Value{result}) })
	args := []value.Value{f.block.NewSub(result, word(stillToCall))}
	for slot := range registerArguments {
		args = append(args, f.loadSlot(slot))
	}
	f.jumpToCode(f.codeOf(args[0]), withPointers(f.node.convention, args, f.hp, f.sp))
}

// jumpToCode ends a stub.
func (f *function) jumpToCode(code value.Value, args []value.Value) {
	call := f.block.NewCall(code, args...)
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
