package acceptance

import (
	"regexp"
	"strings"
	"testing"
)

// In testdata/failures.txt, a line "-- CASE" stands before what failures.ml reports when it is given CASE.
func TestBothEnginesReportAFailureAlike(t *testing.T) {
	t.Parallel()
	f := newFolder(t, "failures.ml", readFile(t, "testdata/failures.ml"))
	f.succeed("ecamlc", "-w", "-a", "-O0", "failures.ml", "-o", "plain")
	f.with("EASYOCAML_VERIFY=yes").succeed("ecamlc", "-w", "-a", "failures.ml", "-o", "optimised")
	f.succeed("ecamlc", "-w", "-a", "-separate", "failures.ml", "-o", "separate")
	// The engines keep different frames of the library's own tail calls.
	trimmed := func(report string) string {
		return strings.TrimSpace(regexp.MustCompile(".*`Effect\\..*\n").ReplaceAllString(report, ""))
	}
	for _, report := range strings.Split("\n"+readFile(t, "testdata/failures.txt"), "\n-- ")[1:] {
		name, want, _ := strings.Cut(report, "\n")
		for engine, got := range map[string]outcome{
			"interpreted": f.run("ecaml", "-w", "-a", "failures.ml", name),
			"-O0":         f.run("./plain", name),
			"-O2":         f.run("./optimised", name),
			"-separate":   f.run("./separate", name),
			"translated":  f.stressed().run("ecaml", "-w", "-a", "failures.ml", name),
			"stressed":    f.stressed().run("./optimised", name),
		} {
			if got.status != 2 {
				t.Errorf("%s, %s: status %d", name, engine, got.status)
			}
			f.expectText(name+", "+engine, trimmed(got.err), trimmed(want))
		}
	}
	german := f.with("LANGUAGE=xx:de_CH")
	for _, name := range []string{"array", "protect"} {
		f.expectText("in German", german.run("./optimised", name).err,
			german.run("ecaml", "-w", "-a", "failures.ml", name).err)
	}
	if french := f.with("LANGUAGE=fr").run("./optimised", "map").err; !strings.Contains(french, `La clé "bob"`) {
		t.Errorf("in French: %s", french)
	}
}

func TestAStackOverflowNamesTheCallThatWaits(t *testing.T) {
	t.Parallel()
	f := newFolder(t, "deep.ml", `let[@inline never] rec log2 n = if n < 2 then 0 else 1 + log2 (n / 2)
let rec walk n = let k = log2 4 in k + next n
and next n = walk (n + 1)
let () = print_int (walk 0)`)
	f.succeed("ecamlc", "deep.ml")
	blamed := regexp.MustCompile("line 2, characters 39-45.*\n +2 \\| let rec walk.*\n +The recursion of `Deep.walk`")
	for _, got := range []outcome{f.run("./a.out"), f.run("ecaml", "deep.ml")} {
		if got.status != 2 || !blamed.MatchString(got.err) ||
			!strings.HasSuffix(got.err, "line 4, characters 19-27\n") {
			t.Errorf("got %+v", got)
		}
	}
}

func TestPrintexcGivesTheBacktraceOnceAsked(t *testing.T) {
	t.Parallel()
	f := newFolder(t, "a.ml", `let inner n = if n > 0 then raise Exit else n
let outer n = 1 + inner n
let show trace =
  Option.iter (Array.iter (fun slot -> Option.iter (fun (l : Printexc.location) ->
    Printf.printf "%s:%d " (Option.value (Printexc.Slot.name slot) ~default:"-") l.line_number)
    (Printexc.Slot.location slot))) (Printexc.backtrace_slots trace);
  print_newline ()
let caught f = try ignore (f 1); assert false with Exit -> Printexc.get_raw_backtrace ()
let () = show (caught outer); Printexc.record_backtrace true; show (caught outer)
let again n = let trace = caught outer in ignore (caught inner); Printexc.raise_with_backtrace Exit trace
let () = show (caught again)`)
	const one = "A.inner:1 A.outer:2 A.caught:8 "
	const want = "\n" + one + "\n" + one + "A.again:10 A.caught:8 \n"
	f.expectText("interpreted", f.succeed("ecaml", "-w", "-a", "a.ml"), want)
	f.expectNative("a.ml", want)
	f.expectText("OCAMLRUNPARAM", f.with("OCAMLRUNPARAM=l=1M,b").succeed("./program"), one+want)
}

func TestSourceLinesCanBeKeptOutOfAnExecutable(t *testing.T) {
	t.Parallel()
	f := newFolder(t, "a.ml", "let () = print_int (List.hd []) (* the secret *)")
	f.succeed("ecamlc", "-no-source-lines", "a.ml")
	f.expectText("report", f.run("./a.out").err, `Fatal error: exception Failure("hd")
Raised in file "a.ml", line 1, characters 19-31
`)
	if strings.Contains(f.read("a.out"), "the secret") {
		t.Error("the executable holds the line")
	}
}

func TestTheProgramCanBePrintedAfterAPass(t *testing.T) {
	t.Parallel()
	f := newFolder(t, "a.ml", "let () = print_int 1")
	dump := f.succeed("ecamlc", "-O1", "-dump-after", "all", "-emit-llvm", "a.ml", "-o", "a.ll")
	headings := regexp.MustCompile(`(?m)^\(\* after (\S+) \*\)$`).FindAllString(dump, -1)
	f.expectText("passes", strings.NewReplacer("(* after ", "", " *)", "").Replace(strings.Join(headings, " ")),
		"normalise inline closures split generic-arrays")
	f.refuse("`closures`", "ecamlc", "-O1", "-dump-after", "unbox", "a.ml")
}
