package kernel

import "math"

// Moments describes a list of shares.
type Moments struct {
	// Sum is the sum of the shares.
	Sum float64
	// Squares is the sum of their squares.
	Squares float64
	// LeastPositive is the smallest share above 0, or +Inf if there is none.
	LeastPositive float64
	// Largest is the largest share, or 0 if there is none.
	Largest float64
}

// Shares turns one cell's weights into shares, and measures them in the same pass.
//
// Every slice has an element for each draw of a row. The share in draw i is weights[i] · inverses[i], the second
// being the inverse of that row's total, and at most 1 in spite of rounding. It goes to dst[i], and dst may be weights.
// If it reaches the threshold, 1 is added to partners[i]. Its square is added to herfindahl[i].
func Shares(dst, weights, inverses, partners, herfindahl []float64, threshold float64) Moments {
	moments := Moments{LeastPositive: math.Inf(1)}

	n := vectorPart(len(weights))
	if n > 0 {
		var byLane [4][Lanes]float64 // in the order of Moments' fields
		sharesAVX2(dst[:n], weights[:n], inverses[:n], partners[:n], herfindahl[:n], threshold, &byLane)
		for lane := range Lanes {
			moments.Sum += byLane[0][lane]
			moments.Squares += byLane[1][lane]
			moments.LeastPositive = min(moments.LeastPositive, byLane[2][lane])
			moments.Largest = max(moments.Largest, byLane[3][lane])
		}
	}

	for i := n; i < len(weights); i++ {
		share := min(weights[i]*inverses[i], 1)
		dst[i] = share
		herfindahl[i] += share * share

		moments.Sum += share
		moments.Squares += share * share
		moments.Largest = max(moments.Largest, share)
		if share > 0 {
			moments.LeastPositive = min(moments.LeastPositive, share)
		}
		if share >= threshold {
			partners[i]++
		}
	}
	return moments
}
