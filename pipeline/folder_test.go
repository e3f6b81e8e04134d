package pipeline

import (
	"testing"

	"tradeurn/internal/sys/fault"
	"tradeurn/internal/testkit"
)

func TestForeignAndNewerFoldersAreRefused(t *testing.T) {
	for name, content := range map[string]string{
		"latest/thesis.txt":    "mine",
		"latest/manifest.json": `{"format_version": 99, "outputs": 1}`,
	} {
		y := newToy(t)
		testkit.WriteFile(t, y.options.Output, name, content)
		if _, err := y.try(); fault.KindOf(err) != fault.Usage || testkit.ReadFile(t, y.path(name)) != content {
			t.Errorf("%s gave %v", name, err)
		}
	}
}
