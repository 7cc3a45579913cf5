package llvm

import (
	"github.com/llir/llvm/ir/constant"
	"github.com/llir/llvm/ir/enum"
	"github.com/llir/llvm/ir/types"
	"github.com/llir/llvm/ir/value"

	"easyocaml/middle/ir"
)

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
