//go:build !amd64 || purego

package single

func bestForm() instructions { return portable }

// The vector forms are never called here.

func uniformsAVX2(*[4][Lanes]uint32, []float32)           {}
func normalsAVX2(_, _ []float32)                          {}
func powersAVX2(_, _ []float32, _ float32, _ *[2]float32) {}
func addAVX2(_, _ []float32)                              {}
func productsAVX2(_, _, _ []float32)                      {}
func fractionsAVX2(_, _, _ []float32, _ float32)          {}
func scaleAVX2(_, _ []float32, _ float32)                 {}
func distancesAVX2(_, _, _ []float32)                     {}
func ranksAVX2([]int32, []float32)                        {}

func candidatesAVX2(_, _, _, _ []float32, _ *[5][BlockSize]float32, _ *[32]uint8, _ *[13]float32) {}

func partitionAVX2(_, _, _ []float32, _ float32, _ *[256][8]uint8) (_ int) { return }
func countBelowAVX2([]float32, float32) (_ int)                            { return }

func uniformsAVX512(*[4][Lanes]uint32, []float32)           {}
func normalsAVX512(_, _ []float32)                          {}
func powersAVX512(_, _ []float32, _ float32, _ *[2]float32) {}
func addAVX512(_, _ []float32)                              {}
func productsAVX512(_, _, _ []float32)                      {}
func fractionsAVX512(_, _, _ []float32, _ float32)          {}
func scaleAVX512(_, _ []float32, _ float32)                 {}
func distancesAVX512(_, _, _ []float32)                     {}
func ranksAVX512([]int32, []float32)                        {}

func candidatesAVX512(_, _, _, _ []float32, _ *[5][BlockSize]float32, _ *[32]uint8, _ *[13]float32) {}

func partitionAVX512(_, _, _ []float32, _ float32, _ *[256][8]uint8) (_ int) { return }
func countBelowAVX512([]float32, float32) (_ int)                            { return }
