package summary

import (
	"testing"

	"tradeurn/internal/testkit"
)

func TestAChangeIsAClosingOrAnOpening(t *testing.T) {
	testkit.Within(t, "an open link", Share{Actual: 0.1, PLink: 0.75}.PChange(), 0.25, 0)
	testkit.Within(t, "a missing link", Share{Actual: 0, PLink: 0.75}.PChange(), 0.75, 0)
}
