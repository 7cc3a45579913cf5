package link

import (
	"bytes"
	"context"
	"errors"
	"os/exec"
	"path/filepath"
	"regexp"
	goruntime "runtime"
	"slices"
	"strconv"
	"strings"
	"time"

	"easyocaml/backend/atomicfile"
	"easyocaml/backend/llvm"
	"easyocaml/backend/runtime"
	"easyocaml/frontend/diag"
)

// OldestClang is the first that works. From it to newestClang go the versions that distributions may install as
// clang-N alone.
const OldestClang, newestClang = 14, 22

// FindClang gives the path of the clang called name, or for an empty name that of any clang in PATH.
func FindClang(name string) (string, error) {
	if name != "" {
		path, err := exec.LookPath(name)
		if err != nil {
			return "", diag.T("clang-cannot-run", "name", name, "cause", atomicfile.Cause(errors.Unwrap(err))).Err()
		}
		return path, nil
	}
	path, err := exec.LookPath("clang")
	for version := newestClang; err != nil && version >= OldestClang; version-- {
		path, err = exec.LookPath("clang-" + strconv.Itoa(version))
	}
	if err != nil {
		return "", diag.T("clang-missing").Err()
	}
	return path, nil
}

func (b *build) targetsX86() bool {
	return strings.HasPrefix(b.Target, "x86_64") || b.Target == "" && goruntime.GOARCH == "amd64"
}

func (b *build) targetsLinux() bool {
	return strings.Contains(b.Target, "linux") || b.Target == "" && goruntime.GOOS == "linux"
}

func (b *build) targetFlags() []string {
	if b.Target == "" {
		return nil
	}
	return []string{"--target=" + b.Target}
}

// processorFlags are those with which the user has asked for a newer processor.
func (b *build) processorFlags() []string {
	return slices.DeleteFunc(slices.Clone(b.CFlags), func(flag string) bool {
		return !strings.HasPrefix(flag, "-march=") && !strings.HasPrefix(flag, "-mcpu=")
	})
}

// codeFlags are those of every compilation. Results must not depend on fused multiplications, and the code
// runs on any processor of its kind unless CFlags names one.
func (b *build) codeFlags() []string {
	flags := append(b.targetFlags(), "-c", "-ffp-contract=off")
	if b.targetsX86() {
		flags = append(flags, "-march=x86-64") // whatever this clang was built to assume
		// Tagged arithmetic is full of sums of three, which today's processors do in one instruction.
		flags = append(flags, "-Xclang", "-target-feature", "-Xclang", "-slow-3ops-lea")
	}
	flags = append(flags, b.processorFlags()...)
	if b.targetsLinux() {
		flags = append(flags, "-fno-pic")
	}
	return flags
}

func (b *build) cFlags() []string {
	flags := append(b.codeFlags(), "-O2", "-fno-strict-aliasing", "-ffunction-sections", "-fdata-sections")
	if b.Debug {
		flags = append(flags, "-g")
	}
	return append(flags, b.CFlags...)
}

func (b *build) compileIR(ctx context.Context, part llvm.Part, object string) error {
	flags := slices.Concat(b.codeFlags(), b.effortFlags(part.Effort),
		[]string{"-Wno-override-module", "-x", "ir", "-", "-o", object})
	return b.run(ctx, diag.T("clang-compile-program"), part.Text, b.clang, flags...)
}

func (b *build) effortFlags(effort llvm.Effort) []string {
	quick, full := []string{"-O1", "-Xclang", "-disable-llvm-passes"}, []string{"-O" + strconv.Itoa(b.Level)}
	switch {
	case effort == llvm.Plain:
		return []string{"-O0"}
	case effort == llvm.Brisk:
		return append(quick, b.briskFlags()...)
	case effort == llvm.Quick:
		return quick
	case b.Level == 1 || b.Level == 2:
		return append(full, b.thriftFlags()...)
	}
	return full
}

