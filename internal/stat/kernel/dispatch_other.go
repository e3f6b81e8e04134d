//go:build !amd64 || purego

package kernel

// These are variables in every build, so that tests can switch them off.
var useAVX2, useAVX512 bool

// The vector forms are never called here. They are functions, not nil variables,
// so that the compiler can see that their arguments stay on the stack.

func fillAVX2(*[4][Lanes]uint64, []uint64)                                    {}
func normalsAVX2([]float64, []uint64)                                         {}
func logAVX2([]float64)                                                       {}
func expAVX2([]float64)                                                       {}
func logUniformsAVX2([]float64, []uint64, float64)                            {}
func gammaCandidatesAVX2(_, _ []float64, _ []uint64, _ []uint8, _, _ float64) {}
func markWithinAVX2(_, _ []uint64, _ *[3][2]uint16)                           {}
func keysAVX2([]uint64, []float64, int, uint64, uint64)                       {}
func countBelowAVX2([]uint64, *[3]uint16, *[3][Lanes]uint64)                  {}
func sharesAVX2(_, _, _, _, _ []float64, _ float64, _ *[4][Lanes]float64)     {}
func addScaledAVX2(_, _ []float64, _ float64)                                 {}
func productsAVX2(_, _, _ []float64)                                          {}
func fractionsAVX2(_, _, _ []float64, _ float64)                              {}
func extremesAVX2([]float64, *[2][Lanes]float64)                              {}

func markBelowAVX2([][4]uint64, []uint64, [][4]uint16) {}

func dealAVX2(_, _ []float64, _, _ []uint64, _, _ []float64, _, _ float64) (_, _ int) { return }
func dotAVX2(_, _ []float64) (_ float64)                                              { return }
func overlapAVX2(_, _, _ []float64, _, _ float64) (_, _ float64)                      { return }
