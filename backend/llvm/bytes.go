package llvm

// The common cases of the runtime's primitives on bytes, which take less time than a call.

import (
	"github.com/llir/llvm/ir/constant"
	"github.com/llir/llvm/ir/enum"
	"github.com/llir/llvm/ir/types"
	"github.com/llir/llvm/ir/value"

	"easyocaml/middle/ir"
)

// bytesInLine gives nil for a call that is left to the runtime.
func (f *function) bytesInLine(e *ir.RuntimeCall, args []value.Value) value.Value {
	switch {
	case f.plain:
	case e.Runtime.Name == "caml_create_bytes":
		return f.createBytes(e, args[0])
	case e.Runtime.Name == "caml_ml_output_char" && !f.module.graph.parallel:
		return f.outputChar(e, args)
	}
	return nil
}

// shortString bounds the bytes of one that is allocated in line.
const shortString = 256

func (f *function) createBytes(e *ir.RuntimeCall, length value.Value) value.Value {
	done, b := &junction{live: f.live.after[e], reps: []ir.Rep{ir.String}}, f.block
	plain := f.untag(length)
	padded := b.NewAdd(plain, word(wordSize))
	f.divert(b.NewICmp(enum.IPredUGE, plain, word(shortString)), unlikely, func() {
		f.arrive(done, f.callPrimitive(e, e.Runtime.Name, types.I64, []value.Value{length}))
	})
	if f.room < shortString+wordSize {
		f.checkHeapLimit(done.live)
	}
	f.room -= shortString + wordSize
	b = f.block
	f.store(word(0), f.fieldAddress(f.hp, -1, types.I64), f.module.aliases.heap)
	text := b.NewSub(f.hp, b.NewAnd(padded, word(-wordSize)))
	header := b.NewOr(b.NewShl(padded, word(stringLengthShift)), word(ir.StringTag))
	f.store(header, f.fieldAddress(text, -1, types.I64), f.module.aliases.heap)
	f.hp = b.NewAdd(text, word(-wordSize))
	f.arrive(done, text)
	results, _ := f.leave(done)
	return results[0]
}

// outputChar puts a byte into a channel's buffer, and calls the runtime only if the channel has no room for that.
func (f *function) outputChar(e *ir.RuntimeCall, args []value.Value) value.Value {
	done, state := &junction{live: f.live.after[e]}, f.module.aliases.state
	// A later channel takes the place of the last of the table, which never has room.
	number, last := f.untag(args[0]), word(earlyChannels-1)
	number = f.block.NewSelect(f.block.NewICmp(enum.IPredULT, number, last), number, last)
	table := constant.NewBitCast(f.module.externalWord("ecaml_early_channels", 0), types.I64Ptr)
	channel := f.load(f.index(table, number), state)
	field := func(index int) value.Value { return f.fieldAddress(channel, index, types.I64) }
	end := f.load(field(channelEnd), state)
	f.divert(f.block.NewICmp(enum.IPredUGE, end, f.load(field(channelRoom), state)), unlikely, func() {
		f.callPrimitive(e, e.Runtime.Name, types.I64, args)
		f.arrive(done)
	})
	buffer := f.block.NewIntToPtr(f.load(field(channelBuffer), state), types.I8Ptr)
	f.store(f.convert(f.untag(args[1]), types.I8), f.index(buffer, end), f.module.aliases.bytes)
	f.store(f.block.NewAdd(end, word(1)), field(channelEnd), state)
	f.arrive(done)
	f.leave(done)
	return tagged(0)
}
