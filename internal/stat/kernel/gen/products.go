package main

import (
	"math"

	. "github.com/mmcloughlin/avo/build"
)

// products is kernel.Products.
func products() {
	pass := loopOver("dst")
	dst := pass.at("dst")
	a := pass.at("a")
	b := pass.at("b")

	inBothWidths(func() {
		pass.each("next", width(), func() {
			VMOVUPD(mul(load(a), b), dst)
		})
	})
}

// extremes is kernel.Extremes. It leaves each lane's for the caller to combine.
func extremes() {
	pass := loopOver("values")
	values := pass.at("values")
	zeros := zero()
	infinity := load(number(math.Inf(1)))
	leastPositive := load(infinity)
	largest := zero()

	pass.each("next", lanes, func() {
		value := load(values)
		VMINPD(choose(compare(value, equal, zeros), infinity, value), leastPositive, leastPositive)
		VMAXPD(value, largest, largest)
	})

	byLane := pointee("byLane")
	VMOVUPD(leastPositive, byLane)
	VMOVUPD(largest, byLane.Offset(vectorBytes))
}
