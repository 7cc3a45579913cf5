package acceptance

import (
	"fmt"
	"math"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

const benchmarkPrograms = "../../examples/benchmarks/*.ml"

// A cost is the processor time of a command and all that it starts, the memory of the largest of those, and the
// time on the clock.
type cost struct{ seconds, megabytes, elapsed float64 }

func (f *folder) costOf(line string) cost {
	f.Helper()
	words := strings.Fields(line)
	command := f.command(words[0], words[1:]...)
	start := time.Now()
	if output, err := command.CombinedOutput(); err != nil {
		f.Fatalf("%s: %v\n%s", line, err, output)
	}
	state := command.ProcessState
	kilobytes := state.SysUsage().(*syscall.Rusage).Maxrss
	return cost{(state.UserTime() + state.SystemTime()).Seconds(), float64(kilobytes) / 1024, time.Since(start).Seconds()}
}

// race runs our command and its rival after each preparation, and reports the best time of each.
func race(b *testing.B, f *folder, prepare func(), ours, rival string) {
	best, rivals := cost{seconds: math.Inf(1)}, cost{seconds: math.Inf(1)}
	for b.Loop() {
		prepare()
		if c := f.costOf(ours); c.seconds < best.seconds {
			best = c
		}
		if c := f.costOf(rival); c.seconds < rivals.seconds {
			rivals = c
		}
	}
	b.ReportMetric(best.seconds, "cpu-seconds")
	b.ReportMetric(best.megabytes, "MB")
	b.ReportMetric(best.seconds/rivals.seconds, "x-"+strings.Fields(rival)[0])
	b.ReportMetric(best.elapsed/rivals.elapsed, "x-on-the-clock")
}

// A chain is a project whose modules each use the one before, and hold so many lines of the benchmarks.
type chain struct {
	*folder
	modules int
	body    string
	edition int
}

func newChain(b *testing.B, modules, lines int) *chain {
	needOcamlopt(b)
	f := newFolder(b, "dune-project", "(lang dune 2.9)", "dune", "(executable (name main) (flags (:standard -w -a)))",
		"m0.ml", "let step n = n + 1", "main.ml", fmt.Sprintf("let () = print_int (M%d.step 0)", modules))
	c := &chain{folder: f.with("EASYOCAML_VERIFY=", "DUNE_CACHE=disabled"), modules: modules}
	c.body = joinedPrograms(b, benchmarkPrograms, lines)
	c.editAll()
	return c
}

// edit changes one line of a module to what no cache has seen, and leaves its signature alone.
func (c *chain) edit(module int) {
	c.edition++
	c.write(fmt.Sprintf("m%d.ml", module),
		fmt.Sprintf("let step n = M%d.step n + %d + String.length %q\n%s", module-1, c.edition, c.path, c.body))
}

func (c *chain) editAll() {
	for module := 1; module <= c.modules; module++ {
		c.edit(module)
	}
}

func (c *chain) sources() (names string) {
	for module := range c.modules + 1 {
		names += fmt.Sprintf(" m%d.ml", module)
	}
	return names
}

const ourBuild, dunesBuild = "ecaml build ./main.exe", "dune build --root . --build-dir _dune ./main.exe"

func newDuneChain(b *testing.B, modules int) *chain {
	if _, err := exec.LookPath("dune"); err != nil {
		b.Skip("dune is the rival")
	}
	c := newChain(b, modules, 180)
	c.costOf(ourBuild)
	return c
}

func BenchmarkOneLineRebuildBesideDune(b *testing.B) {
	c := newDuneChain(b, 60)
	c.costOf(dunesBuild)
	race(b, c.folder, func() { c.edit(30) }, ourBuild, dunesBuild)
}

// Only the standard library and the runtime have been compiled before.
func BenchmarkCleanBuildBesideDune(b *testing.B) {
	newDuneChain(b, 1)
	c := newChain(b, 60, 180)
	race(b, c.folder, func() { c.editAll(); c.succeed("rm", "-rf", "_build", "_dune") }, ourBuild, dunesBuild)
}

func BenchmarkExecutablesBesideOcamlopt(b *testing.B)     { raceExecutables(b, "") }
func BenchmarkDevelopmentCodeBesideOcamlopt(b *testing.B) { raceExecutables(b, "-separate") }

func raceExecutables(b *testing.B, flags string) {
	needOcamlopt(b)
	paths, _ := filepath.Glob(benchmarkPrograms)
	logarithms, worst := 0.0, 0.0
	for b.Loop() {
		logarithms, worst = 0, 0
		for _, path := range paths {
			f := newFolder(b, "program.ml", readFile(b, path))
			f.costOf("ecamlc -w -a " + flags + " program.ml -o ours")
			f.costOf("ocamlopt -w -a program.ml -o rival")
			ratio := f.costOf("./ours").seconds / f.costOf("./rival").seconds
			b.ReportMetric(ratio, filepath.Base(path))
			logarithms, worst = logarithms+math.Log(ratio), max(worst, ratio)
		}
	}
	b.ReportMetric(math.Exp(logarithms/float64(len(paths))), "mean-x-ocamlopt")
	b.ReportMetric(worst, "worst-x-ocamlopt")
}

func BenchmarkReleaseBuildBesideOcamlopt(b *testing.B) {
	newChain(b, 1, 1).costOf("ecaml build -release ./main.exe")
	c := newChain(b, 250, 180)
	race(b, c.folder, c.editAll, "ecaml build -release ./main.exe", "ocamlopt -w -a -o rival"+c.sources()+" main.ml")
}

// The two compilers' objects have the same names, so the rival works in a folder of its own.
func BenchmarkOneFileBesideOcamlopt(b *testing.B) {
	c := newChain(b, 100, 180)
	c.succeed("sh", "-c", "mkdir rival && cp *.ml rival")
	c.costOf("ocamlopt -w -a -c -I rival" + strings.ReplaceAll(c.sources(), " ", " rival/"))
	for _, name := range strings.Fields(c.sources()) {
		c.costOf("ecamlc -w -a -c " + name)
	}
	c.succeed("sh", "-c", "mkdir ours && mv m*.* ours")
	race(b, c.folder, func() {}, "ecamlc -w -a -c ours/m100.ml", "ocamlopt -w -a -c -I rival rival/m100.ml")
}
