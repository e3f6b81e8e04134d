//go:build !amd64 || purego

package kernel

var useAVX2 = false

// The vector forms are never called here.
var (
	fillAVX2            func(*[4][Lanes]uint64, []uint64)
	normalsAVX2         func([]float64, []uint64)
	logAVX2, expAVX2    func([]float64)
	logUniformsAVX2     func([]float64, []uint64, float64)
	gammaCandidatesAVX2 func(_, _ []float64, _ []uint64, _ []uint8, _, _ float64)
	classifyAVX2        func(_, _, _ []int32, _ []uint64, _ int, _ *[4][2]float64) (int, int, int)
	histogramAVX2       func([]int32, []float64, uint64, uint64)
	gatherAVX2          func(_, _ []float64, _ *[3][2]float64) int
	sharesAVX2          func(_, _, _, _, _ []float64, _ float64, _ *[4][Lanes]float64)
	dotAVX2             func(_, _ []float64) float64
	addScaledAVX2       func(_, _ []float64, _ float64)
	overlapAVX2         func(_, _, _ []float64, _, _ float64) (float64, float64)
)
