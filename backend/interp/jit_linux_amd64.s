#include "go_asm.h"
#include "textflag.h"

// The registers are those that translate_linux_amd64.go names. Machine code pushes nothing, so that Go takes a fault
// there for one in this call, and panics as it would in the dispatch loop.
//
// func enterCode(m *Machine, address uintptr, fp *frame) (stop *instr, stopFrame *frame)
TEXT ·enterCode(SB), NOSPLIT, $0-40
	XORL AX, AX
	MOVQ fp+16(FP), BX
	CMPL runtime·writeBarrier(SB), $0
	JNE  done

	MOVQ m+0(FP), R12
	MOVQ Machine_fuel(R12), R10
	MOVQ Machine_stackEnd(R12), R11
	MOVQ (Machine_young+nursery_start)(R12), R9
	MOVQ (Machine_young+nursery_size)(R12), R8
	MOVQ (Machine_young+nursery_room)(R12), R13
	ADDQ R9, R13
	MOVQ (Machine_jit+jit_floatKind)(R12), R15
	MOVQ address+8(FP), AX
	CALL AX
	MOVQ R10, Machine_fuel(R12)

done:
	MOVQ AX, stop+24(FP)
	MOVQ BX, stopFrame+32(FP)
	RET
