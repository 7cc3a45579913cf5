// Package x86 encodes the few x86-64 instructions that the interpreter's translator uses. It imports nothing of ours.
//
// Operands are in Intel's order, the destination first, and are 64 bits wide unless the name says otherwise.
package x86

import "encoding/binary"

// Operand is a Register or a Memory.
type Operand interface{ isOperand() }

// Register is a general register or, for an instruction on doubles, the XMM register of that number.
type Register uint8

// The registers.
const (
	AX Register = iota
	CX
	DX
	BX
	SP
	BP
	SI
	DI
	R8
	R9
	R10
	R11
	R12
	R13
	R14
	R15

	X0 Register = 0
)

// Memory is the address Base + Offset.
type Memory struct {
	Base   Register
	Offset int32
}

func (Register) isOperand() {}
func (Memory) isOperand()   {}

// Plus is the address so many bytes further.
func (m Memory) Plus(bytes int32) Memory { return Memory{m.Base, m.Offset + bytes} }

// Opcode is an instruction on a register and an operand. From the highest byte down it has a prefix, the REX byte,
// and the bytes of the opcode proper; zero bytes are left out.
type Opcode uint32

const wide = 0x48 << 16

// The instructions for Op. Those that end in Store write to their second operand.
const (
	Add       Opcode = wide | 0x03
	Or        Opcode = wide | 0x0B
	And       Opcode = wide | 0x23
	Sub       Opcode = wide | 0x2B
	Xor       Opcode = wide | 0x33
	Cmp       Opcode = wide | 0x3B
	Test      Opcode = wide | 0x85
	Mul       Opcode = wide | 0x0FAF
	Mov       Opcode = wide | 0x8B
	Store     Opcode = wide | 0x89
	Lea       Opcode = wide | 0x8D
	MovInt32  Opcode = wide | 0x63
	MovByte   Opcode = 0x0FB6
	ByteStore Opcode = 0x88 // of AX, CX, DX or BX

	MovDouble   Opcode = 0xF2000F10
	DoubleStore Opcode = 0xF2000F11
	SqrtDouble  Opcode = 0xF2000F51
	AddDouble   Opcode = 0xF2000F58
	MulDouble   Opcode = 0xF2000F59
	SubDouble   Opcode = 0xF2000F5C
	DivDouble   Opcode = 0xF2000F5E
	CmpDouble   Opcode = 0x66000F2E
	XorDouble   Opcode = 0x66000F57
	IntToDouble Opcode = wide | 0xF2000F2A
	DoubleToInt Opcode = wide | 0xF2000F2C
)

// Condition is a test of the flags.
type Condition uint8

// The conditions. Below and Above are unsigned, and Parity is an unordered comparison of doubles.
const (
	Below     Condition = 2
	Equal     Condition = 4
	NotEqual  Condition = 5
	Above     Condition = 7
	Sign      Condition = 8
	Parity    Condition = 10
	Less      Condition = 12
	LessEqual Condition = 14
	Greater   Condition = 15
)

// Not is the opposite condition.
func (c Condition) Not() Condition { return c ^ 1 }

// MovIf is the conditional move.
func MovIf(c Condition) Opcode { return wide | 0x0F40 | Opcode(c) }

// Shift is a direction to shift in.
type Shift = Register

// The shifts.
const (
	Left         Shift = 4
	RightLogical Shift = 5
	Right        Shift = 7
)

// Label is a place in the code. The zero Label is not yet placed.
type Label struct{ position int }

// Position is the offset of a placed label.
func (l *Label) Position() int { return l.position }

// Assembler collects code that can be loaded at any address.
type Assembler struct {
	code []byte
	uses []use
}

// use is a 32-bit distance to a label, which ends at end.
type use struct {
	label *Label
	end   int
}

// Op emits an instruction on r and another operand.
func (a *Assembler) Op(op Opcode, r Register, other Operand) {
	memory, inMemory := other.(Memory)
	base := memory.Base
	if !inMemory {
		base = other.(Register)
	}
	rex := byte(op>>16) | byte(r>>3<<2) | byte(base>>3)
	if rex != 0 {
		rex |= 0x40
	}
	for _, b := range [...]byte{byte(op >> 24), rex, byte(op >> 8), byte(op)} {
		if b != 0 {
			a.code = append(a.code, b)
		}
	}
	fields := byte(r&7<<3 | base&7)
	if inMemory {
		a.address(fields, memory)
	} else {
		a.code = append(a.code, 0xC0|fields)
	}
}

