package panel

import "testing"

func TestCoverageJumpsBeyondTheFactorAmongEnoughLinks(t *testing.T) {
	for _, c := range []struct {
		before, now int
		want        bool
	}{
		{100, 161, true},
		{100, 160, false},
		{161, 100, true},
		{5, 20, true},
		{5, 19, false},
		{0, 100, false},
		{100, 0, false},
	} {
		p := Panel{Years: []int{1, 2}, Flows: [][]Flow{make([]Flow, c.before), make([]Flow, c.now)}}
		if got := p.CoverageJumps(2); got != c.want {
			t.Errorf("from %d links to %d: got %v", c.before, c.now, got)
		}
	}
}
