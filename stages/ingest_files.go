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

	"tradeurn/internal/ingest/formats"
	"tradeurn/internal/ingest/imf"
	"tradeurn/internal/ingest/inputs"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/tabular/dataset"
	"tradeurn/internal/settings"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/sys/phrase"
	"tradeurn/pipeline"
)

// sources lists and hashes the input files, after downloading those of the IMF if they are asked for.
func (in ingest) sources(ctx context.Context, env pipeline.Env) ([]pipeline.Source, error) {
	if in.Synthetic() {
		return nil, nil
	}
	patterns, err := in.patterns(ctx, env)
	if err != nil {
		return nil, err
	}
	finder := inputs.Finder{Output: in.output, Skip: formats.IsCompanion}
	files, err := finder.Find(patterns)
	if err != nil {
		return nil, err
	}
	files = slices.DeleteFunc(files, func(file inputs.File) bool { return in.entryFor(file).Skip })
	if err := inputs.CheckDatasets(files); err != nil {
		return nil, err
	}
	if err := inputs.Hash(ctx, files, in.Limits.FileMB, parallel.Pool{Workers: env.Workers}); err != nil {
		return nil, err
	}

	sources := make([]pipeline.Source, len(files))
	for i, file := range files {
		sources[i] = pipeline.Source(file)
	}
	return sources, nil
}

// patterns returns the inputs, with `imf` replaced by the files of its store once that is up to date.
func (in ingest) patterns(ctx context.Context, env pipeline.Env) ([]string, error) {
	download := in.IMF
	download.Store = cmp.Or(download.Store, filepath.Join(in.output, "downloads"))

	var patterns []string
	for _, input := range in.Input {
		if input != settings.IMFInput {
			patterns = append(patterns, input)
			continue
		}
		stored, err := imf.Update(ctx, download, in.Limits, env.Log, env.ReadOnly)
		if err != nil {
			return nil, err
		}
		patterns = append(patterns, stored...)
		patterns = append(patterns, imf.WarningFiles(download.Store)...)
	}
	return patterns, nil
}

// entryFor returns the first entry of stages.ingest.files that matches a file, or else an empty one.
func (in ingest) entryFor(file inputs.File) settings.File {
	for _, entry := range in.Files {
		if entryMatchesFile(entry, file) {
			return entry
		}
	}
	return settings.File{}
}

// entryMatchesFile tries the entry's pattern on the whole name, its last part and the absolute path, and on the
// name from each partition folder on and after it. It also tries it as plain text, since a name may have brackets.
func entryMatchesFile(entry settings.File, file inputs.File) bool {
	absolute, _ := filepath.Abs(file.Path) // fails only without a working directory
	names := []string{file.Name, path.Base(file.Name), filepath.ToSlash(absolute)}
	parts := strings.Split(file.Name, "/")
	for i, folder := range parts[:len(parts)-1] {
		if dataset.IsPartition(folder) {
			names = append(names, path.Join(parts[i:]...), path.Join(parts[i+1:]...))
		}
	}
	return slices.ContainsFunc(names, func(name string) bool {
		asPattern, _ := path.Match(entry.Match, name) // the pattern was validated
		return asPattern || entry.Match == name
	})
}

// readFiles returns what the job's sources hold. It parses only those that the job's memory lacks.
func (in ingest) readFiles(ctx context.Context, job *pipeline.Job) ([]*raw.File, error) {
	if len(job.Sources) == 0 {
		return nil, fault.Inputf("there is no file to read: " +
			"nothing is downloaded yet, or stages.ingest.files skips every one")
	}
	in.noticeUnusedEntries(job)

	onDisk := make([]inputs.File, len(job.Sources))
	for i, source := range job.Sources {
		onDisk[i] = inputs.File(source)
	}
	quiet := time.Duration(in.Settle * float64(time.Second))
	if err := inputs.Settle(ctx, onDisk, quiet); err != nil {
		return nil, err
	}

	reader := &cachingFileReader{memory: job.Memory}
	if len(onDisk) == 1 { // a count of files would stand at 0 until the end
		reader.progress = job.Pool("reading megabytes").Progress
	}
	files, err := parallel.Map(ctx, job.Pool("reading files"), len(onDisk), func(i int) (*raw.File, error) {
		return reader.read(ctx, onDisk[i], in.optionsFor(onDisk[i]))
	})
	if err != nil {
		return nil, err
	}
	parsed := int(reader.parsed.Load())
	job.Log.Info(fmt.Sprintf("parsed %s, took %d from the cache", phrase.Count(parsed, "file"), len(files)-parsed))
	return files, nil
}

