package stages

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/settings"
	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/urn/dirichlet"
	"tradeurn/pipeline"
)

// estimate is the stage that fits the reinforcement s, for all exporters together and for each (the paper's Section 3),
// and measures turnover.
type estimate struct{ settings.Estimate }

func estimateStage(s settings.Settings) pipeline.Stage {
	e := estimate{s.Stages.Estimate}
	return pipeline.Stage{
		Name:     "estimate",
		Disabled: !e.Enabled,
		Needs:    []string{"ingest"},
		Reads:    panelTables,
		Settings: e,
		Check:    e.check,
		Run:      withData(e.run),
	}
}

// check gives the fault that run would.
func (e estimate) check(source table.Source) error {
	d, err := loadData(source)
	if err != nil {
		return err
	}
	windows, err := turnoverWindows(source, d)
	if err != nil || hasOnlyImports(d, windows) {
		return err
	}
	_, err = chooseYearPair(d, e.PriorYear, e.TargetYear)
	return err
}

// hasOnlyImports reports whether there are two years of whole imports, but not of whole exports.
func hasOnlyImports(d data, windows []sideWindow) bool { return len(d.Years) < 2 && len(windows) > 0 }

func (e estimate) run(ctx context.Context, job *pipeline.Job, d data) error {
	windows, err := turnoverWindows(job.Input, d)
	if err != nil {
		return err
	}
	if hasOnlyImports(d, windows) {
		job.Noticef("The paper's s is not estimated, since the data does not show an economy's exports in full " +
			"in two years. The turnover of imports is measured.")
	} else if err := e.fit(ctx, job, d); err != nil {
		return err
	}

	rows, err := turnoverRows(ctx, job, windows)
	if err != nil {
		return err
	}
	job.Tables = append(job.Tables, table.From(rows))
	summariseTurnover(job, rows)
	return nil
}

func (e estimate) fit(ctx context.Context, job *pipeline.Job, d data) error {
	t, err := chooseYearPair(d, e.PriorYear, e.TargetYear)
	if err != nil {
		return err
	}
	if err := e.fitShares(ctx, job, d, t.inGridSteps(d, e.GridMax)); err != nil {
		return err
	}
	if e.Binary {
		return e.fitLinks(ctx, job, d, t)
	}
	flows := d.In(t.targetYear)
	if !slices.ContainsFunc(flows, func(flow panel.Flow) bool { return flow.Value != flows[0].Value }) {
		job.Noticef("All flows of %d have the same value. "+
			"If the data only tells who trades with whom, set stages.estimate.binary to true.", t.targetYear)
	}
	return nil
}

// fitShares makes the tables reinforcement, likelihood, posterior and sensitivity. It fits s in the pair's steps, and
// the tables have it in the panel's unit.
func (e estimate) fitShares(ctx context.Context, job *pipeline.Job, d data, t yearPair) error {
	exporters := t.moves.Rows(t.floors)
	joint := dirichlet.Joint(exporters)
	global := e.reinforcementRow(t, results.Global, joint)
	t.markUnmoved(&global, d, joint, informativeNodes(t.nodes, exporters))
	peak := joint.Peak()
	low, high := dirichlet.RobustInterval(exporters, peak, e.Level)
	global.SLowRobust = low * t.step
	global.SHighRobust = high * t.step

	countries, err := e.countryRows(ctx, job, d, t, exporters)
	if err != nil {
		return err
	}
	curve, err := e.likelihoodRows(ctx, job, joint, peak, t.step)
	if err != nil {
		return err
	}
	var posteriors []results.Posterior
	if global.Estimated() {
		posteriors, err = e.posteriorRows(ctx, job, joint, t.step)
		if err != nil {
			return err
		}
	}
	sensitivity, err := e.sensitivityRows(ctx, job, t)
	if err != nil {
		return err
	}

	estimates := slices.Insert(countries, 0, global)
	job.Tables = []table.Table{
		table.From(estimates),
		table.From(curve),
		table.From(posteriors),
		table.From(sensitivity),
	}
	summariseEstimate(job, d, estimates)
	explainEstimate(job, d, t, global)
	return nil
}

// informativeNodes returns the nodes that enter the joint likelihood.
func informativeNodes(nodes []int, exporters []dirichlet.Likelihood) []int {
	var kept []int
	for i, likelihood := range exporters {
		if likelihood.Informative() {
			kept = append(kept, nodes[i])
		}
	}
	return kept
}

// reinforcementRow fills the columns that the global row and a country's have in common.
func (e estimate) reinforcementRow(t yearPair, scope string, likelihood dirichlet.Likelihood) results.Reinforcement {
	row := results.Reinforcement{
		Scope:         scope,
		SGrid:         math.NaN(),
		SMLE:          math.NaN(),
		SLow:          math.NaN(),
		SHigh:         math.NaN(),
		SLowRobust:    math.NaN(),
		SHighRobust:   math.NaN(),
		LoglikAtSGrid: math.NaN(),
		Level:         e.Level,
		PriorYear:     t.priorYear,
		TargetYear:    t.targetYear,
		GridStep:      t.step,
	}
	if !likelihood.Informative() {
		return row
	}

	fit := likelihood.Estimate(e.GridMax, e.Level)
	row.SGrid = fit.Grid * t.step
	row.SMLE = fit.MLE * t.step
	row.SLow = fit.Low * t.step
	row.SHigh = fit.High * t.step
	row.LoglikAtSGrid = likelihood.Log(fit.Grid)
	row.Note = noteOnMaximum(fit.Location)
	return row
}

