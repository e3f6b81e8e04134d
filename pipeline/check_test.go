package pipeline

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"tradeurn/internal/testkit"
)

func TestTheMistakesOfAStagesAuthorAreNamed(t *testing.T) {
	for want, spoil := range map[string]func(y *toy, shout *Stage){
		`is named "read"`:               func(_ *toy, shout *Stage) { shout.Name = "read" },
		`is named ""`:                   func(_ *toy, shout *Stage) { shout.Name = "" },
		"shout has no Run":              func(_ *toy, shout *Stage) { shout.Run = nil },
		"cannot be a cache key":         func(_ *toy, shout *Stage) { shout.Settings = math.NaN() },
		"shout takes from show":         func(_ *toy, shout *Stage) { shout.Uses = []string{"show"} },
		"shout takes from shout":        func(_ *toy, shout *Stage) { shout.Needs = []string{"shout"} },
		"there is no table words":       func(_ *toy, shout *Stage) { shout.Needs = []string{"raed"} },
		"outside the run's folder":      func(y *toy, shout *Stage) { shout.Run = y.writing("../word.txt") },
		"already made by the pipeline":  func(y *toy, shout *Stage) { shout.Run = y.writing("./manifest.json") },
		"already made by stage shout":   func(y *toy, shout *Stage) { shout.Run = y.writing("page.html") },
		"words.parquet is already made": func(y *toy, shout *Stage) { shout.Run = y.read },
		"Options.Output is empty":       func(y *toy, _ *Stage) { y.options.Output = "" },
		"cannot go into the manifest":   func(y *toy, _ *Stage) { y.options.Settings = make(chan int) },
	} {
		y := newToy(t)
		stages := y.stages()
		spoil(y, &stages[1])
		_, err := Run(t.Context(), stages, y.options)
		testkit.Contains(t, fmt.Sprint(err), want)
		if !isMissing(y.path("latest")) {
			t.Errorf("%s, yet the run was published", want)
		}
	}
}

func TestAStageMayBeTakenOutOfTheList(t *testing.T) {
	y := newToy(t)
	stages := y.stages()
	stages[2].Needs = []string{"read", "shout"}
	_, err := Run(t.Context(), slices.Delete(stages, 1, 2), y.options)
	testkit.OK(t, err)
	testkit.Contains(t, y.log.String(), "it needs shout, which is not among the stages")
}
