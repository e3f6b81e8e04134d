package reconcile_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/testkit"
)

func TestDataChecks(t *testing.T) {
	steady := plain(testkit.World(2018, 10, 10), testkit.World(2019, 10, 10))
	made := assemble(t, defaults(), steady)
	testkit.OK(t, made.err)
	for _, check := range made.Checks {
		if check.Severity == results.Warning {
			t.Errorf("steady data gave %+v", check)
		}
	}

	for want, content := range map[string]string{
		"world_total 2019 USA":      steady + "2019,USA,World,9000\n",
		"coverage_jump 2018":        steady + testkit.World(2017, 5, 20),
		"total_jump 2020":           steady + testkit.World(2020, 10, 30),
		"incomplete_year 2020":      steady + testkit.World(2020, 7, 14),
		"missing_exporter 2020 CHN": steady + testkit.World(2020, 9, 10),
		"lifetime 2019 SUN":         steady + "2019,USA,SUN,1\n",
		"year_gap 2022":             steady + testkit.World(2022, 10, 10),
		"suspect_unit 2020":         steady + testkit.World(2020, 10, 1e4),
		"suspect_unit 2019 BRA":     plain(testkit.World(2019, 10, 1e7)),
		"mirror_gap 2019 USA":       "year,reporter,partner,exports,imports\n2019,USA,CAN,100,\n2019,CAN,USA,,400\n",
	} {
		check, subject, _ := strings.Cut(want, " ")
		found := assemble(t, defaults(), content).findings(check)
		testkit.Contains(t, strings.Join(found, "\n"), "warning "+subject+":")
	}
}

func TestChecksAreSortedBySeverityNameAndLatestYear(t *testing.T) {
	made := assemble(t, defaults(), plain("2000,DEU,SUN,1", "2002,DEU,SUN,1", "2004,DEU,SUN,1", "2004,DEU,DEU,1"))
	var got []string
	for _, check := range made.Checks {
		got = append(got, fmt.Sprint(check.Severity, " ", check.Check, " ", check.Year))
	}
	expectLines(t, got, []string{
		"warning lifetime 2004",
		"warning lifetime 2002",
		"warning lifetime 2000",
		"warning year_gap 2004",
		"warning year_gap 2002",
		"info dropped 0",
		"info unit 0",
	})
}

func TestAnEmptyPanelIsExplained(t *testing.T) {
	rules := defaults()
	rules.Mirror = "none"
	rules.Exclude = []string{"MEX"}
	for want, content := range map[string]string{
		"data/a.csv: it has only monthly or quarterly figures": portal("USA,XG_FOB_USD,CAN,2020-M01,1"),
		"data/a.csv: it has no flow between two economies":     portal("USA,XG_FOB_USD,G001,2020,1"),
		"data/a.csv: it has only importers' reports":           portal("USA,MG_CIF_USD,CAN,2020,1"),
		"data/a.csv: no positive flow between two economies":   plain("2020,USA,CAN,0", "2020,USA,MEX,1"),
	} {
		assemble(t, rules, content).expectError(fault.Input, want)
	}

	noValues := slices.Repeat([]*raw.File{{Path: "x"}}, 5)
	assembleFiles(t, rules, noValues).expectError(fault.Input, "x, x, x and 2 more: it has no annual values")
}
