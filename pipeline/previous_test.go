package pipeline

import (
	"context"
	"errors"
	"os"
	"strings"
	"testing"

	"tradeurn/internal/sys/fault"
	"tradeurn/internal/testkit"
)

// lookBack runs the toy with one more stage, and returns the job that this was given, or nil if it did not run.
func (y *toy) lookBack() *Job {
	y.t.Helper()
	var given *Job
	look := func(_ context.Context, job *Job) error {
		given = job
		if job.Previous == nil {
			return nil
		}
		_, err := ReadRows[word](job.Previous)
		return err
	}
	stages := append(y.stages(), Stage{Name: "look", Needs: []string{"read"}, LooksBack: true, Run: look})
	_, err := Run(y.t.Context(), stages, y.options)
	testkit.OK(y.t, err)
	return given
}

// twoRuns leaves latest missing, and returns the runs' names.
func (y *toy) twoRuns() (older, newer string) {
	older = y.expect("published", "read shout show").Run
	y.input = "bye"
	newer = y.expect("published", "read shout show").Run
	testkit.OK(y.t, os.Remove(y.path("latest")))
	return older, newer
}

func TestALostLinkIsRestored(t *testing.T) {
	copyRun := func(y *toy, run string) { testkit.OK(t, os.CopyFS(y.path("latest"), os.DirFS(y.path("runs", run)))) }
	for name, lose := range map[string]func(y *toy, older, newer string){
		"missing":         func(*toy, string, string) {},
		"dangling":        func(y *toy, _, _ string) { testkit.OK(t, os.Symlink("nowhere", y.path("latest"))) },
		"an empty folder": func(y *toy, _, _ string) { testkit.OK(t, os.Mkdir(y.path("latest"), os.ModePerm)) },
		"an empty file":   func(y *toy, _, _ string) { testkit.WriteFile(t, y.options.Output, "latest", "") },
		"its target":      func(y *toy, _, run string) { testkit.WriteFile(t, y.path(), "latest", "runs/"+run) },
		"a copy":          func(y *toy, _, newer string) { copyRun(y, newer) },
		"a stale copy":    func(y *toy, older, _ string) { copyRun(y, older) },
		"half a copy": func(y *toy, _, newer string) {
			copyRun(y, newer)
			testkit.OK(t, os.RemoveAll(y.path("latest/tables")))
		},
	} {
		t.Run(name, func(t *testing.T) {
			y := newToy(t)
			older, newer := y.twoRuns()
			lose(y, older, newer)

			before := y.snapshot()
			y.options.Env.ReadOnly = true
			if y.expect("dry_run", "").Run != newer || y.snapshot() != before {
				t.Error("a dry run missed the newest run, or wrote")
			}
			y.options.Env.ReadOnly = false
			y.options.KeepRuns = 1
			if y.expect("unchanged", "").Run != newer || len(y.glob("runs/*")) != 1 || len(y.glob("latest*")) != 1 {
				t.Errorf("left %v and %v", y.glob("*"), y.glob("runs/*"))
			}
			testkit.Contains(t, testkit.ReadFile(t, y.path("latest/page.html")), "bye")
			if job := y.lookBack(); job.PreviousRun != newer {
				t.Errorf("compared with %q", job.PreviousRun)
			}
		})
	}
}

func TestALostLinkComesBackAsACopyWhereLinksAreNotAllowed(t *testing.T) {
	y := newToy(t)
	y.twoRuns()
	symlink = func(string, string) error { return errors.ErrUnsupported }
	defer func() { symlink = os.Symlink }()
	y.expect("unchanged", "")
	testkit.Contains(t, testkit.ReadFile(t, y.path("latest/page.html")), "bye")
	before := y.snapshot()
	y.expect("unchanged", "")
	if y.snapshot() != before {
		t.Error("a whole copy was replaced")
	}
}

func TestOnlyAWholeRunIsTakenAndNoNumberIsUsedTwice(t *testing.T) {
	for _, lost := range []string{"page.html", "manifest.json"} {
		y := newToy(t)
		older, newer := y.twoRuns()
		testkit.OK(t, os.Remove(y.path("runs", newer, lost)))
		if job := y.lookBack(); job.PreviousRun != older || len(y.glob("runs/000003-*")) != 1 {
			t.Errorf("without %s, compared with %q among %v", lost, job.PreviousRun, y.glob("runs/*"))
		}
	}
}

func TestAPartialRunDoesNotInheritALostLink(t *testing.T) {
	y := newToy(t)
	full := y.expect("published", "read shout show").Run
	y.input = "bye"
	y.expect("published", "read", "read")
	testkit.OK(t, os.Remove(y.path("latest")))
	y.expect("unchanged", "", "read")
	testkit.Contains(t, testkit.ReadFile(t, y.path("latest/manifest.json")), full)
}

func TestALaterVersionsRunsAndAUsersFileAreRefusedWithoutALink(t *testing.T) {
	for name, content := range map[string]string{
		"runs/000009-20300101T000000Z/manifest.json": `{"format_version": 99}`,
		"latest": "runs/mine",
	} {
		y := newToy(t)
		testkit.WriteFile(t, y.options.Output, name, content)
		if _, err := y.try(); fault.KindOf(err) != fault.Usage {
			t.Errorf("%s gave %v", name, err)
		}
	}
}

func TestAStageThatLooksBackKnowsWhatBothRunsWereMadeFrom(t *testing.T) {
	y := newToy(t)
	y.lookBack()
	y.suffix = "!"
	y.options.Settings = map[string]uint64{"seed": 1<<64 - 1}
	job := y.lookBack()
	const key = "stages.shout.suffix" // the first run recorded no settings
	if job.PreviousProvenance.Settings[key] != `""` || job.Provenance.Settings[key] != `"!"` {
		t.Errorf("got %+v and %+v", job.PreviousProvenance, job.Provenance)
	}
	if y.lookBack() != nil {
		t.Error("it ran with nothing new")
	}

	y.input = "bye"
	job = y.lookBack()
	before, now := job.PreviousProvenance, job.Provenance
	if before.Settings["seed"] != "18446744073709551615" || before.Sources[0].SHA256 == now.Sources[0].SHA256 {
		t.Errorf("got %+v and %+v", before, now)
	}
}

// A failed run leaves the stage's entry in the cache, with the same tables and the same previous run.
func TestLookingBackIsNotCachedAcrossSettings(t *testing.T) {
	y := newToy(t)
	y.expect("published", "read shout show")
	y.failure = errors.New("no")
	var seen []string
	look := func(_ context.Context, job *Job) error {
		seen = append(seen, job.Provenance.Settings["stages.shout.suffix"])
		return nil
	}
	for _, y.suffix = range []string{"a", "b"} {
		stages := append([]Stage{{Name: "look", LooksBack: true, Run: look}}, y.stages()...)
		if _, err := Run(t.Context(), stages, y.options); !errors.Is(err, y.failure) {
			t.Fatal(err)
		}
	}
	if got := strings.Join(seen, " "); got != `"a" "b"` {
		t.Errorf("it saw %s", got)
	}
}
