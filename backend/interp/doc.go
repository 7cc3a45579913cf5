// Package interp runs tree-form IR. It imports only middle/ir, frontend/source and its own parts, keeps no global
// state, and reaches the world through a Host alone.
//
// A function is compiled to register bytecode when it is first called. By then the toplevel
// variables that it uses have their values, so they become constants, fields of modules are looked
// up once, and small callees are inlined. A library unit is loaded when compiled code first names it,
// or at once in a program that uses domains.
//
// A Value is two words, so numbers never allocate, and a block has no header. Frames live in segments
// on the Go heap: depth is limited only by Limits, a fibre is a chain of segments, and domains take turns
// on the calling goroutine. Entering a `try` costs nothing; raising walks the frames, which also gives
// the backtrace.
//
// A long run gets two things more: a nursery, from which only the blocks that survive reach Go's heap,
// and, on Linux for x86-64, a translation of its bytecode to machine code. Checked mode has neither.
// ECAML_GC_STRESS=1 in the Host's environment starts both at once, with a tiny nursery.
package interp