// briskFlags leave out the passes over machine code that cost most for their gain. An unknown flag is an error.
func (b *build) briskFlags() []string {
	const lastKnown = 18
	flags := []string{"-mllvm", "-fast-isel", "-mrelax-all"}
	if version := b.llvmVersion(); 0 < version && version <= lastKnown {
		for _, pass := range strings.Fields("machine-licm postra-machine-licm machine-cse machine-sink " +
			"postra-machine-sink lsr constant-hoisting peephole early-taildup tail-duplicate copyprop cgp") {
			flags = append(flags, "-mllvm", "-disable-"+pass)
		}
		for _, option := range []string{"enable-misched", "enable-tail-merge", "tail-dup-placement"} {
			flags = append(flags, "-mllvm", "-"+option+"=false")
		}
	}
	return flags
}

// thriftFlags spare clang work that middle/opt has done already, or that seldom changes anything.
func (b *build) thriftFlags() []string {
	// Later versions combine instructions only once by themselves, and refuse the flag.
	const lastToIterate = 16
	flags := []string{"-mllvm", "-inline-threshold=50"}
	if version := b.llvmVersion(); 0 < version && version <= lastToIterate {
		flags = append(flags, "-mllvm", "-instcombine-max-iterations=1")
	}
	return flags
}

func (b *build) compileC(ctx context.Context, task diag.Text, file, object string) error {
	headers, err := b.sources()
	if err != nil {
		return diag.T("link-runtime-files", "cause", err).Err()
	}
	return b.run(ctx, task, "", b.clang, append(b.cFlags(), "-I", headers, asOperand(file), "-o", object)...)
}

func (b *build) compileStub(ctx context.Context, file, object string) error {
	return b.compileC(ctx, diag.T("clang-compile-file", "file", file), file, object)
}

func (b *build) compileRuntime(ctx context.Context, object string) error {
	return b.compileC(ctx, diag.T("clang-compile-runtime"), filepath.Join(b.file("src"), runtime.MainFile), object)
}

func (b *build) link(ctx context.Context, objects []string, output string) error {
	flags := slices.Concat(b.targetFlags(), b.CFlags, objects, []string{"-o", output, "-lm", "-pthread"})
	// The linker drops the parts of the runtime that the program does not use.
	if b.targetsLinux() {
		flags = append(flags, "-no-pie", "-Wl,--gc-sections")
	} else if strings.Contains(b.Target, "apple") || b.Target == "" && goruntime.GOOS == "darwin" {
		flags = append(flags, "-Wl,-dead_strip")
	}
	err := b.run(ctx, diag.T("clang-link-program"), "", b.clang, flags...)
	if missing := undefinedSymbols(err); len(missing) > 0 {
		b.undefined = true
		return diag.T("link-undefined", "names", strings.Join(missing, ", ")).Err()
	}
	return err
}

// undefinedSymbols reads the complaints of GNU's, LLVM's and Apple's linkers.
func undefinedSymbols(err error) []string {
	if err == nil {
		return nil
	}
	var names []string
	complaint := regexp.MustCompile("(?:undefined reference to [`']|undefined symbol: |\n  \"_)(\\w+)")
	for _, match := range complaint.FindAllStringSubmatch(err.Error(), -1) {
		names = append(names, "`"+match[1]+"`")
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func (b *build) run(ctx context.Context, task diag.Text, input, tool string, args ...string) error {
	command := exec.CommandContext(ctx, tool, args...)
	var said bytes.Buffer
	command.Stdin, command.Stdout, command.Stderr = strings.NewReader(input), &said, &said
	command.WaitDelay = time.Second
	err := command.Run()
	switch {
	case ctx.Err() != nil:
		return diag.T("link-interrupted", "cause", ctx.Err()).Err()
	case err != nil:
		return diag.T("clang-failed", "clang", b.clang, "task", task, "cause", atomicfile.Cause(err),
			"output", firstLines(said.String())).Err()
	}
	return nil
}

func firstLines(text string) string {
	const most = 20
	lines := slices.Collect(strings.Lines(strings.TrimSpace(text)))
	if len(lines) == 0 {
		return ""
	}
	return ":\n" + strings.TrimSpace(strings.Join(lines[:min(most, len(lines))], ""))
}

// asOperand keeps clang from taking a path for a flag or for a file of flags.
func asOperand(path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return "." + string(filepath.Separator) + path
}
