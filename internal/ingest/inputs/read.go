package inputs

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"time"

	"tradeurn/internal/sys/checksum"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/parallel"
)

const bytesPerMB = 1e6

// Hash fills in each file's size and checksum. A file above the limit is refused unread.
func Hash(ctx context.Context, files []File, limitMB float64, pool parallel.Pool) error {
	return pool.Each(ctx, len(files), func(i int) error { return files[i].hash(limitMB) })
}

func (f *File) hash(limitMB float64) error {
	content, err := os.Open(f.Path)
	if err != nil {
		return unreadable(f.Path, err)
	}
	defer content.Close()
	if info, err := content.Stat(); err == nil && float64(info.Size()) > limitMB*bytesPerMB {
		return fault.Inputf("%s has %.1f MB; if that is right, raise stages.ingest.limits.file_mb (now %v)",
			f.Path, float64(info.Size())/bytesPerMB, limitMB)
	}
	f.SHA256, f.Bytes, err = checksum.OfStream(content)
	if err != nil {
		return unreadable(f.Path, err)
	}
	return nil
}

// Settle waits until the youngest file is as old as the quiet time. It does not look again: a file that changes
// meanwhile no longer has its checksum, which Read notices.
func Settle(ctx context.Context, files []File, quiet time.Duration) error {
	return parallel.Sleep(ctx, timeToSettle(files, quiet, time.Now()))
}

func timeToSettle(files []File, quiet time.Duration, now time.Time) time.Duration {
	var longest time.Duration
	for _, file := range files {
		info, err := os.Stat(file.Path)
		if err != nil {
			continue // Read reports it
		}
		age := now.Sub(info.ModTime())
		longest = max(longest, quiet-age)
	}
	return min(longest, quiet) // another machine's clock may have dated a file in the future
}

// Read calls read with the file, and returns its error only if the file was whole: not open for writing, and after
// the reading still what was hashed. Otherwise the error says to try again, since half a file is not bad data.
func Read(file File, read func(content io.ReaderAt) error) error {
	content, err := os.Open(file.Path)
	if errors.Is(err, fs.ErrNotExist) {
		return stillWritten(file)
	}
	if err != nil {
		return unreadable(file.Path, err)
	}
	defer content.Close()
	if isOpenForWriting(content) {
		return stillWritten(file)
	}

	readErr := read(content)
	sum, _, err := checksum.OfStream(content) // from the start, since ReadAt does not move the offset
	if err == nil && sum != file.SHA256 {
		return stillWritten(file)
	}
	return readErr
}

func stillWritten(file File) error {
	return fault.Retryf("%s is still being written; try again when it is complete", file.Path)
}
