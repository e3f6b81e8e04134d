// Package atomicfile writes files so that a crash leaves the old content or the new, never a mixture.
//
// The new content is made under a temporary name in the same folder, since a rename is atomic only within one file
// system. The order is: write, sync the file, rename, sync the folder. [Replace] does all of that for one file. For a
// whole folder or a link, put it together from [Swap], [Create] and [SyncDir]. A crash can leave a temporary behind,
// which [Sweep] removes.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"os"
	"path/filepath"
	"regexp"
)

// folderMode leaves the permissions to the user's umask, as os.Create does for files.
const folderMode = 0o777

// temporaryName matches what temporaryPath makes, and nothing that a user is likely to have: the 26 letters and digits
// are those of rand.Text.
var temporaryName = regexp.MustCompile(`^\.tradeurn-[A-Z2-7]{26}\.tmp$`)

// temporaryPath returns an unused path in dir that Sweep recognises.
func temporaryPath(dir string) string {
	return filepath.Join(dir, ".tradeurn-"+rand.Text()+".tmp")
}

// Replace puts data at path in one step, and waits until it is on the disk. It makes missing folders.
func Replace(path string, data []byte) error {
	write := func(temporary string) error { return Create(temporary, data) }
	if err := Swap(path, write); err != nil {
		return err
	}
	SyncDir(filepath.Dir(path))
	return nil
}

// Swap has create make a file, link or folder beside path, and renames that to path. If either step fails, path stays
// as it was. Syncing is left to the caller.
func Swap(path string, create func(temporary string) error) error {
	temporary := temporaryPath(filepath.Dir(path))
	err := create(temporary)
	if err == nil {
		err = os.Rename(temporary, path)
	}
	if err != nil {
		_ = os.RemoveAll(temporary) // Sweep gets what this cannot
	}
	return err
}

// Create writes a file and waits until it is on the disk. It makes missing folders. It is not atomic by itself, so it
// is for paths that no reader knows yet, such as those under Swap's temporary.
func Create(path string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), folderMode); err != nil {
		return err
	}
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	if err == nil {
		err = file.Sync()
	}
	return errors.Join(err, file.Close())
}

// SyncDir puts a folder's entries on the disk where that is possible: Windows and some network file systems refuse.
func SyncDir(dir string) {
	folder, err := os.Open(dir)
	if err != nil {
		return
	}
	_ = folder.Sync()
	_ = folder.Close()
}

// Sweep removes from dir what killed processes left under temporary paths. The caller holds dir's lock, or it could
// remove what another process is still writing.
func Sweep(dir string) {
	entries, _ := os.ReadDir(dir) // a missing folder holds nothing
	for _, entry := range entries {
		if temporaryName.MatchString(entry.Name()) {
			_ = os.RemoveAll(filepath.Join(dir, entry.Name())) // tried again on the next run
		}
	}
}
