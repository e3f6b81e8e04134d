package stages

import (
	"context"

	"tradeurn/internal/data/groups"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/data/verdict"
	"tradeurn/internal/forecast/events"
	"tradeurn/internal/settings"
	"tradeurn/internal/sys/phrase"
	"tradeurn/pipeline"
)

// eventStudy is the stage that sets what happened after each event against the forecast from before it.
// Its fields are all the settings that its results depend on.
type eventStudy struct {
	settings.Events
	YearA   settings.Year `json:"year_a,omitempty"` // the scenarios', if no event is named
	YearB   settings.Year `json:"year_b,omitempty"` // likewise
	Samples int           `json:"samples"`          // the outlook's
	Seed    uint64        `json:"seed"`             // the run's
}

func eventsStage(s settings.Settings) pipeline.Stage {
	e := eventStudy{Events: s.Stages.Events, Samples: s.Stages.Outlook.Samples, Seed: s.Seed}
	if len(e.List) == 0 {
		e.YearA, e.YearB = s.Stages.Scenarios.YearA, s.Stages.Scenarios.YearB
	}
	return pipeline.Stage{
		Name:     "events",
		Disabled: !e.Enabled,
		Needs:    []string{"ingest", "groups"},
		Reads:    readsPanelAnd("groups"),
		Settings: e,
		Check:    func(source table.Source) error { return e.check(source, grouping{Groups: s.Groups}) },
		Run:      withData(e.run),
	}
}

// check defines the groups itself, since it has only the tables of ingest.
func (e eventStudy) check(source table.Source, g grouping) error {
	d, err := loadData(source)
	if err != nil {
		return err
	}
	economies, err := table.Load[results.Country](source)
	if err != nil {
		return err
	}
	members, _, err := groups.Define(economies, g.definitions())
	if err != nil {
		return err
	}
	_, _, err = e.resolve(d, groups.NewDirectory(economies, members))
	return err
}

func (e eventStudy) run(ctx context.Context, job *pipeline.Job, d data) error {
	directory, err := groups.Load(job.Input)
	if err != nil {
		return err
	}
	named, notices, err := e.resolve(d, directory)
	if err != nil {
		return err
	}
	for _, notice := range notices {
		job.Noticef("%s", notice)
	}

	list := make([]events.Event, len(named))
	for k, event := range named {
		list[k] = event.Event
		noteCaveats(job, d, event)
	}
	pool := job.Pool("fits and forecasts from before events")
	findings, err := events.Study(ctx, d.all, list, e.Samples, e.Seed, pool)
	if err != nil {
		return err
	}

	var rows []results.Event
	var counts []results.EventSummary
	for k, event := range named {
		story := event.story(findings[k])
		rows = append(rows, story.Rows...)
		counts = append(counts, story.Counts...)
		job.Summaryf("Event %s: %s", story.Title(), terminalWords(d).Event(story))
	}
	job.Summaryf("%s", verdict.NotItsCause)
	job.Tables = []table.Table{table.From(rows), table.From(counts)}
	return nil
}

// noteCaveats gives notice of what can pass for a departure, or hide one.
func noteCaveats(job *pipeline.Job, d data, event namedEvent) {
	for _, caveat := range networkCaveats(d, event.Before, []int{event.After - event.Before}) {
		job.Noticef("For the event “%s”, the forecast %s", event.name, caveat)
	}
	var jumps []int
	for year := event.Before + 1; year <= event.After; year++ {
		if d.all.CoverageJumps(year) {
			jumps = append(jumps, year)
		}
	}
	if len(jumps) > 0 {
		job.Noticef("Coverage jumps in %s, so departures in the event “%s” may be changes in who reports.",
			phrase.Years(jumps), event.name)
	}
	if event.After > d.last {
		job.Noticef("The year %d looks incomplete, so departures in the event “%s” may be flows yet to be reported.",
			event.After, event.name)
	}
}
