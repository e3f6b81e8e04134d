package parallel

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestMapKeepsOrder(t *testing.T) {
	got, err := Map(t.Context(), Pool{Workers: 4}, 5, func(i int) (int, error) { return i * i, nil })
	if err != nil || !slices.Equal(got, []int{0, 1, 4, 9, 16}) {
		t.Fatal(got, err)
	}
}

func TestLowestFailureWinsAtAnyWorkerCount(t *testing.T) {
	for workers := range 9 {
		err := Pool{Workers: workers}.Each(t.Context(), 100, func(i int) error {
			if i >= 7 {
				return fmt.Errorf("job %d", i)
			}
			return nil
		})
		if err == nil || err.Error() != "job 7" {
			t.Errorf("%d workers: %v", workers, err)
		}
	}
}

func TestPanicBecomesError(t *testing.T) {
	err := Pool{}.Each(t.Context(), 1, func(int) error { panic("boom") })
	if err == nil || !strings.Contains(err.Error(), "boom") {
		t.Fatal(err)
	}
}

func TestCancellationStopsJobs(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	ran := 0
	err := Pool{}.Each(ctx, 10, func(int) error { ran++; cancel(); return nil })
	if !errors.Is(err, context.Canceled) || ran != 1 {
		t.Fatal(ran, err)
	}
}
