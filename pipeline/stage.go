package pipeline

import (
	"context"
	"fmt"
	"log/slog"

	"tradeurn/internal/sys/parallel"
)

// Stage is one step of a run. Only Name and Run must be set.
//
// Its result is cached, so it may depend only on its Settings, its Sources and the tables that it Reads.
type Stage struct {
	// Name is what logs, the manifest and other stages call it.
	Name string
	// Disabled leaves it out of a run, unless [Options.Only] names it.
	Disabled bool
	// Needs names the earlier stages that it cannot do without. Asking for this stage brings them too.
	Needs []string
	// Uses names the earlier stages whose results it takes if they are in the run.
	Uses []string
	// Reads names the tables of those stages that it reads. Nil is all of them, and their notices too.
	Reads []string
	// Settings is everything else that its result depends on, such as a seed.
	// Its JSON is part of the cache key, so a field that JSON leaves out does not count.
	Settings any
	// LooksBack is set if it reads the previous run. That and both runs' [Provenance] are then part of its cache key.
	LooksBack bool
	// Presents is set if readers open its result. A partial run never takes that away from them.
	Presents bool

	// Sources lists the files that it reads. It may be nil.
	Sources func(context.Context, Env) ([]Source, error)
	// Check says quickly whether its settings fit the first stage's tables. It may be nil.
	// The command `check` calls it. So does [Run], once the first stage is done, and stops at a mistaken setting.
	Check func(Tables) error
	// Run does the work, and leaves its results in the job.
	Run func(context.Context, *Job) error
}

// Source is an input file.
type Source struct {
	Name   string `json:"name"`   // short, and the same from any working directory
	Path   string `json:"path"`   // where to open it
	Bytes  int64  `json:"bytes"`  // its size
	SHA256 string `json:"sha256"` // of its content, in hexadecimal; the stage runs again when this changes
}

// Env is what the machine offers. No result depends on it. The zero value works on one core, silently.
type Env struct {
	// Workers is how many cores to use. Below 1, it is one.
	Workers int
	// Log takes what each stage does, and why. Given nil, [Run] logs nothing, and stages still get a logger.
	Log *slog.Logger
	// Progress is called from any goroutine as the parts of a long task are done. It may be nil.
	Progress func(task string, done, total int)
	// ReadOnly forbids downloading and writing.
	ReadOnly bool
}

// Pool spreads numbered jobs over workers: pool.Each(ctx, n, job) calls job(0) … job(n-1), and returns the error of
// the lowest that fails. The zero value runs them one at a time.
type Pool = parallel.Pool

// Pool returns workers that report their progress under a task's name.
func (e Env) Pool(task string) Pool {
	pool := Pool{Workers: e.Workers}
	if e.Progress != nil {
		pool.Progress = func(done, total int) {
			e.Progress(task, done, total)
		}
	}
	return pool
}

// Memory keeps parts of a stage's work, such as one parsed file, from run to run.
// A key must hold all that its data depends on. Several goroutines may use it at once.
type Memory interface {
	// Recall returns what was remembered under the key, and whether there is any.
	Recall(key string) ([]byte, bool)
	// Remember keeps data for as long as a run that used the key is kept.
	Remember(key string, data []byte) error
}

// Notice is something that the reader of the results should know. The manifest lists it among the warnings.
type Notice struct {
	Stage   string `json:"stage"`   // the name of the stage that gave it
	Message string `json:"message"` // one or more whole sentences
}

// Job is one execution of a stage: what it is given, and what it makes.
type Job struct {
	Env
	Stage   string   // the stage's name
	Sources []Source // what [Stage.Sources] listed
	Input   Tables   // the tables that the stage Reads; asking for another is an error
	Earlier []Notice // of the stages that it takes from, if it Reads all their tables
	Memory  Memory   // nil where nothing is kept

	Previous    Tables // the previous run's tables, for a stage that LooksBack; nil if PreviousRun is empty
	PreviousRun string // that run's name, or empty if there is none

	PreviousProvenance Provenance // what that run was made from; zero if PreviousRun is empty
	Provenance         Provenance // what this one is made from, likewise

	Tables  []Table           // the tables made, under names that no other stage uses
	Files   map[string][]byte // other files made, by their slash-separated paths in the run's folder
	Notices []Notice          // see Noticef
	Summary []string          // see Summaryf
}

// Noticef records a notice.
func (j *Job) Noticef(format string, args ...any) {
	j.Notices = append(j.Notices, Notice{Stage: j.Stage, Message: fmt.Sprintf(format, args...)})
}

// Summaryf adds a line to the run's summary, which the terminal and the index of runs show.
func (j *Job) Summaryf(format string, args ...any) {
	j.Summary = append(j.Summary, fmt.Sprintf(format, args...))
}
