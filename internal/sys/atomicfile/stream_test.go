package atomicfile

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"testing"

	"tradeurn/internal/testkit"
)

func TestAStreamThatFailsLeavesTheOldFileAlone(t *testing.T) {
	path := filepath.Join(t.TempDir(), "new", "file")
	for _, failure := range []error{nil, io.ErrUnexpectedEOF} {
		err := Stream(path, func(w io.Writer) error {
			fmt.Fprint(w, failure == nil)
			return failure
		})
		entries, _ := os.ReadDir(filepath.Dir(path))
		if !errors.Is(err, failure) || testkit.ReadFile(t, path) != "true" || len(entries) != 1 {
			t.Errorf("got %v, and the files %v", err, entries)
		}
	}
}
