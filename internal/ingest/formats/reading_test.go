package formats

import (
	"testing"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/ingest/tabular/tabulartest"
	"tradeurn/internal/settings"
	"tradeurn/internal/testkit"
)

func TestOnlySettingsForTheFileOverruleAPublisher(t *testing.T) {
	cow := lines(cowHeader, "2,20,2020,3,4")
	withPoint := lines(cowHeader, "2,20,2020,3.125,4")
	expectRead(t, map[string]readable{
		"unit for all": {
			content: cow,
			options: forAll(settings.File{Unit: thousands}),
			want:    "2020 20>2 3, 2020 2>20 4",
		},
		"unit for the file": {
			content: cow,
			options: forFile(settings.File{Unit: thousands}),
			want:    "2020 20>2 0.003, 2020 2>20 0.004",
		},
		"auto for the file": {
			content: cow,
			options: forFile(settings.File{Unit: settings.Auto}),
			want:    "2020 20>2 3, 2020 2>20 4",
		},
		"decimal for all": {
			content: withPoint,
			options: forAll(settings.File{Decimal: "comma"}),
			want:    "2020 20>2 3.125, 2020 2>20 4",
		},
		"decimal for the file": {
			content: withPoint,
			options: forFile(settings.File{Decimal: "comma"}),
			want:    "2020 20>2 3125, 2020 2>20 4",
		},
		"saved again in another locale": {
			content: lines("ccode1;ccode2;year;flow1;flow2", "2;20;2020;3.125;4,5"),
			want:    "2020 20>2 3125, 2020 2>20 4.5",
		},
	})
}

func TestSettingsForTheFileComeBeforeThoseForAll(t *testing.T) {
	options := Options{
		Plain: settings.File{Unit: dollars, Flow: "exports", Decimal: "point", Columns: settings.Columns{Year: "a"}},
		Override: settings.File{
			Unit:    thousands,
			Flow:    "imports",
			Decimal: "comma",
			Columns: settings.Columns{Year: "b"},
		},
	}
	file := mustRead(t, lines("a;b;reporter;partner;value", "2019;2020;CIV;DEU;1.500"), options)
	if got := observations(file); got != "2020 CIV<DEU 1.5 CIF" {
		t.Errorf("got %s", got)
	}
}

func TestAUnitThatIsNotAppliedIsNoted(t *testing.T) {
	cow := sample(t, "cow.csv")
	note := firstBatch(t, cow, forAll(settings.File{Unit: dollars})).UnitNote
	testkit.Contains(t, note, "read as millions, the publisher's unit")

	applied := []Options{
		{},
		forAll(settings.File{Unit: millions}),
		{Plain: settings.File{Unit: thousands}, Override: settings.File{Unit: dollars}},
	}
	for _, options := range applied {
		if note := firstBatch(t, cow, options).UnitNote; note != "" {
			t.Errorf("%+v gave the note %q", options, note)
		}
	}
}

func TestWhichSettingGivesTheCodes(t *testing.T) {
	codes := settings.File{Codes: "as_given"}
	for _, c := range []struct {
		sample  string
		options Options
		want    countries.Scheme
	}{
		{"cow.csv", forAll(codes), countries.COW},
		{"cow.csv", forFile(codes), countries.AsGiven},
		{"plain_reporters.csv", forAll(codes), countries.AsGiven},
		{"plain_reporters.csv", forAll(settings.File{Codes: settings.Auto}), ""},
	} {
		if got := firstBatch(t, sample(t, c.sample), c.options).Scheme; got != c.want {
			t.Errorf("%s with %+v has the codes %q, want %q", c.sample, c.options, got, c.want)
		}
	}
}

func TestATableWithoutFlowsIsRefused(t *testing.T) {
	expectRefused(t, map[string]refused{
		"header only": {
			content: plainHeader,
			want:    []string{"no values"},
		},
		"only balances": {
			content: lines("SERIES_CODE,2020", "CIV.TBG_USD.DEU.A,5"),
			want:    []string{"only balances", "download exports"},
		},
	})
}

func TestATableWithoutAnnualFlowsIsLeftToReconciling(t *testing.T) {
	expectRead(t, map[string]readable{
		"monthly": {
			content: plainHeader + "2020M1,USA,CAN,1\n",
			want:    "",
			skipped: skipped{subAnnual: 1},
		},
		"an empty sheet": {
			content: tabulartest.Workbook(t, sheet("Data", plainHeaderCells)),
			want:    "",
		},
	})
}
