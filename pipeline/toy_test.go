package pipeline

import (
	"context"
	"fmt"
	"io/fs"
	"log/slog"
	"path/filepath"
	"strings"
	"testing"

	"tradeurn/internal/data/table"
	"tradeurn/internal/sys/checksum"
	"tradeurn/internal/testkit"
)

type word struct {
	Text string `col:"text"`
}

func (word) TableName() string { return "words" }

// toy is a pipeline of three stages: read a word, shout it, and show it.
type toy struct {
	t       *testing.T
	options Options
	input   string
	suffix  string
	failure error
	ran     []string
	log     strings.Builder
}

func newToy(t *testing.T) *toy {
	y := &toy{t: t, input: "hello"}
	y.options = Options{Output: filepath.Join(t.TempDir(), "new", "out"), KeepRuns: 2, Env: Env{Workers: 1}}
	y.options.Env.Log = slog.New(slog.NewTextHandler(&y.log, nil))
	return y
}

func (y *toy) try(only ...string) (Outcome, error) {
	y.ran = nil
	y.log.Reset()
	options := y.options
	options.Only = only
	return Run(y.t.Context(), y.stages(), options)
}

func (y *toy) stages() []Stage {
	return []Stage{
		{Name: "read", Sources: y.sources, Run: y.read},
		{
			Name:     "shout",
			Needs:    []string{"read"},
			Settings: map[string]string{"suffix": y.suffix},
			Run:      y.writing("loud/word.txt"),
		},
		{Name: "show", Needs: []string{"read"}, Uses: []string{"shout"}, Presents: true, Run: y.writing("page.html")},
	}
}

func (y *toy) sources(context.Context, Env) ([]Source, error) {
	return []Source{{Name: "in.txt", SHA256: checksum.Of([]byte(y.input))}}, nil
}

func (y *toy) read(_ context.Context, job *Job) error {
	y.ran = append(y.ran, job.Stage)
	job.Tables = []Table{table.From([]word{{strings.TrimSpace(y.input)}})}
	job.Noticef("mind the gap")
	return nil
}

func (y *toy) writing(file string) func(context.Context, *Job) error {
	return func(_ context.Context, job *Job) error {
		y.ran = append(y.ran, job.Stage)
		words, err := ReadRows[word](job.Input)
		if err != nil {
			return err
		}
		job.Files = map[string][]byte{file: []byte(file + words[0].Text + y.suffix)}
		return y.failure
	}
}

// expect runs the pipeline and checks its status and which stages were executed.
func (y *toy) expect(status, ran string, only ...string) Outcome {
	y.t.Helper()
	outcome, err := y.try(only...)
	testkit.OK(y.t, err)
	if got := strings.Join(y.ran, " "); outcome.Status != status || got != ran {
		y.t.Fatalf("%s after running [%s], want %s after [%s]\n%s", outcome.Status, got, status, ran, &y.log)
	}
	return outcome
}

func (y *toy) path(parts ...string) string {
	return filepath.Join(y.options.Output, filepath.Join(parts...))
}

func (y *toy) glob(pattern string) []string {
	found, err := filepath.Glob(y.path(pattern))
	testkit.OK(y.t, err)
	return found
}

func (y *toy) snapshot() string {
	var state strings.Builder
	testkit.OK(y.t, filepath.Walk(y.options.Output, func(path string, info fs.FileInfo, err error) error {
		fmt.Fprintln(&state, path, info.Size(), info.ModTime())
		return err
	}))
	return state.String()
}
