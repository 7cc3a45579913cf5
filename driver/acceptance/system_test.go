package acceptance

import (
	"strings"
	"testing"

	"github.com/creack/pty"
)

func TestTheSystemProgramsPrintTheSameInOCaml(t *testing.T) {
	eachProgram(t, "system/*", func(f *folder, name, want string) {
		if f.command("ocamlfind").Err != nil || strings.HasPrefix(name, "since_") {
			f.Skip("no OCaml that is known to run it")
		}
		f.succeed("ocamlfind", "ocamlc", "-w", "-a", "-thread", "-package", "unix,threads.posix", "-linkpkg", name)
		f.expectText("OCaml", f.succeed("./a.out"), want)
	})
}

func TestStubsCallBackAndKeepCustomBlocks(t *testing.T) {
	t.Parallel()
	f := newFolder(t)
	for _, name := range []string{"caller.ml", "stubs.c"} {
		f.write(name, readFile(t, "../testdata/stubs/"+name))
	}
	want := readFile(t, "../testdata/stubs/caller.out")
	f.succeed("ecamlc", "caller.ml", "stubs.c")
	f.expectText("output", f.succeed("./a.out"), want)
	f.expectText("under collector stress", f.stressed().succeed("./a.out"), want)
}

func TestOnlyAnExecutableCanFork(t *testing.T) {
	t.Parallel()
	f := newFolder(t, "a.ml", `
let () = ignore (Thread.create Unix.sleep 1000)
let () = match Unix.fork () with
  | 0 -> Thread.join (Thread.create print_endline "child"); exit 3
  | child -> if Unix.wait () = (child, WEXITED 3) then print_endline "parent"`)
	f.refuse("ecamlc", "ecaml", "a.ml")
	f.succeed("ecamlc", "-O0", "a.ml")
	f.expectText("output", f.succeed("./a.out"), "child\nparent\n")
}

func TestASignalWithoutAHandlerEndsTheProgram(t *testing.T) {
	t.Parallel()
	const sigpipe, sigalrm = "141\n", "142\n"
	f := newFolder(t, "a.ml", `
let () = if Sys.argv.(1) = "alarm" then (
  ignore (Unix.setitimer ITIMER_REAL { it_interval = 0.; it_value = 0.01 }); while true do () done)
let reader, writer = Unix.pipe ()
let () = Unix.close reader; ignore (Unix.write_substring writer "x" 0 1); print_endline "survived"`)
	f.succeed("ecamlc", "-O0", "a.ml")
	for _, program := range []string{installation + "/ecaml a.ml", "./a.out"} {
		statuses := f.succeed("sh", "-c", program+" alarm; echo $?; "+program+" pipe; echo $?")
		f.expectText(program, statuses, sigalrm+sigpipe)
	}
}

func TestUnixSetsTheModesOfATerminal(t *testing.T) {
	t.Parallel()
	keyboard, terminal, err := pty.Open()
	if err != nil {
		t.Skip(err)
	}
	t.Cleanup(func() { _, _ = keyboard.Close(), terminal.Close() })
	f := newFolder(t, "a.ml", `open Unix
let fd = openfile Sys.argv.(1) [ O_RDWR; O_NOCTTY ] 0
let before = tcgetattr fd
let raw = { before with c_icanon = false; c_echo = false; c_vmin = 3; c_ibaud = 9600; c_obaud = 9600 }
let () = tcsetattr fd TCSAFLUSH raw; tcdrain fd; tcflush fd TCIFLUSH; tcflow fd TCOON
let () = Printf.printf "%b %b %d %b" (isatty fd) before.c_icanon before.c_csize (tcgetattr fd = raw)
let () = tcsetattr fd TCSANOW before`)
	f.succeed("ecamlc", "-O0", "a.ml")
	f.expectText("interpreted", f.succeed("ecaml", "a.ml", terminal.Name()), "true true 8 true")
	f.expectText("compiled", f.succeed("./a.out", terminal.Name()), "true true 8 true")
}

// Each would take over a gigabyte if nothing were freed.
func TestWeakTablesAndBigarraysGiveTheirMemoryBack(t *testing.T) {
	t.Parallel()
	f := newFolder(t, "a.ml", `
module Cache = Ephemeron.K1.Make (struct type t = int ref let equal = (==) let hash = (!) end)
let cache = Cache.create 16
let () = for i = 1 to 150_000 do let key = ref i in Cache.add cache key (key, Bytes.make 8000 'x') done
let () = for _ = 1 to 1200 do Bigarray.(Array1.fill (Array1.create char c_layout 1_000_000) 'x') done
let () = print_string (string_of_bool (Cache.length cache < 50_000))`)
	f.succeed("ecamlc", "a.ml")
	if peak := f.peakMegabytes("true"); peak > 200 {
		t.Errorf("the executable took %d MB", peak)
	}
	f.expectText("interpreted", f.succeed("ecaml", "a.ml"), "true")
}

func TestOnlyAProgramWithAHandlerPollsAndKnownElementsAreNotBoxed(t *testing.T) {
	t.Parallel()
	const sum = `let a = Bigarray.(Array2.create float64 fortran_layout) 300 300
let before = Gc.minor_words ()
let () = for i = 1 to 300 do for j = 1 to 300 do a.{i, j} <- float i; a.{1, j} <- a.{1, j} +. a.{i, j} done done
let () = print_string (string_of_bool (Gc.minor_words () -. before < 100.)); ignore (Unix.getpid ())
`
	f := newFolder(t, "plain.ml", sum, "handled.ml", sum+"let () = Sys.catch_break true")
	for name, polls := range map[string]bool{"plain": false, "handled": true} {
		f.succeed("ecamlc", "-emit-llvm", name+".ml", "-o", name+".ll")
		if strings.Contains(f.read(name+".ll"), "ecaml_interrupt_due") != polls {
			t.Errorf("%s: polling should be %v", name, polls)
		}
	}
	f.succeed("ecamlc", "plain.ml")
	f.expectText("output", f.succeed("./a.out"), "true")
}
