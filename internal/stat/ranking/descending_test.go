package ranking

import (
	"slices"
	"testing"
)

func TestDescendingKeepsTiesInIndexOrder(t *testing.T) {
	// Long enough that the standard sort, which is not stable, would mix the ties.
	values := make([]float64, 60)
	for i := range values {
		values[i] = float64(i % 3)
	}
	var want []int
	for value := 2; value >= 0; value-- {
		for i := value; i < len(values); i += 3 {
			want = append(want, i)
		}
	}

	if got := Descending(values); !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}
