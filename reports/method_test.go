package reports

import (
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/testkit"
)

func (f *fixture) withSources() *fixture {
	set(f, results.Source{
		File:         "trade.xlsx",
		Part:         "Exports",
		Format:       "matrix",
		Credit:       "Office",
		Unit:         "millions",
		FirstYear:    2001,
		LastYear:     2005,
		Observations: 1900,
	})
	return f
}

func TestCreditNamesPublishersOrElseFiles(t *testing.T) {
	published := []results.Source{{Credit: "Office"}, {Credit: "Bureau"}, {Credit: "Office"}}
	plain := []results.Source{{Credit: "Office"}, {File: "a.csv"}, {File: "a.csv"}, {File: "b.csv"}, {File: "c.csv"}}
	for _, test := range []struct {
		sources    []results.Source
		configured string
		want       string
	}{
		{published, "", "Bureau; Office"},
		{published, "Customs", "Bureau; Office; Customs"},
		{plain, "", "Office; a.csv, b.csv and 1 more"},
		{plain, "Customs", "Office; Customs"},
	} {
		f := newFixture()
		f.about.Credit = test.configured
		set(f, test.sources...)
		wantText(t, f.show(t).Credit, "Source: "+test.want+". Calculations by tradeurn.")
	}
}

func TestOnlyTheMethodsUsedAreDescribed(t *testing.T) {
	bare := newFixture().show(t).text("method")
	for _, test := range []struct {
		fixture *fixture
		note    string
	}{
		{newFixture().withFacts(), "Power laws are fitted"},
		{newFixture().withEstimates(), "s is the maximum-likelihood value"},
		{newFixture().withForecasts(), "The calibrated forecast is not the paper's."},
		{newFixture().withRecord(), "The calibrated forecast is not the paper's."},
		{newFixture().withModels(), "approximate Bayesian computation"},
	} {
		testkit.Contains(t, test.fixture.show(t).text("method"), test.note)
		lacks(t, bare, test.note)
	}
}

func TestMethodSaysWhatMadeThePage(t *testing.T) {
	f := newFixture().withSources()
	f.about.Version = "9.8.7"
	f.about.Seed = 42
	page := f.show(t)
	testkit.Contains(t, page.text("method"), "\nSource: Office. Calculations", "Made by tradeurn 9.8.7 with seed 42.")
	wantLines(t, page.rows("sources"),
		"File | Format | Unit | From | To | Values | Direction | Products",
		"trade.xlsx, Exports | matrix | millions | 2001 | 2005 | 1,900 |  | not stated")
}

func TestAShortenedListOfSourcesSaysSo(t *testing.T) {
	for count, want := range map[int]string{
		500: "What was read: 500 tables",
		501: "What was read: 501 tables, of which the first 500",
	} {
		f := newFixture()
		set(f, make([]results.Source, count)...)
		l := f.show(t).listing("sources")
		wantText(t, l.Caption, want)
		wantCount(t, "rows", len(l.Rows), 500)
	}
}
