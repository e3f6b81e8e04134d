package pipeline

import (
	"context"
	"fmt"
	"maps"
	"path/filepath"
	"slices"

	"tradeurn/internal/data/table"
	"tradeurn/internal/sys/checksum"
	"tradeurn/internal/sys/parallel"
)

// result is a finished stage, with its files in memory.
type result struct {
	entry
	content [][]byte               // of each output
	tables  map[string]table.Table // those decoded so far
}

func (res *result) table(ctx context.Context, name string) (table.Table, error) {
	i := slices.IndexFunc(res.Outputs, func(o output) bool { return o.Table == name })
	if t, decoded := res.tables[name]; decoded || i < 0 {
		return t, nil
	}
	t, err := table.FromParquet(ctx, name, res.content[i])
	res.tables[name] = t
	return t, err
}

func (r *run) execute(ctx context.Context, s Stage, key string) (*result, error) {
	memory := &memory{cache: r.cache, build: r.build, ignore: r.Force}
	job := &Job{Env: r.Env, Stage: s.Name, Sources: r.sources[s.Name], Memory: memory, Input: r.input(ctx, s)}
	job.Log = r.log.With("stage", s.Name)
	if s.Reads == nil {
		for _, name := range r.upstream(s) {
			job.Earlier = append(job.Earlier, r.finished[name].Notices...)
		}
	}
	if s.LooksBack && r.previous != nil {
		job.PreviousRun, job.Previous = r.previous.Run, r.previousTables(ctx)
	}
	if err := parallel.Guard(func() error { return s.Run(ctx, job) }); err != nil {
		return nil, err
	}
	done, err := encode(ctx, job)
	if err != nil {
		return nil, err
	}
	done.Parts = slices.Sorted(slices.Values(memory.used))
	return done, r.cache.store(key, done)
}

// input refuses a table that is not part of the stage's cache key: reading it would let stale results through.
func (r *run) input(ctx context.Context, s Stage) table.Source {
	return func(name string) (table.Table, error) {
		if s.Reads != nil && !slices.Contains(s.Reads, name) {
			return table.Table{}, fmt.Errorf("stage %s does not declare that it reads table %s", s.Name, name)
		}
		for _, from := range r.upstream(s) {
			if t, err := r.finished[from].table(ctx, name); t.Record != nil || err != nil {
				return t, err
			}
		}
		return table.Table{}, nil
	}
}

func (r *run) previousTables(ctx context.Context) table.Source {
	return func(name string) (table.Table, error) {
		i := slices.IndexFunc(r.previous.Outputs, func(o output) bool { return o.Table == name })
		if i < 0 {
			return table.Table{}, nil
		}
		data, err := r.previous.Outputs[i].read(filepath.Join(r.Output, latestLink))
		if err != nil {
			return table.Table{}, err
		}
		return table.FromParquet(ctx, name, data)
	}
}

func encode(ctx context.Context, job *Job) (*result, error) {
	content, err := parallel.Map(ctx, parallel.Pool{Workers: job.Workers}, len(job.Tables), func(i int) ([]byte, error) {
		return job.Tables[i].Parquet()
	})
	if err != nil {
		return nil, err
	}
	done := &result{entry{Notices: job.Notices, Summary: job.Summary}, content, map[string]table.Table{}}
	for _, t := range job.Tables {
		done.tables[t.Name] = t
		done.Outputs = append(done.Outputs, output{Path: "tables/" + t.Name + ".parquet", Table: t.Name, Rows: new(t.NumRows())})
	}
	for _, path := range slices.Sorted(maps.Keys(job.Files)) {
		done.Outputs, done.content = append(done.Outputs, output{Path: path}), append(done.content, job.Files[path])
	}
	for i, data := range done.content {
		done.Outputs[i].Stage, done.Outputs[i].Bytes, done.Outputs[i].SHA256 = job.Stage, len(data), checksum.Of(data)
	}
	return done, nil
}
