package forest

import (
	"math"
	"reflect"
	"testing"
)

func TestFewDistinctValuesGetABinEach(t *testing.T) {
	data := NewData([][]float64{{5, 7}, {-1, 7}, {5, 7}, {9, 7}, {2, 7}})
	want := [][]uint8{{2, 0, 2, 3, 1}, {0, 0, 0, 0, 0}}
	if !reflect.DeepEqual(data.binned, want) {
		t.Errorf("got %v, want %v", data.binned, want)
	}
}

func TestManyValuesFillTheBinsEvenly(t *testing.T) {
	const perBin = 4
	var rows [][]float64
	for i := range perBin * bins {
		rows = append(rows, []float64{math.Exp(float64(i) / 10)})
	}

	for i, bin := range NewData(rows).binned[0] {
		if int(bin) != i/perBin {
			t.Fatalf("value %d is in bin %d", i, bin)
		}
	}
}
