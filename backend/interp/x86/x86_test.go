package x86

import (
	"fmt"
	"testing"
)

func TestEncodingsAreTheManuals(t *testing.T) {
	for want, emit := range map[string]func(*Assembler){
		"488b4310":                   func(a *Assembler) { a.Op(Mov, AX, Memory{BX, 16}) },
		"4d89bc2400010000":           func(a *Assembler) { a.Op(Store, R15, Memory{R12, 256}) },
		"f2480f2a4308":               func(a *Assembler) { a.Op(IntToDouble, X0, Memory{BX, 8}) },
		"4983ea01":                   func(a *Assembler) { a.OpConstant(Sub, R10, 1) },
		"48bf00000000010000004839f8": func(a *Assembler) { a.OpConstant(Cmp, AX, 1<<32) },
		"c30f84f9ffffff": func(a *Assembler) {
			var start Label
			a.Place(&start)
			a.Return()
			a.JumpIf(Equal, &start)
		},
	} {
		var a Assembler
		if emit(&a); fmt.Sprintf("%x", a.Finish()) != want {
			t.Errorf("got %x, want %s", a.Finish(), want)
		}
	}
}
