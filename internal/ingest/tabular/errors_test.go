package tabular

import (
	"errors"
	"io"
	"testing"

	"tradeurn/internal/testkit"
)

func TestTheInnermostPlaceHolds(t *testing.T) {
	cause := errors.New("no")
	err := Locate(cause, "", 3)
	err = Locate(err, "inner.csv", 1)
	err = Locate(err, "outer.zip", 0)

	const want = "file (inner.csv), line 3: no"
	if got := message(t, err); got != want || !errors.Is(err, cause) {
		t.Errorf("got %q, want %q", got, want)
	}
	if err := Locate(nil, "inner.csv", 1); err != nil {
		t.Errorf("nil became %v", err)
	}
}

func TestAPanicIsNeverTheEndOfTheRows(t *testing.T) {
	err := recovering(func() error { panic(io.EOF) })
	if err == nil || errors.Is(err, io.EOF) {
		t.Fatalf("got %v", err)
	}
	testkit.Contains(t, err.Error(), "cannot be decoded")
}
