package opt_test

import (
	"fmt"
	"strings"
	"testing"

	"easyocaml/driver/shared/build"
	"easyocaml/frontend/source"
	"easyocaml/middle/ir"
	"easyocaml/middle/opt"
)

// What programs print is tested in driver/acceptance. These tests say what each pass must achieve.

func optimised(t *testing.T, text string) *ir.Program {
	t.Helper()
	workspace := build.NewWorkspace(t.Context(), build.Settings{})
	unit, err := workspace.Add(source.NewFile("test.ml", text))
	if err != nil {
		t.Fatal(err)
	}
	workspace.Check(unit)
	program, err := workspace.Link(opt.Options{Level: 2, Verify: true})
	if err != nil {
		t.Fatal(err, unit.Diagnostics())
	}
	return program
}

// count counts nodes in the function that is called Test.subject, and in those within it.
func count(t *testing.T, program *ir.Program, matches func(ir.Expr) bool) (n int) {
	t.Helper()
	found := false
	for _, f := range program.Funcs {
		if strings.HasPrefix(f.Name, "Test.subject") {
			found = true
			ir.Inspect(f.Body, func(e ir.Expr) bool {
				if matches(e) {
					n++
				}
				return true
			})
		}
	}
	if !found {
		t.Fatal("the subject is gone from\n", program)
	}
	return n
}

func is[N ir.Expr](e ir.Expr) bool {
	_, ok := e.(N)
	return ok
}

func does(op ir.Op) func(ir.Expr) bool {
	return func(e ir.Expr) bool { return is[*ir.Prim](e) && e.(*ir.Prim).Op == op }
}

func TestPassesRemoveWhatTheyAreFor(t *testing.T) {
	for _, c := range []struct {
		name, before, body string
		gone               func(ir.Expr) bool
	}{
		{"refs become registers", "", "let r = ref 0 in for i = 1 to n do r := !r + i done; !r", does(ir.OpMakeBlock)},
		{"local floats are unboxed", "", "let r = ref 0. in for i = 1 to n do r := !r +. float i done; truncate !r",
			does(ir.OpBox)},
		{"so are those of the library's loops", "", `truncate (String.fold_left (fun s _ -> s +. 2.) 0. (read_line ()))`,
			does(ir.OpBox)},
		{"and the elements of an array of unknown kind", "let a = Sys.opaque_identity [|1.|]",
			"truncate (fst (Array.fold_left (fun (s, k) x -> (s +. x, k + n)) (0., 0) a))", does(ir.OpBox)},
		{"a toplevel ref holds its float flat", "let total = ref 0. let () = total := read_float ()",
			"total := !total +. float n; truncate !total", does(ir.OpBox)},
		{"known constructors are not built", "let half n = if n land 1 = 0 then Some (n / 2) else None",
			"match half n with Some h -> h | None -> 0", does(ir.OpMakeBlock)},
		{"tuples are returned in registers", "let[@inline never] split n = (n / 2, n mod 2)",
			"let a, b = split n in a + b", does(ir.OpField)},
		{"floats are passed unboxed", "let[@inline never] square x = x *. x", "truncate (square (float n))",
			does(ir.OpBox)},
		{"higher-order functions are specialised", "",
			"List.fold_left (fun a b -> a + b * n) 0 (Sys.opaque_identity [1])", is[*ir.Apply]},
		{"a comparison that is only handed on is specialised too", "",
			"let a = Array.make n 1 in Array.stable_sort (fun a b -> b - a) a; a.(0)", is[*ir.Apply]},
		{"functors are applied", "module F (X : sig val f : int -> int end) = struct let g n = X.f (X.f n) end" +
			" module M = F (struct let f n = n * n end)",
			"M.g n", is[*ir.Apply]},
		{"comparison follows the type", "", "max n 3", does(ir.OpCompareValues)},
		{"local functions become labels", "",
			"let r = ref n in let stop k = for _ = 1 to k do r := !r * !r + k * !r - n / k + n mod k;" +
				" print_int !r; print_int k; print_int (k * n + !r) done; !r in" +
				" if n > 3 then stop n else (incr r; stop 2)", does(ir.OpMakeBlock)},
		{"constant data is static", "", "List.length (Sys.opaque_identity [(1, 2); (3, 4)]) + n", does(ir.OpMakeBlock)},
		{"constant formats are compiled", "", `Printf.printf "%d %s\n" n "x"; n`, is[*ir.Apply]},
	} {
		t.Run(c.name, func(t *testing.T) {
			program := optimised(t, fmt.Sprintf(
				"%s let[@inline never] subject n = %s let () = print_int (subject (read_int ()))", c.before, c.body))
			if left := count(t, program, c.gone); left > 0 {
				t.Errorf("%d left in\n%s", left, program)
			}
		})
	}
}

