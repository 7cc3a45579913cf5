package llvm

// Function multiversioning, as GCC's target_clones does it, for x86-64.
//
// Executables must run on the first processors of that kind, which virtual machines still present by default. Two
// things are three times as slow there: rounding, which becomes a call, and loops over float arrays, which LLVM leaves
// scalar. A function with either is compiled twice, and its name is given to a dispatcher:
//
//	f(x) = if ecaml_has_avx2 then f.avx2(x) else f.baseline(x)
//
// Both versions have the same instructions in the IR, none of which may be fused or reordered, so they give the same
// results. The dispatcher jumps, so it adds no frame and tail calls to f stay tail calls.

import (
	"slices"
	"strings"

	ll "github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/constant"
	"github.com/llir/llvm/ir/enum"
	"github.com/llir/llvm/ir/types"
	"github.com/llir/llvm/ir/value"
)

// largestVersioned bounds, in blocks, what is compiled twice.
const largestVersioned = 1000

// gainsFromAVX2 relies on the blocks of a loop standing together. Where they do not, only speed is lost.
func gainsFromAVX2(fn *ll.Func) bool {
	if len(fn.Blocks) > largestVersioned {
		return false
	}
	positions, lastLoopEnd := map[*ll.Block]int{}, -1
	for i, block := range fn.Blocks {
		if positions[block] = i; slices.ContainsFunc(block.Insts, isRounding) {
			return true
		}
		for _, target := range block.Term.Succs() {
			if start, isBehind := positions[target]; isBehind {
				if innermost := lastLoopEnd < start; innermost && fillsFloatArray(fn.Blocks[start:i+1]) {
					return true
				}
				lastLoopEnd = i
			}
		}
	}
	return false
}

func calleeName(inst ll.Instruction) (name string, isCall bool) {
	call, isCall := inst.(*ll.InstCall)
	if isCall {
		if callee, direct := call.Callee.(*ll.Func); direct {
			name = callee.Name()
		}
	}
	return name, isCall
}

func isRounding(inst ll.Instruction) bool {
	name, _ := calleeName(inst)
	return slices.Contains([]string{"llvm.floor.f64", "llvm.ceil.f64", "llvm.trunc.f64", "llvm.fma.f64"}, name)
}

// fillsFloatArray tells whether a loop calls nothing, and stores the results of float arithmetic at a computed index.
func fillsFloatArray(loop []*ll.Block) (fills bool) {
	for _, block := range loop {
		for _, inst := range block.Insts {
			if name, isCall := calleeName(inst); isCall && !strings.HasPrefix(name, "llvm.") {
				return false
			}
			if store, ok := inst.(*ll.InstStore); ok && isIndexed(store.Dst) {
				switch store.Src.(type) {
				case *ll.InstFAdd, *ll.InstFSub, *ll.InstFMul, *ll.InstFDiv:
					fills = true
				}
			}
		}
	}
	return fills
}

func isIndexed(address value.Value) bool {
	element, ok := address.(*ll.InstGetElementPtr)
	if !ok {
		return false
	}
	_, fixed := element.Indices[0].(constant.Constant)
	return !fixed
}

// split moves the body of fn into two versions, which share its blocks, and makes fn their dispatcher. None of the
// three is internal, since LLVM must not change the prototypes on either side of a guaranteed tail call.
func (m *module) split(fn *ll.Func) {
	fn.Linkage, fn.Visibility = enum.LinkageNone, enum.VisibilityHidden
	version := func(suffix string, attributes ...ll.FuncAttribute) *ll.Func {
		copied := declarationOf(fn)
		copied.SetName(fn.Name() + suffix)
		copied.Params, copied.Blocks, copied.FuncAttrs = fn.Params, fn.Blocks, slices.Concat(fn.FuncAttrs, attributes)
		copied.Align, m.Funcs = fn.Align, append(m.Funcs, copied)
		return copied
	}
	// The features that are taken away are those of the level that runtime/src/floats.c does not ask about.
	modern := version(".avx2", ll.AttrPair{Key: "target-cpu", Value: "x86-64-v3"},
		ll.AttrPair{Key: "target-features", Value: "-movbe,-lzcnt,-f16c"})
	baseline := version(".baseline", enum.FuncAttrNoInline)

	fn.Params, fn.Blocks = newParams(fn.Sig), nil
	entry := fn.NewBlock("")
	jumpTo := func(target *ll.Func) *ll.Block {
		block := fn.NewBlock("")
		call := block.NewCall(target, paramValues(fn)...)
		call.CallingConv, call.Tail = fn.CallingConv, enum.TailMustTail
		for _, attribute := range fn.FuncAttrs {
			if _, ofConvention := attribute.(ll.AttrString); ofConvention {
				call.FuncAttrs = append(call.FuncAttrs, attribute)
			}
		}
		block.NewRet(call)
		return block
	}
	flag := entry.NewLoad(types.I64, m.externalWord("ecaml_has_avx2", 0))
	flag.Align = wordSize
	entry.NewCondBr(entry.NewICmp(enum.IPredNE, flag, word(0)), jumpTo(modern), jumpTo(baseline))
}
