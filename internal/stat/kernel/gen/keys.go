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
	var quarters [keysPerWord]Mem
	for k := range quarters {
		quarters[k] = pass.at("values")
		for range k {
			LEAQ(Mem{Base: quarters[k].Base, Index: pass.length, Scale: wordBytes}, quarters[k].Base)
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
			isBelow := YMM()
			VPCMPGTW(key, limits[k], isBelow)
			VPSUBW(isBelow, counts[k], counts[k]) // true is −1
		}
	}
	pass.each("pairs", 2*lanes, func() {
		count(0)
		count(vectorBytes)
	})
	pass.each("rest", lanes, func() { count(0) })

	byLane := pointee("byLane")
	for k := range counts {
		VMOVUPD(counts[k], byLane.Offset(k*vectorBytes))
	}
}
