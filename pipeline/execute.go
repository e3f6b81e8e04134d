package pipeline

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"time"

	"tradeurn/internal/data/table"
	"tradeurn/internal/sys/checksum"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/parallel"
)

// result is a finished stage, with its files in memory or in the cache.
type result struct {
	entry
	content [][]byte         // of each output; nil if it is left to the cache
	cache   cache            // where those are
	tables  map[string]Table // those decoded so far, by name
}

// heldBytes is the size above which an output is read from the cache again rather than held through the run.
// No table of the IMF panel reaches it. Tests lower it.
var heldBytes = 16 << 20

// leaveTo lets go of the large outputs, which the cache must hold.
func (res *result) leaveTo(c cache) {
	res.cache = c
	for i, o := range res.Outputs {
		if len(res.content[i]) > heldBytes {
			res.content[i] = nil
		}
		if res.tables[o.Table].IsPacked() {
			delete(res.tables, o.Table)
		}
	}
}

// file returns the content of an output.
func (res *result) file(i int) ([]byte, error) {
	o := res.Outputs[i]
	if len(res.content[i]) == o.Bytes {
		return res.content[i], nil
	}
	data, err := res.cache.read(o.SHA256 + blobSuffix)
	if err != nil {
		return nil, fmt.Errorf("cannot take %s back from the cache: %w; run again, and leave %s alone meanwhile",
			o.Path, err, res.cache.dir)
	}
	return data, nil
}

// table returns one of the stage's tables, or one with a nil Record if it made none of that name.
func (res *result) table(ctx context.Context, name string) (Table, error) {
	if decoded, found := res.tables[name]; found {
		return decoded, nil
	}
	i := indexOfTable(res.Outputs, name)
	if i < 0 {
		return Table{}, nil
	}
	data, err := res.file(i)
	if err != nil {
		return Table{}, err
	}
	decoded, err := table.FromOwnParquet(ctx, name, data)
	if err != nil {
		return Table{}, err
	}
	if len(data) > mostHeldTableBytes {
		return decoded, nil
	}
	res.tables[name] = decoded.Shared()
	return res.tables[name], nil
}

// mostHeldTableBytes is the size of file beyond which a table is read from the cache for each use, and not held to the
// end of the run. It is a round number that only forecasts among thousands of economies reach.
const mostHeldTableBytes = 80 << 20

// obtain takes a stage's result from the cache, or else runs it, and records which it did and why.
// entries are those of the stages before it.
func (r *run) obtain(ctx context.Context, s Stage, entries map[string]*entry) (*result, stageRecord, error) {
	start := time.Now()
	f := r.fingerprint(s, entries)
	done, reason := r.lookUp(s, f)
	record := stageRecord{
		Name:        s.Name,
		Status:      stageCached,
		Reason:      reason,
		Presents:    s.Presents,
		CacheKey:    r.cacheKey(s, f),
		Fingerprint: f,
	}

	log := r.log.With("stage", s.Name)
	need := unfitNeed(s, entries)
	switch {
	case need != "":
		done = unfitResult(s.Name, "it needs "+need)
	case done != nil:
		log.Info("skipped: " + reason)
	default:
		log.Info("running: " + reason)
		var err error
		done, err = r.execute(ctx, s, record.CacheKey)
		if err != nil {
			return nil, record, err
		}
		record.Status = stageRan
		log.Info(fmt.Sprintf("done in %.2f s", time.Since(start).Seconds()))
	}

	done.leaveTo(r.cache)
	if err := r.checkFit(s.Name, done.entry); err != nil {
		return nil, record, err
	}
	for _, notice := range done.Notices {
		log.Warn(notice.Message)
	}
	record.Seconds = time.Since(start).Seconds()
	return done, record, nil
}

// execute runs a stage, and stores its result in the cache under key.
func (r *run) execute(ctx context.Context, s Stage, key string) (*result, error) {
	parts := &memory{cache: r.cache, build: r.build, ignore: r.Force}
	job := r.newJob(ctx, s, parts)
	err := parallel.Guard(func() error { return s.Run(ctx, job) })
	if fault.IsUnfit(err) {
		skipped := unfitResult(s.Name, whyUnfit(err))
		return skipped, r.cache.store(key, skipped)
	}
	if err != nil {
		return nil, err
	}
	if err := resolveUnits(job); err != nil {
		return nil, err
	}
	done, err := encode(ctx, job)
	if err != nil {
		return nil, err
	}
	done.Parts = slices.Sorted(slices.Values(parts.used))
	return done, r.cache.store(key, done)
}

func (r *run) newJob(ctx context.Context, s Stage, parts Memory) *Job {
	job := &Job{
		Env:     r.Env,
		Stage:   s.Name,
		Sources: r.sources[s.Name],
		Input:   r.input(ctx, s),
		Memory:  parts,
	}
	job.Log = r.log.With("stage", s.Name)
	if s.readsAll() {
		for _, name := range r.upstream(s) {
			job.Earlier = append(job.Earlier, r.finished[name].Notices...)
		}
	}
	if s.LooksBack && r.previous != nil {
		job.PreviousRun = r.previous.Run
		job.Previous = r.previousTables(ctx)
		job.PreviousProvenance, job.Provenance = r.provenances()
	}
	return job
}

// input refuses a table that is not part of the stage's cache key: reading it would let stale results through.
func (r *run) input(ctx context.Context, s Stage) Tables {
	return func(name string) (Table, error) {
		if !s.reads(name) {
			return Table{}, fmt.Errorf("stage %s does not declare that it reads table %s", s.Name, name)
		}
		for _, from := range r.upstream(s) {
			found, err := r.finished[from].table(ctx, name)
			if err != nil || found.Record != nil {
				return found, err
			}
		}
		return Table{}, nil
	}
}

func (r *run) previousTables(ctx context.Context) Tables {
	return func(name string) (Table, error) {
		i := indexOfTable(r.previous.Outputs, name)
		if i < 0 {
			return Table{}, nil
		}
		data, err := r.previous.Outputs[i].read(r.previousDir)
		if err != nil {
			return Table{}, err
		}
		return table.FromParquet(ctx, name, data)
	}
}

// resolveUnits fills in the units that refer to a column of the job's input. That refuses a table which is not part
// of the cache key, so a cached table never has a stale unit.
func resolveUnits(job *Job) error {
	for i, made := range job.Tables {
		resolved, err := made.ResolvingUnits(job.Input)
		if err != nil {
			return err
		}
		job.Tables[i] = resolved
	}
	return nil
}

// encode turns what a job made into the files that are cached and published: its tables first, then the rest by path.
func encode(ctx context.Context, job *Job) (*result, error) {
	pool := job.Pool(job.Stage + ": writing tables")
	parquet, err := parallel.Map(ctx, pool, len(job.Tables), func(i int) ([]byte, error) {
		return job.Tables[i].Parquet()
	})
	if err != nil {
		return nil, err
	}

	done := &result{
		entry:  entry{Notices: job.Notices, Summary: job.Summary},
		tables: map[string]Table{},
	}
	add := func(o output, data []byte) {
		o.Stage = job.Stage
		o.Bytes = len(data)
		o.SHA256 = checksum.Of(data)
		done.Outputs = append(done.Outputs, o)
		done.content = append(done.content, data)
	}
	for i, made := range job.Tables {
		done.tables[made.Name] = made.Shared()
		add(output{Path: "tables/" + made.Name + ".parquet", Table: made.Name, Rows: new(made.NumRows())}, parquet[i])
	}
	for _, path := range slices.Sorted(maps.Keys(job.Files)) {
		add(output{Path: path}, job.Files[path])
	}
	return done, nil
}
