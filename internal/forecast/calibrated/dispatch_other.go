//go:build !amd64 || purego

package calibrated

// useAVX512 is a variable in every build, so that tests can switch it off.
var useAVX512 = false

// The vector forms are never called here.

func combineOneAVX512(_, _, _ *column, _ *float64, _ int)       {}
func combineFiveAVX512(_, _, _ *column, _ *float64, _ int)      {}
func addProductsOfOneAVX512(_ *tile, _, _, _ *column)           {}
func addProductsOfFiveAVX512(_ *tile, _, _, _ *column)          {}
func softplusAVX512(_, _ *column)                               {}
func gammaLogDensityAVX512(_, _, _, _ *column, _, _, _ float64) {}
func mixAVX512(_, _, _, _, _ *column, _ float64)                {}
func bisectAVX512(_, _ *[2][3]float64)                          {}

func predictAVX512(_ *float64, _ int, _ *[terms]float64, _, _, _, _ *[featureCount]float64) {}
