package link

import (
	"cmp"
	"context"
	"errors"
	"os"

	"easyocaml/backend/cache"
	"easyocaml/backend/llvm"
	"easyocaml/frontend/diag"
	"easyocaml/middle/ir"
)

// A Unit is a part of a program that is compiled apart from the others (ir.Separate).
type Unit struct {
	// Key covers all that its program depends on, the compiler included.
	Key cache.Key
	// Lasting says that it will serve many builds, and so repays better code.
	Lasting bool
	// Prepare is called only if the cache lacks the unit, and for one unit at a time. What it gives is called beside
	// the work on others.
	Prepare func() (func() *ir.Program, error)
}

// ErrUndefined says that units name a C function which is missing. A whole program might never reach it.
var ErrUndefined = errors.New("a unit names a function that is not defined")

// BuildUnits is Build for separate units. It compiles those that the cache lacks, one on each core.
func BuildUnits(ctx context.Context, units []Unit, output string, options Options) error {
	return produce(output, options, func(b *build, path string) error {
		jobs := newJobs(ctx, b)
		var unprepared error
		for i := 0; i < len(units) && unprepared == nil; i++ {
			unprepared = jobs.startUnit(ctx, units[i])
		}
		jobs.startInputs(ctx)
		objects, err := jobs.wait()
		if err = cmp.Or(unprepared, err); err != nil {
			return err
		}
		if err = b.link(ctx, objects, path); b.undefined {
			return ErrUndefined
		}
		return err
	})
}

// mostBriskSize is the IR of about a hundred dense lines of OCaml.
const mostBriskSize = 1800

// effort is Plain for a large unit of the project, which keeps an edit of it cheap.
func (unit Unit) effort(size int) llvm.Effort {
	switch {
	case unit.Lasting:
		return llvm.Quick
	case size <= mostBriskSize:
		return llvm.Brisk
	}
	return llvm.Plain
}

func (j *jobs) startUnit(ctx context.Context, unit Unit) error {
	key := j.keyOf("unit", j.codeFlags(), unit.Lasting, unit.Key)
	if contents, found := j.Cache.Get(key); found {
		j.start(func(object string) error { return os.WriteFile(object, contents, 0o600) })
		return nil
	}
	if ctx.Err() != nil {
		return diag.T("link-interrupted", "cause", ctx.Err()).Err()
	}
	optimise, err := unit.Prepare()
	if err != nil {
		return err
	}
	j.startOnCore(func(object string) error {
		if err := j.compileIR(ctx, llvm.EmitUnit(optimise(), unit.effort), object); err != nil {
			return err
		}
		return j.keep(key, object)
	})
	return nil
}
