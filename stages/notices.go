package stages

import (
	"tradeurn/config"
	"tradeurn/internal/data/groups"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/pipeline"
)

// Notices returns what a run would say of the groups and of the report's focus, which the tables of ingest settle.
func Notices(s config.Settings, ingested pipeline.Tables) ([]pipeline.Notice, error) {
	economies, err := table.Load[results.Country](ingested)
	if err != nil {
		return nil, err
	}
	_, messages, err := groups.Define(economies, grouping{Groups: s.Groups}.definitions())
	if err != nil {
		return nil, err
	}
	var notices []pipeline.Notice
	for _, message := range messages {
		notices = append(notices, pipeline.Notice{Stage: "groups", Message: message})
	}
	if !s.Stages.Report.Enabled {
		return notices, nil
	}
	message, err := focusNotice(ingested, s.Stages.Report.Focus)
	if message != "" {
		notices = append(notices, pipeline.Notice{Stage: "report", Message: message})
	}
	return notices, err
}
