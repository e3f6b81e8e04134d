package kernel

// Range is a stretch of the number line. It is empty if Low is above High.
type Range struct {
	// Low is the lower end, which belongs to the range.
	Low float64
	// High is the upper end, which belongs to it too.
	High float64
}

func (r Range) holds(x float64) bool { return r.Low <= x && x <= r.High }

// ends gives the layout that the vector forms read.
func (r Range) ends() [2]float64 { return [2]float64{r.Low, r.High} }

// Gather copies the values that lie in any of the closed ranges to dst, in their order, and returns how many.
// dst needs room for all the values and Lanes more.
func Gather(dst, values []float64, ranges *[3]Range) int {
	count := 0
	n := vectorPart(len(values))
	if n > 0 {
		ends := [3][2]float64{ranges[0].ends(), ranges[1].ends(), ranges[2].ends()}
		count = gatherAVX2(dst[:n+Lanes], values[:n], &ends)
	}

	for _, value := range values[n:] {
		if ranges[0].holds(value) || ranges[1].holds(value) || ranges[2].holds(value) {
			dst[count] = value
			count++
		}
	}
	return count
}
