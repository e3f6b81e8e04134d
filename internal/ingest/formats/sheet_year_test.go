package formats

import (
	"errors"
	"testing"

	"tradeurn/internal/ingest/tabular"
	"tradeurn/internal/settings"
	"tradeurn/internal/testkit"
)

func TestYearInText(t *testing.T) {
	for text, want := range map[string]int{
		"Exports in 2020":                      2020,
		"2020 trade, as of 2020":               2020,
		"Trade of 2020, in 1000 USD":           2020,
		"Market shares 2020":                   2020,
		"Exports":                              0,
		"Table 5000":                           0,
		"2019 and 2020":                        0,
		"Exports May 2020":                     0,
		"trade_2020_may.csv":                   0,
		"Figures for 2020, which one may cite": 2020,
		"March 2020":                           0,
		"Quarterly figures for 2020":           0,
		"trade_202003.csv":                     0,
	} {
		if got := yearIn(text); got != want {
			t.Errorf("yearIn(%q) = %d, want %d", text, got, want)
		}
	}
}

// Each source of the year gives another, and they are taken away one by one.
func TestTheSourcesOfASheetsYearInOrder(t *testing.T) {
	r := &reading{
		Sheet: &tabular.Sheet{Name: "2001", Member: "trade_2006.xlsx"},
		options: Options{
			BaseName: "trade_2007.zip",
			Override: settings.File{Year: "2002"},
			Plain:    settings.File{Year: "2005"},
		},
	}
	titles := "Exports in 2004"
	for i, takeAway := range []func(){
		func() { r.Name = "Trade 2003" },
		func() { r.options.Override.Year = settings.Auto },
		func() { r.Name = "" },
		func() { titles = "" },
		func() { r.options.Plain.Year = "" },
		func() { r.Member = "" },
		func() { r.options.BaseName = "" },
	} {
		if got, err := r.yearOfSheet(titles); err != nil || got != 2001+i {
			t.Errorf("got %d, %v; want %d", got, err, 2001+i)
		}
		takeAway()
	}

	if _, err := r.yearOfSheet(titles); !errors.Is(err, errNoYear) {
		t.Errorf("without any source: %v", err)
	}
	if len(r.notes) != 2 {
		t.Fatalf("got the notes %q, want one for each name", r.notes)
	}
	testkit.Contains(t, r.notes[0], "taken as 2006, from the file's name")
}
