package pipeline

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"tradeurn/internal/data/table"
	"tradeurn/internal/sys/checksum"
	"tradeurn/internal/sys/fault"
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
	writes := func(file string) func(context.Context, *Job) error {
		return func(_ context.Context, job *Job) error {
			y.ran = append(y.ran, job.Stage)
			words, err := table.Load[word](job.Input)
			if err != nil {
				return err
			}
			job.Files = map[string][]byte{file: []byte(file + words[0].Text + y.suffix)}
			return y.failure
		}
	}
	options := y.options
	options.Only = only
	return Run(y.t.Context(), []Stage{
		{
			Name: "read",
			Sources: func(context.Context, Env) ([]Source, error) {
				return []Source{{Name: "in.txt", SHA256: checksum.Of([]byte(y.input))}}, nil
			},
			Run: func(_ context.Context, job *Job) error {
				y.ran = append(y.ran, job.Stage)
				job.Tables = []table.Table{table.From([]word{{strings.TrimSpace(y.input)}})}
				job.Noticef("mind the gap")
				return nil
			},
		},
		{Name: "shout", Needs: []string{"read"}, Settings: map[string]string{"suffix": y.suffix}, Run: writes("loud/word.txt")},
		{Name: "show", Needs: []string{"read"}, Uses: []string{"shout"}, Presents: true, Run: writes("page.html")},
	}, options)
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

func TestOnlyWhatChangedRuns(t *testing.T) {
	y := newToy(t)
	y.expect("published", "read shout show")
	before := y.snapshot()
	y.expect("unchanged", "")
	if y.snapshot() != before {
		t.Error("a run with nothing new changed the folder")
	}
	y.suffix = "!"
	y.expect("published", "shout")
	testkit.Contains(t, y.log.String(), `setting suffix changed from \"\" to \"!\"`, "skipped: "+reasonUnchanged, "mind the gap")
	y.input += " " // another file, the same table
	y.expect("published", "read")
	testkit.Contains(t, y.log.String(), "in.txt changed")
	y.options.Force = true
	y.expect("published", "read shout show")
}

func TestDryRunExplainsAndWritesNothing(t *testing.T) {
	y := newToy(t)
	y.options.Env.ReadOnly = true
	testkit.Contains(t, y.expect("dry_run", "").Summary[2], "show: would run: it has no earlier result")
	if !isMissing(y.options.Output) {
		t.Error("a dry run made the output folder")
	}
	y.options.Env.ReadOnly = false
	y.expect("published", "read shout show")
	before := y.snapshot()
	y.options.Env.ReadOnly, y.input, y.suffix = true, "bye", "?"
	testkit.Contains(t, strings.Join(y.expect("dry_run", "").Summary, "\n"),
		"read: would run: in.txt changed", "shout: would run: setting suffix", "show: would run if the results of read change")
	if y.snapshot() != before {
		t.Error("a dry run changed the folder")
	}
}

func TestDamageIsNoticedAndMended(t *testing.T) {
	for _, pattern := range []string{"cache/*.blob", "cache/*.stage"} {
		y := newToy(t)
		y.expect("published", "read shout show")
		for _, path := range y.glob(pattern) {
			testkit.OK(t, os.WriteFile(path, []byte(testkit.ReadFile(t, path)+"x"), 0o644))
		}
		testkit.WriteFile(t, y.path("latest"), "page.html", "defaced")
		y.expect("published", "read shout show")
		testkit.Contains(t, y.log.String(), "cache entry is damaged", "was changed after it was published")
		testkit.Contains(t, testkit.ReadFile(t, y.path("latest/page.html")), "hello")
	}
}

func TestAFailedStageLeavesLatestAndIsResumed(t *testing.T) {
	y := newToy(t)
	y.expect("published", "read shout show")
	y.input, y.failure = "bye", errors.New("out of breath")
	if _, err := y.try(); !errors.Is(err, y.failure) {
		t.Fatalf("got %v", err)
	}
	testkit.Contains(t, testkit.ReadFile(t, y.path("latest/page.html")), "hello")
	y.failure = nil
	y.expect("published", "shout show")
}

