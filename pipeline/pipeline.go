// Package pipeline runs stages in order, caches their results, and publishes each run whole.
// It knows nothing of trade.
package pipeline

import (
	"context"
	"fmt"
	"log/slog"
	"path/filepath"
	"slices"
	"time"

	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/version"
)

// Options says what to run and where.
type Options struct {
	Env      Env // with ReadOnly set, the run only says what it would do
	Output   string
	Only     []string // stages asked for by name; nil is all that are enabled
	Force    bool     // ignore the cache
	KeepRuns int
	LockWait time.Duration
	Seed     uint64
	Settings any // recorded in the manifest
}

// Outcome says what a run did.
type Outcome struct {
	Status   string   `json:"status"`           // published, unchanged or dry_run
	Run      string   `json:"run,omitempty"`    // the run that holds the results
	Folder   string   `json:"folder,omitempty"` // where to read them
	Summary  []string `json:"summary"`
	Warnings int      `json:"warnings"`
}

// run is the state of one invocation.
type run struct {
	Options
	log      *slog.Logger
	stages   []Stage
	complete bool // whether stages holds every enabled one
	build    string
	sources  map[string][]Source
	previous *manifest // what latest holds, or nil
	cache    cache
	finished map[string]*result
}

// Run runs the stages, which are listed in an order that puts each after those it takes from.
func Run(ctx context.Context, stages []Stage, options Options) (_ Outcome, err error) {
	r := &run{Options: options, log: options.Env.Log, finished: map[string]*result{}}
	r.cache = cache{filepath.Join(r.Output, cacheFolder), r.log}
	if r.stages, r.complete, err = choose(stages, options.Only); err != nil {
		return Outcome{}, err
	}
	if r.build, err = version.Build(); err != nil {
		return Outcome{}, err
	}
	if !r.Env.ReadOnly {
		held, lockErr := lock(ctx, r.Output, r.LockWait, r.log)
		if lockErr != nil {
			return Outcome{}, lockErr
		}
		defer func() {
			if kind := fault.KindOf(err); held.firstUse && (kind == fault.Usage || kind == fault.Input) {
				r.cache.trim(nil)
				held.removeTraces()
			}
			held.release()
		}()
	}
	if r.previous, err = r.readLink(latestLink); err != nil {
		return Outcome{}, err
	}
	if err := r.findSources(ctx); err != nil {
		return Outcome{}, err
	}
	if link, current := r.alreadyPublished(); current != nil {
		return r.leaveUnchanged(link, current), nil
	}
	if r.Env.ReadOnly {
		return r.rehearse(), nil
	}
	return r.executeAndPublish(ctx)
}

func (r *run) findSources(ctx context.Context) error {
	r.sources = map[string][]Source{}
	for _, s := range r.stages {
		if s.Sources != nil {
			sources, err := s.Sources(ctx, r.Env)
			if err != nil {
				return err
			}
			r.sources[s.Name] = sources
		}
	}
	return nil
}

// alreadyPublished finds an intact run that holds what this one would make.
func (r *run) alreadyPublished() (string, *manifest) {
	if r.Force {
		return "", nil
	}
	if r.isCurrent(latestLink, r.previous) {
		return latestLink, r.previous
	}
	if r.destination() == partialLink {
		if partial, err := r.readLink(partialLink); err == nil && r.isCurrent(partialLink, partial) {
			return partialLink, partial
		}
	}
	return "", nil
}

func (r *run) isCurrent(link string, published *manifest) bool {
	if published == nil || r.complete && len(published.Stages) != len(r.stages) {
		return false
	}
	entries := map[string]*entry{}
	for _, s := range r.stages {
		record := published.stage(s.Name)
		if record == nil || len(r.fingerprint(s, entries).differences(record.Fingerprint)) > 0 {
			return false
		}
		entries[s.Name] = published.entry(s.Name)
	}
	for _, output := range published.Outputs {
		if _, err := output.read(filepath.Join(r.Output, link)); err != nil {
			r.log.Warn(fmt.Sprintf("%v; publishing the results again", err))
			return false
		}
	}
	return true
}

func (r *run) leaveUnchanged(link string, current *manifest) Outcome {
	outcome := Outcome{"unchanged", current.Run, filepath.Join(r.Output, link), current.summary(), len(current.Warnings)}
	if r.Env.ReadOnly {
		outcome.Status, outcome.Summary = "dry_run", nil
	} else {
		r.tidy(false) // finishes the work of a run that was killed just after publishing
	}
	for _, s := range r.stages {
		if r.Env.ReadOnly {
			outcome.Summary = append(outcome.Summary, s.Name+": would be skipped: "+reasonUnchanged)
		} else {
			r.log.Info("skipped: "+reasonUnchanged, "stage", s.Name)
		}
	}
	return outcome
}

// rehearse says what each stage would do.
func (r *run) rehearse() Outcome {
	outcome, entries := Outcome{Status: "dry_run"}, map[string]*entry{}
	for _, s := range r.stages {
		fingerprint := r.fingerprint(s, entries)
		pending := slices.IndexFunc(r.upstream(s), func(name string) bool { return entries[name] == nil })
		var verdict string
		if pending < 0 {
			cached, reason := r.lookUp(s, fingerprint)
			if verdict = "would run: " + reason; cached != nil {
				entries[s.Name], verdict = &cached.entry, "would be skipped: "+reason
			}
		} else if reason := r.reasonToRun(s, fingerprint.withoutInputs()); reason != "" {
			verdict = "would run: " + reason
		} else {
			verdict = "would run if the results of " + r.upstream(s)[pending] + " change"
		}
		outcome.Summary = append(outcome.Summary, s.Name+": "+verdict)
	}
	return outcome
}

func (r *run) executeAndPublish(ctx context.Context) (Outcome, error) {
	r.sweep()
	published, entries := r.newManifest(), map[string]*entry{}
	for _, s := range r.stages {
		if err := ctx.Err(); err != nil {
			return Outcome{}, err
		}
		start, fingerprint := time.Now(), r.fingerprint(s, entries)
		record := stageRecord{Name: s.Name, Status: "cached", Presents: s.Presents, CacheKey: r.cacheKey(s, fingerprint), Fingerprint: fingerprint}
		var done *result
		if done, record.Reason = r.lookUp(s, fingerprint); done != nil {
			r.log.Info("skipped: "+record.Reason, "stage", s.Name)
		} else {
			r.log.Info("running: "+record.Reason, "stage", s.Name)
			var err error
			if done, err = r.execute(ctx, s, record.CacheKey); err != nil {
				return Outcome{}, fmt.Errorf("%s: %w", s.Name, err)
			}
			record.Status = "ran"
			r.log.Info(fmt.Sprintf("done in %.2f s", time.Since(start).Seconds()), "stage", s.Name)
		}
		for _, notice := range done.Notices {
			r.log.Warn(notice.Message, "stage", s.Name)
		}
		record.Seconds = time.Since(start).Seconds()
		r.finished[s.Name], entries[s.Name] = done, &done.entry
		published.add(record, done.entry, r.sources[s.Name])
	}
	if err := ctx.Err(); err != nil {
		return Outcome{}, err
	}
	link := r.destination()
	if err := r.publish(published, link); err != nil {
		return Outcome{}, fmt.Errorf("cannot publish the run; the previous one is untouched: %w", err)
	}
	if link == partialLink {
		r.log.Warn("this run has only some stages, so latest keeps the last full report; the new results are in " + filepath.Join(r.Output, link))
	}
	r.tidy(true)
	return Outcome{"published", published.Run, filepath.Join(r.Output, link), published.summary(), len(published.Warnings)}, nil
}
