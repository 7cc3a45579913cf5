package interp

import (
	"syscall"
	"unsafe"
)

// preferHugePages makes a large area cheaper to read in no particular order.
func preferHugePages(area []Value) {
	const hugePage = 2 << 20
	if bytes := len(area) * valueSize; bytes >= 2*hugePage {
		_ = syscall.Madvise(unsafe.Slice((*byte)(unsafe.Pointer(&area[0])), bytes), syscall.MADV_HUGEPAGE) // only a hint
	}
}
