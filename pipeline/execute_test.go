package pipeline

import (
	"context"
	"os"
	"path/filepath"
	"testing"

	"tradeurn/internal/testkit"
)

func TestLargeOutputsComeBackFromTheCache(t *testing.T) {
	defer func(usual int) { heldBytes = usual }(heldBytes)
	heldBytes = 3
	output := t.TempDir()
	stages := []Stage{
		{Name: "write", Run: func(_ context.Context, job *Job) error {
			job.Files = map[string][]byte{"large.txt": []byte("large"), "empty.txt": nil}
			return nil
		}},
		{Name: "clear", Run: func(context.Context, *Job) error {
			return os.RemoveAll(filepath.Join(output, cacheFolder))
		}},
	}
	_, err := Run(t.Context(), stages, Options{Output: output})
	if err == nil {
		t.Fatal("the large file was held")
	}
	testkit.Contains(t, err.Error(), "cannot take large.txt back from the cache")

	outcome, err := Run(t.Context(), stages[:1], Options{Output: output})
	testkit.OK(t, err)
	if got := testkit.ReadFile(t, outcome.Folder, "large.txt"); got != "large" {
		t.Errorf("the file holds %q", got)
	}
}
