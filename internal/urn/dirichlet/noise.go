package dirichlet

import "math"

// The paper's forecast is a mean of draws, so any distance taken from it holds Monte Carlo noise. The functions here
// say how much; the paper gives no such figure.

// CumulativeError returns the size of Kolmogorov-Smirnov distance that noise alone makes in a mean of that many draws:
// the largest standard error of a cumulative share, taken in the given order. A sum of shares with the mean c is
// Beta(t c, t (1 − c)), so that is
//
//	max √(c (1 − c) / (t + 1) / samples).
func (l Limit) CumulativeError(order []int, samples int) float64 {
	var cumulative, largest float64
	for _, j := range order {
		cumulative += l.Mean[j]
		largest = max(largest, cumulative*(1-cumulative))
	}
	return math.Sqrt(largest / (l.Concentration + 1) / float64(samples))
}

// TVError returns the size of total variation distance that noise alone makes in means of that many draws, one mean
// from each limit. It is half the sum of the shares' mean absolute errors:
//
//	½ Σⱼ min( √(2/π · vⱼ / samples), 2 mⱼ ),
//
// where vⱼ and mⱼ are the variance and the mean of share j, summed over the limits. The first term takes the error as
// normal. That overstates it for a share that is hardly ever drawn; hence the second, which bounds the mean absolute
// deviation of anything that is not negative.
func TVError(samples int, limits ...Limit) float64 {
	total := 0.0
	for j := range limits[0].Mean {
		var variance, ceiling float64
		for _, limit := range limits {
			mean := limit.Mean[j]
			variance += mean * (1 - mean) / (limit.Concentration + 1)
			ceiling += 2 * mean
		}
		total += min(math.Sqrt(2/math.Pi*variance/float64(samples)), ceiling)
	}
	return total / 2
}
