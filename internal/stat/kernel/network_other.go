//go:build !amd64 || purego

package kernel

// The vector forms of urn.go and rows.go are never called here: see dispatch_other.go.

func walkAVX2(_ *float64, _, _ []float64, _, _ []float32, _ []float64, _ []int, _, _, _, _, _ int) (_ int) {
	return
}

func keepFromAVX2([]float64, float64) (_ float64)        { return }
func markPositiveAVX2(_ []uint64, _, _ []float64)        {}
func gapsAVX2(_, _, _ []float64) (_ float64)             { return }
func rootGapsAVX2(_, _, _ []float64) (_ float64)         { return }
func divideAVX2([]float64, float64)                      {}
func commonBitsAVX2(_ []float64, _, _ []uint64, _ []int) {}
