// Command scoring writes the AVX-512 forms of package scoring's loops, with avo. Run it with
//
//	go generate ./internal/forecast/scoring
package main

import (
	"fmt"
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

const (
	lanes       = 8
	wordBytes   = 8
	vectorBytes = lanes * wordBytes
)

func main() {
	ConstraintExpr("!purego")
	for _, vectors := range []int{2, 5, 12, 25} {
		signature := fmt.Sprintf("(values *[%d]float64)", vectors*lanes)
		emit(fmt.Sprint("sort", vectors*lanes), signature, func() { sortInRegisters(vectors) })
	}
	emit("positives", "(dst, values []float64) int", positives)
	emit("distances", "(sorted []float64, y, firstWeight float64, sums *[2][8]float64)", distances)
	Generate()
}

func emit(name, signature string, body func()) {
	TEXT(name+"AVX512", NOSPLIT, "func"+signature)
	Pragma("noescape")
	body()
	VZEROUPPER()
	RET()
}

// tables holds the addresses of those emitted so far, by name.
var tables = map[string]Mem{}

// table returns a vector of constants.
func table(name string, at func(lane int) uint64) Mem {
	if _, emitted := tables[name]; !emitted {
		tables[name] = GLOBL(name, RODATA|NOPTR)
		for lane := range lanes {
			DATA(wordBytes*lane, U64(at(lane)))
		}
	}
	return tables[name]
}

// overVectors gives the body each vector of a slice argument, whose length is a positive multiple of lanes.
func overVectors(slice string, body func(values Op)) {
	next := Load(Param(slice).Base(), GP64())
	left := Load(Param(slice).Len(), GP64())
	Label("next")
	values := ZMM()
	VMOVUPD(Mem{Base: next}, values)
	body(values)
	ADDQ(U8(vectorBytes), next)
	SUBQ(U8(lanes), left)
	JG(LabelRef("next"))
}

// positives packs the values that are not 0 into dst, and counts them.
func positives() {
	dst := Load(Param("dst").Base(), GP64())
	count := GP64()
	XORQ(count, count)
	overVectors("values", func(values Op) {
		isPositive := K()
		found := GP64()
		VPTESTMQ(values, values, isPositive)
		VCOMPRESSPD(values, isPositive, values)
		VMOVUPD(values, Mem{Base: dst, Index: count, Scale: wordBytes})
		KMOVW(isPositive, found.As32())
		POPCNTQ(found, found)
		ADDQ(found, count)
	})
	Store(count, ReturnIndex(0))
}

// distances sums, lane by lane, |xᵢ − y| and (firstWeight + 2i) xᵢ.
func distances() {
	argument := func(name string) Op {
		resolved, err := Param(name).Resolve()
		if err != nil {
			panic(err)
		}
		loaded := ZMM()
		VBROADCASTSD(resolved.Addr, loaded)
		return loaded
	}
	y := argument("y")
	weights := argument("firstWeight")
	VADDPD(table("evens", func(lane int) uint64 { return math.Float64bits(float64(2 * lane)) }), weights, weights)
	distance := ZMM()
	spread := ZMM()
	VPXORQ(y, y, distance)
	VPXORQ(y, y, spread)
	overVectors("sorted", func(values Op) {
		VFMADD231PD(values, weights, spread)
		VADDPD(table("stride", func(int) uint64 { return math.Float64bits(2 * lanes) }), weights, weights)
		VSUBPD(y, values, values)
		VANDPD(table("magnitude", func(int) uint64 { return math.MaxInt64 }), values, values)
		VADDPD(values, distance, distance)
	})
	sums := Mem{Base: Load(Param("sums"), GP64())}
	VMOVUPD(distance, sums)
	VMOVUPD(spread, sums.Offset(vectorBytes))
}
