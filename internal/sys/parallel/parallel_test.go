package parallel

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"tradeurn/internal/testkit"
)

// Tests under synctest run on its own clock, so their sleeps take no time and their durations are exact.

func TestMapKeepsOrder(t *testing.T) {
	got, err := Map(t.Context(), Pool{Workers: 4}, 5, func(i int) (int, error) { return i * i, nil })
	if err != nil || !slices.Equal(got, []int{0, 1, 4, 9, 16}) {
		t.Fatal(got, err)
	}
}

func TestAsManyJobsRunAtOnceAsThereAreWorkers(t *testing.T) {
	const jobs = 6
	for workers, rounds := range map[int]time.Duration{-1: 6, 0: 6, 1: 6, 2: 3, 4: 2, 100: 1} {
		synctest.Test(t, func(t *testing.T) {
			start := time.Now()
			err := Pool{Workers: workers}.Each(t.Context(), jobs, func(int) error {
				return Sleep(t.Context(), time.Second)
			})
			testkit.OK(t, err)
			if took := time.Since(start); took != rounds*time.Second {
				t.Errorf("%d workers took %v, want %v", workers, took, rounds*time.Second)
			}
		})
	}
}

func TestLowestFailureWinsAtAnyWorkerCount(t *testing.T) {
	for workers := range 9 {
		synctest.Test(t, func(t *testing.T) {
			err := Pool{Workers: workers}.Each(t.Context(), 100, func(i int) error {
				if i < 7 {
					return nil
				}
				time.Sleep(time.Duration(100-i) * time.Second) // higher jobs fail sooner
				return fmt.Errorf("job %d", i)
			})
			if err == nil || err.Error() != "job 7" {
				t.Errorf("%d workers: %v", workers, err)
			}
		})
	}
}

func TestNoWorkerStartsAJobAfterAFailure(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var started atomic.Int64
		_, err := Map(t.Context(), Pool{Workers: 2}, 10, func(i int) (int, error) {
			started.Add(1)
			time.Sleep(time.Duration(1+i) * time.Second)
			if i == 0 {
				return 0, errors.New("failed")
			}
			return i, nil
		})
		if err == nil || started.Load() != 2 {
			t.Errorf("%d jobs started, and the error is %v", started.Load(), err)
		}
	})
}

func TestPanicBecomesError(t *testing.T) {
	err := Pool{}.Each(t.Context(), 1, func(int) error { panic("boom") })
	if err == nil || !strings.Contains(err.Error(), "boom") {
		t.Fatal(err)
	}
	testkit.Contains(t, err.Error(), "internal error", "parallel_test.go")
}

func TestCancellationStopsJobs(t *testing.T) {
	for _, jobErr := range []error{nil, errors.New("a consequence of the cancellation")} {
		ctx, cancel := context.WithCancel(t.Context())
		ran := 0
		err := Pool{}.Each(ctx, 10, func(int) error {
			ran++
			cancel()
			return jobErr
		})
		if !errors.Is(err, context.Canceled) || ran != 1 {
			t.Fatal(ran, err)
		}
	}
}

func TestProgressCountsJobsButNotTasks(t *testing.T) {
	var reports []string
	pool := Pool{Progress: func(done, total int) { reports = append(reports, fmt.Sprint(done, " of ", total)) }}
	task := func() error { return pool.Each(t.Context(), 2, func(int) error { return nil }) }

	testkit.OK(t, pool.Together(t.Context(), task))
	if want := []string{"1 of 2", "2 of 2"}; !slices.Equal(reports, want) {
		t.Errorf("got %q, want %q", reports, want)
	}
}

func TestTasksRunSideBySide(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		start := time.Now()
		short := func() error { return Sleep(t.Context(), time.Second) }
		long := func() error { return Sleep(t.Context(), time.Minute) }
		testkit.OK(t, Pool{Workers: 2}.Together(t.Context(), short, long))
		if took := time.Since(start); took != time.Minute {
			t.Errorf("took %v, want as long as the longer task", took)
		}
	})
}

func TestSleepEndsWithItsContext(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		if err := Sleep(ctx, time.Hour); !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("got %v, want the context's error", err)
		}
	})
}

func ExampleMap() {
	squares, err := Map(context.Background(), Pool{Workers: 3}, 5, func(i int) (int, error) {
		return i * i, nil
	})
	fmt.Println(squares, err)
	// Output: [0 1 4 9 16] <nil>
}
