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

// fractions is kernel.Fractions.
func fractions() {
	pass := loopOver("dst")
	least := broadcast("least")
	dst := pass.at("dst")
	parts := pass.at("parts")
	wholes := pass.at("wholes")
	one := load(number(1))

	pass.each("next", lanes, func() {
		VMOVUPD(minimum(div(load(parts), maximum(least, wholes)), one), dst)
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
