package pipeline

import (
	"context"
	"fmt"
	"log/slog"

	"tradeurn/internal/data/table"
	"tradeurn/internal/sys/parallel"
)

// Stage is one step. Its result may depend only on its settings, its sources and the tables it reads.
type Stage struct {
	Name     string
	Disabled bool     // left out unless asked for by name
	Needs    []string // stages that must run first
	Uses     []string // stages whose results it takes if they are in the run
	Reads    []string // the tables of those stages that it reads; nil is all, with their notices
	Settings any      // marshalled as JSON into the cache key
	// LooksBack is set if it reads the previous run, which then is part of its cache key.
	LooksBack bool
	// Presents is set if readers open its result. A partial run never takes that away from them.
	Presents bool
	// Sources lists the files that it reads, and may be nil.
	Sources func(context.Context, Env) ([]Source, error)
	// Check says quickly whether its settings fit the first stage's tables, and may be nil.
	Check func(table.Source) error
	Run   func(context.Context, *Job) error
}

// Source is an input file.
type Source struct {
	Name   string `json:"name"` // short, and the same from any working directory
	Path   string `json:"path"`
	Bytes  int64  `json:"bytes"`
	SHA256 string `json:"sha256"`
}

// Env is what the machine offers. No result depends on it.
type Env struct {
	Workers  int
	Log      *slog.Logger
	Progress func(task string, done, total int) // may be nil
	ReadOnly bool                               // nothing may be downloaded or written
}

// Pool returns workers that report their progress under a task's name.
func (e Env) Pool(task string) parallel.Pool {
	pool := parallel.Pool{Workers: e.Workers}
	if e.Progress != nil {
		pool.Progress = func(done, total int) { e.Progress(task, done, total) }
	}
	return pool
}

// Memory keeps parts of a stage's work, such as one parsed file, from run to run.
type Memory interface {
	Recall(key string) ([]byte, bool)
	Remember(key string, data []byte) error
}

// Notice is something that the reader of the results should know.
type Notice struct {
	Stage   string `json:"stage"`
	Message string `json:"message"`
}

// Job is one execution of a stage.
type Job struct {
	Env
	Stage   string
	Sources []Source
	Input   table.Source
	Earlier []Notice
	Memory  Memory // nil where nothing is kept
	// Previous gives the tables of the run named PreviousRun, which is empty if there is none.
	Previous    table.Source
	PreviousRun string

	Tables  []table.Table
	Files   map[string][]byte // by slash-separated path in the run's folder
	Notices []Notice
	Summary []string // a line or two for the terminal and the index of runs
}

// Noticef records a notice.
func (j *Job) Noticef(format string, args ...any) {
	j.Notices = append(j.Notices, Notice{j.Stage, fmt.Sprintf(format, args...)})
}

// Summaryf adds a line to the run's summary.
func (j *Job) Summaryf(format string, args ...any) {
	j.Summary = append(j.Summary, fmt.Sprintf(format, args...))
}
