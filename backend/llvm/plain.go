package llvm

import (
	"slices"

	ll "github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/types"
	"github.com/llir/llvm/ir/value"
)

// LLVM selects the instructions of unoptimised code quickly, unless it meets one that it does not know that way,
// such as the return of a structure. Then the whole block takes the slow way, whose time grows faster than the block.

// longestPlainBlock is in instructions.
const longestPlainBlock = 100

func (f *function) keepBlockShort() {
	if f.plain && len(f.block.Insts) > longestPlainBlock {
		next := f.newBlock()
		f.block.NewBr(next)
		f.block = next
	}
}

// sharedReturn is the one block of a plain function that returns a structure.
type sharedReturn struct {
	block *ll.Block
	parts []value.Value
}

func (f *function) returnThroughSharedBlock(parts []value.Value) {
	if f.sharedReturn == nil {
		shared := &sharedReturn{block: f.newBlock()}
		for _, typ := range f.node.convention.resultTypes() {
			shared.parts = append(shared.parts, openPhi(shared.block, typ))
		}
		emitReturn(shared.block, shared.parts)
		f.sharedReturn = shared
	}
	for i, part := range parts {
		f.feed(f.sharedReturn.parts[i].(*ll.InstPhi), part)
	}
	f.block.NewBr(f.sharedReturn.block)
}

// stackPointer is for plain code the address of a variable, since LLVM does not know llvm.stacksave the quick way.
// Optimised code would hoist that address out of loops, where it would take a register.
func (f *function) stackPointer() value.Value {
	if !f.plain {
		return f.callC("llvm.stacksave", types.I8Ptr)
	}
	if f.marker == nil {
		f.marker = ll.NewAlloca(types.I8)
		entry := f.target.Blocks[0]
		entry.Insts = slices.Insert(entry.Insts, 0, ll.Instruction(f.marker))
	}
	return f.marker
}
