package reconcile_test

import (
	"fmt"
	"slices"
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/settings"
)

// shape is a year whose flows all have one value.
type shape struct {
	reporters int
	flows     int // that they report, dealt out among them in turn
	mirrored  int // further flows, from an exporter that reports nothing
	value     float64
}

// assembleYears assembles a panel of invented nodes, with a year for each shape from 2001 on.
func assembleYears(t *testing.T, rules settings.Ingest, years ...shape) outcome {
	t.Helper()
	content := "year,reporter,partner,exports,imports\n"
	for i, y := range years {
		for k := range y.flows {
			content += fmt.Sprintf("%d,E%d,I%d,%g,\n", 2001+i, k%y.reporters, k/y.reporters, y.value)
		}
		for k := range y.mirrored {
			content += fmt.Sprintf("%d,I%d,Silent,,%g\n", 2001+i, k, y.value)
		}
	}
	rules.CIFFactor = 1
	rules.Reporters = []string{"all"} // the shapes stand for whole networks
	return assembleFiles(t, rules, read(t, withCodes("as_given"), content))
}

func TestCoverage(t *testing.T) {
	made := assembleYears(t, defaults(), shape{reporters: 2, flows: 6, mirrored: 4, value: 1.5})
	want := results.Year{
		Year:        2001,
		Economies:   7, // two reporters, the silent one, and four importers
		Reporters:   2,
		Links:       10,
		MirrorLinks: 4,
		Total:       15,
		Complete:    true,
	}
	if !slices.Equal(made.Years, []results.Year{want}) {
		t.Errorf("got %+v, want %+v", made.Years, want)
	}
}

func TestJumpsInEitherDirection(t *testing.T) {
	year := func(flows int, value float64) shape { return shape{reporters: 1, flows: flows, value: value} }
	for name, c := range map[string]struct {
		check        string
		small, large shape
		warns        bool
	}{
		"1.6 times the flows":      {"coverage_jump", year(20, 1), year(32, 1), false},
		"one more flow":            {"coverage_jump", year(20, 1), year(33, 1), true},
		"a jump to 19 flows":       {"coverage_jump", year(7, 1), year(19, 1), false},
		"a jump to 20 flows":       {"coverage_jump", year(7, 1), year(20, 1), true},
		"1.6 times the total":      {"total_jump", year(20, 10), year(20, 16), false},
		"a little more":            {"total_jump", year(20, 10), year(20, 16.1), true},
		"the total of 19 flows":    {"total_jump", year(19, 10), year(19, 100), false},
		"that of 19 and 20 flows":  {"total_jump", year(19, 10), year(20, 100), true},
		"300 times the total":      {"suspect_unit", year(20, 1), year(20, 300), false},
		"301 times":                {"suspect_unit", year(20, 1), year(20, 301), true},
		"with half of the flows":   {"suspect_unit", year(20, 1), year(40, 1000), false},
		"with over half the flows": {"suspect_unit", year(21, 1), year(40, 1000), true},
	} {
		t.Run(name, func(t *testing.T) {
			assembleYears(t, defaults(), c.small, c.large).expectWarning(c.check, c.warns)
			assembleYears(t, defaults(), c.large, c.small).expectWarning(c.check, c.warns)
		})
	}
}

func TestAJumpIsToldFromTheEarlierYearToTheLater(t *testing.T) {
	made := assembleYears(t, defaults(),
		shape{reporters: 1, flows: 20, value: 1},
		shape{reporters: 1, flows: 35, value: 1000})
	made.expectFindings("coverage_jump", "warning 2002: The number of flows goes from 20 in 2001 to 35 in 2002. "+
		"That is a change in coverage, so trends across it mislead.")
	made.expectFindings("total_jump",
		"warning 2002: Total trade goes from $20.0 million in 2001 to $35.0 billion in 2002.")
	made.expectFindings("suspect_unit", "warning 2002: 2001 and 2002 seem to be in different units. "+
		"Set each file's unit under stages.ingest.files.")
}

func TestNothingJumpsAcrossAGap(t *testing.T) {
	made := assembleYears(t, defaults(),
		shape{reporters: 1, flows: 20, value: 1},
		shape{},
		shape{reporters: 1, flows: 20, value: 5},
		shape{reporters: 1, flows: 20, value: 5})
	made.expectFindings("year_gap", "warning 2003: There are no flows between 2001 and 2003.")
	made.expectFindings("total_jump")
}

var fullYear = shape{reporters: 20, flows: 40, value: 10}

