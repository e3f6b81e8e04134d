package stages

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/settings"
	"tradeurn/internal/stat/network"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/sys/phrase"
	"tradeurn/internal/urn/dirichlet"
	"tradeurn/pipeline"
)

const (
	curvePoints      = 81
	curveSpan        = 8    // the curve runs from s / 8 to 8 s
	longestGridCurve = 1000 // grid points beyond this are not listed
)

var floorFactors = []float64{0.01, 0.1, 0.5, 1, 2, 10}

type estimate struct{ settings.Estimate }

func estimateStage(s settings.Settings) pipeline.Stage {
	e := estimate{s.Stages.Estimate}
	return pipeline.Stage{
		Name: "estimate", Disabled: !e.Enabled, Needs: []string{"ingest"}, Reads: panelTables, Settings: e, Run: withData(e.run),
		Check: yearsExist("estimate", map[string]settings.Year{"prior_year": e.PriorYear, "target_year": e.TargetYear}),
	}
}

// transition is the step from the prior year to the target year, among the target year's nodes.
type transition struct {
	priorYear, targetYear int
	codes                 []string
	prior, target         network.Matrix
	floors                dirichlet.Floors
}

func newTransition(d data, priorYear, targetYear int) transition {
	nodes := d.Nodes(targetYear)
	t := transition{priorYear: priorYear, targetYear: targetYear, codes: d.codes(nodes), prior: d.Matrix(priorYear, nodes), target: d.Matrix(targetYear, nodes)}
	t.floors = dirichlet.Floors{Prior: t.prior.SmallestPositive(), Target: t.target.SmallestPositive()}
	return t
}

const onlyFacts = "to measure the network alone, use --stages facts,report"

func chooseTransition(d data, prior, target settings.Year) (transition, error) {
	priorYear, priorErr := d.year("estimate.prior_year", prior, 0)
	targetYear, targetErr := d.year("estimate.target_year", target, 0)
	switch err := cmp.Or(priorErr, targetErr); {
	case err != nil:
		return transition{}, err
	case d.Years[0] == d.last && priorYear == targetYear:
		return transition{}, fault.Inputf("s is estimated from two years, and the data's only complete year is %d; add another, name an incomplete one in stages.estimate.target_year, or %s", d.last, onlyFacts)
	case priorYear >= targetYear:
		return transition{}, fault.Usagef("stages.estimate.prior_year (%d) must come before target_year (%d)", priorYear, targetYear)
	}
	switch t := newTransition(d, priorYear, targetYear); {
	case t.target.N < 3:
		return t, fault.Inputf("s needs at least three economies, and %d has %d; add data, or %s", targetYear, t.target.N, onlyFacts)
	case t.floors.Prior == 0:
		return t, fault.Inputf("the economies of %d have no flow among them in %d; check their codes, or choose a later stages.estimate.prior_year", targetYear, priorYear)
	default:
		return t, nil
	}
}

func (e estimate) run(ctx context.Context, job *pipeline.Job, d data) error {
	t, err := chooseTransition(d, e.PriorYear, e.TargetYear)
	if err != nil {
		return err
	}
	rows := dirichlet.Rows(t.prior, t.target, t.floors)
	joint := dirichlet.Joint(rows)
	global := e.row(t, results.Global, joint)
	global.SLowRobust, global.SHighRobust = dirichlet.RobustInterval(slices.DeleteFunc(slices.Clone(rows), func(l dirichlet.Likelihood) bool { return !l.Informative() }), global.SMLE, e.Level)
	countries, countriesErr := parallel.Map(ctx, job.Pool("fitting countries"), len(rows), func(i int) (results.Reinforcement, error) {
		return e.countryRow(t, i, rows[i]), nil
	})
	curve, curveErr := e.curve(ctx, job, joint, global.SMLE)
	posteriors, posteriorsErr := e.posteriors(ctx, job, joint)
	sensitivity, sensitivityErr := e.sensitivity(ctx, job, t)
	if err := cmp.Or(countriesErr, curveErr, posteriorsErr, sensitivityErr); err != nil {
		return err
	}
	job.Tables = []table.Table{table.From([]results.Reinforcement{global}, countries), table.From(curve), table.From(posteriors), table.From(sensitivity)}
	job.Summaryf("Reinforcement, %d to %d: s = %.0f on the grid, %s at the maximum", t.priorYear, t.targetYear, global.SGrid, phrase.Significant(global.SMLE, 4))
	explainEstimate(job, global, countries)
	if !e.Binary {
		if hasNoValues(t.target) {
			job.Noticef("All flows of %d have the same value. If the data only tells who trades with whom, set stages.estimate.binary to true.", t.targetYear)
		}
		return nil
	}
	binary, err := e.binary(ctx, job, t)
	if err == nil {
		job.Tables = append(job.Tables, table.From(binary))
		job.Summaryf("Reinforcement from the links alone: s = %s", phrase.Significant(binary[0].SMLE, 3))
	}
	return err
}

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
		job.Noticef("Left out of the estimate, having no exports in %d: %s.", global.TargetYear, phrase.List(leftOut, 12))
	}
}

