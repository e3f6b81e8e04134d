package kernel

import "math/bits"

// Marks are a set of draws: draw k is bit k % 64 of word k / 64. The 64 draws of a word are a run.
const (
	// RunLength is the number of draws in a run.
	RunLength = 64
	// DigitsPerWord is how many random digits a random word holds.
	DigitsPerWord = keysPerWord
	// WordsPerRun is how many random words hold the digits of a run.
	WordsPerRun = RunLength / DigitsPerWord
	// Digits is the number of values that a digit can take. It leaves room for limits above all of them.
	Digits = 1 << 14
)

// Digit returns the k-th of the random digits in some random words.
func Digit(random []uint64, k int) uint64 {
	return random[uint(k)/DigitsPerWord] >> (uint(k) % DigitsPerWord * keyBits) % Digits
}

// MarkBelow compares the digits of each run r with four limits, which are at most KeyLimit.
// It sets dst[r][l] to the marks of the draws whose digits are below limits[r][l].
func MarkBelow(dst [][4]uint64, random []uint64, limits [][4]uint16) {
	random = random[:len(dst)*WordsPerRun]
	limits = limits[:len(dst)]
	if useAVX2 {
		markBelowAVX2(dst, random, limits)
		return
	}

	for r := range dst {
		for l, limit := range limits[r] {
			marks := uint64(0)
			for w, word := range random[r*WordsPerRun:][:WordsPerRun] {
				marks |= asMarks(keysBelow(word&((Digits-1)*everyKey), limit)) << (w * DigitsPerWord)
			}
			dst[r][l] = marks
		}
	}
}

// CountMarks returns the number of marked draws.
func CountMarks(marks []uint64) int {
	count := 0
	for _, word := range marks {
		count += bits.OnesCount64(word)
	}
	return count
}

// Slack is the room that Deal needs beyond the end of a list, as it moves whole vectors.
const Slack = 8

// Pile holds a value for each of some draws.
type Pile struct {
	// Marks says which draws.
	Marks []uint64
	// Values has theirs in order, and capacity for Slack more.
	Values []float64
	// Scale multiplies them all.
	Scale float64
}

// Deal gives each draw in dst its value from one of two piles that share no draw, or 0, and adds that to its total.
func Deal(dst, totals []float64, a, b Pile) {
	totals = totals[:len(dst)]
	runs := (len(dst) + RunLength - 1) / RunLength
	a.Values = a.Values[:CountMarks(a.Marks[:runs])+Slack]
	b.Values = b.Values[:CountMarks(b.Marks[:runs])+Slack]

	var n, usedA, usedB int
	if useAVX2 {
		n = len(dst) &^ 7 // whole bytes of marks
		usedA, usedB = dealAVX2(dst[:n], totals, a.Marks, b.Marks, a.Values, b.Values, a.Scale, b.Scale)
	}
	for k := n; k < len(dst); k++ {
		inA := int(a.Marks[k/RunLength] >> (k % RunLength) & 1)
		inB := int(b.Marks[k/RunLength] >> (k % RunLength) & 1)
		choices := [3]float64{0, a.Scale * a.Values[usedA], b.Scale * b.Values[usedB]} // spares a branch
		dst[k] = choices[inA+2*inB]
		totals[k] += dst[k]
		usedA += inA
		usedB += inB
	}
}
