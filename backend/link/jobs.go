package link

import (
	"context"
	"fmt"
	"runtime"
	"strings"
	"sync"
)

// jobs make the objects of one executable at the same time.
type jobs struct {
	*build
	// objects is what the linker takes.
	objects  []string
	outcomes []*outcome
	group    sync.WaitGroup
	// cores has an item for each that is busy.
	cores chan struct{}
}

// newJobs starts with the runtime.
func newJobs(ctx context.Context, b *build) *jobs {
	b.llvmVersion = sync.OnceValue(func() int { return b.findLLVMVersion(ctx) })
	j := &jobs{build: b, cores: make(chan struct{}, runtime.GOMAXPROCS(0))}
	j.start(func(object string) error { return b.provideRuntime(ctx, object) })
	return j
}

type outcome struct {
	err error
	// fault is what the job panicked with.
	fault any
}

func (j *jobs) start(job func(object string) error) {
	object, result := j.file(fmt.Sprintf("part%d.o", len(j.objects))), &outcome{}
	j.objects, j.outcomes = append(j.objects, object), append(j.outcomes, result)
	j.group.Go(func() {
		defer func() { result.fault = recover() }()
		result.err = job(object)
	})
}

// startOnCore waits for a free core, so that little code is in memory at once.
func (j *jobs) startOnCore(job func(object string) error) {
	j.cores <- struct{}{}
	j.start(func(object string) error {
		defer func() { <-j.cores }()
		return job(object)
	})
}

func (j *jobs) startInputs(ctx context.Context) {
	for _, input := range j.Inputs {
		if strings.HasSuffix(input, ".c") {
			j.start(func(object string) error { return j.compileStub(ctx, input, object) })
		} else if strings.HasPrefix(input, "@") {
			j.objects = append(j.objects, asOperand(input))
		} else {
			j.objects = append(j.objects, input)
		}
	}
}

// wait gives the first failure. A fault goes on in this goroutine, where the command can report it.
func (j *jobs) wait() ([]string, error) {
	j.group.Wait()
	for _, result := range j.outcomes {
		if result.fault != nil {
			panic(result.fault)
		}
		if result.err != nil {
			return nil, result.err
		}
	}
	return j.objects, nil
}
