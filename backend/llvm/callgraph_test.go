package llvm

import (
	"strings"
	"testing"

	"easyocaml/middle/ir"
)

func named(name string) *ir.Func {
	return &ir.Func{Name: name, Params: []*ir.Var{{Rep: ir.Any}}, Results: []ir.Rep{ir.Any}}
}

func callOf(callee, caller *ir.Func) ir.Expr {
	return &ir.Call{Func: callee, Args: []ir.Expr{caller.Params[0]}}
}

func then(first, second ir.Expr) ir.Expr { return &ir.Let{Value: first, Body: second} }

func programOf(funcs ...*ir.Func) *ir.Program {
	return &ir.Program{Main: &ir.Func{Name: "main", Results: []ir.Rep{ir.Any}, Body: ir.UnitValue}, Funcs: funcs}
}

// textOf gives the definition of one function.
func textOf(program *ir.Program, fn *ir.Func) string {
	m := wholeModule(program)
	return m.functions[m.graph.byFunc[fn]].LLString()
}

func expectCount(t *testing.T, text, part string, want int) {
	t.Helper()
	if got := strings.Count(text, part); got != want {
		t.Errorf("%q occurs %d times, not %d, in\n%s", part, got, want, text)
	}
}

func TestNeedsPassToCallersButExceptionsStopAtATry(t *testing.T) {
	leaf, maker, failer, caller, catcher := named("leaf"), named("maker"), named("failer"), named("caller"),
		named("catcher")
	leaf.Body = leaf.Params[0]
	maker.Body = ir.NewBlock(0, maker.Params[0])
	failer.Body = ir.NewPrim(ir.OpRaise, ir.NotFound)
	caller.Body = then(callOf(maker, caller), callOf(failer, caller))
	catcher.Body = &ir.Try{Body: callOf(caller, catcher), Var: &ir.Var{}, Handler: callOf(leaf, catcher)}
	graph := newCallGraph(programOf(leaf, maker, failer, caller, catcher))
	for fn, want := range map[*ir.Func]needs{
		leaf: 0, maker: collects | usesShadow, failer: raises, caller: collects | usesShadow | raises,
		catcher: collects | usesShadow,
	} {
		if got := graph.byFunc[fn].needs; got != want {
			t.Errorf("%s needs %04b, not %04b", fn.Name, got, want)
		}
	}
}

func TestOnlyTailCallsThatCanRepeatAreForcedAndOnlyOtherRecursionIsChecked(t *testing.T) {
	ping, pong, outside, deep := named("ping"), named("pong"), named("outside"), named("deep")
	ping.Body, pong.Body, outside.Body = callOf(pong, ping), callOf(ping, pong), callOf(ping, outside)
	deep.Body = then(callOf(deep, deep), then(callOf(deep, deep), ir.UnitValue))
	program := programOf(ping, pong, outside, deep)
	for fn, want := range map[*ir.Func]struct{ jumps, checks int }{ping: {1, 0}, outside: {0, 0}, deep: {0, 1}} {
		expectCount(t, textOf(program, fn), "musttail", want.jumps)
		expectCount(t, textOf(program, fn), "-131072", want.checks)
	}
}

func TestAValueIsSpilledOnceAndOnlyAcrossCallsThatCollect(t *testing.T) {
	leaf, maker, light, heavy := named("leaf"), named("maker"), named("light"), named("heavy")
	leaf.Body, maker.Body = leaf.Params[0], ir.NewBlock(0, maker.Params[0])
	light.Body = then(callOf(leaf, light), light.Params[0])
	heavy.Body = then(callOf(maker, heavy), then(callOf(maker, heavy), heavy.Params[0]))
	program := programOf(leaf, maker, light, heavy)
	expectCount(t, textOf(program, light), "store ", 0)
	expectCount(t, textOf(program, heavy), "store ", 1)
}

func TestNeighbouringAllocationsShareOneCheck(t *testing.T) {
	fn, inner := named("pairs"), &ir.Var{Rep: ir.Pointer}
	fn.Body = &ir.Let{Var: inner, Value: ir.NewBlock(0, fn.Params[0]), Body: &ir.If{
		Cond: fn.Params[0], Then: ir.NewBlock(0, inner), Else: ir.NewBlock(1, inner, inner),
	}}
	expectCount(t, textOf(programOf(fn), fn), "@ecaml_collect", 1)
}

func TestLoopsPollOnlyInProgramsThatSpawnDomains(t *testing.T) {
	looper, spawner := named("looper"), named("spawner")
	looper.Body = &ir.For{Var: &ir.Var{Rep: ir.Int}, From: ir.IntConst(0), To: ir.IntConst(9), Body: ir.UnitValue}
	spawn, _ := ir.LookupRuntime("caml_domain_spawn")
	spawner.Body = &ir.RuntimeCall{Runtime: spawn, Args: []ir.Expr{spawner.Params[0]}}
	expectCount(t, textOf(programOf(looper), looper), "load volatile", 0)
	expectCount(t, textOf(programOf(looper, spawner), looper), "load volatile", 1)
}

func TestNamesFromTheSourceCannotBreakOutOfASymbol(t *testing.T) {
	fn := named("a\" b\n@main(Übung)")
	fn.Body = ir.UnitValue
	expectCount(t, textOf(programOf(fn), fn), "@ml.a__b__main__bung_.0(", 1)
}

func TestOnlyALinearRecursionThatHoldsRootsPushesWatermarks(t *testing.T) {
	linear, tree := named("linear"), named("tree")
	linear.Body = then(callOf(linear, linear), ir.NewBlock(0, linear.Params[0]))
	tree.Body = then(callOf(tree, tree), then(callOf(tree, tree), ir.NewBlock(0, tree.Params[0])))
	program := programOf(linear, tree)
	expectCount(t, textOf(program, linear), "store i64 2,", 1)
	expectCount(t, textOf(program, tree), "store i64 2,", 0)
}

// A function that saves registers must not end in a jump to one that does not, and LLVM does not know that.
func TestWhatCallsARecursionSavesNoRegistersEither(t *testing.T) {
	leaf, deep, caller := named("leaf"), named("deep"), named("caller")
	leaf.Body, deep.Body, caller.Body = ir.UnitValue, then(callOf(deep, deep), ir.UnitValue), callOf(deep, caller)
	program := programOf(leaf, deep, caller)
	expectCount(t, textOf(program, leaf), "no_callee_saved_registers", 0)
	expectCount(t, textOf(program, caller), "no_callee_saved_registers", 2)
}
