package pipeline

import (
	"errors"
	"fmt"
	"os"
	"testing"

	"tradeurn/internal/sys/fault"
	"tradeurn/internal/testkit"
)

func TestAPartialRunKeepsTheReport(t *testing.T) {
	y := newToy(t)
	y.expect("published", "read", "read")
	if len(y.glob("latest/tables/*")) != 1 || len(y.glob("latest/*.html")) != 0 {
		t.Errorf("latest holds %v", y.glob("latest/*"))
	}
	y.expect("published", "shout show", "show")
	y.expect("unchanged", "", "shout")
	y.input = "bye"
	y.expect("published", "read shout", "shout")
	y.expect("unchanged", "", "shout")
	testkit.Contains(t, testkit.ReadFile(t, y.path("latest/page.html")), "hello")
	testkit.Contains(t, testkit.ReadFile(t, y.path("partial/loud/word.txt")), "bye")
	y.expect("published", "show")
	if !isMissing(y.path("partial")) {
		t.Error("partial outlived a newer full run")
	}
	if _, err := y.try("shot"); fault.KindOf(err) != fault.Usage {
		t.Errorf("an unknown stage gave %v", err)
	}
}

func TestWithoutSymbolicLinksLatestIsACopy(t *testing.T) {
	y := newToy(t)
	defer func() { symlink = os.Symlink }()
	for i, links := range []bool{true, false, false, true} {
		y.input = fmt.Sprint("word", i)
		symlink = os.Symlink
		if !links {
			symlink = func(string, string) error { return errors.ErrUnsupported }
		}
		y.expect("published", "read shout show")
		testkit.Contains(t, testkit.ReadFile(t, y.path("latest/page.html")), y.input)
		if len(y.glob("latest*")) != 1 {
			t.Errorf("left %v", y.glob("latest*"))
		}
	}
}
