package stages_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"tradeurn/config"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/testkit"
	"tradeurn/pipeline"
	"tradeurn/stages"
)

// urnCodes names the rows and columns of the matrices below.
var urnCodes = []string{"AUT", "BEL", "CAN", "DNK", "ESP"}

// From urnPrior to urnTarget, s is 5.18. The tests' values for them are from SciPy.
var (
	urnPrior  = [][]float64{{0, 60, 30, 10}, {50, 0, 40, 10}, {20, 20, 0, 60}, {30, 0, 70, 0}}
	urnTarget = [][]float64{{0, 90, 80, 30}, {120, 0, 50, 30}, {70, 20, 0, 110}, {40, 10, 150, 0}}
)

// urnPanel writes a matrix of flows for each year, and returns the folder.
func urnPanel(t *testing.T, years map[int][][]float64) string {
	var text strings.Builder
	text.WriteString("year,exporter,importer,value\n")
	for year, rows := range years {
		for i, row := range rows {
			for j, flow := range row {
				if flow > 0 {
					fmt.Fprintf(&text, "%d,%s,%s,%v\n", year, urnCodes[i], urnCodes[j], flow)
				}
			}
		}
	}
	return folder(t, "flows.csv", text.String())
}

// estimateBetween runs the stage from 2000 to 2001.
func estimateBetween(t *testing.T, prior, target [][]float64, set ...string) (outcome, error) {
	input := urnPanel(t, map[int][][]float64{2000: prior, 2001: target})
	return execute(t, input, []string{"estimate"}, append([]string{"estimate.target_year=2001"}, set...)...)
}

func mustEstimateBetween(t *testing.T, prior, target [][]float64, set ...string) outcome {
	t.Helper()
	made, err := estimateBetween(t, prior, target, set...)
	testkit.OK(t, err)
	return made
}

// urnNotices joins what the stages estimate and scenarios had to say.
func urnNotices(made outcome) string {
	var messages []string
	for _, notice := range made.notices {
		if notice.Stage != "ingest" {
			messages = append(messages, notice.Message)
		}
	}
	return strings.Join(messages, "\n")
}

func wantUrnFault(t *testing.T, err error, kind fault.Kind, message string) {
	t.Helper()
	if fault.KindOf(err) != kind {
		t.Errorf("got %v, want a fault of kind %d with %q", err, kind, message)
		return
	}
	testkit.Contains(t, err.Error(), message)
}

func scaledFlows(rows [][]float64, factor float64) [][]float64 {
	scaled := make([][]float64, len(rows))
	for i, row := range rows {
		for _, flow := range row {
			scaled[i] = append(scaled[i], factor*flow)
		}
	}
	return scaled
}

func TestEstimateWritesTheGlobalRowAndThenTheCountries(t *testing.T) {
	made := mustEstimateBetween(t, urnPrior, urnTarget)
	rows := rowsOf[results.Reinforcement](made)
	global := rows[0]
	testkit.Near(t, "grid", global.SGrid, 5, 0)
	testkit.Near(t, "maximum", global.SMLE, 5.183023, 1e-6)
	testkit.Near(t, "low", global.SLow, 2.298579, 1e-6)
	testkit.Near(t, "high", global.SHigh, 15.136836, 1e-6)
	testkit.Near(t, "robust low", global.SLowRobust, 3.140534, 1e-6)
	testkit.Near(t, "robust high", global.SHighRobust, 8.553871, 1e-6)
	testkit.Near(t, "level", global.Level, 0.95, 0)

	var got []string
	for _, row := range rows {
		got = append(got, fmt.Sprintf("%s %s %d-%d", row.Scope, row.Country, row.PriorYear, row.TargetYear))
	}
	want := []string{
		"global  2000-2001",
		"country AUT 2000-2001", "country BEL 2000-2001", "country CAN 2000-2001", "country DNK 2000-2001",
	}
	if !slices.Equal(got, want) || !math.IsNaN(rows[1].SLowRobust) {
		t.Errorf("got %+v", rows)
	}
	if urnNotices(made) != "" {
		t.Errorf("got the notices %q", urnNotices(made))
	}
}

