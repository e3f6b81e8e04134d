package worldmap

import (
	"encoding/json"
	"fmt"
	"testing"

	"tradeurn/internal/testkit"
)

// On the grid, arc 0 is (1, 1) (2, 1) (2, 3) and arc 1 is (1, 1) (2, 3).
const twoArcs = `{
	"transform": {"scale": [2, 10], "translate": [100, -50]},
	"arcs": [[[1, 1], [1, 0], [0, 2]], [[1, 1], [1, 2]]]
}`

func TestRingsAreJoinedFromArcs(t *testing.T) {
	var world topology
	testkit.OK(t, json.Unmarshal([]byte(twoArcs), &world))

	for _, test := range []struct{ kind, arcs, want string }{
		{"Polygon", "[[0, -2]]", "[[{102 -40} {104 -40} {104 -20} {104 -20} {102 -40}]]"},
		{"MultiPolygon", "[[[1]], [[-1]]]", "[[{102 -40} {104 -20}] [{104 -20} {104 -40} {102 -40}]]"},
	} {
		rings, err := world.rings(geometry{Type: test.kind, Arcs: json.RawMessage(test.arcs)})
		testkit.OK(t, err)
		if got := fmt.Sprint(rings); got != test.want {
			t.Errorf("%s: got %s, want %s", test.kind, got, test.want)
		}
	}
}