func (e estimate) countryRows(
	ctx context.Context, job *pipeline.Job, d data, t yearPair, exporters []dirichlet.Likelihood,
) ([]results.Reinforcement, error) {
	return parallel.Map(ctx, job.Pool("fitting countries"), len(exporters), func(i int) (results.Reinforcement, error) {
		row := e.reinforcementRow(t, results.PerCountry, exporters[i])
		row.Country = t.codes[i]
		if !exporters[i].Informative() {
			row.Note = t.whyLeftOut(d, t.nodes[i])
			return row, nil
		}
		t.markUnmoved(&row, d, exporters[i], t.nodes[i:i+1])
		row.FlatPrior = t.moves.HasFlatPrior(i)
		if row.FlatPrior {
			row.Note = strings.TrimSuffix(t.whyFlat(d, t.nodes[i])+"; "+row.Note, "; ")
		}
		return row, nil
	})
}

// The table likelihood lists these values of s. The numbers are round, and serve the figure that is drawn from it.
const (
	mostListedGridPoints = 1000 // the grid's first points
	pointsAroundPeak     = 81   // evenly spaced in ln s,
	factorAroundPeak     = 8    // from the peak over this to the peak times this
)

// likelihoodRows lists the paper's grid, and finer points around the peak.
func (e estimate) likelihoodRows(
	ctx context.Context, job *pipeline.Job, joint dirichlet.Likelihood, peak, step float64,
) ([]results.Likelihood, error) {
	var rows []results.Likelihood
	for s := 1; s <= min(e.GridMax, mostListedGridPoints); s++ {
		rows = append(rows, results.Likelihood{S: float64(s), OnGrid: true})
	}
	for _, s := range floats.LogSpan(make([]float64, pointsAroundPeak), peak/factorAroundPeak, peak*factorAroundPeak) {
		rows = append(rows, results.Likelihood{S: s})
	}
	slices.SortStableFunc(rows, func(a, b results.Likelihood) int { return cmp.Compare(a.S, b.S) })

	err := job.Pool("tracing the likelihood").Each(ctx, len(rows), func(k int) error {
		rows[k].Loglik = joint.Log(rows[k].S)
		rows[k].S *= step
		return nil
	})
	return rows, err
}

// posteriorRows has a row for the uniform prior that ends with the grid, and one for each exponential prior.
func (e estimate) posteriorRows(
	ctx context.Context, job *pipeline.Job, joint dirichlet.Likelihood, step float64,
) ([]results.Posterior, error) {
	names := []string{"uniform"}
	priors := []dirichlet.Prior{dirichlet.UniformPrior(float64(e.GridMax))}
	for _, rate := range e.PriorRates {
		names = append(names, exponentialName(rate/step))
		priors = append(priors, dirichlet.ExponentialPrior(rate))
	}

	return parallel.Map(ctx, job.Pool("integrating posteriors"), len(priors), func(k int) (results.Posterior, error) {
		posterior, err := joint.Posterior(priors[k], e.Level)
		if err != nil {
			return results.Posterior{}, err
		}
		return results.Posterior{
			Prior:    names[k],
			Mode:     posterior.Mode * step,
			Mean:     posterior.Mean * step,
			Low:      posterior.Low * step,
			High:     posterior.High * step,
			Variance: posterior.Variance * step * step,
			Skewness: posterior.Skewness,
			Kurtosis: posterior.Kurtosis,
		}, nil
	})
}

// exponentialName names a prior by its rate, to 15 digits, which hides the rounding of a division by the grid's step.
func exponentialName(rate float64) string {
	rounded, _ := strconv.ParseFloat(fmt.Sprintf("%.15g", rate), 64) // strconv reads what fmt wrote
	return fmt.Sprintf("exponential(%g)", rounded)
}

// floorFactors are the round multiples of the floors that the table sensitivity lists.
var floorFactors = []float64{0.01, 0.1, 0.5, 1, 2, 10}

// sensitivityRows fits the global s again with each multiple of the floors, and with the target's zeros left out.
func (e estimate) sensitivityRows(ctx context.Context, job *pipeline.Job, t yearPair) ([]results.Sensitivity, error) {
	var rows []results.Sensitivity
	var floors []dirichlet.Floors
	for _, factor := range floorFactors {
		rows = append(rows, results.Sensitivity{Zeros: "floored", FloorFactor: factor})
		floors = append(floors, t.floors.Scaled(factor))
	}
	rows = append(rows, results.Sensitivity{Zeros: "left_out", FloorFactor: math.NaN()})
	floors = append(floors, t.floors.WithoutTargetZeros())

	err := job.Pool("varying the floor").Each(ctx, len(rows), func(k int) error {
		row := &rows[k]
		joint := dirichlet.Joint(t.moves.Rows(floors[k]))
		peak := joint.InteriorPeak()
		if math.IsNaN(peak) {
			row.SMLE = math.NaN()
			row.SGrid = math.NaN()
			return nil
		}
		row.SMLE = peak * t.step
		row.SGrid = joint.BestOnGrid(peak, e.GridMax) * t.step
		return nil
	})
	return rows, err
}
