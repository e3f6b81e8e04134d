package stages

import (
	"context"

	"tradeurn/internal/settings"
	"tradeurn/internal/urn/abc"
	"tradeurn/pipeline"
)

// inference holds every setting that the abc stage depends on.
type inference struct {
	settings.ABC
	PriorYear  settings.Year `json:"prior_year"`  // the estimate's, which an automatic start may follow
	TargetYear settings.Year `json:"target_year"` // the estimate's: the year that is observed
	Seed       uint64        `json:"seed"`        // the run's
}

// abcStage fits the extended models of the paper's Section 4, and chooses among them.
func abcStage(s settings.Settings) pipeline.Stage {
	in := inference{
		ABC:        s.Stages.ABC,
		PriorYear:  s.Stages.Estimate.PriorYear,
		TargetYear: s.Stages.Estimate.TargetYear,
		Seed:       s.Seed,
	}
	return pipeline.Stage{
		Name:     "abc",
		Disabled: !in.Enabled,
		Needs:    []string{"ingest"},
		Reads:    panelTables,
		Settings: in,
		Check:    in.checkYears,
		Run:      withData(in.run),
	}
}

func (in inference) run(ctx context.Context, job *pipeline.Job, d data) error {
	t, err := in.trial(ctx, job, d)
	if err != nil {
		return err
	}
	findings, err := in.study(job).Run(ctx, abc.NewExperiment(t.Setup))
	if err != nil {
		return err
	}
	job.Tables = abcTables(in.Model, t, findings)
	in.warnOfABC(job, findings)
	sumUpABC(job, t, findings)
	return nil
}

// fixesTrial reports whether the settings keep the walks from moving as the data did.
func (in inference) fixesTrial() bool {
	return in.StepsPerEconomy > 0 || !settings.AreAuto(in.Priors.Alpha)
}

func (in inference) study(job *pipeline.Job) abc.Study {
	study := abc.Study{
		Simulations:       in.Simulations,
		ChoiceSimulations: in.ChoiceSimulations,
		CheckSimulations:  in.CheckSimulations,
		Trees:             in.Trees,
		Acceptance:        abc.Acceptance{PValue: in.PValue, Share: in.Keep},
		Workers:           job.Workers,
		Progress: func(m abc.Model) func(done, total int) {
			return job.Pool("simulating model " + m.String()).Progress
		},
		CheckProgress: func(m abc.Model) func(done, total int) {
			return job.Pool("checking fitted model " + m.String()).Progress
		},
		ForestProgress: func(purpose string) func(done, total int) {
			return job.Pool("growing forests for " + purpose).Progress
		},
	}
	for m := range abc.Models {
		if m.String() == in.Model {
			study.Model = m
		}
	}
	return study
}
