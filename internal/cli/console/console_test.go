package console

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tradeurn/internal/testkit"
)

func wrote(t *testing.T, out *strings.Builder, want string) {
	t.Helper()
	if out.String() != want {
		t.Errorf("got %q, want %q", out.String(), want)
	}
}

func TestAQuietConsoleShowsOnlyErrors(t *testing.T) {
	for _, asJSON := range []bool{false, true} {
		var out strings.Builder
		c := New(&out, asJSON, true)
		c.Log.Info("working")
		c.Log.Warn("odd")
		wrote(t, &out, "")
		c.Log.Error("failed")
		testkit.Contains(t, out.String(), "failed")
	}
}

func TestJSONKeepsEveryAttribute(t *testing.T) {
	var out strings.Builder
	New(&out, true, false).Log.With("stage", "facts").Warn("odd", "year", 2000)

	type entry struct {
		Level, Msg, Stage string
		Year              int
	}
	var got entry
	testkit.OK(t, json.Unmarshal([]byte(out.String()), &got))
	if got != (entry{Level: "WARN", Msg: "odd", Stage: "facts", Year: 2000}) {
		t.Errorf("got %+v", got)
	}
}

func TestAFileIsNoTerminal(t *testing.T) {
	file, err := os.Create(filepath.Join(t.TempDir(), "log"))
	testkit.OK(t, err)
	defer file.Close()
	t.Setenv("TERM", "xterm")
	if New(file, false, false).terminal {
		t.Error("a bar would be drawn into a file")
	}
}
