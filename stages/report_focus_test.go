package stages_test

import (
	"fmt"
	"testing"

	"tradeurn/config"
	"tradeurn/internal/data/table"
	"tradeurn/internal/testkit"
	"tradeurn/pipeline"
	"tradeurn/stages"
)

func TestAFocusWithoutABriefIsANoticeAndAMisspeltOneAnError(t *testing.T) {
	rows := "year,exporter,importer,value\n"
	for _, partner := range []string{"CHN", "DEU", "FRA", "IND", "JPN", "UGA", "USA", "ZAF", "BRA", "ITA", "ESP"} {
		rows += "2020,KEN," + partner + ",5\n"
	}
	ingested := table.Of(mustExecute(t, folder(t, "flows.csv", rows), nil).tables...)
	reportOn := func(focus string) pipeline.Stage {
		s, err := config.Load(config.Sources{Set: []string{"stages.report.focus=" + focus}})
		testkit.OK(t, err)
		all := stages.All(s)
		return all[len(all)-1]
	}

	for focus, want := range map[string][]string{
		"kenya":  {"[]"},
		"Uganda": {"only part of its trade", "use one of KEN, Kenya"},
		"Peru":   {"has no trade in the data"},
	} {
		testkit.OK(t, reportOn(focus).Check(ingested))
		job := &pipeline.Job{Input: ingested}
		testkit.OK(t, runAlone(t.Context(), reportOn(focus), job))
		testkit.Contains(t, fmt.Sprint(job.Notices), want...)
	}

	misspelt := reportOn("Kenyaa")
	runErr := runAlone(t.Context(), misspelt, &pipeline.Job{Input: ingested})
	for _, err := range []error{misspelt.Check(ingested), runErr} {
		testkit.Contains(t, fmt.Sprint(err), "stages.report.focus: ", "did you mean Kenya?")
	}
}
