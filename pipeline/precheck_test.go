package pipeline

import (
	"context"
	"errors"
	"testing"

	"tradeurn/internal/sys/fault"
)

func TestOnlyAMistakenSettingStopsTheRunBeforeItsStage(t *testing.T) {
	mistake := fault.Usagef("misspelt")
	for name, c := range map[string]struct {
		middle, last error // of the stages' checks
		stops        bool
	}{
		"a mistake":              {last: mistake, stops: true},
		"another failure":        {last: errors.New("no such table")},
		"after an unfit stage":   {middle: fault.Unfitf("too little"), last: mistake},
		"nothing wrong anywhere": {},
	} {
		ran := 0
		count := func(context.Context, *Job) error {
			ran++
			return nil
		}
		_, err := Run(t.Context(), []Stage{
			{Name: "first", Run: count},
			{Name: "middle", Run: count, Check: func(Tables) error { return c.middle }},
			{Name: "last", Run: count, Check: func(Tables) error { return c.last }, Needs: []string{"middle"}},
		}, Options{Output: t.TempDir()})
		if errors.Is(err, mistake) != c.stops || (ran == 1) != c.stops {
			t.Errorf("%s: ran %d stages, and gave %v", name, ran, err)
		}
	}
}
