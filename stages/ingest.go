package stages

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/ingest/formats"
	"tradeurn/internal/ingest/imf"
	"tradeurn/internal/ingest/inputs"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/reconcile"
	"tradeurn/internal/ingest/synthetic"
	"tradeurn/internal/settings"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/sys/phrase"
	"tradeurn/pipeline"
)

type ingest struct {
	settings.Ingest
	DemoSeed *uint64 `json:"demo_seed"`
	output   string
}

func ingestStage(s settings.Settings) pipeline.Stage {
	in := ingest{Ingest: s.Stages.Ingest, output: s.Output}
	if in.Synthetic() {
		in.DemoSeed = &s.Seed
	}
	key := in // where the files come from does not change what is in them
	key.Input, key.Settle, key.IMF = nil, 0, settings.IMFSource{}
	return pipeline.Stage{Name: "ingest", Settings: key, Sources: in.sources, Run: in.run}
}

func (in ingest) sources(ctx context.Context, env pipeline.Env) ([]pipeline.Source, error) {
	if in.Synthetic() {
		return nil, nil
	}
	var patterns []string
	for _, input := range in.Input {
		found := []string{input}
		if input == settings.IMFInput {
			var err error
			in.IMF.Store = cmp.Or(in.IMF.Store, filepath.Join(in.output, "downloads"))
			if found, err = imf.Update(ctx, in.IMF, in.Limits, env.Log, env.ReadOnly); err != nil {
				return nil, err
			}
		}
		patterns = append(patterns, found...)
	}
	files, err := inputs.Finder{Output: in.output, Skip: formats.IsCompanion}.Find(patterns)
	if err != nil {
		return nil, err
	}
	files = slices.DeleteFunc(files, func(file inputs.File) bool { return in.overrideFor(pipeline.Source(file)).Skip })
	if err := inputs.Hash(ctx, files, in.Limits.FileMB, parallel.Pool{Workers: env.Workers}); err != nil {
		return nil, err
	}
	sources := make([]pipeline.Source, len(files))
	for i, file := range files {
		sources[i] = pipeline.Source(file)
	}
	return sources, nil
}

func matches(file settings.File, source pipeline.Source) bool {
	byName, _ := path.Match(file.Match, source.Name) // the pattern was validated
	byBase, _ := path.Match(file.Match, path.Base(source.Name))
	return byName || byBase || file.Match == path.Base(source.Name)
}

// overrideFor returns the first entry of `files` that matches.
func (in ingest) overrideFor(source pipeline.Source) settings.File {
	if i := slices.IndexFunc(in.Files, func(file settings.File) bool { return matches(file, source) }); i >= 0 {
		return in.Files[i]
	}
	return settings.File{}
}

func (in ingest) run(ctx context.Context, job *pipeline.Job) error {
	files, err := in.read(ctx, job)
	if err != nil {
		return err
	}
	assembled, err := reconcile.Assemble(ctx, files, in.Ingest, job.Pool("reconciling years"))
	if err != nil {
		return err
	}
	job.Tables = []table.Table{
		results.FlowTable(assembled.Panel), table.From(assembled.Countries), table.From(assembled.Checks), table.From(assembled.Sources), table.From(assembled.Years),
	}
	kind := "Data"
	if in.Synthetic() {
		kind = "Synthetic data"
	}
	job.Summaryf("%s: %s among %s, %s", kind, phrase.Count(int(job.Tables[0].NumRows()), "flow"), phrase.Count(len(assembled.Countries), "economy"), phrase.Years(assembled.Panel.Years))
	return in.judge(job, assembled.Checks)
}

func (in ingest) read(ctx context.Context, job *pipeline.Job) ([]*raw.File, error) {
	if in.Synthetic() {
		return []*raw.File{synthetic.Panel(synthetic.Demo, *in.DemoSeed)}, nil
	}
	if len(job.Sources) == 0 {
		return nil, fault.Inputf("there is no file to read: nothing is downloaded yet, or stages.ingest.files skips every one")
	}
	for _, file := range in.Files {
		if !file.Skip && !slices.ContainsFunc(job.Sources, func(source pipeline.Source) bool { return matches(file, source) }) {
			job.Noticef("stages.ingest.files has an entry for %q, which matches no input.", file.Match)
		}
	}
	onDisk := make([]inputs.File, len(job.Sources))
	for i, source := range job.Sources {
		onDisk[i] = inputs.File(source)
	}
	if err := inputs.Settle(ctx, onDisk, time.Duration(in.Settle*float64(time.Second))); err != nil {
		return nil, err
	}
	var parsed atomic.Int64
	files, err := parallel.Map(ctx, job.Pool("reading files"), len(job.Sources), func(i int) (*raw.File, error) {
		source := job.Sources[i]
		file, fresh, err := in.readFile(ctx, source, job.Memory)
		if err != nil {
			return nil, err
		}
		if file.Name, file.Path = source.Name, source.Path; fresh {
			parsed.Add(1)
		}
		return file, nil
	})
	if err == nil {
		job.Log.Info(fmt.Sprintf("parsed %s, took %d from the cache", phrase.Count(int(parsed.Load()), "file"), len(files)-int(parsed.Load())))
	}
	return files, err
}

func (in ingest) readFile(ctx context.Context, source pipeline.Source, memory pipeline.Memory) (file *raw.File, fresh bool, err error) {
	options := formats.Options{
		BaseName: path.Base(source.Name), Override: in.overrideFor(source), Products: in.Products, GravityFlow: in.GravityFlow, Limits: in.Limits,
		Plain: settings.File{Unit: in.Unit, Codes: in.Codes, Decimal: in.Decimal, Year: in.Year, Flow: in.Flow, Columns: in.Columns},
	}
	key, err := json.Marshal([]any{source.SHA256, options})
	if err != nil {
		return nil, false, err
	}
	if memory != nil {
		if data, found := memory.Recall(string(key)); found {
			file, err = raw.DecodeFile(data)
			return file, false, err
		}
	}
	err = inputs.Read(inputs.File(source), func(content io.ReaderAt) (err error) {
		file, err = formats.Read(ctx, source.Path, content, source.Bytes, options)
		return err
	})
	if err != nil || memory == nil {
		return file, true, err
	}
	data, err := file.Encode()
	if err != nil {
		return nil, false, err
	}
	return file, true, memory.Remember(string(key), data)
}

// judge gives a notice or a few for each kind of warning, and stops the run at a fatal one.
func (in ingest) judge(job *pipeline.Job, checks []results.Check) error {
	const shown = 3
	var fatal []string
	for _, group := range results.GroupChecks(checks) {
		name := group[0].Check
		if group[0].Severity == results.Info {
			for _, check := range group[:min(len(group), shown)] {
				job.Log.Info(check.Message)
			}
			continue
		}
		messages := []string{group[0].Message + fmt.Sprintf(" (%d more like it are in the checks table.)", len(group)-1)}
		if len(group) <= shown {
			messages = nil
			for _, check := range group {
				messages = append(messages, check.Message)
			}
		}
		for _, message := range messages {
			job.Noticef("%s: %s", name, message)
			if slices.Contains(in.FatalChecks, name) || slices.Contains(in.FatalChecks, "all") {
				fatal = append(fatal, name+": "+message)
			}
		}
	}
	if len(fatal) > 0 {
		return fault.Inputf("the data fails checks that stages.ingest.fatal_checks makes fatal; mend the data or change the setting:\n  %s", strings.Join(fatal, "\n  "))
	}
	return nil
}
