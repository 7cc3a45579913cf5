package acceptance

import (
	"flag"
	"fmt"
	"path/filepath"
	"strings"
	"testing"
)

// eachProgram runs a test on the programs of driver/testdata/programs that match a pattern.
func eachProgram(t *testing.T, pattern string, test func(f *folder, name, want string)) {
	sources, err := filepath.Glob("../testdata/programs/" + pattern + ".ml")
	if err != nil || len(sources) == 0 {
		t.Fatal("no test programs", err)
	}
	for _, path := range sources {
		name := filepath.Base(path)
		t.Run(filepath.Base(filepath.Dir(path))+"/"+name, func(t *testing.T) {
			t.Parallel()
			test(newFolder(t, name, readFile(t, path)), name, readFile(t, strings.TrimSuffix(path, ".ml")+".out"))
		})
	}
}

func TestProgramsPrintTheSameOnEveryEngine(t *testing.T) {
	eachProgram(t, "*/*", func(f *folder, name, want string) {
		f.expectText("interpreted", f.succeed("ecaml", "-w", "-a", name), want)
		f.expectText("interpreted under stress", f.stressed().succeed("ecaml", "-w", "-a", name), want)
		f.expectNative(name, want)
	})
}

var (
	generatedCount = flag.Uint64("generated", 200, "how many programs to generate")
	firstSeed      = flag.Uint64("seed", 0, "the seed of the first generated program")
	oracle         = flag.String("oracle", "", "OCaml's toplevel, which must agree too")
)

// programsPerFile shares the fixed cost of a build between several programs.
const programsPerFile = 50

func TestGeneratedProgramsAgreeOnEveryEngine(t *testing.T) {
	preludes, effects := generatedPrelude, true
	if *oracle != "" {
		effects = newFolder(t, "effects.ml", "open Effect").run(*oracle, "effects.ml").status == 0
	}
	if effects {
		preludes += effectsPrelude
	}
	end := *firstSeed + *generatedCount
	for first := *firstSeed; first < end; first += programsPerFile {
		t.Run(fmt.Sprint("seed", first), func(t *testing.T) {
			t.Parallel()
			parts := []string{preludes}
			for seed := first; seed < min(first+programsPerFile, end); seed++ {
				parts = append(parts, generateProgram(seed, effects))
			}
			f := newFolder(t, "generated.ml", strings.Join(parts, ""))
			want := f.succeed("ecaml", "-w", "-a", "generated.ml")
			if lines := strings.Count(want, " seed "); lines != len(parts)-1 {
				t.Fatalf("%d of %d programs ran", lines, len(parts)-1)
			}
			f.expectText("interpreted under stress", f.stressed().succeed("ecaml", "-w", "-a", "generated.ml"), want)
			f.expectNative("generated.ml", want)
			if *oracle != "" {
				f.expectText(*oracle, want, f.succeed(*oracle, "-w", "-a", "generated.ml"))
			}
		})
	}
}

func TestAParserFromOcamlyaccRuns(t *testing.T) {
	t.Parallel()
	f := newFolder(t, "calc.mly", readFile(t, "../testdata/parser/calc.mly"))
	if err := f.command("ocamlyacc").Err; err != nil {
		t.Skip(err)
	}
	f.succeed("ocamlyacc", "calc.mly")
	f.expectText("output", f.succeed("ecaml", "-w", "-a", "calc.ml"), readFile(t, "../testdata/parser/calc.out"))
}

// The comment makes the library so large that its typed tree is let go after the first link.
func TestTwoExecutablesShareALargeLibraryInARelease(t *testing.T) {
	t.Parallel()
	f := newFolder(t, "dune-project", "(lang dune 2.9)", "dune", "(executables (names a b))",
		"large.ml", "type t = { n : int } let twice { n } = { n = 2 * n }\n(*"+strings.Repeat(" padding\n", 70_000)+"*)",
		"a.ml", "let () = print_int (Large.twice { n = 2 }).n", "b.ml", "let () = print_int (Large.twice { n = 3 }).n")
	f.succeed("ecaml", "build", "-release")
	f.expectText("both", f.succeed("./_build/default/a.exe")+f.succeed("./_build/default/b.exe"), "46")
}
