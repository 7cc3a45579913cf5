// Package link makes an executable from a program with clang. It imports backend/atomicfile, backend/cache,
// backend/llvm, backend/runtime and middle/ir. Each of its errors is a whole message for the user.
package link

import (
	"context"
	"os"
	"path/filepath"
	"sync"

	"easyocaml/backend/atomicfile"
	"easyocaml/backend/cache"
	"easyocaml/backend/llvm"
	"easyocaml/backend/runtime"
	"easyocaml/frontend/diag"
	"easyocaml/middle/ir"
)

// Options says how to build. The zero value builds for this machine, without optimising or caching.
type Options struct {
	// Level is clang's optimisation level, 0 to 3.
	Level int
	// Debug gives C code debugging information.
	Debug bool
	// Clang is the compiler's name or path; by default it is searched for in PATH.
	Clang string
	// Cache keeps the compiled runtime and separate units.
	Cache *cache.Store
	// Inputs are C files, objects, archives and -l or -L flags to link with the program.
	Inputs []string
	// CFlags are passed to clang when it compiles C, the runtime included, and when it links.
	CFlags []string
	// Target is the triple of another system to build for.
	Target string
}

// build is one run of Build or CompileC.
type build struct {
	Options
	clang   string
	workDir string
	// sources writes the runtime's files out, once, and gives their folder.
	sources func() (string, error)
	// llvmVersion asks clang, once.
	llvmVersion func() int
	// undefined tells that the linker has missed a symbol.
	undefined bool
}

// Build writes the executable. If it fails or is cancelled, an earlier file of that name stays as it was.
func Build(ctx context.Context, program *ir.Program, output string, options Options) error {
	return produce(output, options, func(b *build, path string) error {
		objects, err := b.compile(ctx, program)
		if err != nil {
			return err
		}
		return b.link(ctx, objects, path)
	})
}

// CompileC writes the object of a C file that may include the runtime's headers.
func CompileC(ctx context.Context, file, output string, options Options) error {
	return produce(output, options, func(b *build, path string) error { return b.compileStub(ctx, file, path) })
}

// produce has a build write to a path, which becomes output if it succeeds.
func produce(output string, options Options, write func(b *build, path string) error) error {
	clang, err := FindClang(options.Clang)
	if err != nil {
		return err
	}
	draft, err := atomicfile.NewDraft(output)
	if err != nil {
		return err
	}
	defer draft.Discard()
	workDir, err := os.MkdirTemp("", "ecaml-")
	if err != nil {
		return diag.T("link-no-folder", "cause", err).Err()
	}
	defer func() { _ = os.RemoveAll(workDir) }()
	b := &build{Options: options, clang: clang, workDir: workDir}
	b.sources = sync.OnceValues(func() (string, error) {
		return b.file("src"),
			os.CopyFS(b.file("src"), runtime.Sources())
	})
	if err := write(b, asOperand(draft.Path)); err != nil {
		return err
	}
	return draft.Commit()
}

func (b *build) file(name string) string { return filepath.Join(b.workDir, name) }

// compile makes all the objects at the same time, and gives what the linker takes.
func (b *build) compile(ctx context.Context, program *ir.Program) ([]string, error) {
	jobs := newJobs(ctx, b)
	for part := range llvm.EmitParts(program, llvm.Options{
		Cores: cap(jobs.cores), Thrifty: b.Level < 3,
		Multiversion: b.targetsX86() && b.Level >= 2 && len(b.processorFlags()) == 0,
	}) {
		if ctx.Err() != nil {
			break
		}
		jobs.startOnCore(func(object string) error { return b.compileIR(ctx, part, object) })
	}
	jobs.startInputs(ctx)
	return jobs.wait()
}