func TestARefusedFirstRunLeavesNothing(t *testing.T) {
	y := newToy(t)
	y.failure = fault.Inputf("bad row")
	if _, err := y.try(); fault.KindOf(err) != fault.Input || !isMissing(filepath.Dir(y.options.Output)) {
		t.Errorf("got %v, and %v", err, y.glob("*"))
	}
}

func TestAPartialRunKeepsTheReport(t *testing.T) {
	y := newToy(t)
	y.expect("published", "read", "read")
	if len(y.glob("latest/tables/*")) != 1 || len(y.glob("latest/*.html")) != 0 {
		t.Errorf("latest holds %v", y.glob("latest/*"))
	}
	y.expect("published", "shout show", "show")
	y.expect("unchanged", "", "shout")
	y.input = "bye"
	y.expect("published", "read shout", "shout")
	y.expect("unchanged", "", "shout")
	testkit.Contains(t, testkit.ReadFile(t, y.path("latest/page.html")), "hello")
	testkit.Contains(t, testkit.ReadFile(t, y.path("partial/loud/word.txt")), "bye")
	y.expect("published", "show")
	if !isMissing(y.path("partial")) {
		t.Error("partial outlived a newer full run")
	}
	if _, err := y.try("shot"); fault.KindOf(err) != fault.Usage {
		t.Errorf("an unknown stage gave %v", err)
	}
}

func TestRetentionDeletesOnlyItsOwn(t *testing.T) {
	y := newToy(t)
	first := y.expect("published", "read shout show").Run
	theirs := []string{"runs/" + first + "/loud/notes.txt", "runs/mine/a.txt", "cache/a.blob", "b.tmp"}
	for _, name := range theirs {
		testkit.WriteFile(t, y.options.Output, name, "mine")
	}
	for i := range 4 {
		y.input = fmt.Sprint(i)
		y.expect("published", "read shout show")
	}
	for _, name := range theirs {
		testkit.Contains(t, testkit.ReadFile(t, y.path(name)), "mine")
	}
	index := testkit.ReadFile(t, y.path("index.html"))
	if runs, entries := len(y.glob("runs/*/manifest.json")), len(y.glob("cache/*.stage")); runs != 2 || entries != 6 || strings.Count(index, "<section>") != 2 {
		t.Errorf("%d runs and %d cache entries are left, with the index\n%s", runs, entries, index)
	}
}

func TestTheSecondRunWaitsOrGivesUp(t *testing.T) {
	y := newToy(t)
	held, err := tryLock(y.options.Output)
	testkit.OK(t, err)
	if _, err := y.try(); fault.KindOf(err) != fault.Retry {
		t.Fatalf("got %v", err)
	}
	time.AfterFunc(2*lockPoll, held.release)
	y.options.LockWait = time.Minute
	y.expect("published", "read shout show")
}

func TestWithoutSymbolicLinksLatestIsACopy(t *testing.T) {
	y := newToy(t)
	defer func() { symlink = os.Symlink }()
	for i, links := range []bool{true, false, false, true} {
		symlink, y.input = os.Symlink, fmt.Sprint("word", i)
		if !links {
			symlink = func(string, string) error { return errors.ErrUnsupported }
		}
		y.expect("published", "read shout show")
		testkit.Contains(t, testkit.ReadFile(t, y.path("latest/page.html")), y.input)
		if len(y.glob("latest*")) != 1 {
			t.Errorf("left %v", y.glob("latest*"))
		}
	}
}

func TestForeignAndNewerFoldersAreRefused(t *testing.T) {
	for name, content := range map[string]string{"latest/thesis.txt": "mine", "latest/manifest.json": `{"format_version": 99, "outputs": 1}`} {
		y := newToy(t)
		testkit.WriteFile(t, y.options.Output, name, content)
		if _, err := y.try(); fault.KindOf(err) != fault.Usage || testkit.ReadFile(t, y.path(name)) != content {
			t.Errorf("%s gave %v", name, err)
		}
	}
}