func TestLiteralFormatsOfFormatAndScanfNeedNoInterpreter(t *testing.T) {
	for _, f := range optimised(t, `let () = Scanf.scanf " %d %s" (Format.printf "@[<v 2>%d@,%s@]@.")`).Funcs {
		if strings.HasPrefix(f.Name, "Ecaml_format") {
			t.Error(f.Name, "is left")
		}
	}
}

func TestArrayLoopsGetAVersionWithoutChecks(t *testing.T) {
	program := optimised(t, "let[@inline never] subject a n = for i = 0 to n do a.(i) <- i done"+
		" let () = subject (Array.make (read_int ()) 0) (read_int ())")
	if count(t, program, is[*ir.For]) != 2 || count(t, program, does(ir.OpCheckBound)) != 1 {
		t.Error(program)
	}
}

func TestRowsAndSettledVariablesLeaveArrayLoops(t *testing.T) {
	program := optimised(t, `let[@inline never] subject (m : float array array) =
		let k = ref 0 in while !k < 9 do for j = 0 to 99 do m.(1).(j) <- m.(0).(j + !k) done; incr k done
		let () = subject (Sys.opaque_identity [||])`)
	if count(t, program, does(ir.OpCheckBound)) != 4 || count(t, program, is[*ir.For]) != 2 {
		t.Error(program)
	}
}

func TestOnlyAWalkWithoutEffectsGoesInFieldOrder(t *testing.T) {
	for leaf, want := range map[string]int{"0": 0, "print_int 0; 0": 2} {
		program := optimised(t, `type t = Leaf | Node of t * int * t
			let[@inline never] rec subject = function Leaf -> `+leaf+` | Node (l, v, r) -> subject l + v + subject r
			let () = print_int (subject (Sys.opaque_identity Leaf))`)
		fields, visited := map[ir.Expr]int{}, []int{}
		count(t, program, func(e ir.Expr) bool {
			if let, ok := e.(*ir.Let); ok && does(ir.OpField)(let.Value) {
				fields[let.Var] = let.Value.(*ir.Prim).Index
			} else if call, ok := e.(*ir.Call); ok && call.Func.Name == "Test.subject" {
				visited = append(visited, fields[call.Args[0]])
			}
			return false
		})
		if visited[0] != want {
			t.Errorf("the fields %v are visited in\n%s", visited, program)
		}
	}
}

func TestRecursionUnderConsBecomesALoop(t *testing.T) {
	program := optimised(t, "let[@inline never] rec subject n = if n = 0 then [] else n :: subject (n - 1)"+
		" let _ = Sys.opaque_identity (subject (read_int ()))")
	if count(t, program, is[*ir.Call]) > 0 {
		t.Error(program)
	}
}

func TestSmallRecursionIsUnrolledOnce(t *testing.T) {
	program := optimised(t, "let rec subject n = if n < 2 then n else subject (n - 1) + subject (n - 2)"+
		" let () = print_int (subject (read_int ()))")
	if count(t, program, is[*ir.Call]) != 4 {
		t.Error(program)
	}
}

func TestLongToplevelCodeIsSplit(t *testing.T) {
	text := "let first = read_int () let total = ref 0\n" +
		"let () = try failwith (read_line ()) with Failure _ -> ()\n" +
		strings.Repeat("let () = total := !total * read_int () + 1\n", 1000) + "let () = print_int (first + !total)"
	for _, f := range optimised(t, text).Funcs {
		if lines := strings.Count((&ir.Program{Main: f, Funcs: []*ir.Func{f}}).String(), "\n"); lines > 1000 {
			t.Errorf("%s has %d lines", f.Name, lines)
		}
	}
}
