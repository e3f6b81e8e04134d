// Package single holds the inner loops for draws in single precision, of which a vector holds twice as many.
//
// As in package kernel, each has a portable form here, which defines it, and vector forms that agree with it to
// rounding. Those check no bounds, so each function first cuts its slices to the length that will be touched.
package single

//go:generate go -C ../gen run ./single -out ../single/single_amd64.s -stubs ../single/stubs_amd64.go -pkg single

// Lanes is how many numbers the widest vector holds.
const Lanes = 16

// instructions names a form of the loops.
type instructions int

const (
	portable instructions = iota
	avx2
	avx512
)

// form is that in use. It is a variable so that tests can lower it.
var form = bestForm()

// Padded rounds n up to a multiple of Lanes.
func Padded(n int) int {
	return (n + Lanes - 1) &^ (Lanes - 1)
}

// Make returns n zeros, with the capacity for whole vectors.
func Make(n int) []float32 {
	return make([]float32, n, Padded(n))
}

// vectorPart returns how many of n elements a vector form takes; the portable form takes the rest.
func vectorPart(n int) int {
	if form == portable {
		return 0
	}
	return n &^ (Lanes - 1)
}
