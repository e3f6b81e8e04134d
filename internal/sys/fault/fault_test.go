package fault

import (
	"errors"
	"fmt"
	"io/fs"
	"testing"
)

func TestKindOf(t *testing.T) {
	for _, test := range []struct {
		name string
		err  error
		want Kind
	}{
		{"no error", nil, Unexpected},
		{"unclassified", errors.New("odd"), Unexpected},
		{"usage", Usagef("bad flag"), Usage},
		{"input", Inputf("bad row"), Input},
		{"retry", Retryf("locked"), Retry},
		{"wrapped", fmt.Errorf("ingest: %w", Inputf("bad row")), Input},
		{"joined", errors.Join(errors.New("odd"), Retryf("locked")), Retry},
		{"classified again", Retryf("still being written: %w", Inputf("cut short")), Retry},
	} {
		if got := KindOf(test.err); got != test.want {
			t.Errorf("%s: the kind is %d, want %d", test.name, got, test.want)
		}
	}
}

func TestAKindKeepsTheMessageAndTheCause(t *testing.T) {
	err := Inputf("%s: %w", "flows.csv", fs.ErrNotExist)
	if err.Error() != "flows.csv: file does not exist" || !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("got %v", err)
	}
}
