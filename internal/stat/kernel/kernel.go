// Package kernel holds the inner loops of sampling, of summing up draws and of the urn's walk.
//
// Each has a portable form here, which defines it, and an AVX2 form, which is chosen at run time and agrees with it
// to rounding. The command in gen/ writes the AVX2 forms. The build tag purego leaves them out.
// Where the processor has AVX-512, many of them use it, and give the same bits as without.
//
// The AVX2 forms check no bounds. So each function first cuts its slices to the length that will be touched, and a
// slice without that capacity panics there.
package kernel

//go:generate go -C gen run . -out ../kernel_amd64.s -stubs ../stubs_amd64.go -pkg kernel

// Lanes is how many 64-bit numbers a vector holds.
const Lanes = 4

// vectorPart returns how many of n elements the vector form takes; the portable form takes the rest.
func vectorPart(n int) int {
	if !useAVX2 {
		return 0
	}
	return n - n%Lanes
}
