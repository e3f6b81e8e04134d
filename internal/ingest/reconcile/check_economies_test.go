package reconcile_test

import (
	"fmt"
	"testing"
)

func TestTwentyUnknownLabelsAreListedAndTheRestCounted(t *testing.T) {
	findings := func(labels int) []string {
		var rows []string
		for i := range labels {
			rows = append(rows, fmt.Sprintf("2020,DEU,Port %02d,1", i))
		}
		return assemble(t, withCodes("iso"), plain(rows...)).findings("unknown_label")
	}

	var want []string
	for i := range 20 {
		want = append(want, fmt.Sprintf(`warning Port %02d: "Port %02[1]d" is not a known economy and stays as given. `+
			"If it is a group or another spelling, use stages.ingest.exclude or rename.", i))
	}
	expectLines(t, findings(20), want)

	want = append(want, "warning: 1 more label not known either. "+
		"If the nodes are not countries, set stages.ingest.codes to as_given.")
	expectLines(t, findings(21), want)
}

func TestALifetimeIncludesItsFirstAndLastYear(t *testing.T) {
	for name, c := range map[string]struct {
		scheme, row string
		warns       bool
	}{
		"the last year":               {"iso", "1991,SUN,CAN,1", false},
		"the year after":              {"iso", "1992,SUN,CAN,1", true},
		"the first year":              {"iso", "1991,CAN,EST,1", false},
		"the year before":             {"iso", "1990,CAN,EST,1", true},
		"1948":                        {"iso", "1948,CAN,EST,1", true},
		"an earlier life":             {"iso", "1947,CAN,EST,1", false},
		"an end before 1948":          {"gleditsch_ward", "1919,AUH,CAN,1", true},
		"Russia in ISO":               {"iso", "1980,RUS,CAN,1", true},
		"Russia as the Soviet Union":  {"gleditsch_ward", "1980,RUS,CAN,1", false},
		"Yemen as North Yemen":        {"gleditsch_ward", "1980,YEM,CAN,1", false},
		"what remained of Yugoslavia": {"cow", "2000,YUG,CAN,1", false},
	} {
		t.Run(name, func(t *testing.T) {
			assemble(t, withCodes(c.scheme), plain(c.row)).expectWarning("lifetime", c.warns)
		})
	}
}

func TestAStateContinuesIfAnyFileSaysSo(t *testing.T) {
	assemble(t, defaults(), plain("1980,RUS,UKG,1"), plain("2000,RUS,DEU,1")).expectFindings("lifetime")
}

func TestALifetimeWarningCountsFlowsInAndOut(t *testing.T) {
	assemble(t, defaults(), plain("2000,SUN,DEU,1", "2000,DEU,SUN,2", "2000,DEU,FRA,4", "2001,DEU,FRA,4")).
		expectFindings("lifetime",
			"warning 2000 SUN: The Soviet Union has 2 flows worth $3.00 million in 2000, "+
				"when it did not exist as a state.")
}

func TestAnExporterWithOnePercentOfTradeIsMissed(t *testing.T) {
	const (
		reported2019 = "FRA,XG_FOB_USD,DEU,2019,1"
		reported2020 = "FRA,XG_FOB_USD,DEU,2020,1"
		mirrored2019 = "DEU,MG_FOB_USD,FRA,2019,1"
		mirrored2020 = "DEU,MG_FOB_USD,FRA,2020,1"
		missed       = "warning 2020 FRA: France had 1.0% of exports in 2019 but reports none in 2020."
		replaced     = missed + " Its partners' reports stand in."
	)
	for name, c := range map[string]struct {
		rows, want []string
	}{
		"1%":                      {[]string{reported2019}, []string{missed}},
		"a little less":           {[]string{"FRA,XG_FOB_USD,DEU,2019,0.99"}, nil},
		"still reporting":         {[]string{reported2019, reported2020}, nil},
		"newly mirrored":          {[]string{reported2019, mirrored2020}, []string{replaced}},
		"mirrored all along":      {[]string{mirrored2019, mirrored2020}, nil},
		"no longer even mirrored": {[]string{mirrored2019}, []string{missed}},
		"a state that has ended":  {[]string{"SUN,XG_FOB_USD,DEU,2019,1"}, nil},
	} {
		t.Run(name, func(t *testing.T) {
			others := []string{"DEU,XG_FOB_USD,CAN,2019,99", "DEU,XG_FOB_USD,CAN,2020,150"}
			rules := defaults()
			rules.Reporters = []string{"all"}
			assemble(t, rules, portal(append(others, c.rows...)...)).expectFindings("missing_exporter", c.want...)
		})
	}
}

func TestAnExporterIsMissedOnlyInItsFirstSilentYear(t *testing.T) {
	assemble(t, defaults(), plain("2018,FRA,DEU,1", "2018,DEU,FRA,3", "2019,DEU,FRA,3", "2020,DEU,FRA,3")).
		expectFindings("missing_exporter",
			"warning 2019 FRA: France had 25.0% of exports in 2018 but reports none in 2019.")
}
