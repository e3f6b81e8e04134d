package pages

import (
	"errors"
	"slices"
	"testing"
)

var errTooMuch = errors.New("too much")

func readerWithRoomFor(bytes float64) *Reader {
	return &Reader{budget: &Budget{MostHeld: bytes, TooMuchHeld: errTooMuch}}
}

func TestDeltasWorkedByHand(t *testing.T) {
	// Blocks of 16 in 2 miniblocks; 4 values from 7; the least difference -2; widths 2, and 99 for the miniblock
	// that is not stored; the excesses 0, 3, 1.
	data := []byte{16, 2, 4, 14, 3, 2, 99, 0b01_11_00, 0, 'x'}
	numbers, rest, err := readerWithRoomFor(100).readDeltas(data, 4)
	if err != nil || !slices.Equal(numbers, []int64{7, 5, 6, 5}) || string(rest) != "x" {
		t.Errorf("got %v, %q, %v", numbers, rest, err)
	}

	for length := range len(data) - 1 {
		if _, _, err := readerWithRoomFor(100).readDeltas(data[:length], 4); !errors.Is(err, errDelta) {
			t.Errorf("%d bytes gave %v", length, err)
		}
	}
	if _, _, err := readerWithRoomFor(100).readDeltas(data, 3); !errors.Is(err, errDelta) {
		t.Errorf("more values than rows gave %v", err)
	}
	if _, _, err := readerWithRoomFor(10).readDeltas(data, 4); !errors.Is(err, errTooMuch) {
		t.Errorf("more values than room gave %v", err)
	}
}

func TestLevelsMustReachTheLastRow(t *testing.T) {
	levels := []byte{5 << 1, 1, 2<<1 | 1, 0xFF, 0xFF} // a run of 5, and 2 groups of 8 bits
	for _, c := range []struct {
		bytes, rows int
		want        bool
	}{{5, 21, true}, {5, 22, false}, {4, 13, true}, {4, 14, false}, {2, 5, true}, {1, 5, false}} {
		if got := levelsCover(levels[:c.bytes], c.rows); got != c.want {
			t.Errorf("%d bytes for %d rows gave %v", c.bytes, c.rows, got)
		}
	}
}
