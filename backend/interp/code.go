package interp

import (
	"unsafe"

	"easyocaml/frontend/source"
	"easyocaml/middle/ir"
)

// register is the byte offset of a slot in a frame. Slot 0 is the frame's own, then come the parameters.
type register = int32

// instr is one instruction. Unless its opcode says otherwise, a is the result and b and c are the
// operands. A jump's c is the distance in bytes to its target.
type instr struct {
	op      opcode
	a, b, c register
	k       Value
}

const instrSize = int32(unsafe.Sizeof(instr{}))

func (pc *instr) plus(distance int32) *instr {
	return (*instr)(unsafe.Add(unsafe.Pointer(pc), distance))
}

type opcode uint8

// The opcodes. Those that end in K take the constant k for their second operand.
const (
	opNothing opcode = iota
	opMove
	opMove2 // a = b, then c = the register k.n
	opConstant
	opCaptured // b is an offset in the closure
	opSelf     // k.n is the closure's header
	opRekind   // b's bits as a number of k's kind

	opAdd
	opAddK
	opSub
	opMul
	opMulK
	opDiv
	opDivK
	opMod
	opModK
	opAnd
	opAndK
	opOr
	opXor
	opShiftLeft
	opShiftRight
	opShiftRightLogical

	opAddFloat
	opSubFloat
	opMulFloat
	opDivFloat
	opNegFloat
	opAbsFloat
	opSqrtFloat
	opIntToFloat
	opFloatToInt

	opField    // c is the offset, and k.n the greatest header that lacks the field
	opField2   // opField, then the next instruction, an opField of the same block
	opSetField // stores a
	opLength
	opArrayGet
	opArraySet // stores a
	opByteGet
	opByteSet // stores a
	opTag
	opSetTag // gives the lazy value a the tag k.n
	opMethod // k.n caches the method's position

	opJump
	opLoop // a jump backwards, which polls
	opForUp
	opForDown
	opSwitch    // on a - k.n; b jumps follow, then the default's
	opSwitchTag // likewise

	// Conditional jumps, on a and b. Each is followed by its opposite.
	opIfEqual
	opIfNotEqual
	opIfEqualK
	opIfNotEqualK
	opIfLess
	opIfNotLess
	opIfLessK
	opIfNotLessK
	opIfInt
	opIfNotInt
	opIfEqualFloat
	opIfNotEqualFloat
	opIfLessFloat
	opIfNotLessFloat
	opIfLessEqualFloat
	opIfNotLessEqualFloat

	// The callee's frame starts at a, with the arguments in place, and its result is left there.
	// Where the arity is not known, k.n is the header of a closure that takes exactly these arguments.
	// c is where a return lands in machine code, or 0.
	opCall
	opCallCaptured
	opCallK
	opCallSelf
	opTailCall
	opTailCallK
	opReturn // gives a
	opReturnK

	opPair    // k.n is the header
	opBlock   // k.p is a layout, k.n the header
	opClosure // likewise
	opCompare // k.n is a table of outcomes
	opRaise   // raises a; b is 1 to continue the backtrace

	opExpect         // stops unless a has the shape b
	opExpectCaptured // likewise; a is an offset in the closure
	opFreeze         // forbids writing to the block a

	opPrimitive   // k.p is a Primitive, of the c arguments that start at b
	opForeign     // likewise, but it may keep values or call back
	opSetCaptured // stores a at the offset c of the closure b
	opPublish     // makes a the value of the toplevel variable k.p
	opUnreachable
	opCompile      // stands for the code of a function until its first call
	opEnter        // starts a function whose frame machine code has made
	opLeaveSegment // where the first frame of a segment returns to
	opHalt
)

func (op opcode) opposite() opcode { return opIfEqual + ((op - opIfEqual) ^ 1) }

// layout lists the registers that fill a new block or closure.
type layout struct {
	sources  []register
	function *function
}

// site is what is seldom needed of an instruction.
type site struct {
	span source.Span
	// handler is the index of the enclosing handler, whose exception goes to caught, or 0.
	handler int32
	caught  register
	// native is the instruction's place in machine code, or 0.
	native int32
}

// function is the code that closures share.
type function struct {
	entry *instr
	// frameSize is in bytes, and leaves room for one more argument than any call passes.
	frameSize uintptr
	// native is the address at which machine code calls the function, or 0.
	native uintptr
	code   []instr
	sites  []site

	source   *ir.Func
	unit     *unitScope
	self     *ir.Var
	captures []*ir.Var
	inlining inlining
}

func (f *function) arity() int { return len(f.source.Params) }

func (f *function) siteOf(pc *instr) *site {
	return &f.sites[(uintptr(unsafe.Pointer(pc))-uintptr(unsafe.Pointer(f.entry)))/uintptr(instrSize)]
}
