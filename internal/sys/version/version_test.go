package version

import (
	"os"
	"testing"

	"tradeurn/internal/sys/checksum"
	"tradeurn/internal/testkit"
)

func TestBuildIsTheSumOfTheExecutable(t *testing.T) {
	path, err := os.Executable()
	testkit.OK(t, err)
	want := checksum.Of([]byte(testkit.ReadFile(t, path)))

	got, err := Build()
	testkit.OK(t, err)
	if got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