func (a *Assembler) address(fields byte, at Memory) {
	const noIndex = 0x24
	isNear, mode := at.Offset == int32(int8(at.Offset)), byte(0x80)
	if isNear {
		mode = 0x40
	}
	if a.code = append(a.code, mode|fields); at.Base&7 == SP {
		a.code = append(a.code, noIndex)
	}
	if isNear {
		a.code = append(a.code, byte(at.Offset))
	} else {
		a.int32(at.Offset)
	}
}

func (a *Assembler) int32(n int32) { a.code = binary.LittleEndian.AppendUint32(a.code, uint32(n)) }

// scratch holds a constant that does not fit in an instruction.
const scratch = DI

// OpConstant emits Add, Or, And, Sub, Xor or Cmp with a constant. It may overwrite DI.
func (a *Assembler) OpConstant(op Opcode, to Operand, n int64) {
	switch extension := Register(op >> 3 & 7); n {
	case int64(int8(n)):
		a.Op(wide|0x83, extension, to)
		a.code = append(a.code, byte(n))
	case int64(int32(n)):
		a.Op(wide|0x81, extension, to)
		a.int32(int32(n))
	default:
		const toOperand = 2
		a.Set(scratch, n)
		a.Op(op&^toOperand, scratch, to)
	}
}

// Set writes a constant and keeps the flags. It may overwrite DI.
func (a *Assembler) Set(to Operand, n int64) {
	if n == int64(int32(n)) {
		a.Op(wide|0xC7, 0, to)
		a.int32(int32(n))
	} else if r, ok := to.(Register); ok {
		a.code = binary.LittleEndian.AppendUint64(append(a.code, 0x48|byte(r>>3), 0xB8|byte(r&7)), uint64(n))
	} else {
		a.Set(scratch, n)
		a.Op(Store, scratch, to)
	}
}

// Shift shifts by a constant.
func (a *Assembler) Shift(direction Shift, r Register, count uint8) {
	a.Op(wide|0xC1, direction, r)
	a.code = append(a.code, count)
}

// ShiftByCX shifts by the low six bits of CX.
func (a *Assembler) ShiftByCX(direction Shift, r Register) { a.Op(wide|0xD3, direction, r) }

// Divide leaves the quotient of AX and the divisor in AX, and the remainder in DX.
func (a *Assembler) Divide(divisor Operand) {
	const signExtend, signedDivision = 0x99, 7
	a.code = append(a.code, 0x48, signExtend)
	a.Op(wide|0xF7, signedDivision, divisor)
}

// Place puts a label before the next instruction.
func (a *Assembler) Place(l *Label) { l.position = len(a.code) }

func (a *Assembler) use(l *Label, opcode ...byte) {
	a.code = append(append(a.code, opcode...), 0, 0, 0, 0)
	a.uses = append(a.uses, use{l, len(a.code)})
}

// JumpSize is the length of a Jump.
const JumpSize = 5

// Jump goes to a label.
func (a *Assembler) Jump(l *Label) { a.use(l, 0xE9) }

// JumpIf goes to a label if the condition holds.
func (a *Assembler) JumpIf(c Condition, l *Label) { a.use(l, 0x0F, 0x80|byte(c)) }

// JumpTo goes to the address in r.
func (a *Assembler) JumpTo(r Register) { a.Op(0xFF, 4, r) }

// Address sets r to the address of a label.
func (a *Assembler) Address(r Register, l *Label) {
	const relative = 5
	a.use(l, 0x48|byte(r>>3<<2), 0x8D, byte(r&7<<3)|relative)
}

// Return emits ret.
func (a *Assembler) Return() { a.code = append(a.code, 0xC3) }

// Finish gives the code, once every label that it uses is placed.
func (a *Assembler) Finish() []byte {
	for _, u := range a.uses {
		binary.LittleEndian.PutUint32(a.code[u.end-4:], uint32(u.label.position-u.end))
	}
	return a.code
}