func (e estimate) row(t transition, scope string, l dirichlet.Likelihood) results.Reinforcement {
	nan := math.NaN()
	row := results.Reinforcement{
		Scope: scope, SGrid: nan, SMLE: nan, SLow: nan, SHigh: nan, SLowRobust: nan, SHighRobust: nan, LoglikAtSGrid: nan,
		Level: e.Level, PriorYear: t.priorYear, TargetYear: t.targetYear,
	}
	if !l.Informative() {
		row.Note = fmt.Sprintf("left out: no exports in %d", t.targetYear)
		return row
	}
	fit := l.Estimate(e.GridMax, e.Level)
	row.SGrid, row.SMLE, row.SLow, row.SHigh, row.LoglikAtSGrid = fit.Grid, fit.MLE, fit.Low, fit.High, l.Log(fit.Grid)
	switch {
	case fit.MLE == dirichlet.MinS:
		row.Note = "the maximum is on the lower bound of the search, since the shares did not move"
	case fit.OnBound():
		row.Note = "the maximum is on the upper bound of the search"
	case fit.MLE < 1:
		row.Note = "the maximum lies below the grid, whose best value is therefore on its bound"
	case fit.MLE > float64(e.GridMax):
		row.Note = "the maximum lies above the grid, whose best value is therefore on its bound"
	}
	return row
}

func (e estimate) countryRow(t transition, i int, l dirichlet.Likelihood) results.Reinforcement {
	row := e.row(t, results.PerCountry, l)
	if row.Country = t.codes[i]; l.Informative() && floats.Sum(t.prior.Row(i)) == 0 {
		row.FlatPrior = true
		row.Note = strings.TrimSuffix(fmt.Sprintf("flat prior: no exports in %d; %s", t.priorYear, row.Note), "; ")
	}
	return row
}

// curve lists the paper's grid, and finer points around the peak.
func (e estimate) curve(ctx context.Context, job *pipeline.Job, l dirichlet.Likelihood, peak float64) ([]results.Likelihood, error) {
	var points []results.Likelihood
	for s := range min(e.GridMax, longestGridCurve) {
		points = append(points, results.Likelihood{S: float64(s + 1), OnGrid: true})
	}
	for _, s := range floats.LogSpan(make([]float64, curvePoints), peak/curveSpan, peak*curveSpan) {
		points = append(points, results.Likelihood{S: s})
	}
	slices.SortStableFunc(points, func(a, b results.Likelihood) int { return cmp.Compare(a.S, b.S) })
	return points, job.Pool("tracing the likelihood").Each(ctx, len(points), func(i int) error {
		points[i].Loglik = l.Log(points[i].S)
		return nil
	})
}

func (e estimate) posteriors(ctx context.Context, job *pipeline.Job, l dirichlet.Likelihood) ([]results.Posterior, error) {
	return parallel.Map(ctx, job.Pool("integrating posteriors"), 1+len(e.PriorRates), func(i int) (results.Posterior, error) {
		name, prior := "uniform", dirichlet.Prior{Max: float64(e.GridMax)}
		if i > 0 {
			name, prior = fmt.Sprintf("exponential(%g)", e.PriorRates[i-1]), dirichlet.Prior{Rate: e.PriorRates[i-1], Max: dirichlet.MaxS}
		}
		p, err := l.Posterior(prior, e.Level)
		return results.Posterior{Prior: name, Mode: p.Mode, Mean: p.Mean, Low: p.Low, High: p.High, Variance: p.Variance, Skewness: p.Skewness, Kurtosis: p.Kurtosis}, err
	})
}

func (e estimate) sensitivity(ctx context.Context, job *pipeline.Job, t transition) ([]results.Sensitivity, error) {
	return parallel.Map(ctx, job.Pool("varying the floor"), len(floorFactors)+1, func(i int) (results.Sensitivity, error) {
		row, floors := results.Sensitivity{Zeros: "left_out", FloorFactor: math.NaN(), SGrid: math.NaN(), SMLE: math.NaN()}, dirichlet.Floors{Prior: t.floors.Prior}
		if i < len(floorFactors) {
			row.Zeros, row.FloorFactor = "floored", floorFactors[i]
			floors = dirichlet.Floors{Prior: row.FloorFactor * t.floors.Prior, Target: row.FloorFactor * t.floors.Target}
		}
		if l := dirichlet.Joint(dirichlet.Rows(t.prior, t.target, floors)); l.Informative() {
			row.SMLE = l.Peak()
			row.SGrid = l.BestOnGrid(row.SMLE, e.GridMax)
		}
		return row, nil
	})
}
