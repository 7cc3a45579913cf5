package llvm

import (
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"

	"easyocaml/backend/runtime"
	"easyocaml/middle/ir"
)

// sharedWithC has, for an expression of the runtime, the value that Go takes it to have.
func sharedWithC() map[string]int64 {
	shared := map[string]int64{
		"sizeof(value)": wordSize, "ALLOCATION_SLACK": allocationSlack, "STACK_MARGIN": stackMargin,
		"NURSERY_STRIDE": nurseryStride, "REGISTER_ARGUMENTS": registerArguments, "FRESH_WATERMARK": freshWatermark,
		"EARLY_CHANNELS": earlyChannels, "STILL_TO_CALL": stillToCall,

		"Make_header(3, 5, 7)":                       header(3, 5, 7),
		"Wosize_hd(Make_header(3, 0xFFFF, 255))":     header(3, 0xFFFF, 255) >> sizeShift,
		"Make_header(1, 0, Double_tag)":              boxHeader(ir.Float),
		"Make_header(1, KIND_INT32, Custom_tag)":     boxHeader(ir.Int32),
		"Make_header(1, KIND_INT64, Custom_tag)":     boxHeader(ir.Int64),
		"Make_header(1, KIND_NATIVEINT, Custom_tag)": boxHeader(ir.Nativeint),
		"Make_header(1 + 2, 1, Closure_tag)":         closureHeader(&ir.Func{Params: make([]*ir.Var, 1)}, 2),
		"sizeof ecaml_exceptions[0] / sizeof(value)": exceptionWords,
		"sizeof ecaml_exceptions / sizeof(value[3])": int64(ir.ExceptionCount),

		"Forcing_tag": ir.ForcingTag, "Lazy_tag": ir.LazyTag, "Closure_tag": ir.ClosureTag, "Object_tag": ir.ObjectTag,
		"Forward_tag": ir.ForwardTag, "Abstract_tag": ir.AbstractTag, "String_tag": ir.StringTag,
		"Double_tag": ir.FloatTag, "Double_array_tag": ir.FloatArrayTag, "Custom_tag": ir.CustomTag,
	}
	for field, index := range map[string]int64{
		"limit": stateLimit, "hp": stateHeap, "sp": stateShadow, "exception": stateException,
		"stack_floor": stateStackFloor,
	} {
		shared["offsetof(struct domain, "+field+")"] = index * wordSize
	}
	for field, index := range map[string]int64{"end": channelEnd, "room": channelRoom, "buffer": channelBuffer} {
		shared["offsetof(struct channel, "+field+")"] = index * wordSize
	}
	for e := range ir.ExceptionCount {
		shared[e.String()+"_number"] = int64(e)
		shared[e.String()+"_name.header"] = stringHeader(len(e.String()))
	}
	for flag, bits := range map[string]int{
		"O_WRONLY": ir.OpenWrite, "O_RDWR": ir.OpenRead | ir.OpenWrite, "O_APPEND": ir.OpenAppend,
		"O_CREAT": ir.OpenCreate,
		"O_TRUNC": ir.OpenTruncate, "O_EXCL": ir.OpenExclusive, "O_NONBLOCK": ir.OpenNonblocking,
	} {
		shared[fmt.Sprintf("(open_flags(%d) & ~O_CLOEXEC) == %s", bits, flag)] = 1
	}
	return shared
}

// Clang evaluates each expression and keeps only the calls that a wrong value leads to, which it then refuses.
func TestGoAndCAgreeOnTheLayout(t *testing.T) {
	if _, err := exec.LookPath("clang"); err != nil {
		t.Skip(err)
	}
	folder := t.TempDir()
	if err := os.CopyFS(folder, runtime.Sources()); err != nil {
		t.Fatal(err)
	}
	var declarations, checks strings.Builder
	number := 0
	for expression, value := range sharedWithC() {
		number++
		complaint := fmt.Sprintf("%s is not %d", expression, value)
		fmt.Fprintf(&declarations, "void differs%d(void) __attribute__((error(%q)));\n", number, complaint)
		fmt.Fprintf(&checks, "  if ((int64_t)(%s) != %dLL) differs%d();\n", expression, value, number)
	}
	clang := exec.Command("clang", "-O2", "-w", "-I", folder, "-c", "-x", "c", "-", "-o", folder+"/checks.o")
	clang.Stdin = strings.NewReader(fmt.Sprintf("#include %q\n#include <stddef.h>\n%svoid check_layout(void) {\n%s}\n",
		runtime.MainFile, &declarations, &checks))
	if said, err := clang.CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, said)
	}
}
