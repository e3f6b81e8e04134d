package atomicfile

import (
	"errors"
	"path/filepath"
	"syscall"
	"testing"

	"tradeurn/internal/testkit"
)

// A named pipe takes a short write but cannot be synced, so the error shows that Create tried.
func TestCreateSyncsAndReportsAFailureToDoSo(t *testing.T) {
	pipe := filepath.Join(t.TempDir(), "pipe")
	testkit.OK(t, syscall.Mkfifo(pipe, 0o600))
	if err := Create(pipe, []byte("data")); !errors.Is(err, syscall.EINVAL) {
		t.Errorf("got %v, want the error of the sync", err)
	}
}