func TestEstimateSumsUpItsGlobalRows(t *testing.T) {
	settings, err := config.Load(config.Sources{Set: []string{"stages.estimate.binary=true"}})
	testkit.OK(t, err)
	all := stages.All(settings)
	step := all[slices.IndexFunc(all, func(s pipeline.Stage) bool { return s.Name == "estimate" })]

	target := [][]float64{{0, 90, 80, 30}, {120, 0, 50, 0}, {70, 0, 0, 110}, {40, 0, 150, 0}}
	ingested := mustExecute(t, urnPanel(t, map[int][][]float64{2000: urnPrior, 2001: target}), nil)
	job := &pipeline.Job{Input: table.Of(ingested.tables...)}
	testkit.OK(t, runAlone(t.Context(), step, job))

	made := outcome{t: t, tables: job.Tables}
	fromShares := rowsOf[results.Reinforcement](made)[0]
	fromLinks := rowsOf[results.BinaryReinforcement](made)[0]
	want := []string{
		fmt.Sprintf("Reinforcement, 2000 to 2001: s = %v on the grid, %.4g at the maximum",
			fromShares.SGrid, fromShares.SMLE),
		fmt.Sprintf("Reinforcement from the links alone: s = %.3g", fromLinks.SMLE),
		// Of their 740, the four exporters moved 30, 35, 36 and 17.
		"Turnover, 2000 to 2001: 15.9% of the exports of 4 economies changed partner",
	}
	if !slices.Equal(job.Summary, want) {
		t.Errorf("got %q, want %q", job.Summary, want)
	}
}

func TestEstimateTracesTheLikelihood(t *testing.T) {
	made := mustEstimateBetween(t, urnPrior, urnTarget, "estimate.grid_max=6")
	global := rowsOf[results.Reinforcement](made)[0]

	var all, onGrid, logLikelihoods []float64
	for _, point := range rowsOf[results.Likelihood](made) {
		all = append(all, point.S)
		if point.OnGrid {
			onGrid = append(onGrid, point.S)
			logLikelihoods = append(logLikelihoods, point.Loglik)
		}
	}
	if !slices.Equal(onGrid, []float64{1, 2, 3, 4, 5, 6}) || !slices.IsSorted(all) {
		t.Fatalf("the curve is at %v, and its grid at %v", all, onGrid)
	}
	testkit.Near(t, "first point", all[0], global.SMLE/8, 1e-12)
	testkit.Near(t, "last point", all[len(all)-1], global.SMLE*8, 1e-12)
	testkit.Near(t, "at 2", logLikelihoods[1], 5.711216765, 1e-9)
	testkit.Near(t, "at the grid's best", global.LoglikAtSGrid, logLikelihoods[4], 0)
}

func TestEstimateHasAPosteriorForEachPrior(t *testing.T) {
	made := mustEstimateBetween(t, urnPrior, urnTarget, "estimate.prior_rates=[0.5]")
	rows := rowsOf[results.Posterior](made)
	if len(rows) != 2 || rows[0].Prior != "uniform" || rows[1].Prior != "exponential(0.5)" {
		t.Fatalf("got %+v", rows)
	}
	testkit.Near(t, "uniform variance", rows[0].Variance, 35.44957, 1e-5)
	got := rows[1]
	testkit.Near(t, "mode", got.Mode, 3.655559, 1e-5)
	testkit.Near(t, "mean", got.Mean, 4.545463, 1e-5)
	testkit.Near(t, "low", got.Low, 2.168059, 1e-5)
	testkit.Near(t, "high", got.High, 8.735187, 1e-5)
	testkit.Near(t, "skewness", got.Skewness, 1.26567, 1e-4)
	testkit.Near(t, "kurtosis", got.Kurtosis, 5.80726, 1e-4)
}

func TestEstimateEndsTheUniformPriorWithTheGrid(t *testing.T) {
	made := mustEstimateBetween(t, urnPrior, urnTarget, "estimate.grid_max=3")
	testkit.Near(t, "mode", rowsOf[results.Posterior](made)[0].Mode, 3, 0)
}

