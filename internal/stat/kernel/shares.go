package kernel

import "math"

// Moments describes non-negative values.
type Moments struct {
	Sum, Squares        float64
	LeastPositive, Most float64 // +Inf and 0 if all are 0
}

// Shares sets dst to the weights times their rows' inverse totals, at most 1, and measures that. To each row
// it adds 1 in partners if the share reaches the threshold, and the share's square in herfindahl.
func Shares(dst, weights, inverses, partners, herfindahl []float64, threshold float64) Moments {
	n := vectorPart(len(weights))
	m := Moments{LeastPositive: math.Inf(1)}
	if n > 0 {
		var lanes [4][Lanes]float64
		sharesAVX2(dst[:n], weights[:n], inverses[:n], partners[:n], herfindahl[:n], threshold, &lanes)
		for lane := range Lanes {
			m = Moments{m.Sum + lanes[0][lane], m.Squares + lanes[1][lane], min(m.LeastPositive, lanes[2][lane]), max(m.Most, lanes[3][lane])}
		}
	}
	for i := n; i < len(weights); i++ {
		share := min(weights[i]*inverses[i], 1)
		dst[i], herfindahl[i] = share, herfindahl[i]+share*share
		if m.Sum, m.Squares, m.Most = m.Sum+share, m.Squares+share*share, max(m.Most, share); share > 0 {
			m.LeastPositive = min(m.LeastPositive, share)
		}
		if share >= threshold {
			partners[i]++
		}
	}
	return m
}

// Histogram counts non-negative values by their bits: a positive one at Lanes + (bits − low) >> shift, where low is
// at most its bits, and zeros anywhere before that, so that a run of them does not wait on one counter.
func Histogram(counts []int32, values []float64, low uint64, shift uint) {
	n := vectorPart(len(values))
	if n > 0 {
		histogramAVX2(counts, values[:n], low, uint64(shift))
	}
	for i := n; i < len(values); i++ {
		if bits := math.Float64bits(values[i]); bits == 0 {
			counts[i%Lanes]++
		} else {
			counts[Lanes+(bits-low)>>shift]++
		}
	}
}

// Gather copies the values that lie in any of the closed ranges to dst, which needs room for all and Lanes more.
func Gather(dst, values []float64, ranges *[3][2]float64) (count int) {
	n := vectorPart(len(values))
	if n > 0 {
		count = gatherAVX2(dst[:n+Lanes], values[:n], ranges)
	}
	for _, v := range values[n:] {
		if ranges[0][0] <= v && v <= ranges[0][1] || ranges[1][0] <= v && v <= ranges[1][1] || ranges[2][0] <= v && v <= ranges[2][1] {
			dst[count], count = v, count+1
		}
	}
	return count
}
