// Package summary reduces one exporter's forecast to the figures that are published, in one form for every model.
//
// A simulated figure stands beside its exact value and its Monte Carlo error, so that a reader can tell a forecast
// from noise. What a model cannot give is NaN.
package summary

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/descriptive"
	"tradeurn/internal/stat/ranking"
)

// Exporter sums up the forecast of one row of shares. "Actual" means at the origin, from which the forecast sets out.
type Exporter struct {
	Shares []Share // one for each node; the exporter's own is all 0

	ActualPartners   int     // the number of positive actual shares
	ActualHerfindahl float64 // Σ share² of the actual row

	// Partners is the forecast's one number of partners; its simulated value is whole. See OfLimit and OfDraws.
	Partners Figure
	// KS is the largest gap between the cumulative mean row and the actual one, in descending order of actual share.
	KS Figure
	// TV is half the L1 distance between the mean row and the actual one.
	TV Figure

	DrawPartners        Figure            // the mean number of links in a single draw
	PartnersQuantiles   ranking.Quantiles // of that number; they are whole
	Herfindahl          Figure            // the mean Σ share² of a single draw
	HerfindahlQuantiles ranking.Quantiles // of that sum
}

// Share is the distribution of one market's share of the exporter's sales.
type Share struct {
	Actual        float64           // 0 without a link
	Mean          float64           // exact where the model allows, and otherwise simulated
	MeanSimulated float64           // the mean of the draws
	MCError       float64           // the standard error of that mean, SD / √draws
	SD            float64           // the standard deviation of the share
	Quantiles     ranking.Quantiles // of the share
	PLink         float64           // the probability that it counts as a link
}

// PChange is the probability that the link closes, or that it opens if there is none.
func (s Share) PChange() float64 {
	if s.Actual > 0 {
		return 1 - s.PLink
	}
	return s.PLink
}

// Figure is a number that was found by simulation.
type Figure struct {
	Simulated float64 // from the draws
	Exact     float64 // what endless draws would give; NaN without a closed form
	MCError   float64 // the size of the gap between the two that noise makes; NaN if it is not estimated
}

// startingFrom returns a summary with all that does not depend on the model, and room for the shares.
func startingFrom(actual []float64) Exporter {
	return Exporter{
		Shares:           make([]Share, len(actual)),
		ActualPartners:   descriptive.CountPositive(actual),
		ActualHerfindahl: floats.Dot(actual, actual),
	}
}

// standardError is that of the mean of independent draws.
func standardError(sd float64, samples int) float64 {
	return sd / math.Sqrt(float64(samples))
}
