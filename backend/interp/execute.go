package interp

// A register machine with switch dispatch, as Lua's (Ierusalimschy, de Figueiredo and Celes, "The implementation of
// Lua 5.0", 2005). An instruction names slots of the current frame, so `x + y` is one opAdd and not three steps.
//
// Between two instructions all the state is pc, fp and the Machine, so the program can be stopped, measured or
// switched there. Each call and each backward jump burns fuel, and so no run goes on for long without a poll.

import (
	"math"
	"unsafe"

	"easyocaml/middle/ir"
)

// execute is the dispatch loop. It is one function because a Go call an instruction would double
// its cost. Whatever it does call takes pc and fp and gives them back, so they stay in registers.
// Advancing at the head lets each case jump straight back there.
func (m *Machine) execute(next *instr, fp *frame) {
	var callee Value
	var slot *Value
	for {
		pc := next
		next = pc.plus(instrSize)
		switch pc.op {
		case opNothing:
		case opMove:
			*fp.at(pc.a) = *fp.at(pc.b)
		case opMove2:
			*fp.at(pc.a) = *fp.at(pc.b)
			*fp.at(pc.c) = *fp.at(register(pc.k.n))
		case opConstant:
			*fp.at(pc.a) = pc.k
		case opCaptured:
			*fp.at(pc.a) = *(*Value)(unsafe.Add(unsafe.Pointer(fp.closure), pc.b))
		case opSelf:
			*fp.at(pc.a) = Value{unsafe.Pointer(fp.closure), pc.k.n}
		case opRekind:
			*fp.at(pc.a) = Value{pc.k.p, fp.at(pc.b).n}

		case opAdd:
			*fp.at(pc.a) = Int(fp.at(pc.b).n + fp.at(pc.c).n)
		case opAddK:
			*fp.at(pc.a) = Int(fp.at(pc.b).n + pc.k.n)
		case opSub:
			*fp.at(pc.a) = Int(fp.at(pc.b).n - fp.at(pc.c).n)
		case opMul:
			*fp.at(pc.a) = Int(fp.at(pc.b).n * fp.at(pc.c).n)
		case opMulK:
			*fp.at(pc.a) = Int(fp.at(pc.b).n * pc.k.n)
		case opDiv:
			divisor := fp.at(pc.c).n
			if divisor == 0 {
				goto divisionByZero
			}
			*fp.at(pc.a) = Int(fp.at(pc.b).n / divisor)
		case opDivK:
			*fp.at(pc.a) = Int(fp.at(pc.b).n / pc.k.n)
		case opMod:
			divisor := fp.at(pc.c).n
			if divisor == 0 {
				goto divisionByZero
			}
			*fp.at(pc.a) = Value{n: fp.at(pc.b).n % divisor}
		case opModK:
			*fp.at(pc.a) = Value{n: fp.at(pc.b).n % pc.k.n}
		case opAnd:
			*fp.at(pc.a) = Value{n: fp.at(pc.b).n & fp.at(pc.c).n}
		case opAndK:
			*fp.at(pc.a) = Value{n: fp.at(pc.b).n & pc.k.n}
		case opOr:
			*fp.at(pc.a) = Value{n: fp.at(pc.b).n | fp.at(pc.c).n}
		case opXor:
			*fp.at(pc.a) = Value{n: fp.at(pc.b).n ^ fp.at(pc.c).n}
		case opShiftLeft:
			*fp.at(pc.a) = Int(fp.at(pc.b).n << (fp.at(pc.c).n & 63))
		case opShiftRight:
			*fp.at(pc.a) = Value{n: fp.at(pc.b).n >> (fp.at(pc.c).n & 63)}
		case opShiftRightLogical:
			*fp.at(pc.a) = Int(fp.at(pc.b).n & math.MaxInt64 >> (fp.at(pc.c).n & 63))

		case opAddFloat:
			*fp.at(pc.a) = Float(fp.at(pc.b).Float() + fp.at(pc.c).Float())
		case opSubFloat:
			*fp.at(pc.a) = Float(fp.at(pc.b).Float() - fp.at(pc.c).Float())
		case opMulFloat:
			*fp.at(pc.a) = Float(fp.at(pc.b).Float() * fp.at(pc.c).Float())
		case opDivFloat:
			*fp.at(pc.a) = Float(fp.at(pc.b).Float() / fp.at(pc.c).Float())
		case opNegFloat:
			*fp.at(pc.a) = Value{floatKind, fp.at(pc.b).n ^ math.MinInt64}
		case opAbsFloat:
			*fp.at(pc.a) = Value{floatKind, fp.at(pc.b).n & math.MaxInt64}
		case opSqrtFloat:
			*fp.at(pc.a) = Float(math.Sqrt(fp.at(pc.b).Float()))
		case opIntToFloat:
			*fp.at(pc.a) = Float(float64(fp.at(pc.b).n))
		case opFloatToInt:
			*fp.at(pc.a) = Int(int64(fp.at(pc.b).Float()))

		case opField:
			block := *fp.at(pc.b)
			if block.n <= pc.k.n {
				goto misused
			}
			*fp.at(pc.a) = *block.slot(int64(pc.c))
		case opField2:
			block := *fp.at(pc.b)
			if block.n <= pc.k.n {
				goto misused
			}
			*fp.at(pc.a) = *block.slot(int64(pc.c))
			*fp.at(next.a) = *block.slot(int64(next.c))
			next = next.plus(instrSize)
		case opSetField:
			block := *fp.at(pc.b)
			if block.n <= pc.k.n {
				goto misused
			}
			slot = block.slot(int64(pc.c))
			goto store
		case opLength:
			*fp.at(pc.a) = Value{n: int64(fp.at(pc.b).size())}
		case opArrayGet:
			array, index := *fp.at(pc.b), fp.at(pc.c).n
			if index < 0 || index >= array.n>>tagBits {
				goto outOfBounds
			}
			*fp.at(pc.a) = *array.slot(index * valueSize)
		case opArraySet:
			array, index := *fp.at(pc.b), fp.at(pc.c).n
			if index < 0 || index >= array.n>>tagBits {
				goto outOfBounds
			}
			slot = array.slot(index * valueSize)
			goto store
		case opByteGet:
			text, index := *fp.at(pc.b), fp.at(pc.c).n
			if uint8(text.n) != ir.StringTag || uint64(index) >= uint64(text.size()) {
				goto outOfBounds
			}
			*fp.at(pc.a) = Value{n: int64(*(*byte)(unsafe.Add(text.p, index)))}
		case opByteSet:
			text, index := *fp.at(pc.b), fp.at(pc.c).n
			if uint8(text.n) != ir.StringTag || uint64(index) >= uint64(text.size()) {
				goto outOfBounds
			}
			*(*byte)(unsafe.Add(text.p, index)) = byte(fp.at(pc.a).n)
		case opTag:
			*fp.at(pc.a) = Value{n: int64(fp.at(pc.b).Tag())}
		case opSetTag:
			suspension := *fp.at(pc.a)
			if uint8(suspension.n) != ir.LazyTag || !suspension.HasFields() {
				goto misused
			}
			suspension.lazyTag().n = pc.k.n

		case opJump:
			next = pc.plus(pc.c)
		case opLoop:
			goto loop
		case opForUp:
			if counter := fp.at(pc.a); counter.n < fp.at(pc.b).n {
				counter.n++
				goto loop
			}
		case opForDown:
			if counter := fp.at(pc.a); counter.n > fp.at(pc.b).n {
				counter.n--
				goto loop
			}
		case opSwitch:
			pc = pc.plus(int32(min(uint64(fp.at(pc.a).n-pc.k.n), uint64(pc.b))+1) * instrSize)
			next = pc.plus(pc.c)
		case opSwitchTag:
			pc = pc.plus(int32(min(uint64(int64(fp.at(pc.a).Tag())-pc.k.n), uint64(pc.b))+1) * instrSize)
			next = pc.plus(pc.c)

		case opIfEqual:
			if *fp.at(pc.a) == *fp.at(pc.b) {
				next = pc.plus(pc.c)
			}
		case opIfNotEqual:
			if *fp.at(pc.a) != *fp.at(pc.b) {
				next = pc.plus(pc.c)
			}
		case opIfEqualK:
			if v := fp.at(pc.a); v.n == pc.k.n && v.p == pc.k.p {
				next = pc.plus(pc.c)
			}
		case opIfNotEqualK:
			if v := fp.at(pc.a); v.n != pc.k.n || v.p != pc.k.p {
				next = pc.plus(pc.c)
			}
		case opIfLess:
			if fp.at(pc.a).n < fp.at(pc.b).n {
				next = pc.plus(pc.c)
			}
		case opIfNotLess:
			if fp.at(pc.a).n >= fp.at(pc.b).n {
				next = pc.plus(pc.c)
			}
		case opIfLessK:
			if fp.at(pc.a).n < pc.k.n {
				next = pc.plus(pc.c)
			}
		case opIfNotLessK:
			if fp.at(pc.a).n >= pc.k.n {
				next = pc.plus(pc.c)
			}
		case opIfInt:
			if fp.at(pc.a).p == nil {
				next = pc.plus(pc.c)
			}
		case opIfNotInt:
			if fp.at(pc.a).p != nil {
				next = pc.plus(pc.c)
			}
		case opIfEqualFloat:
			if fp.at(pc.a).Float() == fp.at(pc.b).Float() {
				next = pc.plus(pc.c)
			}
		case opIfNotEqualFloat:
			if fp.at(pc.a).Float() != fp.at(pc.b).Float() {
				next = pc.plus(pc.c)
			}
		case opIfLessFloat:
			if fp.at(pc.a).Float() < fp.at(pc.b).Float() {
				next = pc.plus(pc.c)
			}
		case opIfNotLessFloat:
			if less := fp.at(pc.a).Float() < fp.at(pc.b).Float(); !less {
				next = pc.plus(pc.c)
			}
		case opIfLessEqualFloat:
			if fp.at(pc.a).Float() <= fp.at(pc.b).Float() {
				next = pc.plus(pc.c)
			}
		case opIfNotLessEqualFloat:
			if atMost := fp.at(pc.a).Float() <= fp.at(pc.b).Float(); !atMost {
				next = pc.plus(pc.c)
			}

		case opCall:
			callee, fp = *fp.at(pc.b), fp.plus(pc.a)
			fp.link = linkTo(pc)
			goto checkArity
		case opCallCaptured:
			callee, fp = *(*Value)(unsafe.Add(unsafe.Pointer(fp.closure), pc.b)), fp.plus(pc.a)
			fp.link = linkTo(pc)
			goto checkArity
		case opCallK:
			callee.p, fp = pc.k.p, fp.plus(pc.a)
			fp.link = linkTo(pc)
			goto enter
		case opCallSelf:
			callee.p, fp = unsafe.Pointer(fp.closure), fp.plus(pc.a)
			fp.link = linkTo(pc)
			goto enter
		case opTailCall:
			callee = *fp.at(pc.b)
			goto checkArity
		case opTailCallK:
			callee.p = pc.k.p
			goto enter
		case opReturn:
			result := *fp.at(pc.a)
			pc = fp.caller()
			*fp.at(0) = result
			next, fp = pc.plus(instrSize), fp.plus(-pc.a)
		case opReturnK:
			result := pc.k
			pc = fp.caller()
			*fp.at(0) = result
			next, fp = pc.plus(instrSize), fp.plus(-pc.a)

		case opPair:
			next, fp = m.makePair(pc, fp)
			goto called
		case opBlock:
			next, fp = m.makeBlock(pc, fp)
			goto called
		case opClosure:
			next, fp = m.makeClosure(pc, fp)
			goto called
		case opMethod:
			next, fp = m.findMethod(pc, fp)
			goto called
		case opCompare:
			if left, right := fp.at(pc.b), fp.at(pc.c); left.p == nil && right.p == nil {
				*fp.at(pc.a) = outcome(pc.k.n, orderOf(left.n, right.n))
				continue
			}
			next, fp = m.compareOperands(pc, fp)
			goto called
		case opPrimitive:
			next, fp = m.callPrimitive(pc, fp)
			goto called
		case opExpect:
			if v := fp.at(pc.a); v.p != nil || pc.b != anInt {
				next, fp = m.expect(pc, fp, *v)
			}
		case opHalt:
			return
		default:
			next, fp = m.executeRare(pc, fp)
			goto called
		}
		continue

	store:
		if v := fp.at(pc.a); !m.young.holds(v.p) {
			*slot = *v
			continue
		}
		next, fp = m.storeYoung(pc, fp, slot)
		goto called
	loop:
		next = pc.plus(pc.c)
		if m.fuel--; m.fuel >= 0 {
			continue
		}
		next, fp = m.poll(next, fp)
		goto called
	checkArity:
		if callee.n != pc.k.n {
			next, fp = m.apply(fp, callee, pc.k.size())
			goto called
		}
	enter:
		fp.closure = callee.closure()
		m.fuel--
		if f := callee.closure().function; m.fuel >= 0 && fp.address()+f.frameSize <= m.stackEnd {
			next = f.entry
			continue
		}
		next, fp = m.enter(fp)
		goto called
	divisionByZero:
		next, fp = m.raise(pc, fp, m.exceptions[ir.DivisionByZero])
		goto called
	outOfBounds:
		next, fp = m.raiseOutOfBounds(pc, fp)
		goto called
	misused:
		next, fp = m.halt(ErrMisusedValue)
	called:
		// These are the cases that machine code leaves to this loop.
		if hasJIT && m.jit.isOn {
			next, fp = m.runTranslated(next, fp)
		}
	}
}