func TestACompleteYearKeepsThreeQuartersOfItsCoverageAndThreeFifthsOfItsTotal(t *testing.T) {
	oneFlow := shape{reporters: 1, flows: 1, value: 10}
	for name, c := range map[string]struct {
		before, last shape
		warns        bool
	}{
		"75% of the reporters":    {fullYear, shape{reporters: 15, flows: 40, value: 10}, false},
		"one reporter less":       {fullYear, shape{reporters: 14, flows: 40, value: 10}, true},
		"75% of the flows":        {fullYear, shape{reporters: 20, flows: 30, value: 10}, false},
		"one flow less":           {fullYear, shape{reporters: 20, flows: 29, value: 10}, true},
		"made up by mirror flows": {fullYear, shape{reporters: 20, flows: 29, mirrored: 11, value: 10}, true},
		"only mirror flows lost":  {shape{reporters: 20, flows: 40, mirrored: 20, value: 10}, fullYear, false},
		"60% of the total":        {fullYear, shape{reporters: 20, flows: 40, value: 6}, false},
		"a little less":           {fullYear, shape{reporters: 20, flows: 40, value: 5.9}, true},
		"after 19 flows":          {shape{reporters: 5, flows: 19, value: 10}, oneFlow, false},
		"after 20 flows":          {shape{reporters: 5, flows: 20, value: 10}, oneFlow, true},
	} {
		t.Run(name, func(t *testing.T) {
			made := assembleYears(t, defaults(), c.before, c.last)
			made.expectWarning("incomplete_year", c.warns)
			if made.Years[1].Complete == c.warns {
				t.Errorf("the last year is %+v", made.Years[1])
			}
		})
	}
}

func TestUpToThreeLastYearsArePassedOver(t *testing.T) {
	half := shape{reporters: 10, flows: 20, value: 10}
	quarter := shape{reporters: 5, flows: 10, value: 10}
	for name, c := range map[string]struct {
		years []shape
		last  int
	}{
		"three short years": {[]shape{fullYear, half, half, half}, 2001},
		"four":              {[]shape{fullYear, half, half, half, half}, 2005},
		"ever shorter":      {[]shape{fullYear, fullYear, half, quarter}, 2002},
		"a dip that passes": {[]shape{fullYear, half, fullYear}, 2003},
		"two dips":          {[]shape{fullYear, half, fullYear, half}, 2003},
	} {
		t.Run(name, func(t *testing.T) {
			made := assembleYears(t, defaults(), c.years...)
			if got := results.LastComplete(made.Years); got != c.last {
				t.Errorf("the last complete year is %d, want %d", got, c.last)
			}
			if got := made.findings("incomplete_year"); len(got) != 2000+len(c.years)-c.last {
				t.Errorf("want a warning for each year after %d, got %q", c.last, got)
			}
		})
	}

	assembleYears(t, defaults(), fullYear, half).expectFindings("incomplete_year",
		"warning 2002: 2002 looks incomplete: 10 reporters, 20 flows and $200 million, against 20, 40 and "+
			"$400 million in 2001. So `last` means 2001; name 2002 in the settings to use it anyway.")
}

func TestAFlowOverFiveTrillionHasASuspectUnit(t *testing.T) {
	assemble(t, defaults(), plain("2020,DEU,CAN,5000000")).expectFindings("suspect_unit")
	assemble(t, defaults(), plain("2019,DEU,CAN,9000000", "2020,DEU,CAN,1", "2020,FRA,ITA,5000001")).
		expectFindings("suspect_unit", "warning 2020 FRA: The flow from France to Italy in 2020 is $5.00 trillion, "+
			"far above any real one. If the values are dollars or thousands, set stages.ingest.unit; "+
			"s changes with it.")
}

func TestThirtyReportersUnderAHundredMillionHaveASuspectUnit(t *testing.T) {
	tiny := shape{reporters: 30, flows: 99, value: 1}
	assembleYears(t, defaults(), tiny, tiny).expectFindings("suspect_unit",
		"warning 2002: 30 reporters export only $99.0 million in 2002. Check stages.ingest.unit; s changes with it.")

	assembleYears(t, defaults(), shape{reporters: 30, flows: 100, value: 1}).expectFindings("suspect_unit")
	assembleYears(t, defaults(), shape{reporters: 29, flows: 99, value: 1}).expectFindings("suspect_unit")

	// An incomplete year, or the trade in a few products, may truly be that small.
	assembleYears(t, defaults(), shape{reporters: 30, flows: 99, value: 2}, tiny).expectFindings("suspect_unit")
	someProducts := defaults()
	someProducts.Products = []string{"1801"}
	assembleYears(t, someProducts, tiny).expectFindings("suspect_unit")
}
