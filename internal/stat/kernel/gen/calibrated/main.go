// Command calibrated writes the AVX-512 forms of package calibrated's loops, with avo. The portable forms there say
// what they compute. As in the command gen, a call emits instructions, and returns the registers of its result.
//
//	go generate ./internal/forecast/calibrated
package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
)

func main() {
	ConstraintExpr("!purego")

	const combination = "(dst, x, next *[128]float64, coefficients *float64, terms int)"
	function("combineOne", combine(1, vectorsInColumn), combination)
	function("combineFive", combine(tileSide, ways), combination)
	const products = "(sums *[5][5][8]float64, a, b, next *[128]float64)"
	function("addProductsOfOne", addProducts(1), products)
	function("addProductsOfFive", addProducts(tileSide), products)

	function("softplus", softplusOfColumn, "(result, x *[128]float64)")
	function("gammaLogDensity", gammaLogDensity,
		"(logDensity, logMeans, logShapes, outcomes *[128]float64, offset, leastShape, mostShape float64)")
	function("mix", mix,
		"(predictors, logCalm, logTurbulent, weights, reaches *[128]float64, offset float64)")
	function("predict", predict, fmt.Sprintf(
		"(dst *float64, predictors int, coefficients *[%d]float64, features, low, high, mean *[%d]float64)",
		featureCount+1, featureCount))
	function("bisect", bisect, "(brackets *[2][3]float64, normals *[2][3]float64)")

	Generate()
}

// function emits nameAVX512. The body finds its arguments by their names in the signature.
func function(name string, body func(), signature string) {
	TEXT(name+"AVX512", NOSPLIT, "func"+signature)
	Pragma("noescape")
	body()
	VZEROUPPER()
	RET()
}
