package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// The layout of kernel.Keys.
const (
	keysPerWord = 4
	keyBits     = 16
	keyBytes    = keyBits / 8
)

// keys is kernel.Keys.
func keys() {
	pass := loopOver("dst")
	dst := pass.at("dst")
	stride := Load(Param("stride"), GP64())
	var quarters [keysPerWord]Mem // the last comes first, as it is shifted furthest
	for k := range quarters {
		quarters[k] = pass.at("values")
		for range keysPerWord - 1 - k {
			LEAQ(Mem{Base: quarters[k].Base, Index: stride, Scale: wordBytes}, quarters[k].Base)
		}
	}

	inBothWidths(func() {
		base := broadcast("base")
		shift := broadcast("shift")
		zeros := zero()
		pass.each("next", width(), func() {
			packed := zeros
			for _, quarter := range quarters {
				value := load(quarter)
				key := keepIf(shiftEachRight(subWords(value, base), shift), zeros, less, value)
				packed = or(shiftLeft(packed, U8(keyBits)), key)
			}
			VMOVUPD(packed, dst)
		})
	})
}

// countBelow is kernel.CountBelow. It leaves the counts of each key's place in a vector for the caller to add up.
// Comparisons of AVX-512 give masks, which makes it no faster here.
func countBelow() {
	pass := loopOver("keys")
	words := pass.at("keys")
	limitsAt := pointee("limits")
	var limits, counts [3]vector
	for k := range limits {
		limits[k] = YMM()
		VPBROADCASTW(limitsAt.Offset(k*keyBytes), limits[k])
		counts[k] = zero()
	}

	count := func(offset int) {
		key := load(words.Offset(offset))
		for k := range limits {
			VPSUBW(keysAbove(limits[k], key), counts[k], counts[k]) // true is −1
		}
	}
	pass.each("pairs", 2*lanes, func() {
		count(0)
		count(vectorBytes)
	})

	byLane := pointee("byLane")
	for k := range counts {
		VMOVUPD(counts[k], byLane.Offset(k*vectorBytes))
	}
}

// markWithin marks the keys that kernel.Gather takes.
func markWithin() {
	pass := loopOver("keys")
	words := pass.at("keys")
	dst := Mem{Base: sliceBase("dst")}
	rangesAt := pointee("ranges")
	var ranges [3][2]vector
	for k := range ranges {
		for end := range ranges[k] {
			ranges[k][end] = YMM()
			VPBROADCASTW(rangesAt.Offset((2*k+end)*keyBytes), ranges[k][end])
		}
	}

	within := func(offset int) vector {
		key := load(words.Offset(offset))
		chosen := zero()
		for _, ends := range ranges { // below just one end
			chosen = or(chosen, xor(keysAbove(ends[0], key), keysAbove(ends[1], key)))
		}
		return chosen
	}
	pass.each("next", 2*lanes, func() {
		storeKeyMarks(within(0), within(vectorBytes), dst)
		ADDQ(U8(int32Bytes), dst.Base)
	})
}

// keysAbove compares 16-bit keys: it gives all ones where a is above b.
var keysAbove = binary(VPCMPGTW)

// storeKeyMarks stores a bit for each of the 32 keys in two results of keysAbove.
func storeKeyMarks(first, second vector, address Mem) {
	const inOrder = 0b11_01_10_00 // packing interleaves its two sources, by halves
	packed := YMM()
	VPACKSSWB(second, first, packed)
	VPERMQ(U8(inOrder), packed, packed)
	marks := GP32()
	VPMOVMSKB(packed, marks)
	MOVL(marks, address)
}
