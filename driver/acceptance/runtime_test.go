package acceptance

import (
	"flag"
	"runtime"
	"strings"
	"syscall"
	"testing"
)

var (
	arm64   = flag.Bool("arm64", false, "also build the test programs for Linux arm64, and run them under qemu-aarch64")
	repeats = flag.Int("repeats", 3, "how often to run the programs with effects or domains under collector stress")
)

func TestRuntimeIsCleanUnderSanitizers(t *testing.T) {
	eachProgram(t, "runtime/*", func(f *folder, name, want string) {
		f.succeed("ecamlc", "-w", "-a", "-O0", "-ccopt", "-O1 -fsanitize=address,undefined -fno-sanitize-recover=all", name)
		f.expectText("sanitized", f.with("ASAN_OPTIONS=detect_leaks=0").succeed("./a.out"), want)
	})
}

func TestEffectsAndDomainsSurviveCollectorStress(t *testing.T) {
	for _, pattern := range []string{"*/domains*", "*/effects*", "*/fibres*", "*/handlers"} {
		eachProgram(t, pattern, func(f *folder, name, want string) {
			f.succeed("ecamlc", "-w", "-a", name)
			for range *repeats {
				f.expectText("under collector stress", f.stressed().succeed("./a.out"), want)
			}
		})
	}
}

func TestProgramsPrintTheSameOnArm64(t *testing.T) {
	if !*arm64 {
		t.Skip("make test-arm64 runs this")
	}
	eachProgram(t, "*/*", func(f *folder, name, want string) {
		f.succeed("ecamlc", "-w", "-a", "-target", "aarch64-linux-gnu", name)
		f.expectText("arm64", f.succeed("qemu-aarch64", "-L", "/usr/aarch64-linux-gnu", "./a.out"), want)
	})
}

// peakMegabytes runs a built program, which must print want.
func (f *folder) peakMegabytes(want string) int64 {
	f.Helper()
	command := f.command("./a.out")
	output, err := command.CombinedOutput()
	if err != nil || string(output) != want {
		f.Fatalf("got %q (%v), want %q", output, err, want)
	}
	peak := command.ProcessState.SysUsage().(*syscall.Rusage).Maxrss
	if runtime.GOOS == "darwin" {
		return peak >> 20
	}
	return peak >> 10
}

func TestMemoryStaysWithinBounds(t *testing.T) {
	for _, c := range []struct {
		name, source, want string
		megabytes          int64
	}{
		{"a billion mutual tail calls", `
let[@inline never] rec even n = if n = 0 then true else odd (Sys.opaque_identity n - 1)
and[@inline never] odd n = if n = 0 then false else even (n - 1)
let () = print_string (string_of_bool (even 1_000_000_000))`, "true", 50},
		{"recursion five million deep", `
let rec down n = if n = 0 then [] else let rest = down (n - 1) in (n, n) :: rest
let rec sum = function [] -> 0 | (n, _) :: rest -> n + sum rest
let () = print_int (sum (down 5_000_000))`, "12500002500000", 1000},
		{"twenty gigabytes of short-lived data", `
let () =
  for i = 1 to 320_000_000 do ignore (Sys.opaque_identity (i, i, i, i, i, i, i)) done;
  print_string (string_of_bool (Gc.minor_words () *. 8. > 20e9))`, "true", 50},
		{"a hundred thousand live fibres", `
type _ Effect.t += Pause : unit Effect.t
let paused = Queue.create () and finished = ref 0
let start () =
  Effect.Deep.try_with (fun () -> Effect.perform Pause; incr finished) ()
    { effc = fun (type a) (e : a Effect.t) ->
        match e with Pause -> Some (fun (k : (a, unit) Effect.Deep.continuation) -> Queue.push (fun () -> Effect.Deep.continue k ()) paused) | _ -> None }
let () = for _ = 1 to 100_000 do start () done; Queue.iter (fun resume -> resume ()) paused; print_int !finished`, "100000", 2000},
		{"a forgotten base case", `
let rec count n = 1 + count (n + 1)
let () = try print_int (count 0) with Stack_overflow -> print_string "overflow"`, "overflow", 1200},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			f := newFolder(t, "program.ml", c.source)
			f.succeed("ecamlc", "program.ml")
			// The figure cannot be less than what this process held when it started the program.
			floor := newFolder(t, "hello.ml", hello)
			floor.succeed("ecamlc", "hello.ml")
			if peak := f.peakMegabytes(c.want); peak > max(c.megabytes, floor.peakMegabytes("hello\n")+10) {
				t.Errorf("it took %d MB, more than %d", peak, c.megabytes)
			}
		})
	}
}

func TestRunningOutOfMemoryIsReported(t *testing.T) {
	t.Parallel()
	f := newFolder(t, "hoard.ml", `let rec hoard kept = hoard (Array.make 100 0 :: kept) let () = print_string "start"; hoard []`)
	f.succeed("ecamlc", "hoard.ml")
	if got := f.run("sh", "-c", "ulimit -v 400000; ./a.out"); got.out != "start" || got.status != 2 || !strings.Contains(strings.ToLower(got.err), "memory") {
		t.Errorf("got %+v", got)
	}
}
