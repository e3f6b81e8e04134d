//go:build !amd64 || purego

package scoring

// useAVX512 is a variable in every build, so that tests can switch it off.
var useAVX512 = false

// The vector forms are never called here.

func sort16AVX512(*[16]float64)                                       {}
func sort40AVX512(*[40]float64)                                       {}
func sort96AVX512(*[96]float64)                                       {}
func sort200AVX512(*[200]float64)                                     {}
func positivesAVX512(_, _ []float64) (_ int)                          { return }
func distancesAVX512(_ []float64, _, _ float64, _ *[2][lanes]float64) {}
