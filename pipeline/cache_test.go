package pipeline

import (
	"os"
	"testing"

	"tradeurn/internal/testkit"
)

func TestDamageIsNoticedAndMended(t *testing.T) {
	for _, pattern := range []string{"cache/*.blob", "cache/*.stage"} {
		y := newToy(t)
		y.expect("published", "read shout show")
		for _, path := range y.glob(pattern) {
			testkit.OK(t, os.WriteFile(path, []byte(testkit.ReadFile(t, path)+"x"), 0o644))
		}
		testkit.WriteFile(t, y.path("latest"), "page.html", "defaced")
		y.expect("published", "read shout show")
		testkit.Contains(t, y.log.String(), "cache entry is damaged", "was changed after it was published")
		testkit.Contains(t, testkit.ReadFile(t, y.path("latest/page.html")), "hello")
	}
}
