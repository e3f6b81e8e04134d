package version

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"tradeurn/internal/sys/checksum"
	"tradeurn/internal/testkit"
)

// The test runs itself again, from a copy that it replaces while that is running.
func TestBuildIsStillTheRunningProgramAfterAnUpgrade(t *testing.T) {
	const copyVariable = "VERSION_TEST_COPY"
	if path := os.Getenv(copyVariable); path != "" {
		upgrade := testkit.WriteFile(t, filepath.Dir(path), "upgrade", "a newer program")
		testkit.OK(t, os.Rename(upgrade, path))
		fmt.Println(Build())
		return
	}

	original, err := os.Executable()
	testkit.OK(t, err)
	program := []byte(testkit.ReadFile(t, original))
	path := filepath.Join(t.TempDir(), "program")
	testkit.OK(t, os.WriteFile(path, program, 0o700))

	command := exec.CommandContext(t.Context(), path, "-test.run", t.Name())
	command.Env = append(os.Environ(), copyVariable+"="+path)
	output, err := command.Output()
	testkit.OK(t, err)
	testkit.Contains(t, string(output), checksum.Of(program))
}
