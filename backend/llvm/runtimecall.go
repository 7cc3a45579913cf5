package llvm

import (
	"slices"
	"strings"

	ll "github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/enum"
	"github.com/llir/llvm/ir/types"
	"github.com/llir/llvm/ir/value"

	"easyocaml/middle/ir"
)

// isGuardedStub tells whether a user's C function may allocate or raise, as it may unless it is [@@noalloc].
func isGuardedStub(runtime *ir.Runtime) bool {
	if runtime.Traits&(ir.Allocates|ir.Raises) == 0 {
		return false
	}
	_, ours := ir.LookupRuntime(runtime.Name)
	return !ours
}

// libmName gives the function of libm that a primitive caml_NAME_float is.
func libmName(runtime *ir.Runtime) (string, bool) {
	name, ok := strings.CutSuffix(strings.TrimPrefix(runtime.Name, "caml_"), "_float")
	_, ours := ir.LookupRuntime(runtime.Name)
	isOther := func(rep ir.Rep) bool { return rep != ir.RawFloat }
	if !ok || !ours || isOther(runtime.Result) || slices.ContainsFunc(runtime.Params, isOther) {
		return "", false
	}
	if name == "power" {
		return "pow", true
	}
	return name, true
}

func (f *function) runtimeCall(e *ir.RuntimeCall) value.Value {
	if e.Runtime.Name == pollName {
		return f.pollForInterrupt(e)
	}
	if result := f.precomputed[e]; result != nil {
		return result
	}
	args := f.atoms(e.Args)
	for i, rep := range e.Runtime.Params {
		args[i] = f.convert(args[i], typeOf(rep))
	}
	if name, ok := libmName(e.Runtime); ok {
		return f.callLibm(name, args)
	}
	if converted := f.convertFloat32(e.Runtime.Name, args); converted != nil {
		return converted
	}
	if hashesInteger(e) {
		return f.hashInteger(args[2], args[3])
	}
	if result := f.bytesInLine(e, args); result != nil {
		return result
	}
	if isGuardedStub(e.Runtime) {
		return f.callStub(e, args)
	}
	return f.callPrimitive(e, e.Runtime.Name, typeOf(e.Runtime.Result), args)
}

// callLibm lets LLVM replace only the functions whose results are exact.
func (f *function) callLibm(name string, args []value.Value) value.Value {
	if slices.Contains([]string{"floor", "ceil", "trunc", "fma"}, name) {
		return f.callC("llvm."+name+".f64", types.Double, args...)
	}
	return f.callWith([]ll.FuncAttribute{enum.FuncAttrReadNone, enum.FuncAttrNoBuiltin}, name, types.Double, args...)
}

// callPrimitive calls the C function behind the expression e.
func (f *function) callPrimitive(e ir.Expr, name string, typ types.Type, args []value.Value) value.Value {
	var result value.Value
	call := func() { result = f.callC(name, typ, args...) }
	does := needsOfOperation(e)
	if does&collects != 0 {
		f.collecting(f.live.after[e], call)
	} else {
		call()
	}
	if does&raises != 0 {
		f.propagateIfRaised(result, siteOf(e))
	}
	return result
}

func siteOf(operation ir.Expr) *ir.Site {
	if p, ok := operation.(*ir.Prim); ok {
		return p.Site
	}
	return operation.(*ir.RuntimeCall).Site
}

// callStub runs a user's C function under the runtime's guard, which catches what it raises.
// The arguments and the result travel just above the frame.
func (f *function) callStub(e *ir.RuntimeCall, args []value.Value) value.Value {
	f.prepareToCollect(f.live.after[e])
	for i, arg := range args {
		f.storeSlot(len(f.slots)+i, arg)
	}
	f.callPrimitive(e, "ecaml_call_foreign", types.I64, []value.Value{f.module.stubThunk(e.Runtime), f.frameEnd()})
	return f.convert(f.loadSlot(len(f.slots)), typeOf(e.Runtime.Result))
}

func (m *module) stubThunk(runtime *ir.Runtime) *ll.Func {
	thunk := m.newFunc("stub."+runtime.Name, types.NewFunc(types.Void, types.I64Ptr))
	f := m.newFunction(nil, thunk)
	f.sp = thunk.Params[0]
	args := make([]value.Value, len(runtime.Params))
	for i, rep := range runtime.Params {
		args[i] = f.convert(f.loadSlot(i), typeOf(rep))
	}
	f.storeSlot(0, f.callC(runtime.Name, typeOf(runtime.Result), args...))
	f.block.NewRet(nil)
	return thunk
}
