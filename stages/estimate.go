package stages

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/data/measure"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/settings"
	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/sys/phrase"
	"tradeurn/internal/urn/dirichlet"
	"tradeurn/internal/urn/probability"
	"tradeurn/pipeline"
)

// estimate is the stage that fits the reinforcement s, for all exporters together and for each (the paper's Section 3).
type estimate struct{ settings.Estimate }

func estimateStage(s settings.Settings) pipeline.Stage {
	e := estimate{s.Stages.Estimate}
	years := map[string]settings.Year{"prior_year": e.PriorYear, "target_year": e.TargetYear}
	return pipeline.Stage{
		Name:     "estimate",
		Disabled: !e.Enabled,
		Needs:    []string{"ingest"},
		Reads:    panelTables,
		Settings: e,
		Check:    yearsExist("estimate", years),
		Run:      withData(e.run),
	}
}

func (e estimate) run(ctx context.Context, job *pipeline.Job, d data) error {
	t, err := chooseTransition(d, e.PriorYear, e.TargetYear)
	if err != nil {
		return err
	}
	if err := e.fitShares(ctx, job, t.inGridSteps(d, e.GridMax), d.measure); err != nil {
		return err
	}
	if e.Binary {
		return e.fitLinks(ctx, job, t, d.measure)
	}
	if probability.IsBinary(t.target) {
		job.Noticef("All flows of %d have the same value. "+
			"If the data only tells who trades with whom, set stages.estimate.binary to true.", t.targetYear)
	}
	return nil
}

// fitShares makes the tables reinforcement, likelihood, posterior and sensitivity. It fits s in the transition's steps,
// and the tables have it in the panel's unit.
func (e estimate) fitShares(ctx context.Context, job *pipeline.Job, t transition, counted measure.Measure) error {
	exporters := dirichlet.Rows(t.prior, t.target, t.floors)
	joint := dirichlet.Joint(exporters)
	global := e.reinforcementRow(t, results.Global, joint)
	peak := joint.Peak()
	low, high := dirichlet.RobustInterval(exporters, peak, e.Level)
	global.SLowRobust = low * t.step
	global.SHighRobust = high * t.step

	countries, err := e.countryRows(ctx, job, t, exporters)
	if err != nil {
		return err
	}
	curve, err := e.likelihoodRows(ctx, job, joint, peak, t.step)
	if err != nil {
		return err
	}
	posteriors, err := e.posteriorRows(ctx, job, joint, t.step)
	if err != nil {
		return err
	}
	sensitivity, err := e.sensitivityRows(ctx, job, t)
	if err != nil {
		return err
	}

	job.Tables = []table.Table{
		table.From([]results.Reinforcement{global}, countries),
		table.From(curve),
		table.From(posteriors),
		table.From(sensitivity),
	}
	summariseEstimate(job, global, counted)
	explainEstimate(job, global, countries)
	return nil
}

func summariseEstimate(job *pipeline.Job, global results.Reinforcement, counted measure.Measure) {
	onGrid := fmt.Sprintf("%.0f", global.SGrid)
	atMaximum := phrase.Significant(global.SMLE, 4)
	if counted != measure.Dollars {
		onGrid = counted.Amount(global.SGrid)
		atMaximum = counted.Amount(global.SMLE)
	}
	job.Summaryf("Reinforcement, %d to %d: s = %s on the grid, %s at the maximum",
		global.PriorYear, global.TargetYear, onGrid, atMaximum)
}

// mostLeftOutNamed keeps the notice of the exporters that are left out short. The table names them all.
const mostLeftOutNamed = 12

// explainEstimate gives the notices.
func explainEstimate(job *pipeline.Job, global results.Reinforcement, countries []results.Reinforcement) {
	if global.Note != "" {
		job.Noticef("For the global s, %s. Mind that s has the unit of the flows.", global.Note)
	}

	var leftOut []string
	for _, row := range countries {
		if math.IsNaN(row.SMLE) {
			leftOut = append(leftOut, row.Country)
		}
	}
	if len(leftOut) > 0 {
		job.Noticef("Left out of the estimate, having no exports in %d: %s.",
			global.TargetYear, phrase.List(leftOut, mostLeftOutNamed))
	}
}

// reinforcementRow fills the columns that the global row and a country's have in common.
func (e estimate) reinforcementRow(t transition, scope string, likelihood dirichlet.Likelihood) results.Reinforcement {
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
		row.Note = fmt.Sprintf("left out: no exports in %d", t.targetYear)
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

// noteOnMaximum words where a maximum lies. One within the grid needs no note.
func noteOnMaximum(location dirichlet.Location) string {
	switch location {
	case dirichlet.AtMinS:
		return "the maximum is on the lower bound of the search, since the shares did not move"
	case dirichlet.AtMaxS:
		return "the maximum is on the upper bound of the search"
	case dirichlet.BelowGrid:
		return "the maximum lies below the grid, whose best value is therefore on its bound"
	case dirichlet.AboveGrid:
		return "the maximum lies above the grid, whose best value is therefore on its bound"
	default:
		return ""
	}
}

func (e estimate) countryRows(
	ctx context.Context, job *pipeline.Job, t transition, exporters []dirichlet.Likelihood,
) ([]results.Reinforcement, error) {
	return parallel.Map(ctx, job.Pool("fitting countries"), len(exporters), func(i int) (results.Reinforcement, error) {
		row := e.reinforcementRow(t, results.PerCountry, exporters[i])
		row.Country = t.codes[i]
		row.FlatPrior = exporters[i].Informative() && dirichlet.HasFlatPrior(t.prior, i)
		if row.FlatPrior {
			note := fmt.Sprintf("flat prior: no exports in %d", t.priorYear)
			if row.Note != "" {
				note += "; " + row.Note
			}
			row.Note = note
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
func (e estimate) sensitivityRows(ctx context.Context, job *pipeline.Job, t transition) ([]results.Sensitivity, error) {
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
		joint := dirichlet.Joint(dirichlet.Rows(t.prior, t.target, floors[k]))
		if !joint.Informative() {
			row.SMLE = math.NaN()
			row.SGrid = math.NaN()
			return nil
		}
		peak := joint.Peak()
		row.SMLE = peak * t.step
		row.SGrid = joint.BestOnGrid(peak, e.GridMax) * t.step
		return nil
	})
	return rows, err
}
