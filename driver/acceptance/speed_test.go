package acceptance

import (
	"fmt"
	"math"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"
)

// fastest runs commands in turn, as often as the benchmark asks, and gives the best time of each.
func fastest(b *testing.B, f *folder, commands ...[]string) []float64 {
	best := make([]float64, len(commands))
	for i := range best {
		best[i] = math.Inf(1)
	}
	for b.Loop() {
		for i, command := range commands {
			start := time.Now()
			f.succeed(command[0], command[1:]...)
			best[i] = min(best[i], time.Since(start).Seconds())
		}
	}
	return best
}

func needOcamlopt(b *testing.B) {
	if _, err := exec.LookPath("ocamlopt"); err != nil {
		b.Skip("ocamlopt is the rival")
	}
}

// joinedPrograms makes each file a module, round and round, until the text has so many lines.
func joinedPrograms(b *testing.B, pattern string, lines int) string {
	paths, err := filepath.Glob(pattern)
	if err != nil || len(paths) == 0 {
		b.Fatal("no programs", err)
	}
	var text strings.Builder
	for i := 0; lines > 0; i++ {
		source := readFile(b, paths[i%len(paths)])
		fmt.Fprintf(&text, "module Part%d = struct\n%s\nend\n", i, source)
		lines -= strings.Count(source, "\n") + 3
	}
	return text.String()
}

func BenchmarkBuildBesideOcamlopt(b *testing.B) {
	needOcamlopt(b)
	const benchmarks = "../../examples/benchmarks/*.ml"
	for _, c := range [][2]string{
		{"hello", `let () = Printf.printf "Hello, %s %d\n" "world" 42`},
		{"1000 lines of benchmarks", joinedPrograms(b, benchmarks, 1000)},
		{"1000 lines with Scanf and Format", joinedPrograms(b, benchmarks, 1000) + `let () = Scanf.scanf " %d" (Format.printf "@[%d@]@.")`},
		{"10000 lines of benchmarks", joinedPrograms(b, benchmarks, 10000)},
	} {
		b.Run(c[0], func(b *testing.B) {
			f := newFolder(b, "program.ml", c[1], "hello.ml", hello).with("EASYOCAML_VERIFY=")
			f.succeed("ecamlc", "hello.ml")
			times := fastest(b, f, strings.Fields("ocamlopt -w -a program.ml -o rival"),
				strings.Fields("ecamlc -w -a program.ml"), strings.Fields("ecamlc -w -a -O0 program.ml"))
			b.ReportMetric(times[1], "seconds")
			b.ReportMetric(times[1]/times[0], "x-ocamlopt")
			b.ReportMetric(times[2]/times[0], "O0-x-ocamlopt")
		})
	}
}

func BenchmarkTwoDomainsBesideOne(b *testing.B) {
	for _, c := range [][2]string{
		{"Fibonacci", "let rec fib n = if n < 2 then 1 else fib (n - 1) + fib (n - 2) let work () = fib (Sys.opaque_identity 42)"},
		{"allocating loop", `let work () = let total = ref 0 in
  for i = 1 to 600_000 do total := !total + List.fold_left ( + ) 0 (List.map succ (List.init 100 (( + ) i))) done; !total`},
	} {
		b.Run(c[0], func(b *testing.B) {
			f := newFolder(b, "program.ml", c[1]+`
let () =
  if Sys.argv.(1) = "1" then print_int (work () + work ())
  else let other = Domain.spawn work in let own = work () in print_int (own + Domain.join other)`)
			f.succeed("ecamlc", "program.ml")
			times := fastest(b, f, []string{"./a.out", "1"}, []string{"./a.out", "2"})
			b.ReportMetric(times[0]/times[1], "speed-up")
		})
	}
}

func BenchmarkEffectRoundTripBesideCalls(b *testing.B) {
	const trips, calls = 20_000_000, 400_000_000
	f := newFolder(b, "program.ml", `
type _ Effect.t += Next : int -> int Effect.t
let[@inline never] next n = Sys.opaque_identity n + 1
let count = int_of_string Sys.argv.(2)
let repeat step = let n = ref 0 in for _ = 1 to count do n := step !n done; print_int !n
let () =
  if Sys.argv.(1) = "calls" then repeat next
  else
    Effect.Deep.try_with repeat (fun n -> Effect.perform (Next n))
      { effc = fun (type a) (e : a Effect.t) ->
          match e with Next n -> Some (fun (k : (a, unit) Effect.Deep.continuation) -> Effect.Deep.continue k (n + 1)) | _ -> None }`)
	f.succeed("ecamlc", "program.ml")
	times := fastest(b, f, []string{"./a.out", "trips", strconv.Itoa(trips)}, []string{"./a.out", "calls", strconv.Itoa(calls)})
	b.ReportMetric(times[0]/trips*1e9, "ns/trip")
	b.ReportMetric(times[0]/trips/(times[1]/calls), "calls/trip")
}

func runBesideOcamlopt(b *testing.B, source string) {
	needOcamlopt(b)
	f := newFolder(b, "program.ml", source)
	f.succeed("ecamlc", "program.ml")
	f.succeed("ocamlopt", "program.ml", "-o", "rival")
	times := fastest(b, f, []string{"./a.out"}, []string{"./rival"})
	b.ReportMetric(times[0]/times[1], "x-ocamlopt")
}

func BenchmarkMethodDispatchBesideOcamlopt(b *testing.B) {
	runBesideOcamlopt(b, `
class up = object val mutable n = 0 method a = 1 method b = 2 method step k = n <- n + k; n end
class down = object inherit up method c = 3 method! step k = n <- n - k; n end
let () =
  let same = Sys.opaque_identity (new up) and mixed = [| new up; (new down :> up) |] and total = ref 0 in
  for i = 1 to 50_000_000 do total := !total + same#step 1 + mixed.(i land 1)#step 2 done;
  print_int !total`)
}
