package settings

import (
	"errors"
	"io/fs"
	"os"
)

// The names under which the working directory may hold the settings.
const (
	FileName      = "pipeline.yaml"
	OtherFileName = "pipeline.yml"
)

// DefaultFile returns FileName, unless the working directory has only OtherFileName.
func DefaultFile() string {
	if !HasFile(FileName) && HasFile(OtherFileName) {
		return OtherFileName
	}
	return FileName
}

// HasFile is also true of a broken link and of a file that cannot be read: those are settings gone missing, and the
// defaults must not stand in for them.
func HasFile(name string) bool {
	_, err := os.Lstat(name)
	return !errors.Is(err, fs.ErrNotExist)
}
