// Command gen writes the vector forms of package kernel's loops, with avo. The portable forms say what they compute,
// and each is in the file of the same name there.
//
// Nothing here computes at once: a call such as add(a, b) emits an instruction, and returns the register that will
// hold its result. So the order of the calls is the order of the instructions. avo's instructions take their operands
// in the order of Go's assembler, with the destination last.
//
// Every vector form needs AVX2. Many begin with a loop in AVX-512, which gives the same bits: see inBothWidths.
//
// It is a module of its own, so that tradeurn does not depend on avo. Run it with
//
//	go generate ./internal/stat/kernel
package main

import . "github.com/mmcloughlin/avo/build"

func main() {
	ConstraintExpr("!purego")

	function("fill", fill, "(state *[4][4]uint64, dst []uint64)")
	function("normals", normals, "(dst []float64, random []uint64)")
	function("log", inPlace(logarithm), "(values []float64)")
	function("exp", inPlace(exponential), "(values []float64)")
	function("logUniforms", logUniforms, "(dst []float64, random []uint64, scale float64)")
	function("gammaCandidates", gammaCandidates,
		"(dst, normals []float64, random []uint64, doubts []uint8, d, c float64)")

	function("markBelow", markBelow, "(dst [][4]uint64, random []uint64, limits [][4]uint16)")
	function("deal", deal,
		"(dst, totals []float64, marksA, marksB []uint64, a, b []float64, scaleA, scaleB float64) (usedA, usedB int)")
	function("keys", keys, "(dst []uint64, values []float64, stride int, base, shift uint64)")
	function("countBelow", countBelow, "(keys []uint64, limits *[3]uint16, byLane *[3][4]uint64)")
	function("markWithin", markWithin, "(dst, keys []uint64, ranges *[3][2]uint16)")
	function("shares", shares,
		"(dst, weights, inverses, partners, herfindahl []float64, threshold float64, moments *[4][4]float64)")

	function("dot", dot, "(a, b []float64) float64")
	function("addScaled", addScaled, "(dst, x []float64, scale float64)")
	function("overlap", overlap, "(i, j, inverses []float64, inverseI, inverseJ float64) (inflow, common float64)")

	function("products", products, "(dst, a, b []float64)")
	function("extremes", extremes, "(values []float64, byLane *[2][4]float64)")

	rowFunctions()
	function("walk", walk, walkSignature)

	Generate()
}

// function emits nameAVX2. The body finds its arguments by their names in the signature.
func function(name string, body func(), signature string) {
	TEXT(name+"AVX2", NOSPLIT, "func"+signature)
	Pragma("noescape")
	body()
	VZEROUPPER() // Go's own SSE code can be slow while the registers' upper halves are in use
	RET()
}
