package stages

import (
	"context"

	"tradeurn/internal/data/groups"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/settings"
	"tradeurn/pipeline"
)

// grouping is the stage that lists the groups of economies and sums their trade.
// Its fields are all the settings that its results depend on.
type grouping struct {
	Groups []settings.Group `json:"groups"`
}

func groupsStage(s settings.Settings) pipeline.Stage {
	g := grouping{Groups: s.Groups}
	return pipeline.Stage{
		Name:     "groups",
		Needs:    []string{"ingest"},
		Reads:    panelTables,
		Settings: g,
		Check:    g.check,
		Run:      withData(g.run),
	}
}

func (g grouping) definitions() []groups.Definition {
	definitions := make([]groups.Definition, len(g.Groups))
	for k, group := range g.Groups {
		definitions[k] = groups.Definition{Name: group.Name, Members: group.Countries}
	}
	return definitions
}

func (g grouping) check(source table.Source) error {
	economies, err := table.Load[results.Country](source)
	if err != nil {
		return err
	}
	_, _, err = groups.Define(economies, g.definitions())
	return err
}

func (g grouping) run(ctx context.Context, job *pipeline.Job, d data) error {
	economies, err := table.Load[results.Country](job.Input)
	if err != nil {
		return err
	}
	members, notices, err := groups.Define(economies, g.definitions())
	if err != nil {
		return err
	}
	for _, notice := range notices {
		job.Noticef("%s", notice)
	}
	directory := groups.NewDirectory(economies, members)
	flows := make([][]results.GroupFlow, len(d.stored.Years))
	err = job.Pool("summing groups").Each(ctx, len(flows), func(k int) error {
		flows[k] = directory.Flows(d.stored, d.stored.Years[k])
		return nil
	})
	if err != nil {
		return err
	}
	job.Tables = []table.Table{table.From(members), table.From(flows...)}
	return nil
}
