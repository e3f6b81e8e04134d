package pipeline

import (
	"context"
	"errors"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"

	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/parallel"
)

const (
	lockName = ".lock"
	lockPoll = 100 * time.Millisecond
)

// folderLock is the kernel's lock on a file in the output folder, so it dies with its process.
type folderLock struct {
	file     *flock.Flock
	dir      string
	firstUse bool     // no run has used the folder before
	created  []string // folders made for it, innermost first
}

func lock(ctx context.Context, dir string, wait time.Duration, log *slog.Logger) (*folderLock, error) {
	for deadline, told := time.Now().Add(wait), false; ; told = true {
		held, err := tryLock(dir)
		switch {
		case err != nil:
			return nil, fault.Usagef("cannot use the output folder %s: %w; check its permissions or choose another with --output", dir, err)
		case held != nil:
			return held, nil
		case !time.Now().Before(deadline):
			return nil, fault.Retryf("another run holds the lock on %s; try again later, or set lock_wait_seconds", dir)
		case !told:
			log.Info("waiting for another run to release " + dir)
		}
		if err := parallel.Sleep(ctx, lockPoll); err != nil {
			return nil, err
		}
	}
}

// tryLock returns nil if another process holds the lock.
func tryLock(dir string) (*folderLock, error) {
	path := filepath.Join(dir, lockName)
	held := &folderLock{file: flock.New(path, flock.SetPermissions(0o666)), dir: dir, firstUse: isMissing(path)}
	for folder := filepath.Clean(dir); isMissing(folder) && folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
		held.created = append(held.created, folder)
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, err
	}
	if locked, err := held.file.TryLock(); !locked {
		return nil, err
	}
	// A failed first run deletes the file, and a lock on a deleted file excludes nobody.
	locked, _ := held.file.Stat()
	if current, _ := os.Stat(path); !os.SameFile(locked, current) { // also if either is missing
		held.release()
		return nil, nil
	}
	held.firstUse = held.firstUse && isMissing(filepath.Join(dir, runsFolder))
	return held, nil
}

func isMissing(path string) bool {
	_, err := os.Lstat(path)
	return errors.Is(err, fs.ErrNotExist)
}

func (l *folderLock) release() { _ = l.file.Close() } // exiting releases it too

// removeTraces leaves the disk as the run found it. Folders that hold anything stay.
func (l *folderLock) removeTraces() {
	for _, path := range append([]string{filepath.Join(l.dir, cacheFolder), l.file.Path()}, l.created...) {
		_ = os.Remove(path)
	}
}