// noticeUnusedEntries tells of entries in stages.ingest.files that match nothing, as after a misspelling.
// One that skips cannot be judged, since its files are not among the sources.
func (in ingest) noticeUnusedEntries(job *pipeline.Job) {
	for _, entry := range in.Files {
		isUsed := slices.ContainsFunc(job.Sources, func(source pipeline.Source) bool {
			return entryMatchesFile(entry, inputs.File(source))
		})
		if !isUsed && !entry.Skip {
			job.Noticef("stages.ingest.files has an entry for %q, which matches no input.", entry.Match)
		}
	}
}

// optionsFor returns the settings that the reading of one file depends on.
func (in ingest) optionsFor(file inputs.File) formats.Options {
	return formats.Options{
		BaseName:   cmp.Or(dataset.YearFolder(file.Name), path.Base(file.Name)),
		Partitions: dataset.PartitionFolders(file.Name),
		Plain: settings.File{
			Unit:    in.Unit,
			Codes:   in.Codes,
			Decimal: in.Decimal,
			Year:    in.Year,
			Flow:    in.Flow,
			Columns: in.Columns,
		},
		Override:      in.entryFor(file),
		Products:      in.Products,
		Measure:       in.Measure,
		Where:         in.Where,
		Ignore:        in.Ignore,
		Sum:           in.Sum,
		KeepsOneOfTwo: in.Conflicts == "first" || in.Conflicts == "last",
		GravityFlow:   in.GravityFlow,
		Limits:        in.Limits,
	}
}

// cachingFileReader parses a file only if no earlier run has parsed the same content with the same options.
// Several goroutines may use it at once.
type cachingFileReader struct {
	memory pipeline.Memory // nil where nothing is kept
	parsed atomic.Int64    // how many files it had to parse

	progress func(done, total int) // takes the megabytes read of a file; may be nil
}

func (r *cachingFileReader) read(ctx context.Context, source inputs.File, options formats.Options) (*raw.File, error) {
	if imf.IsWarningFile(source.Path) {
		return imf.ReadWarnings(source.Path)
	}
	file, err := r.recallOrParse(ctx, source, options)
	if err != nil {
		return nil, err
	}
	// These stay out of the cache, so that a file can move without being parsed again.
	file.Name = source.Name
	file.Path = source.Path
	imf.SetAsideNegatives(file)
	return file, nil
}

func (r *cachingFileReader) recallOrParse(
	ctx context.Context, source inputs.File, options formats.Options,
) (*raw.File, error) {
	if r.memory == nil {
		return r.parse(ctx, source, options)
	}
	key, err := json.Marshal([]any{source.SHA256, options})
	if err != nil {
		return nil, err
	}
	if encoded, found := r.memory.Recall(string(key)); found {
		return raw.DecodeFile(encoded)
	}

	file, err := r.parse(ctx, source, options)
	if err != nil {
		return nil, err
	}
	encoded, err := file.Encode()
	if err != nil {
		return nil, err
	}
	return file, r.memory.Remember(string(key), encoded)
}

func (r *cachingFileReader) parse(ctx context.Context, source inputs.File, options formats.Options) (*raw.File, error) {
	r.parsed.Add(1)
	var file *raw.File
	err := inputs.Read(source, func(content io.ReaderAt) error {
		if r.progress != nil {
			content = &countingReader{ReaderAt: content, size: source.Bytes, progress: r.progress}
		}
		var err error
		file, err = formats.Read(ctx, source.Path, content, source.Bytes, options)
		return err
	})
	return file, err
}
