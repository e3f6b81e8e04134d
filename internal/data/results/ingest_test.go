package results

import (
	"slices"
	"testing"
)

func TestGroupChecksSplitsAtANewNameOrSeverity(t *testing.T) {
	checks := []Check{
		{Severity: Warning, Check: "lifetime", Year: 2001},
		{Severity: Warning, Check: "lifetime", Year: 2000},
		{Severity: Warning, Check: "reading"},
		{Severity: Info, Check: "reading"},
	}
	want := [][]Check{checks[:2], checks[2:3], checks[3:]}
	if got := GroupChecks(checks); !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("got %v, want %v", got, want)
	}
	if got := GroupChecks(nil); len(got) != 0 {
		t.Errorf("no checks gave %v", got)
	}
}

func TestLastComplete(t *testing.T) {
	years := []Year{{Year: 2018, Complete: true}, {Year: 2019, Complete: true}, {Year: 2020}}
	if got := LastComplete(years); got != 2019 {
		t.Errorf("got %d, want 2019", got)
	}
}
