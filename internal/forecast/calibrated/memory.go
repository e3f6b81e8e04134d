package calibrated

// The share λ of its weight that an observation keeps from one year to the next, in three running means. They look
// back over about 1 / (1 − λ) years: 1.7, 4 and 10. Tuned.
const (
	shortMemory  = 0.4
	mediumMemory = 0.75
	longMemory   = 0.9
)

// memoryWeights holds, for each length of memory, the total weight Σₖ λᵏ of the years seen.
type memoryWeights struct {
	short, medium, long float64
}

func (w *memoryWeights) addYear() {
	w.short = shortMemory*w.short + 1
	w.medium = mediumMemory*w.medium + 1
	w.long = longMemory*w.long + 1
}

// updatedMean adds this year's x to the running mean Σₖ λᵏ xₜ₋ₖ / Σₖ λᵏ. The total weight includes this year.
func updatedMean(mean float32, x, totalWeight float64) float32 {
	return stored(float64(mean) + (x-float64(mean))/totalWeight)
}

// smallestStored is a round margin above the subnormal float32 numbers, which start at 1e-38. They are very slow, and
// the means of a link that stays closed would fade into them.
const smallestStored = 1e-30

// stored rounds a non-negative number for keeping. There is a flowPast for every pair, so its means are float32.
func stored(x float64) float32 {
	if x < smallestStored {
		return 0
	}
	return float32(x)
}

// relative returns (a − b) / (a + b) for non-negative numbers, and 0 if both are 0. That is tanh(½ ln(a/b)): half the
// logarithm of a ratio near 1, but within ±1, and defined where a link opens or closes.
func relative[T float32 | float64](a, b T) float64 {
	if a+b == 0 {
		return 0
	}
	return float64((a - b) / (a + b))
}
