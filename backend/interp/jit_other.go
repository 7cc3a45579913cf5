//go:build !(linux && amd64)

package interp

const hasJIT = false

type jit struct{ isOn, hasFailed bool }

func (*Machine) runTranslated(pc *instr, fp *frame) (*instr, *frame) { return pc, fp }
