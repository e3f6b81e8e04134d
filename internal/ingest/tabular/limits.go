package tabular

import (
	"bytes"
	"fmt"
	"io"

	"github.com/apache/arrow/go/v17/arrow/memory"

	"tradeurn/internal/ingest/tabular/pages"
)

// The units of settings.Limits, in bytes.
const (
	megabyte = 1e6
	kibibyte = 1 << 10
)

// limitError says that a file exceeds one of the configured limits.
type limitError struct {
	problem string
	key     string // under stages.ingest.limits
	limit   any    // its configured value
}

func (e *limitError) Error() string {
	return fmt.Sprintf("%s; if that is right, raise stages.ingest.limits.%s (now %v)", e.problem, e.key, e.limit)
}

func (w Walker) tooLargeForMemory() error {
	return &limitError{
		problem: "it unpacks to more than may be held in memory",
		key:     "workbook_mb",
		limit:   w.Limits.WorkbookMB,
	}
}

func (w Walker) tooLargeUnpacked() error {
	return &limitError{problem: "it unpacks to more than the limit", key: "unpacked_mb", limit: w.Limits.UnpackedMB}
}

// sizeLimit fails once more than a number of bytes has been read.
type sizeLimit struct {
	io.Reader
	bytesLeft int64
	tooLarge  error
}

func (w Walker) limitMemory(r io.Reader) io.Reader {
	return &sizeLimit{Reader: r, bytesLeft: int64(w.Limits.WorkbookMB * megabyte), tooLarge: w.tooLargeForMemory()}
}

func (w Walker) limitUnpacked(r io.Reader) io.Reader {
	return &sizeLimit{Reader: r, bytesLeft: int64(w.Limits.UnpackedMB * megabyte), tooLarge: w.tooLargeUnpacked()}
}

func (l *sizeLimit) Read(p []byte) (int, error) {
	n, err := l.Reader.Read(p)
	l.bytesLeft -= int64(n)
	if l.bytesLeft < 0 {
		return 0, l.tooLarge
	}
	return n, err
}

// lineLimit fails when too much is read without progress. That bounds the memory that a missing line end
// or an unclosed quote can take. Progress is a call of restart, or the byte restartAt.
type lineLimit struct {
	io.Reader
	limitKB   int
	restartAt byte // 0 for none
	bytesRead int  // since the last progress
}

func (l *lineLimit) restart() { l.bytesRead = 0 }

func (l *lineLimit) Read(p []byte) (int, error) {
	limit := l.limitKB * kibibyte
	if l.bytesRead > limit {
		return 0, &limitError{problem: "a line is too long, or a quote is not closed", key: "line_kb", limit: l.limitKB}
	}

	n, err := l.Reader.Read(p[:min(len(p), limit)])
	l.bytesRead += n
	if l.restartAt != 0 {
		if last := bytes.LastIndexByte(p[:n], l.restartAt); last >= 0 {
			l.bytesRead = n - last
		}
	}
	return n, err
}

// pageBudget bounds one reading of a Parquet file.
func (w Walker) pageBudget() *pages.Budget {
	return &pages.Budget{
		MostHeld:        w.Limits.WorkbookMB * megabyte,
		MostUnpacked:    w.Limits.UnpackedMB * megabyte,
		TooMuchHeld:     w.tooLargeForMemory(),
		TooMuchUnpacked: w.tooLargeUnpacked(),
	}
}

// boundedAllocator refuses more than the limit for one batch of rows, since a failed allocation cannot be
// recovered from. Arrow's interface has no errors, so it panics with a *limitError.
type boundedAllocator struct {
	memory.Allocator
	mostBytes  float64 // in one allocation
	batchBytes float64 // allocated since startBatch
	tooLarge   error
}

func (w Walker) allocator() *boundedAllocator {
	return &boundedAllocator{
		Allocator: memory.NewGoAllocator(),
		mostBytes: w.Limits.WorkbookMB * megabyte,
		tooLarge:  w.tooLargeForMemory(),
	}
}

func (a *boundedAllocator) startBatch() { a.batchBytes = 0 }

func (a *boundedAllocator) Allocate(size int) []byte {
	a.check(size)
	return a.Allocator.Allocate(size)
}

func (a *boundedAllocator) Reallocate(size int, b []byte) []byte {
	a.batchBytes -= float64(len(b))
	a.check(size)
	return a.Allocator.Reallocate(size, b)
}

func (a *boundedAllocator) check(size int) {
	const copies = 2 // Arrow holds a batch both as it is stored and as columns
	a.batchBytes += float64(size)
	if float64(size) > a.mostBytes || a.batchBytes > copies*a.mostBytes {
		panic(a.tooLarge)
	}
}
