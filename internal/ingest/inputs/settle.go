package inputs

import (
	"context"
	"io"
	"os"
	"time"

	"tradeurn/internal/sys/checksum"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/parallel"
)

// Settle waits until the youngest file has been unchanged for the quiet time.
func Settle(ctx context.Context, sources []File, quiet time.Duration) error {
	var wait time.Duration
	for _, source := range sources {
		if info, err := os.Stat(source.Path); err == nil { // Read reports the others
			wait = max(wait, min(quiet-time.Since(info.ModTime()), quiet))
		}
	}
	return parallel.Sleep(ctx, wait)
}

// Read calls read with the file, and returns its error only if the file was whole: not open for
// writing, and after the reading still what was hashed. Otherwise the error says to try again.
func Read(source File, read func(content io.ReaderAt) error) error {
	file, err := os.Open(source.Path)
	if os.IsNotExist(err) {
		return stillWritten(source)
	} else if err != nil {
		return unreadable(source.Path, err)
	}
	defer file.Close()
	if isOpenForWriting(file) {
		return stillWritten(source)
	}
	readErr := read(file)
	if sum, _, err := checksum.OfStream(file); err == nil && sum != source.SHA256 {
		return stillWritten(source)
	}
	return readErr
}

func stillWritten(source File) error {
	return fault.Retryf("%s is still being written; try again when it is complete", source.Path)
}
