// Command single writes the vector forms of package single's loops, each for AVX2 and for AVX-512. It works as the
// command above it does, but on 32-bit numbers. Run it with
//
//	go generate ./internal/stat/kernel/single
package main

import . "github.com/mmcloughlin/avo/build"

func main() {
	ConstraintExpr("!purego")

	function("uniforms", uniforms, "(state *[4][16]uint32, dst []float32)")
	function("normals", normals, "(radii, angles []float32)")
	function("powers", powers, "(values, choices []float32, secondChance float32, exponents *[2]float32)")
	function("candidates", candidates,
		"(dst, linkShocks, shocks, centres []float32, block *[5][256]float32, doubts *[32]uint8, "+
			"law *[13]float32)")

	function("add", sums, "(dst, x []float32)")
	function("products", products, "(dst, a, b []float32)")
	function("scale", scaled, "(dst, x []float32, scale float32)")
	function("fractions", fractions, "(dst, parts, wholes []float32, least float32)")

	function("partition", partition, "(lower, upper, values []float32, pivot float32, packings *[256][8]uint8) int")
	function("ranks", ranks, "(dst []int32, values []float32)")
	function("distances", distances, "(dst, values, others []float32)")
	function("countBelow", countBelow, "(values []float32, limit float32) int")

	Generate()
}

// function emits nameAVX2 and nameAVX512. The body finds its arguments by their names in the signature.
func function(name string, body func(), signature string) {
	for _, suffix := range []string{"AVX2", "AVX512"} {
		isWide = suffix == "AVX512"
		TEXT(name+suffix, NOSPLIT, "func"+signature)
		Pragma("noescape")
		body()
		VZEROUPPER()
		RET()
	}
}
