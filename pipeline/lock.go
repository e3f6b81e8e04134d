package pipeline

import (
	"context"
	"log/slog"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/gofrs/flock"

	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/parallel"
)

// lockPoll is how often a waiting run tries the lock: too short to notice, and too long to cost anything.
const lockPoll = 100 * time.Millisecond

// folderLock is the kernel's lock on a file in the output folder, so it dies with its process.
type folderLock struct {
	file     *flock.Flock
	dir      string
	firstUse bool     // no run has used the folder before
	created  []string // folders made for it, innermost first
}

// lock makes the folder if need be, and waits up to the given time for another run to release it.
func lock(ctx context.Context, dir string, wait time.Duration, log *slog.Logger) (*folderLock, error) {
	deadline := time.Now().Add(wait)
	for attempt := 0; ; attempt++ {
		held, err := tryLock(dir)
		if err != nil {
			return nil, fault.Usagef(
				"cannot use the output folder %s: %w; check its permissions or choose another with --output", dir, err)
		}
		if held != nil {
			return held, nil
		}
		if !time.Now().Before(deadline) {
			return nil, fault.Retryf("another run holds the lock on %s; try again later, or set lock_wait_seconds", dir)
		}
		if attempt == 0 {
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
	hadNoLock := isMissing(path)
	held := &folderLock{
		file:    flock.New(path, flock.SetPermissions(filePermissions)),
		dir:     dir,
		created: missingFolders(dir),
	}
	if err := os.MkdirAll(dir, os.ModePerm); err != nil {
		return nil, err
	}
	locked, err := held.file.TryLock()
	if !locked {
		return nil, err
	}

	// A failed first run deletes the file, and a lock on a deleted file excludes nobody.
	lockedFile, _ := held.file.Stat()
	currentFile, _ := os.Stat(path)
	if !os.SameFile(lockedFile, currentFile) { // also if either is missing
		held.release()
		return nil, nil
	}
	held.firstUse = hadNoLock && isMissing(filepath.Join(dir, runsFolder))
	return held, nil
}

// missingFolders lists dir and its parents, as far as they do not exist.
func missingFolders(dir string) []string {
	var missing []string
	folder := filepath.Clean(dir)
	for isMissing(folder) && folder != filepath.Dir(folder) {
		missing = append(missing, folder)
		folder = filepath.Dir(folder)
	}
	return missing
}

func (l *folderLock) release() {
	_ = l.file.Close() // exiting releases it too
}

// removeTraces leaves the disk as the run found it.
func (l *folderLock) removeTraces() {
	traces := []string{filepath.Join(l.dir, cacheFolder), l.file.Path()}
	for _, path := range slices.Concat(traces, l.created) {
		_ = os.Remove(path) // a folder that holds anything stays
	}
}
