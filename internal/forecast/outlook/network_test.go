package outlook

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"tradeurn/internal/forecast/calibrated"
	"tradeurn/internal/forecast/ensemble"
	"tradeurn/internal/stat/ranking"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/testkit"
)

// dirichletModel gives every row the shares of a Dirichlet of that concentration, and every importer a demand shock of
// which that part is common to its half of the economies. Node 0 is a dominant market.
func dirichletModel(concentration, common float64) model {
	const economies = 8
	p := panelOf(economies, 1, func(_, _, j int) float64 { return []float64{6, 1, 1, 1, 1, 1, 1, 1}[j] })
	origin := newSnapshot(p, firstYear)
	m := model{view: view{rows: p}, origin: firstYear, horizon: 1, urnHorizon: 1}
	m.urns = givenRows(func(exporter int) calibrated.Row {
		row := calibrated.Row{Flows: make([]calibrated.Flow, economies), Actual: make([]float64, economies)}
		for _, flow := range origin.rows[exporter] {
			share := flow.Value / origin.exports[exporter]
			urn := calibrated.Urn{Mean: share, Shape: share * concentration}
			row.Actual[flow.Importer] = share
			row.Flows[flow.Importer] = calibrated.Flow{POpen: 1, Calm: urn, Turbulent: urn}
		}
		return row
	})
	for node := range economies {
		loadings := make([]float64, 3)
		loadings[1+node%2] = math.Sqrt(common)
		m.growth.demand = append(m.growth.demand, ownShock{shock{scale: 0.04}, loadings})
		m.growth.exports = append(m.growth.exports, ownShock{loadings: make([]float64, 3)})
	}
	return m
}

func TestWithIndependentImportersSharesAreExactlyTheUrns(t *testing.T) {
	draws := drawsOf(t, dirichletModel(240, 0), 8000, pairOf(1, 0), pairOf(1, 2))
	testkit.Follows(t, "dominant share", draws[0][ExportShare], distuv.Beta{Alpha: 120, Beta: 120}.CDF)
	testkit.Follows(t, "small share", draws[1][ExportShare], distuv.Beta{Alpha: 20, Beta: 220}.CDF)
}

func TestCommonFactorsWidenGroupsAndLeavePairs(t *testing.T) {
	const concentration = 1200
	deviation := func(share float64) float64 { return math.Sqrt(share * (1 - share) / (concentration + 1)) }
	odd := Corridor{Exporters: []int{0}, Importers: []int{1, 3, 5, 7}}
	draws := drawsOf(t, dirichletModel(concentration, 0.9), 20000, pairOf(1, 0), pairOf(1, 2), pairOf(1, 3), odd)
	for k, share := range []float64{1.0 / 2, 1.0 / 12, 1.0 / 12} {
		testkit.Near(t, "a pair's deviation", stat.StdDev(draws[k][ExportShare], nil), deviation(share), 0.03)
	}
	if got := stat.StdDev(draws[3][ExportShare], nil); got < 1.15*deviation(4.0/7) {
		t.Errorf("a group's share has a deviation of %g, against %g without factors", got, deviation(4.0/7))
	}
}

func TestAnImportersSuppliersRiseTogether(t *testing.T) {
	// The urns' logarithms have a deviation of 0.1, of which the shock explains 1.25 × 0.04.
	draws := drawsOf(t, dirichletModel(1200, 0), 8000, pairOf(1, 2), pairOf(3, 2), pairOf(3, 4))
	same := stat.Correlation(draws[0][ExportShare], draws[1][ExportShare], nil)
	other := stat.Correlation(draws[0][ExportShare], draws[2][ExportShare], nil)
	testkit.Within(t, "the correlation that an importer adds", same-other, 0.25, 0.06)
}

func TestLinksCloseTogetherWithinAnExporterOnly(t *testing.T) {
	m := dirichletModel(1200, 0)
	whole := m.urns
	m.urns = givenRows(func(exporter int) calibrated.Row {
		row := whole.Row(exporter)
		row.Loading = 0.9
		row.Flows[2].POpen /= 2
		row.Flows[4].POpen /= 2
		return row
	})
	draws := drawsOf(t, m, 4000, pairOf(1, 0), pairOf(1, 2), pairOf(1, 4), pairOf(3, 4))
	bothOpen := func(a, b int) (part float64) {
		for d, value := range draws[a][Value] {
			if value > 0 && draws[b][Value][d] > 0 {
				part += 1.0 / 4000
			}
		}
		return part
	}
	testkit.Within(t, "one exporter's", bothOpen(1, 2), 0.25+math.Asin(0.81)/(2*math.Pi), 0.03) // Sheppard's formula
	testkit.Within(t, "two exporters'", bothOpen(2, 3), 0.25, 0.03)
}

func TestTotalsFollowTheirShocks(t *testing.T) {
	m := dirichletModel(100, 0)
	m.growth.world = shock{centre: 0.1, scale: 0.2}
	m.growth.exports[2].shock = shock{centre: -0.3}
	draws := drawsOf(t, m, 4000, Corridor{Exporters: []int{1}}, Corridor{Exporters: []int{2}})
	q := fiveQuantiles(draws[0][Value])
	testkit.Near(t, "q05", q[0], 12*math.Exp(0.1-0.2*1.645), 0.005)
	testkit.Near(t, "q50", q[2], 12*math.Exp(0.1), 0.005)
	testkit.Near(t, "q95", q[4], 12*math.Exp(0.1+0.2*1.645), 0.005)
	testkit.Near(t, "the other, in the same draw", draws[1][Value][7], draws[0][Value][7]*math.Exp(-0.3), 2e-7)
}

func TestATotalRisesWithItsWeightsAndKeepsItsRange(t *testing.T) {
	const samples = 4000
	m := dirichletModel(100, 0)
	m.growth.exports[1].shock = shock{scale: 0.2}
	n, err := m.network(t.Context(), samples, 1, parallel.Pool{})
	testkit.OK(t, err)
	w := (&sweeper{layout: &n.layout}).borrow()
	logSums := make([]float64, samples)
	sums := make([]float64, samples)
	totals := make([]float64, samples)
	for d := range sums {
		logSums[d] = 0.1 * w.stream.Normal()
		sums[d] = math.Exp(logSums[d])
	}
	n.totals(totals, 1, sums, w)
	for d := range totals {
		totals[d] = math.Log(totals[d])
	}
	testkit.Within(t, "correlation", stat.Correlation(totals, logSums, nil), 0.5, 0.05)
	slices.Sort(totals)
	testkit.Near(t, "range", ranking.Quantile(totals, 0.95)-ranking.Quantile(totals, 0.05), 2*0.2*1.645, 0.06)
}

func TestExportSharesAgreeWithTheCalibratedForecast(t *testing.T) {
	const economies, samples = 9, 10000
	m := fittedModel(t, walkingPanel(economies, 14), 3)
	var theirs ensemble.Draws
	new(calibrated.Simulator).Draw(&theirs, m.urns.Row(1), samples, sampling.NewStream(3))
	for _, importer := range []int{0, 2, 5, 8} {
		got := fiveQuantiles(drawsOf(t, m, samples, pairOf(1, importer))[0][ExportShare])
		want := fiveQuantiles(theirs.Cell(importer))
		for k := range want {
			testkit.Within(t, "quantile", got[k], want[k], 0.04*(want[4]-want[0]))
		}
	}
}
