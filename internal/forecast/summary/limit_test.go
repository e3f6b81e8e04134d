package summary

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
	"tradeurn/internal/urn/dirichlet"
)

// In this start ξ is 0.1. The first exporter's missing link is raised to that, and its row divided by 1.1.
func fourEconomies() dirichlet.Start {
	return dirichlet.NewStart(network.FromRows([][]float64{
		{0, 30, 0, 70},
		{10, 0, 90, 0},
		{0, 0, 0, 0},
		{0, 0, 0, 0},
	}), false)
}

func TestThePapersForecastByHand(t *testing.T) {
	const samples = 10000
	// At s = 0.1 the limit is Dirichlet(3, 1, 7).
	e, err := OfLimit(t.Context(), fourEconomies(), 0, 0.1, samples, sampling.NewStream(1))
	testkit.OK(t, err)

	beta := distuv.Beta{Alpha: 3, Beta: 8}
	share := e.Shares[1]
	testkit.Near(t, "actual", share.Actual, 0.3, 1e-15)
	testkit.Near(t, "mean", share.Mean, 3.0/11, 1e-12)
	testkit.Near(t, "sd", share.SD, beta.StdDev(), 1e-12)
	testkit.Near(t, "Monte Carlo error", share.MCError, beta.StdDev()/100, 1e-12)
	testkit.Within(t, "simulated mean", share.MeanSimulated, share.Mean, 4*share.MCError)
	testkit.Near(t, "q05", share.Quantiles.Q05, beta.Quantile(0.05), 1e-8)
	testkit.Near(t, "q50", share.Quantiles.Q50, beta.Quantile(0.5), 1e-8)
	testkit.Near(t, "q95", share.Quantiles.Q95, beta.Quantile(0.95), 1e-8)
	testkit.Near(t, "chance of a link", share.PLink, beta.Survival(0.1), 1e-10)
	if missing := e.Shares[2]; missing.MeanSimulated != 0 || missing.Mean == 0 || e.Shares[0] != (Share{}) {
		t.Errorf("the missing link is %+v, and the exporter's own %+v", missing, e.Shares[0])
	}

	// The mean of the missing link is below ξ, so the exact mean row is 0, 3/11, 0, 7/11.
	testkit.Within(t, "exact partners", e.Partners.Exact, 2, 0)
	testkit.Within(t, "simulated partners", e.Partners.Simulated, 2, 0)
	testkit.Near(t, "exact KS", e.KS.Exact, 1.0/11, 1e-12)
	testkit.Near(t, "exact TV", e.TV.Exact, 0.5/11, 1e-12)
	testkit.Near(t, "error of KS", e.KS.MCError, math.Sqrt(7.0*4/121/12)/100, 1e-12)
	sds := math.Sqrt(3.0*8/121/12) + math.Sqrt(1.0*10/121/12) + math.Sqrt(7.0*4/121/12)
	testkit.Near(t, "error of TV", e.TV.MCError, math.Sqrt(2/math.Pi)*sds/100/2, 1e-12)

	links := beta.Survival(0.1) + math.Pow(0.9, 10) + distuv.Beta{Alpha: 7, Beta: 4}.Survival(0.1)
	testkit.Near(t, "exact partners in a draw", e.DrawPartners.Exact, links, 1e-10)
	testkit.Near(t, "exact Herfindahl", e.Herfindahl.Exact, (3*4+1*2+7*8)/(11*12.0), 1e-12)
	for name, figure := range map[string]Figure{
		"KS":                 e.KS,
		"TV":                 e.TV,
		"partners in a draw": e.DrawPartners,
		"Herfindahl":         e.Herfindahl,
	} {
		testkit.Within(t, name, figure.Simulated, figure.Exact, 4*figure.MCError)
		if figure.Simulated == figure.Exact || figure.MCError > 0.01 {
			t.Errorf("%s is not simulated: %+v", name, figure)
		}
	}
	if !math.IsNaN(e.HerfindahlQuantiles.Q50) {
		t.Errorf("got quantiles %v without draws", e.HerfindahlQuantiles)
	}
}

func TestFewDrawsLosePartnersThatTheExactMeanKeeps(t *testing.T) {
	// At so large an s, each draw goes wholly to one market.
	flows := network.FromRows([][]float64{{0, 1, 1, 1}, {1, 0, 99, 0}, {0, 0, 0, 0}, {0, 0, 0, 0}})
	e, err := OfLimit(t.Context(), dirichlet.NewStart(flows, false), 0, 1e9, 2, sampling.NewStream(1))
	testkit.OK(t, err)
	if e.Partners.Exact != 3 || e.Partners.Simulated > 2 {
		t.Errorf("got %+v", e.Partners)
	}
}

func TestKSTakesTheMarketsInOrderOfActualShare(t *testing.T) {
	flows := network.NewMatrix(5)
	copy(flows.Row(0), []float64{0, 1, 4, 2, 3})
	e, err := OfLimit(t.Context(), dirichlet.NewStart(flows, false), 0, 1, 100, sampling.NewStream(1))
	testkit.OK(t, err)
	// Of the cumulative shares 0.4, 0.7, 0.9 and 1, the first varies most. In order of node, one would be 0.5.
	testkit.Near(t, "error of KS", e.KS.MCError, math.Sqrt(0.4*0.6/2/100), 1e-12)
}

func TestTheFiguresOfPartnersAreThoseOfTheSimulation(t *testing.T) {
	// Every mean equals ξ, so the number of partners varies widely, both in a draw and in the mean row.
	const nodes, s, samples = 100, 0.01, 500
	flows := network.NewMatrix(nodes)
	copy(flows.Row(0)[1:], slices.Repeat([]float64{1}, nodes))
	start := dirichlet.NewStart(flows, false)
	e, err := OfLimit(t.Context(), start, 0, s, samples, sampling.NewStream(1))
	testkit.OK(t, err)

	want, err := start.Limit(0, s).Simulate(t.Context(), samples, sampling.NewStream(1))
	testkit.OK(t, err)
	testkit.Within(t, "q05", e.PartnersQuantiles.Q05, float64(want.Partners.Quantile(0.05)), 0)
	testkit.Within(t, "q50", e.PartnersQuantiles.Q50, float64(want.Partners.Quantile(0.5)), 0)
	testkit.Within(t, "q95", e.PartnersQuantiles.Q95, float64(want.Partners.Quantile(0.95)), 0)
	// Each of 99 means falls on either side of ξ with about an even chance.
	testkit.Near(t, "error of the mean row's partners", e.Partners.MCError, math.Sqrt(99.0/4), 0.2)
}

func TestACancelledSimulationGivesItsError(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := OfLimit(ctx, fourEconomies(), 0, 1, 10, sampling.NewStream(1)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
