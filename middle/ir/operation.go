package ir

// Op is an operation that each engine implements in line.
type Op uint8

// The operations. Comments give the operands where the name does not.
const (
	// On 63-bit ints. Div and Mod raise Division_by_zero when Checked; otherwise the divisor is not 0.
	OpAdd Op = iota
	OpSub
	OpMul
	OpDiv
	OpMod
	OpAnd
	OpOr
	OpXor
	OpShiftLeft
	OpShiftRightLogical
	OpShiftRight
	OpNot

	// On RawInt64, in the same order. A shift count is an int.
	OpAdd64
	OpSub64
	OpMul64
	OpDiv64
	OpMod64
	OpAnd64
	OpOr64
	OpXor64
	OpShiftLeft64
	OpShiftRightLogical64
	OpShiftRight64
	OpSignExtend32 // keeps the low 32 bits, with their sign
	OpByteSwap64

	// On RawFloat.
	OpAddFloat
	OpSubFloat
	OpMulFloat
	OpDivFloat
	OpNegFloat
	OpAbsFloat
	OpSqrtFloat

	OpIntToFloat
	OpFloatToInt
	OpIntToInt64
	OpInt64ToInt
	OpInt64ToFloat
	OpFloatToInt64
	OpFloatToBits
	OpBitsToFloat
	OpBox   // Rep is the boxed representation
	OpUnbox // likewise

	// Index is a Relation. OpCompareInt under Equal and NotEqual is physical equality of any values.
	OpCompareInt
	OpCompareInt64
	OpCompareFloat  // Order is compare's total order; the other relations are IEEE's
	OpCompareString // with Equal and NotEqual too
	OpCompareValues // polymorphic comparison; it may raise
	OpIsInt
	OpTag // of a block

	OpMakeBlock // Index is the tag; MutableBlock; under FloatArrayTag the operands are raw
	OpField     // Index is the position; Rep is the field's, RawFloat in a flat record; MutableBlock
	OpSetField  // (block, value); Index and Rep as for OpField. No barrier is needed when Rep is not traced.
	OpSetTag    // (block); Index is the tag. Only lazy values change their tags.

	// Rep is the element's: RawFloat for a flat array, Any (tree form) when only the tag can tell.
	OpMakeArray   // tree form
	OpArrayLength // the number of fields of any block, flat or not
	OpArrayGet    // (array, index); Checked
	OpArraySet    // (array, index, value); Checked

	// Index is the width in bytes, 1, 2, 4 or 8, little-endian. Widths 4 (sign-extended) and 8 are RawInt64.
	OpStringLength
	OpStringGet // (string, index); Checked
	OpStringSet // (bytes, index, value); Checked

	// (index, length): raises Invalid_argument "index out of bounds" unless 0 <= index < length (closed form)
	OpCheckBound
	OpRaise // (exception, subjects...); Reraise
	OpUnreachable
	OpOpaque   // its operand, of which the optimiser may assume nothing
	OpGetLocal // (mutable variable)
	OpSetLocal // (mutable variable, value)
	OpFreshID  // a new int for an object or an exception constructor, counting up
	OpMethod   // (object, hash): the method's closure, which takes the object first. Engines cache it by site.

	OpCaptured    // (closure); Index is the position and Rep the capture's, never raw (closed form)
	OpSetCaptured // (closure, value): ties mutually recursive closures (closed form)

	// On the first field of a block.
	OpAtomicLoad
	OpAtomicExchange      // (block, new) gives the old value
	OpAtomicCompareAndSet // (block, seen, new)
	OpAtomicFetchAdd      // (block, int)

	// Fibres are coroutines; the library builds effect handlers from them. In the library they are
	// "%fiber_new", "%fiber_resume", "%fiber_suspend" and "%fiber_active".
	// (closure): a fibre that will apply the closure, which must not raise, to the first value it is resumed with
	OpFiberNew
	// (fibre, value): runs it, and gives what it suspends with or, at its end, returns. Any domain may resume it.
	OpFiberResume
	OpFiberSuspend // (value): goes back to the resumer, and gives the value of the next OpFiberResume
	OpFiberActive  // (unit): whether a fibre, rather than a domain's own stack, is running

	opCount
)

// Flags modify an operation.
type Flags uint8

// The flags.
const (
	// Checked makes an operation test its index or divisor (tree form).
	Checked Flags = 1 << iota
	// MutableBlock says that the block made, or the field read, may be written later.
	MutableBlock
	// Reraise continues the backtrace of an exception that was caught.
	Reraise
	// OnlyEquality lets a comparison for Order give any result but 0 for operands that differ.
	OnlyEquality
)

// Relation is what a comparison asks.
type Relation int

// The relations. Order gives -1, 0 or 1, the others a boolean.
const (
	Equal Relation = iota
	NotEqual
	Less
	LessEqual
	Greater
	GreaterEqual
	Order
)

// Holds answers r for operands whose order is given as -1, 0 or 1.
func (r Relation) Holds(order int) IntConst {
	switch r {
	case Equal:
		return Bool(order == 0)
	case NotEqual:
		return Bool(order != 0)
	case Less:
		return Bool(order < 0)
	case LessEqual:
		return Bool(order <= 0)
	case Greater:
		return Bool(order > 0)
	case GreaterEqual:
		return Bool(order >= 0)
	}
	return IntConst(order)
}

// Traits says what an operation does besides giving its result. Zero is a pure function.
type Traits uint8

// The traits.
const (
	Allocates Traits = 1 << iota // may run the collector; the result may be fresh
	Raises
	Reads  // depends on mutable state
	Writes // changes mutable state or the world

	AllTraits = Allocates | Raises | Reads | Writes
)

// Runtime describes a primitive of the engines, or a user's C function.
type Runtime struct {
	Name   string
	Params []Rep
	Result Rep
	Traits Traits
}

// NewPrim applies an operation that needs no Rep, Index or Flags.
func NewPrim(op Op, args ...Expr) *Prim { return &Prim{Op: op, Args: args} }

// NewCompare applies one of the comparisons.
func NewCompare(op Op, relation Relation, left, right Expr) *Prim {
	return &Prim{Op: op, Index: int(relation), Args: []Expr{left, right}}
}

// NewField reads a field that never changes.
func NewField(block Expr, index int, rep Rep) *Prim {
	return &Prim{Op: OpField, Index: index, Rep: rep, Args: []Expr{block}}
}

// NewBlock makes an immutable block.
func NewBlock(tag int, fields ...Expr) *Prim { return &Prim{Op: OpMakeBlock, Index: tag, Args: fields} }

// Box wraps a raw number in the boxed representation rep.
func Box(rep Rep, raw Expr) *Prim { return &Prim{Op: OpBox, Rep: rep, Args: []Expr{raw}} }

// Unbox opens a number of the boxed representation rep.
func Unbox(rep Rep, boxed Expr) *Prim { return &Prim{Op: OpUnbox, Rep: rep, Args: []Expr{boxed}} }
