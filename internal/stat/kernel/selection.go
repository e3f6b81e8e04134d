package kernel

// Range is a stretch of the number line. It is empty if Low is above High.
type Range struct {
	// Low is the lower end, which belongs to the range.
	Low float64
	// High is the upper end. It belongs to the range in [Gather], but not in [Bands].
	High float64
}

func (r Range) holdsClosed(x float64) bool   { return r.Low <= x && x <= r.High }
func (r Range) holdsHalfOpen(x float64) bool { return r.Low <= x && x < r.High }

// ends gives the layout that the vector forms read.
func (r Range) ends() [2]float64 { return [2]float64{r.Low, r.High} }

// Bands are parts of the unit interval that do not overlap. Each leaves out its upper end.
type Bands struct {
	// First holds the uniform numbers of draws that are surely of the first class.
	First Range
	// Second holds those of draws that are surely of the second class.
	Second Range
	// MaybeFirst holds those of draws that may be of the first class, or of none.
	MaybeFirst Range
	// MaybeSecond holds those of draws that may be of the second class, or of none.
	MaybeSecond Range
}

// Classify lists draws by the band in which their uniform number lies. Draw start+i has Uniform(random[i]).
// Those that may be of either class go to doubts, and those in no band to no list.
//
// Each list is written from its beginning, in ascending order, and needs room for every draw and Lanes more.
// The results are the lists' lengths.
func Classify(firsts, seconds, doubts []int32, random []uint64, start int, bands *Bands) (first, second, doubt int) {
	n := vectorPart(len(random))
	if n > 0 {
		room := n + Lanes
		ends := [4][2]float64{
			bands.First.ends(),
			bands.Second.ends(),
			bands.MaybeFirst.ends(),
			bands.MaybeSecond.ends(),
		}
		first, second, doubt = classifyAVX2(firsts[:room], seconds[:room], doubts[:room], random[:n], start, &ends)
	}

	for i := n; i < len(random); i++ {
		u := Uniform(random[i])
		draw := int32(start + i)
		switch {
		case bands.First.holdsHalfOpen(u):
			firsts[first] = draw
			first++
		case bands.Second.holdsHalfOpen(u):
			seconds[second] = draw
			second++
		case bands.MaybeFirst.holdsHalfOpen(u) || bands.MaybeSecond.holdsHalfOpen(u):
			doubts[doubt] = draw
			doubt++
		}
	}
	return first, second, doubt
}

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
		if ranges[0].holdsClosed(value) || ranges[1].holdsClosed(value) || ranges[2].holdsClosed(value) {
			dst[count] = value
			count++
		}
	}
	return count
}
