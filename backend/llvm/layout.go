package llvm

import "easyocaml/middle/ir"

// These mirror runtime.h and caml/mlvalues.h.
const (
	wordSize          = 8
	allocationSlack   = 2048
	stackMargin       = 128 << 10
	nurseryStride     = 64 << 20
	registerArguments = 3
	freshWatermark    = 2
	stillToCall       = 2
	earlyChannels     = 256

	detailShift       = 8
	stringLengthShift = 21
	sizeShift         = 24

	exceptionWords = 3 // a predefined exception with its header
	firstCapture   = 1 // a closure's code comes first
)

const cacheLine = 64

// The words of a domain's state that generated code uses.
const (
	stateLimit = iota
	stateHeap
	stateShadow
	stateException
	stateStackFloor
	stateTrail // the site where the exception started, and above it the number of steps since
	stateSubjectSite
	stateSubjects
)

// The words of a channel that generated code uses.
const (
	channelEnd = iota
	channelRoom
	channelBuffer
)

func header(size, detail, tag int) int64 {
	return int64(size)<<sizeShift | int64(detail)<<detailShift | int64(tag)
}

func boxHeader(rep ir.Rep) int64 {
	if rep == ir.Float {
		return header(1, 0, ir.FloatTag)
	}
	return header(1, int(rep-ir.Int32), ir.CustomTag)
}

func closureHeader(fn *ir.Func, captures int) int64 {
	return header(firstCapture+captures, len(fn.Params), ir.ClosureTag)
}

func stringHeader(length int) int64 {
	return int64(length+wordSize)<<stringLengthShift | ir.StringTag
}
