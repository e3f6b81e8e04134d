package stages

import (
	"io"
	"sync/atomic"
)

const bytesPerMegabyte = 1_000_000

// countingReader tells how many of a file's megabytes have been read.
type countingReader struct {
	io.ReaderAt
	size     int64
	read     atomic.Int64
	progress func(done, total int)
}

func (r *countingReader) ReadAt(dst []byte, offset int64) (int, error) {
	n, err := r.ReaderAt.ReadAt(dst, offset)
	read := r.read.Add(int64(n))
	done, total := read/bytesPerMegabyte, r.size/bytesPerMegabyte
	// Some formats read parts twice, so the count may pass the size.
	if done > (read-int64(n))/bytesPerMegabyte && done <= total {
		r.progress(int(done), int(total))
	}
	return n, err
}
