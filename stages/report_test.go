package stages

import (
	"encoding/json"
	"strings"
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/settings"
	"tradeurn/internal/sys/version"
	"tradeurn/internal/testkit"
	"tradeurn/pipeline"
)

func TestReportStageHandsOnItsSettingsAndTheEarlierNotices(t *testing.T) {
	s := settings.Settings{Seed: 42}
	s.Stages.Report.Title = "Two islands"
	stage := reportStage(s)

	job := &pipeline.Job{
		Input: table.Of(
			table.From([]results.Country{{Code: "N"}, {Code: "S"}}),
			table.From([]results.Flow{{Year: 2001, Exporter: "N", Importer: "S", Value: 300}}),
			table.From([]results.Year{{Year: 2001, Complete: true}}),
		),
		Earlier: []pipeline.Notice{{Stage: "forecast", Message: "Too few years."}},
	}
	testkit.OK(t, stage.Run(t.Context(), job))
	testkit.Contains(t, string(job.Files["report.html"]),
		"Two islands", "Made by tradeurn "+version.Number+" with seed 42.", "Too few years.")

	// Whatever the page quotes must be in the cache key. The notices are, through the stages that gave them.
	key, err := json.Marshal(stage.Settings)
	testkit.OK(t, err)
	testkit.Contains(t, string(key), `"title":"Two islands"`, `"version":"`+version.Number+`"`, `"seed":42`)
	if strings.Contains(string(key), "Too few years.") {
		t.Errorf("the settings hold a notice: %s", key)
	}
}
