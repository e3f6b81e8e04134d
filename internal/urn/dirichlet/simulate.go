package dirichlet

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/sampling"
)

// Simulation summarises draws from a Limit.
type Simulation struct {
	// Mean is the average row, with shares below ξ set to 0: the paper's forecast.
	Mean []float64
	// PartnersError is the Monte Carlo error of the number of positive shares in Mean,
	// judged from how far the two halves of the draws disagree.
	PartnersError float64
	// Partners describes the number of shares of at least ξ in a single draw.
	Partners Tally
	// Herfindahl is the mean of Σ share² over draws.
	Herfindahl, HerfindahlError float64
}

// Tally is a histogram: element k counts the draws with value k.
type Tally []float64

// MeanAndError returns the mean value and its standard error.
func (t Tally) MeanAndError() (mean, standardError float64) {
	var sum, squares float64
	for k, count := range t {
		sum += float64(k) * count
		squares += float64(k*k) * count
	}
	return meanAndError(sum, squares, floats.Sum(t))
}

// Quantile returns the smallest value that at least a share p of the draws do not exceed.
func (t Tally) Quantile(p float64) int {
	wanted := p * floats.Sum(t)
	for k, count := range t {
		if wanted -= count; wanted <= 0 {
			return k
		}
	}
	return len(t) - 1
}

func meanAndError(sum, squares, n float64) (mean, standardError float64) {
	mean = sum / n
	return mean, math.Sqrt(max(squares/n-mean*mean, 0) / (n - 1))
}

// Simulate streams at least two draws; memory does not grow with their number.
func (l Limit) Simulate(ctx context.Context, samples int, stream *sampling.Stream) (Simulation, error) {
	n := len(l.Mean)
	dirichlet := sampling.NewDirichlet(l.Shapes(), stream)
	sim := Simulation{Partners: make(Tally, n+1)}
	halves := [2][]float64{make([]float64, n), make([]float64, n)}
	var sum, squares float64
	for draw := range samples {
		if draw%1024 == 0 && ctx.Err() != nil {
			return Simulation{}, ctx.Err()
		}
		shares, cells := dirichlet.Draw()
		total, partners, herfindahl := halves[draw%2], 0, 0.0
		for _, j := range cells {
			share := shares[j]
			total[j] += share
			herfindahl += share * share
			if share >= l.Threshold {
				partners++
			}
		}
		sim.Partners[partners]++
		sum, squares = sum+herfindahl, squares+herfindahl*herfindahl
	}
	sim.Herfindahl, sim.HerfindahlError = meanAndError(sum, squares, float64(samples))

	mean, halfThreshold, disagreements := make([]float64, n), l.Threshold*float64(samples)/2, 0.0
	for j := range mean {
		mean[j] = (halves[0][j] + halves[1][j]) / float64(samples)
		if (halves[0][j] >= halfThreshold) != (halves[1][j] >= halfThreshold) {
			disagreements++
		}
	}
	sim.Mean, sim.PartnersError = l.Thresholded(mean), math.Sqrt(disagreements/2)
	return sim, nil
}
