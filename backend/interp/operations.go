package interp

import (
	"encoding/binary"
	"math/bits"

	"easyocaml/middle/ir"
)

// operation implements as a primitive an operation that is too rare to have an instruction.
func operation(p *ir.Prim) Primitive {
	switch p.Op {
	case ir.OpStringGet:
		return wideGet(p.Index)
	case ir.OpStringSet:
		return wideSet(p.Index)
	case ir.OpFreshID:
		return freshID
	case ir.OpAtomicExchange:
		return atomicExchange
	case ir.OpAtomicCompareAndSet:
		return atomicCompareAndSet
	case ir.OpAtomicFetchAdd:
		return atomicFetchAdd
	case ir.OpFiberNew:
		return fiberNew
	case ir.OpFiberResume:
		return fiberResume
	case ir.OpFiberSuspend:
		return fiberSuspend
	case ir.OpFiberActive:
		return fiberActive
	}
	return int64Operation(p.Op)
}

func int64Operation(op ir.Op) Primitive {
	switch op {
	case ir.OpAdd64:
		return func(_ *Machine, x []Value) Value { return Value{n: x[0].n + x[1].n} }
	case ir.OpSub64:
		return func(_ *Machine, x []Value) Value { return Value{n: x[0].n - x[1].n} }
	case ir.OpMul64:
		return func(_ *Machine, x []Value) Value { return Value{n: x[0].n * x[1].n} }
	case ir.OpDiv64:
		return division(func(x, y int64) int64 { return x / y })
	case ir.OpMod64:
		return division(func(x, y int64) int64 { return x % y })
	case ir.OpShiftLeft64:
		return func(_ *Machine, x []Value) Value { return Value{n: x[0].n << (x[1].n & 63)} }
	case ir.OpShiftRightLogical64:
		return func(_ *Machine, x []Value) Value { return Value{n: int64(uint64(x[0].n) >> (x[1].n & 63))} }
	case ir.OpSignExtend32:
		return func(_ *Machine, x []Value) Value { return Value{n: int64(int32(x[0].n))} }
	case ir.OpByteSwap64:
		return func(_ *Machine, x []Value) Value { return Value{n: int64(bits.ReverseBytes64(uint64(x[0].n)))} }
	case ir.OpFloatToInt64:
		return func(_ *Machine, x []Value) Value { return Value{n: int64(x[0].Float())} }
	}
	panic("interp: " + op.String() + " is not in tree form")
}

func division(divide func(x, y int64) int64) Primitive {
	return func(m *Machine, args []Value) Value {
		if args[1].n == 0 {
			return m.Raise(m.exceptions[ir.DivisionByZero])
		}
		return Value{n: divide(args[0].n, args[1].n)}
	}
}

// wideAccess gives access to width bytes of a string, after a check of the index.
func wideAccess(width int, access func(window []byte, args []Value) Value) Primitive {
	return func(m *Machine, args []Value) Value {
		text, index := args[0].Bytes(), args[1].n
		if index < 0 || index > int64(len(text)-width) {
			return m.RaiseMessage(ir.InvalidArgument, outOfBounds)
		}
		return access(text[index:][:width], args)
	}
}

func wideGet(width int) Primitive {
	return wideAccess(width, func(window []byte, _ []Value) Value {
		var word [8]byte
		copy(word[:], window)
		n := int64(binary.LittleEndian.Uint64(word[:]))
		if width == 4 {
			n = int64(int32(n))
		}
		return Value{n: n}
	})
}

func wideSet(width int) Primitive {
	return wideAccess(width, func(window []byte, args []Value) Value {
		var word [8]byte
		binary.LittleEndian.PutUint64(word[:], uint64(args[2].n))
		copy(window, word[:])
		return Unit()
	})
}

func freshID(m *Machine, _ []Value) Value {
	m.lastID++
	return Int(m.lastID)
}

func atomicExchange(m *Machine, args []Value) Value {
	cell := &args[0].Fields()[0]
	old := *cell
	m.young.store(cell, args[1])
	return old
}

func atomicCompareAndSet(m *Machine, args []Value) Value {
	cell := &args[0].Fields()[0]
	seen := *cell == args[1]
	if seen {
		m.young.store(cell, args[2])
	}
	return Bool(seen)
}

func atomicFetchAdd(_ *Machine, args []Value) Value {
	cell := &args[0].Fields()[0]
	old := *cell
	*cell = Int(old.n + args[1].n)
	return old
}
