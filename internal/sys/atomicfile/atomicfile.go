// Package atomicfile writes files so that a crash leaves the old content or the new, never a mixture.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"os"
	"path/filepath"
	"regexp"
)

var temporaryName = regexp.MustCompile(`^\.tradeurn-[A-Z2-7]{26}\.tmp$`)

// TemporaryPath returns an unused path in dir that Sweep recognises.
func TemporaryPath(dir string) string { return filepath.Join(dir, ".tradeurn-"+rand.Text()+".tmp") }

// Sweep removes from dir what killed processes left under temporary paths. The caller holds dir's lock.
func Sweep(dir string) {
	entries, _ := os.ReadDir(dir) // a missing folder holds nothing
	for _, entry := range entries {
		if temporaryName.MatchString(entry.Name()) {
			_ = os.RemoveAll(filepath.Join(dir, entry.Name())) // tried again on the next run
		}
	}
}

// Create writes a file and waits until it is on the disk.
func Create(path string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	if _, err = file.Write(data); err == nil {
		err = file.Sync()
	}
	return errors.Join(err, file.Close())
}

// Replace puts data at path in one step.
func Replace(path string, data []byte) error {
	if err := Swap(path, func(temporary string) error { return Create(temporary, data) }); err != nil {
		return err
	}
	SyncDir(filepath.Dir(path))
	return nil
}

// Swap has create make a file, link or folder beside path, and renames that to path.
func Swap(path string, create func(temporary string) error) error {
	temporary := TemporaryPath(filepath.Dir(path))
	err := create(temporary)
	if err == nil {
		err = os.Rename(temporary, path)
	}
	if err != nil {
		_ = os.RemoveAll(temporary) // Sweep gets what this cannot
	}
	return err
}

// SyncDir puts a folder's entries on the disk where that is possible: Windows and some network file systems refuse.
func SyncDir(dir string) {
	if file, err := os.Open(dir); err == nil {
		_ = file.Sync()
		_ = file.Close()
	}
}
