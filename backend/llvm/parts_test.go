package llvm

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"easyocaml/middle/ir"
)

func looping(name string, body func(fn *ir.Func, counter *ir.Var) ir.Expr) *ir.Func {
	fn, counter := named(name), &ir.Var{Rep: ir.Int}
	fn.Body = &ir.For{Var: counter, From: ir.IntConst(0), To: ir.IntConst(99), Body: body(fn, counter)}
	return fn
}

// largeProgram has many loops that allocate, and last a kernel that is larger than each of them.
func largeProgram(loops int) *ir.Program {
	program := programOf()
	for i := range loops {
		program.Funcs = append(program.Funcs, looping(fmt.Sprint("loop", i), func(fn *ir.Func, _ *ir.Var) ir.Expr {
			return then(ir.NewBlock(0, fn.Params[0]), ir.UnitValue)
		}))
	}
	program.Funcs = append(program.Funcs, looping("kernel", func(fn *ir.Func, counter *ir.Var) (body ir.Expr) {
		body = ir.UnitValue
		for range 50 {
			body = then(&ir.Prim{Op: ir.OpArraySet, Rep: ir.Int, Args: []ir.Expr{fn.Params[0], counter, counter}}, body)
		}
		return body
	}))
	for _, fn := range program.Funcs {
		program.Main.Body = then(&ir.Call{Func: fn, Args: []ir.Expr{ir.UnitValue}}, program.Main.Body)
	}
	return program
}

func partsOf(loops, cores int, thrifty bool) []Part {
	return slices.Collect(EmitParts(largeProgram(loops), Options{Cores: cores, Thrifty: thrifty}))
}

func effortOn(t *testing.T, name string, parts []Part) Effort {
	t.Helper()
	at := slices.IndexFunc(parts, func(part Part) bool {
		return slices.ContainsFunc(strings.Split(part.Text, "\n"), func(line string) bool {
			return strings.HasPrefix(line, "define") && strings.Contains(line, "@ml."+name+".")
		})
	})
	if at < 0 {
		t.Fatal("no part defines", name)
	}
	return parts[at].Effort
}

func TestOnlyLargeThriftyBuildsSaveEffortAndLastOnKernels(t *testing.T) {
	if parts := partsOf(5, 4, true); len(parts) != 1 || parts[0].Effort != Full {
		t.Error("a small program is not one part with the full effort")
	}
	thrifty := partsOf(7000, 2, true)
	if effortOn(t, "kernel", thrifty) != Full || effortOn(t, "loop0", thrifty) != Full ||
		effortOn(t, "loop799", thrifty) != Quick || effortOn(t, "loop6999", thrifty) != Brisk {
		t.Error("the budget is not kept")
	}
	if effortOn(t, "loop799", partsOf(800, 2, false)) != Full {
		t.Error("a build that is not thrifty saves effort")
	}
}

func TestEachCoreGetsAShareOfEachEffort(t *testing.T) {
	counts := map[Effort]int{}
	for _, part := range partsOf(2000, 3, true) {
		counts[part.Effort]++
	}
	if counts[Full] != 3 || counts[Quick] != 3 {
		t.Error(counts)
	}
}

func TestThePrinterAgreesWithLlir(t *testing.T) {
	program, applier := largeProgram(1), named("applier")
	applier.Body = then(&ir.Apply{Func: applier.Params[0],
		Args: []ir.Expr{ir.IntConst(-1 << 40), ir.IntConst(1 << 40)}}, callOf(applier, applier))
	program.Funcs = append(program.Funcs, applier)
	for _, fn := range wholeModule(program).Funcs {
		if p := newPrinter(); len(fn.Blocks) > 0 {
			if p.definition(fn); string(p.text) != fn.LLString()+"\n" {
				t.Errorf("got\n%s\nwant\n%s", p.text, fn.LLString())
			}
		}
	}
}
