// Package parallel spreads independent, numbered jobs over workers.
//
// A job knows its number but not its worker, and results and errors come back in the order of the numbers. So as long
// as each job takes its random stream from its number, nothing depends on how many workers there are.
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
	// Workers is the number of jobs that one call runs at a time; less than 1 means 1.
	Workers int
	// Progress, if set, is called after each job that succeeds, from any goroutine. It is told how many jobs of the
	// call have succeeded, and how many there are.
	Progress func(done, total int)
}

// Each calls job(0) … job(n-1), and returns once all that started have ended.
//
// Jobs start in order and none starts after a failure, so the error returned, that of the lowest failing job, does not
// depend on the number of workers. A panic in a job is such a failure. No job starts after ctx has ended either, and
// then the context's error is returned in place of any other.
func (p Pool) Each(ctx context.Context, n int, job func(i int) error) error {
	jobs := batch{job: job, progress: p.Progress, errs: make([]error, n)}
	var workers sync.WaitGroup
	for range min(max(p.Workers, 1), n) {
		workers.Go(func() { jobs.work(ctx) })
	}
	workers.Wait()

	if err := ctx.Err(); err != nil {
		return err
	}
	for _, err := range jobs.errs {
		if err != nil {
			return err
		}
	}
	return nil
}

// batch is what the workers of one call of Each share.
type batch struct {
	job      func(i int) error
	progress func(done, total int)
	errs     []error // one for each job, written only by the worker that took it

	taken     atomic.Int64
	succeeded atomic.Int64
	failed    atomic.Bool
}

// work takes the next job until none is left, one has failed or ctx has ended.
func (b *batch) work(ctx context.Context) {
	total := len(b.errs)
	for !b.failed.Load() && ctx.Err() == nil {
		i := int(b.taken.Add(1)) - 1
		if i >= total {
			return
		}
		b.errs[i] = Guard(func() error { return b.job(i) })
		if b.errs[i] != nil {
			b.failed.Store(true)
			return
		}
		if b.progress != nil {
			done := int(b.succeeded.Add(1))
			b.progress(done, total)
		}
	}
}

// Map is Each for jobs that return a value. The values are in job order; that of a job which never ran is zero.
func Map[T any](ctx context.Context, p Pool, n int, job func(i int) (T, error)) ([]T, error) {
	values := make([]T, n)
	err := p.Each(ctx, n, func(i int) error {
		value, err := job(i)
		values[i] = value
		return err
	})
	return values, err
}

// Together runs different tasks, side by side if there is more than one worker. A task may use the pool
// itself; one task's single-threaded stretches are then filled by another. The tasks do not count as progress.
func (p Pool) Together(ctx context.Context, tasks ...func() error) error {
	silent := Pool{Workers: p.Workers}
	return silent.Each(ctx, len(tasks), func(i int) error { return tasks[i]() })
}

// Guard calls f, and turns a panic into an error. An uncaught panic would exit with status 2,
// which schedulers would take for a configuration mistake.
func Guard(f func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error, please report it: %v\n%s", cause, debug.Stack())
		}
	}()
	return f()
}

// Sleep waits, or returns the context's error if that ends first.
func Sleep(ctx context.Context, duration time.Duration) error {
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(duration):
		return nil
	}
}
