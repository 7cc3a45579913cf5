package interp_test

import (
	"errors"
	"strings"
	"testing"

	"easyocaml/backend/interp"
)

type stressing struct{ interp.Sandbox }

func (stressing) LookupEnv(name string) (string, bool) { return "1", name == "ECAML_GC_STRESS" }

// newStressed has a tiny nursery, and translates each function at its first call.
func newStressed(t *testing.T, primitives map[string]interp.Primitive) sandbox {
	out := &strings.Builder{}
	host := interp.Host{Stdout: out, System: stressing{}}
	return sandbox{interp.New(interp.Config{Host: host, Load: loadLibrary, Primitives: primitives}), t, out}
}

// agreesWithTheLoop compares with checked mode, which has neither a nursery nor machine code.
func agreesWithTheLoop(t *testing.T, text string) {
	t.Helper()
	block, err := newChecked(t).run(text)
	if err != nil {
		t.Fatal(text, err)
	}
	newStressed(t, nil).expect(text, block.Field(len(block.Fields())-1).Text())
}

func TestMachineCodeComputesAsTheLoopDoes(t *testing.T) {
	table := func(values, show string, expressions ...string) {
		text := "let values = " + values + "\nlet b = Buffer.create 16\n"
		for _, e := range expressions {
			text += "let[@inline never] f x y = " + e + `
				let () = List.iter (fun x -> List.iter (fun y ->
				  Buffer.add_string b (try ` + show + ` (f x y) with e -> Printexc.to_string e)) values) values
			`
		}
		agreesWithTheLoop(t, text+"let s = Buffer.contents b")
	}
	const ints = "[0; 1; -1; 2; 7; 62; 63; -129; 1 lsl 31; 1 lsl 40; max_int; min_int]"
	table(ints, "string_of_int", "x + y", "x - y", "x * y", "x / y", "x mod y", "x land y", "x lor y", "x lxor y",
		"x lsl (y land 63)", "x lsr (y land 63)", "x asr (y land 63)", "x + 0x1_0000_0000 - y", "x * 3 + y / -1",
		"x mod 7 + y land 0xFFFF_FFFF", "compare x y", "[|1; 2; 3|].(x) + Char.code \"abc\".[y]",
		"match x + y with 0 -> 1 | 1 -> 2 | 2 -> 4 | 3 -> 5 | 4 -> 0 | 6 -> 9 | 7 -> 3 | 8 -> 7 | 9 -> 8 | _ -> 6",
		"let n = ref 0 in for i = x land 7 downto y land 7 do n := !n + i done; !n")
	table(ints, "string_of_bool", "x = y + 0", "x + 0 <> y", "x + 0 < y", "x + 0 >= y",
		"x > 7 || y <= min_int", "x = 1 lsl 40 && y <> 0")
	const floats = "[0.; -0.; 1.5; -2.5; 1e300; infinity; nan]"
	table(floats, "string_of_float", "x +. y", "x -. y", "x *. y", "x /. y", "-. x +. abs_float y",
		"sqrt (abs_float x) +. y", "if abs_float x < 9. then float (truncate x) else y")
	table(floats, "string_of_bool", "x +. 0. = y", "x +. 0. <> y", "x +. 0. < y", "not (x +. 0. < y)",
		"x +. 0. <= y", "not (x +. 0. >= y)")
	table(`Obj.[repr 1; repr 1.; repr 1L; repr "s"; repr (1, 2); repr succ; repr (lazy (succ 1)); repr [|1.|]]`,
		"string_of_int", "Obj.tag x + Bool.to_int (x == y) + Bool.to_int (Obj.is_int y)")
}

func TestYoungValuesSurviveWhereverTheyAreKept(t *testing.T) {
	for _, keep := range []string{
		"let r = old_ref in r := v; fun () -> !r",
		"old_array.(1) <- v; fun () -> old_array.(1)",
		"let a = Array.make 3 v in fun () -> a.(2)",
		"let a = Array.append [|v|] (Array.sub [|v; v|] 1 1) in fun () -> a.(1)",
		"Array.blit [|v; v|] 0 old_array 0 2; fun () -> old_array.(1)",
		"let a : int list array = Obj.obj (Obj.dup (Obj.repr [|v|])) in fun () -> a.(0)",
		"ignore (Atomic.exchange old_atomic v); fun () -> Atomic.get old_atomic",
		"let l = lazy (List.rev v) in ignore (Lazy.force l); fun () -> List.rev (Lazy.force l)",
		"let rec f n = if n = 0 then v else g (n - 1) and g n = f n in fun () -> f 3",
		"let[@inline never] third _ _ c () = c in third 1 2 v",
		"let d = Domain.spawn (fun () -> churn (); v) in fun () -> Domain.join d",
		"Domain.DLS.set key v; fun () -> Domain.DLS.get key",
		"let rec deep n = if n = 0 then (churn (); v) else List.tl (n :: deep (n - 1)) in fun () -> deep 3000",
		`Effect.Deep.match_with (fun () -> let w = List.rev v in Effect.perform Pause; List.rev w) ()
		   { retc = (fun w () -> w); exnc = raise; effc = fun (type a) (e : a Effect.t) -> match e with
		     | Pause -> Some (fun (k : (a, _) Effect.Deep.continuation) () -> Effect.Deep.continue k () ())
		     | _ -> None }`,
		"keep v; fun () -> kept ()",
	} {
		var kept interp.Value
		newStressed(t, map[string]interp.Primitive{
			"keep": func(_ *interp.Machine, args []interp.Value) interp.Value { kept = args[0]; return interp.Unit() },
			"kept": func(*interp.Machine, []interp.Value) interp.Value { return kept },
		}).expect(`
			external keep : int list -> unit = "keep" external kept : unit -> int list = "kept"
			type _ Effect.t += Pause : unit Effect.t
			let old_ref : int list ref = ref [] and old_array : int list array = [|[]; []|]
			and old_atomic : int list Atomic.t = Atomic.make []
			let key : int list Domain.DLS.key = Domain.DLS.new_key (fun () -> [])
			let churn () = for _ = 1 to 3000 do ignore (Sys.opaque_identity (List.init 9 succ)) done
			let[@inline never] hide (v : int list) = `+keep+`
			let round n = churn (); let find = hide [n; n + 1] in churn (); find () = [n; n + 1]
			let s = string_of_bool (List.for_all round [1; 2; 3])`, "true")
	}
}

func TestStepsAreCountedAlikeInMachineCode(t *testing.T) {
	const text = `let[@inline never] add a b = a + b let[@inline never] id x = x
		let () = for i = 1 to 100_000 do ignore (id add i 1); ignore (List.map (add i) [1; 2]) done`
	plain, stressed := newChecked(t), newStressed(t, nil)
	for _, s := range []sandbox{plain, stressed} {
		if _, err := s.run(text); err != nil {
			t.Fatal(err)
		}
	}
	if plain.Steps() != stressed.Steps() {
		t.Errorf("%d steps in the loop, %d in machine code", plain.Steps(), stressed.Steps())
	}
}

func TestAFaultInMachineCodeIsAnError(t *testing.T) {
	for _, misuse := range []string{"fst (Obj.magic x)", "(Obj.magic (float x) : int ref) := 1; 0", "(Obj.magic x) 4"} {
		s := newStressed(t, nil)
		_, err := s.run("let[@inline never] f x : int = " + misuse + "\nlet n = f 123456789")
		if !errors.Is(err, interp.ErrMisusedValue) {
			t.Errorf("%s ended with %v", misuse, err)
		}
		s.expect(`let s = "still " ^ "here"`, "still here")
	}
}
