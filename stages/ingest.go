package stages

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"tradeurn/internal/data/measure"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/reconcile"
	"tradeurn/internal/ingest/synthetic"
	"tradeurn/internal/settings"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/phrase"
	"tradeurn/pipeline"
)

// ingest is the stage that turns the inputs into a panel, and checks it. Its JSON is the stage's cache key.
type ingest struct {
	settings.Ingest
	// DemoSeed is the run's seed if the panel is synthetic. Otherwise it is nil, so a new seed reads nothing again.
	DemoSeed *uint64 `json:"demo_seed"`
	output   string  // the output folder, which is never input
}

func ingestStage(s settings.Settings) pipeline.Stage {
	in := ingest{Ingest: s.Stages.Ingest, output: s.Output}
	if in.Synthetic() {
		in.DemoSeed = &s.Seed
	}
	return pipeline.Stage{Name: "ingest", Settings: in.cacheKey(), Sources: in.sources, Run: in.run}
}

// cacheKey leaves out where the files come from and when, which does not change what is in them.
func (in ingest) cacheKey() ingest {
	in.Input = nil
	in.Settle = 0
	in.IMF = settings.IMFSource{}
	return in
}

func (in ingest) run(ctx context.Context, job *pipeline.Job) error {
	files, err := in.observations(ctx, job)
	if err != nil {
		return err
	}
	var largest []table.Table
	if job.ReadOnly { // the caller is there to look, and most of all if the files do not fit together
		sources, flows := reconcile.Readings(files, in.Ingest)
		largest = []table.Table{table.From(flows)}
		job.Tables = []table.Table{table.From(sources), largest[0]}
	}
	assembled, err := reconcile.Assemble(ctx, files, in.Ingest, job.Pool("reconciling years"))
	if err != nil {
		return err
	}

	if in.Synthetic() {
		assembled.Checks = append(assembled.Checks, synthetic.ShockNote(assembled.Panel))
		reconcile.SortChecks(assembled.Checks)
	}

	flows := results.FlowTable(assembled.Panel)
	job.Tables = []table.Table{
		flows,
		table.From(assembled.Countries),
		table.From(assembled.Checks),
		table.From(assembled.Sources),
		table.From(assembled.Years),
		results.ObservedTable(assembled.Panel),
		assembled.BothReports(),
	}
	job.Tables = append(job.Tables, largest...)
	giveUnits(job, assembled.Measure)
	in.summarise(job, assembled, int(flows.NumRows()))
	return in.announceChecks(job, assembled.Checks)
}

func (in ingest) summarise(job *pipeline.Job, assembled reconcile.Data, flows int) {
	kind := "Data"
	if in.Synthetic() {
		kind = "Synthetic data"
	}
	unit := ""
	if assembled.Measure != measure.Dollars {
		unit = ", in " + assembled.Measure.UnitInWords()
	}
	job.Summaryf("%s: %s among %s, %s%s", kind, phrase.Count(flows, "flow"),
		phrase.Count(len(assembled.Countries), "economy"), phrase.Years(assembled.Panel.Years), unit)
	limits := results.LimitsOf(results.WithoutStrays(assembled.Panel, assembled.Years), assembled.Countries)
	if limits != "" && !job.ReadOnly { // whoever only looks is shown the checks, which say it too
		job.Summaryf("%s", limits)
	}
}

// observations returns what the input files hold, or the demo's invented flows.
func (in ingest) observations(ctx context.Context, job *pipeline.Job) ([]*raw.File, error) {
	if in.Synthetic() {
		return []*raw.File{synthetic.Panel(synthetic.Demo, *in.DemoSeed)}, nil
	}
	return in.readFiles(ctx, job)
}

// findingsAnnounced is how many findings of one check are told in full. It is a small number, so that a check that
// fires in every year does not bury the others; the table `checks` has them all.
const findingsAnnounced = 3

// announceChecks logs the infos and gives notices of the warnings. It fails if the settings make any warning fatal.
func (in ingest) announceChecks(job *pipeline.Job, checks []results.Check) error {
	var fatal []string
	for _, group := range results.GroupChecks(checks) {
		if group[0].Severity == results.Info {
			for _, check := range group[:min(len(group), findingsAnnounced)] {
				job.Log.Info(check.Message)
			}
			continue
		}
		notices := noticesOfCheck(group)
		for _, notice := range notices {
			job.Noticef("%s", notice)
		}
		if in.isFatal(group[0].Check) {
			fatal = append(fatal, notices...)
		}
	}
	if len(fatal) > 0 {
		return fault.Inputf("the data fails checks that stages.ingest.fatal_checks makes fatal; "+
			"mend the data or change the setting:\n  %s", strings.Join(fatal, "\n  "))
	}
	return nil
}

// noticesOfCheck words the warnings of one check: each if they are few, or else the first, with a count of the rest.
func noticesOfCheck(warnings []results.Check) []string {
	if len(warnings) > findingsAnnounced {
		first := warnings[0]
		rest := fmt.Sprintf("(%d more like it are in the checks table.)", len(warnings)-1)
		return []string{first.Check + ": " + first.Message + " " + rest}
	}
	var notices []string
	for _, warning := range warnings {
		notices = append(notices, warning.Check+": "+warning.Message)
	}
	return notices
}

func (in ingest) isFatal(check string) bool {
	return slices.Contains(in.FatalChecks, check) || slices.Contains(in.FatalChecks, "all")
}
