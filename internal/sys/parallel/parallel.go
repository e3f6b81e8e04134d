// Package parallel spreads independent, numbered jobs over workers.
package parallel

import (
	"context"
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"time"
)

// Pool says how jobs are run. The zero value runs them one at a time, silently.
type Pool struct {
	Workers int
	// Progress, if set, is called after each job, from any goroutine.
	Progress func(done, total int)
}

// Each calls job(0) … job(n-1). Jobs start in order and none starts after a failure, so the
// error returned, that of the lowest failing job, does not depend on the number of workers.
func (p Pool) Each(ctx context.Context, n int, job func(i int) error) error {
	var (
		next, done atomic.Int64
		failed     atomic.Bool
		workers    sync.WaitGroup
	)
	errs := make([]error, n)
	for range min(max(p.Workers, 1), n) {
		workers.Go(func() {
			for !failed.Load() && ctx.Err() == nil {
				i := int(next.Add(1)) - 1
				if i >= n {
					return
				}
				if errs[i] = Guard(func() error { return job(i) }); errs[i] != nil {
					failed.Store(true)
				} else if p.Progress != nil {
					p.Progress(int(done.Add(1)), n)
				}
			}
		})
	}
	workers.Wait()
	if err := ctx.Err(); err != nil {
		return err
	}
	for _, err := range errs {
		if err != nil {
			return err
		}
	}
	return nil
}

// Map is Each for jobs that return a value. The values are in job order.
func Map[T any](ctx context.Context, p Pool, n int, job func(i int) (T, error)) ([]T, error) {
	values := make([]T, n)
	err := p.Each(ctx, n, func(i int) (err error) {
		values[i], err = job(i)
		return err
	})
	return values, err
}

// Guard turns a panic into an error. An uncaught panic would exit with status 2,
// which schedulers would take for a configuration mistake.
func Guard(f func() error) (err error) {
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("internal error, please report it: %v\n%s", r, debug.Stack())
		}
	}()
	return f()
}

// Together runs different tasks, side by side if there is more than one worker. A task may use the pool
// itself; one task's single-threaded stretches are then filled by another.
func (p Pool) Together(ctx context.Context, tasks ...func() error) error {
	return Pool{Workers: p.Workers}.Each(ctx, len(tasks), func(i int) error { return tasks[i]() })
}

// Sleep waits, or returns the context's error if that ends first.
func Sleep(ctx context.Context, d time.Duration) error {
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(d):
		return nil
	}
}
