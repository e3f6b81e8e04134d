// Package pipeline runs stages in order, caches their results, and publishes each run whole.
//
// A [Stage] takes tables and gives tables and files. [Run] skips one whose settings and inputs are unchanged, and
// moves the link `latest` in the output folder only once every result is on the disk.
//
// It knows nothing of trade, and may import only internal/data/table and internal/sys.
package pipeline

import (
	"context"
	"fmt"
	"log/slog"
	"path/filepath"
	"time"

	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/version"
)

// Options says what to run and where. Only Output must be set.
type Options struct {
	Env      Env           // with ReadOnly set, the run only says what it would do
	Output   string        // the folder for results and the cache; it is made if missing
	Only     []string      // the stages to run, with those that they need; nil is all that are enabled
	Force    bool          // ignore the cache
	KeepRuns int           // how many full runs stay, and as many partial ones; the newest always stays
	LockWait time.Duration // how long to wait for another run on the same folder; 0 gives up at once
	Seed     uint64        // recorded in the manifest; a stage takes its own seed from its Settings
	Settings any           // recorded in the manifest, as JSON
}

// Outcome says what a run did.
type Outcome struct {
	Status   string   `json:"status"`           // published, unchanged or dry_run
	Run      string   `json:"run,omitempty"`    // the name of the run that holds the results
	Folder   string   `json:"folder,omitempty"` // where to read them
	Summary  []string `json:"summary"`          // the stages' summaries; in a dry run, what each would do
	Warnings int      `json:"warnings"`         // how many notices the stages gave

	ByStage map[string][]string `json:"-"` // the lines of Summary, by the stage that gave them; nil in a dry run
}

// The statuses of an Outcome.
const (
	statusPublished = "published"
	statusUnchanged = "unchanged"
	statusDryRun    = "dry_run"
)

// run is the state of one call of Run.
type run struct {
	Options
	log      *slog.Logger
	cache    cache
	stages   []Stage             // those chosen, in order
	complete bool                // whether they are all that are enabled
	build    string              // the hash of the running program
	sources  map[string][]Source // by stage
	finished map[string]*result  // by stage

	previous    *manifest // what latest holds, or should hold; nil if there is no earlier run
	previousDir string    // where that run's files are
}

// Run runs the stages, which are listed in an order that puts each after those it takes from.
// After an error or a crash, the previous results are untouched, and the next call resumes from the finished stages.
func Run(ctx context.Context, stages []Stage, options Options) (Outcome, error) {
	r, err := newRun(stages, options)
	if err != nil {
		return Outcome{}, err
	}
	if r.Env.ReadOnly {
		return r.bringUpToDate(ctx)
	}

	held, err := lock(ctx, r.Output, r.LockWait, r.log)
	if err != nil {
		return Outcome{}, err
	}
	defer held.release()

	outcome, err := r.bringUpToDate(ctx)
	kind := fault.KindOf(err)
	refused := kind == fault.Usage || kind == fault.Input
	if refused && held.firstUse {
		r.cache.trim(nil)
		held.removeTraces()
	}
	return outcome, err
}

func newRun(stages []Stage, options Options) (*run, error) {
	if options.Env.Log == nil {
		options.Env.Log = slog.New(slog.DiscardHandler)
	}
	if err := checkStages(stages, options.Env.Log); err != nil {
		return nil, err
	}
	if err := checkOptions(options); err != nil {
		return nil, err
	}
	chosen, complete, err := choose(stages, options.Only)
	if err != nil {
		return nil, err
	}
	build, err := version.Build()
	if err != nil {
		return nil, err
	}
	return &run{
		Options:  options,
		log:      options.Env.Log,
		cache:    cache{dir: filepath.Join(options.Output, cacheFolder), log: options.Env.Log},
		stages:   chosen,
		complete: complete,
		build:    build,
		sources:  map[string][]Source{},
		finished: map[string]*result{},
	}, nil
}

// bringUpToDate publishes a new run, unless an intact one already holds the same results.
func (r *run) bringUpToDate(ctx context.Context) (Outcome, error) {
	if err := r.findPrevious(); err != nil {
		return Outcome{}, err
	}
	if err := r.findSources(ctx); err != nil {
		return Outcome{}, err
	}

	link, current := r.alreadyPublished()
	switch {
	case r.Env.ReadOnly && current != nil:
		return r.dryRunUnchanged(link, current), nil
	case r.Env.ReadOnly:
		return r.dryRun(), nil
	case current != nil:
		return r.leaveUnchanged(link, current), nil
	}
	return r.executeAndPublish(ctx)
}

func (r *run) findSources(ctx context.Context) error {
	for _, s := range r.stages {
		if s.Sources == nil {
			continue
		}
		sources, err := s.Sources(ctx, r.Env)
		if err != nil {
			return err
		}
		r.sources[s.Name] = sources
	}
	return nil
}

func (r *run) executeAndPublish(ctx context.Context) (Outcome, error) {
	r.sweep()
	published := r.newManifest()
	entries := map[string]*entry{}
	for i, s := range r.stages {
		if err := ctx.Err(); err != nil {
			return Outcome{}, err
		}
		done, record, err := r.obtain(ctx, s, entries)
		if err != nil {
			return Outcome{}, fmt.Errorf("%s: %w", s.Name, err)
		}
		if err := checkPaths(done.Outputs, published.Outputs); err != nil {
			return Outcome{}, fmt.Errorf("%s: %w", s.Name, err)
		}
		r.finished[s.Name] = done
		entries[s.Name] = &done.entry
		published.add(record, done.entry, r.sources[s.Name])
		if i > 0 {
			continue
		}
		if err := r.checkLaterStages(ctx); err != nil {
			return Outcome{}, err
		}
	}
	if err := ctx.Err(); err != nil {
		return Outcome{}, err
	}

	link := r.destination()
	if err := r.publish(published, link); err != nil {
		return Outcome{}, fmt.Errorf("cannot publish the run; the previous one is untouched: %w", err)
	}
	if link == partialLink {
		r.log.Warn("this run has only some stages, so latest keeps the last full report; the new results are in " +
			filepath.Join(r.Output, link))
	}
	r.tidy(true)
	return r.outcome(statusPublished, link, published), nil
}

// outcome describes the run that a link leads to.
func (r *run) outcome(status, link string, m *manifest) Outcome {
	byStage := map[string][]string{}
	for _, record := range m.Stages {
		byStage[record.Name] = record.Summary
	}
	return Outcome{
		Status:   status,
		Run:      m.Run,
		Folder:   filepath.Join(r.Output, link),
		Summary:  m.summary(),
		Warnings: len(m.Warnings),
		ByStage:  byStage,
	}
}
