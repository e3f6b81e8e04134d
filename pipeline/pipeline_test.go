package pipeline

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"testing"

	"tradeurn/internal/sys/fault"
	"tradeurn/internal/testkit"
)

func TestAFailedStageLeavesLatestAndIsResumed(t *testing.T) {
	y := newToy(t)
	y.expect("published", "read shout show")
	y.input = "bye"
	y.failure = errors.New("out of breath")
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

func TestOnlyTheOutputFolderMustBeSet(t *testing.T) {
	logs := Stage{Name: "logs", Run: func(ctx context.Context, job *Job) error {
		job.Log.Info("nobody listens")
		job.Noticef("nor to this")
		return job.Pool("counting").Each(ctx, 3, func(int) error { return nil })
	}}
	options := Options{Output: t.TempDir()}
	for _, want := range []string{"published", "unchanged"} {
		outcome, err := Run(t.Context(), []Stage{logs}, options)
		testkit.OK(t, err)
		if outcome.Status != want || outcome.Warnings != 1 {
			t.Errorf("got %+v, want %s", outcome, want)
		}
	}
}

func TestAPanicFailsItsStage(t *testing.T) {
	panics := Stage{Name: "rash", Run: func(context.Context, *Job) error { panic("oops") }}
	_, err := Run(t.Context(), []Stage{panics}, Options{Output: t.TempDir()})
	testkit.Contains(t, fmt.Sprint(err), "rash: internal error", "oops")
}
