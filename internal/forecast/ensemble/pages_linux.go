package ensemble

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

// hugePageBytes is the size of a huge page on most machines.
const hugePageBytes = 2 << 20

// preferHugePages asks Linux to back a new table with huge pages, which spares a pass over it the look-up of an
// address every 4 kB. It is only advice, and a refusal changes nothing.
func preferHugePages(values []float64) {
	size := cap(values) * bytesPerValue
	if size < 2*hugePageBytes { // it might not hold a whole one
		return
	}
	memory := unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(values))), size)
	_ = unix.Madvise(memory, unix.MADV_HUGEPAGE)
}
