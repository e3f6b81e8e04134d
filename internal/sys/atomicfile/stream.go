package atomicfile

import (
	"bufio"
	"errors"
	"io"
	"os"
	"path/filepath"
)

// Stream is [Replace] for content that is too large to hold. If write fails, path stays as it was.
func Stream(path string, write func(io.Writer) error) error {
	dir := filepath.Dir(path)
	if err := os.MkdirAll(dir, folderMode); err != nil {
		return err
	}
	err := Swap(path, func(temporary string) error {
		file, err := os.Create(temporary)
		if err != nil {
			return err
		}
		return errors.Join(fill(file, write), file.Close())
	})
	if err != nil {
		return err
	}
	SyncDir(dir)
	return nil
}

func fill(file *os.File, write func(io.Writer) error) error {
	buffered := bufio.NewWriter(file)
	if err := write(buffered); err != nil {
		return err
	}
	if err := buffered.Flush(); err != nil {
		return err
	}
	return file.Sync()
}
