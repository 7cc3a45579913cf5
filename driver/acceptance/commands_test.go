package acceptance

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// goCache keeps the go command's cache where it is, although tests move the user's.
var goCache string

// installation holds the built commands, and the cache that all tests share.
var installation string

func TestMain(m *testing.M) {
	status, err := withCommands(m)
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		status = 1
	}
	os.Exit(status)
}

func withCommands(m *testing.M) (status int, err error) {
	if installation, err = os.MkdirTemp("", "easyocaml-test-"); err != nil {
		return 0, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(installation)) }()
	if output, err := exec.Command("go", "build", "-o", installation+"/", "../cmd/...").CombinedOutput(); err != nil {
		return 0, fmt.Errorf("building the commands: %w\n%s", err, output)
	}
	cache, err := exec.Command("go", "env", "GOCACHE").Output()
	if err != nil {
		return 0, err
	}
	goCache = strings.TrimSpace(string(cache))
	return m.Run(), nil
}

// A folder is a scratch directory in which a test runs commands.
type folder struct {
	testing.TB
	path string
	env  []string
}

// newFolder takes pairs of file name and content.
func newFolder(t testing.TB, files ...string) *folder {
	f := &folder{TB: t, path: t.TempDir(), env: []string{
		"LANGUAGE=en", "EASYOCAML_VERIFY=yes", "EASYOCAML_TRACE_FAULTS=yes", "XDG_CACHE_HOME=" + filepath.Join(installation, "cache"),
		"EASYOCAML_USER_DIR=" + t.TempDir(), "EASYOCAML_GLOBAL_DIR=" + t.TempDir(), "GOCACHE=" + goCache,
	}}
	for i := 0; i < len(files); i += 2 {
		f.write(files[i], files[i+1])
	}
	return f
}

func (f *folder) write(name, content string) {
	f.Helper()
	path := filepath.Join(f.path, name)
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, []byte(content), 0o644)); err != nil {
		f.Fatal(err)
	}
}

func (f *folder) read(name string) string {
	f.Helper()
	return readFile(f, filepath.Join(f.path, name))
}

func readFile(t testing.TB, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func (f *folder) with(settings ...string) *folder {
	return &folder{TB: f.TB, path: f.path, env: append(f.env[:len(f.env):len(f.env)], settings...)}
}

type outcome struct {
	out, err string
	status   int
}

// command prepares ecaml, ecamlc or another program. The deadline only stops a hang.
func (f *folder) command(program string, args ...string) *exec.Cmd {
	if strings.HasPrefix(program, "ecaml") {
		program = filepath.Join(installation, program)
	}
	ctx, cancel := context.WithTimeout(f.Context(), 5*time.Minute)
	f.Cleanup(cancel)
	command := exec.CommandContext(ctx, program, args...)
	command.Dir, command.Env = f.path, append(os.Environ(), f.env...)
	return command
}

func (f *folder) run(program string, args ...string) outcome {
	f.Helper()
	var out, err bytes.Buffer
	command := f.command(program, args...)
	command.Stdout, command.Stderr = &out, &err
	if failure := command.Run(); command.ProcessState == nil {
		f.Fatal(failure)
	}
	return outcome{out.String(), err.String(), command.ProcessState.ExitCode()}
}

// succeed runs a command that must exit with 0, and gives its standard output.
func (f *folder) succeed(program string, args ...string) string {
	f.Helper()
	result := f.run(program, args...)
	if result.status != 0 {
		f.Fatalf("%s %s: exit %d\n%s%s", program, strings.Join(args, " "), result.status, result.out, result.err)
	}
	return result.out
}

// refuse runs a command that must exit with 2 and say the given words.
func (f *folder) refuse(words, program string, args ...string) {
	f.Helper()
	result := f.run(program, args...)
	if said := result.out + result.err; result.status != 2 || !strings.Contains(said, words) || strings.Contains(said, "goroutine") {
		f.Errorf("%s %s: want exit 2 and %q, got exit %d\n%s", program, strings.Join(args, " "), words, result.status, said)
	}
}

// expectText reports the first line that differs.
func (f *folder) expectText(what, got, want string) {
	f.Helper()
	gotLines, wantLines := append(strings.Split(got, "\n"), "<end>"), append(strings.Split(want, "\n"), "<end>")
	for i := range min(len(gotLines), len(wantLines)) {
		if gotLines[i] != wantLines[i] {
			f.Errorf("%s, line %d:\n got %q\nwant %q", what, i+1, gotLines[i], wantLines[i])
			return
		}
	}
}

// stressed has programs collect all the time, and the interpreter translate every function.
func (f *folder) stressed() *folder { return f.with("ECAML_GC_STRESS=1") }

// expectNative builds a file without optimisation, unit by unit and with optimisation, and runs it. The last two also
// run under collector stress.
func (f *folder) expectNative(file, want string) {
	f.Helper()
	for _, level := range []string{"-O0", "-separate", "-O2"} {
		f.succeed("ecamlc", "-w", "-a", level, file, "-o", "program")
		f.expectText(level, f.succeed("./program"), want)
		if level != "-O0" {
			f.expectText(level+" under collector stress", f.stressed().succeed("./program"), want)
		}
	}
}