// Only DNK to BEL is floored, and only in the prior year. So a floor of twice 10 acts as a flow of 20 there.
func TestEstimateVariesTheFloor(t *testing.T) {
	rows := rowsOf[results.Sensitivity](mustEstimateBetween(t, urnPrior, urnTarget))
	var got []string
	for _, row := range rows {
		got = append(got, fmt.Sprint(row.Zeros, " ", row.FloorFactor))
	}
	const want = "floored 0.01, floored 0.1, floored 0.5, floored 1, floored 2, floored 10, left_out NaN"
	if strings.Join(got, ", ") != want {
		t.Fatalf("got %q", got)
	}

	filled := append(slices.Clone(urnPrior[:3]), []float64{30, 20, 70, 0})
	asFlow := rowsOf[results.Reinforcement](mustEstimateBetween(t, filled, urnTarget))[0]
	testkit.Near(t, "twice the floor", rows[4].SMLE, asFlow.SMLE, 1e-9)
	testkit.Near(t, "on the grid", rows[4].SGrid, asFlow.SGrid, 0)
}

func TestEstimateWithoutZerosNeedsTwoPartners(t *testing.T) {
	ring := [][]float64{{0, 90, 0, 0}, {0, 0, 50, 0}, {0, 0, 0, 70}, {40, 0, 0, 0}}
	rows := rowsOf[results.Sensitivity](mustEstimateBetween(t, urnPrior, ring))
	leftOut := rows[len(rows)-1]
	if !math.IsNaN(leftOut.SMLE) || !math.IsNaN(leftOut.SGrid) {
		t.Errorf("got %+v", leftOut)
	}
}

func TestEstimateSaysWhereTheMaximumLies(t *testing.T) {
	cases := []struct {
		prior [][]float64
		note  string
	}{
		{urnTarget, "the maximum is on the lower bound of the search, since the shares did not move"},
		{scaledFlows(urnPrior, 0.1), "the maximum lies below the grid, whose best value is therefore on its bound"},
		{scaledFlows(urnPrior, 100), "the maximum lies above the grid, whose best value is therefore on its bound"},
		{scaledFlows(urnPrior, 1e12), "the maximum is on the upper bound of the search"},
	}
	for _, c := range cases {
		made := mustEstimateBetween(t, c.prior, urnTarget)
		testkit.Contains(t, rowsOf[results.Reinforcement](made)[0].Note, c.note)
		want := "For the global s, " + c.note + ". Mind that s has the unit of the flows."
		if strings.Contains(c.note, "search") {
			want = "The global s has no estimate: " + c.note + "."
		}
		testkit.Contains(t, urnNotices(made), want)
	}
}

// AUT and BEL start to export, CAN stops, and ESP never does.
func TestEstimateFlagsExportersThatStartOrStop(t *testing.T) {
	prior := [][]float64{{}, {}, {20, 20, 0, 60, 10}, {30, 10, 70, 0, 10}}
	target := [][]float64{{0, 90, 80, 30, 20}, {50, 0, 51, 52, 53}, {}, {40, 10, 150, 0, 30}}
	made := mustEstimateBetween(t, prior, target)

	const belowGrid = "the maximum lies below the grid, whose best value is therefore on its bound"
	wanted := []struct {
		note           string
		flat, estimate bool
	}{
		{note: "flat prior: no exports in 2000", flat: true, estimate: true},
		{note: "flat prior: no exports in 2000; " + belowGrid, flat: true, estimate: true},
		{note: "left out: no exports in 2001"},
		{estimate: true},
		{note: "left out: no exports in 2001"},
	}
	countries := rowsOf[results.Reinforcement](made)[1:]
	for i, want := range wanted {
		got := countries[i]
		if got.Note != want.note || got.FlatPrior != want.flat || math.IsNaN(got.SGrid) == want.estimate {
			t.Errorf("got %+v, want %+v", got, want)
		}
	}
	testkit.Contains(t, urnNotices(made), "Left out of the estimate, having no exports in 2001: CAN and ESP.")
}
