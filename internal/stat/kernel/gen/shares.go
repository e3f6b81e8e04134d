package main

import (
	"math"

	. "github.com/mmcloughlin/avo/build"
)

// shares is kernel.Shares. It leaves each lane's moments for the caller to combine.
func shares() {
	pass := loopOver("weights")
	threshold := broadcast("threshold")
	dst := pass.at("dst")
	weights := pass.at("weights")
	inverses := pass.at("inverses")
	partners := pass.at("partners")
	herfindahl := pass.at("herfindahl")

	one := load(number(1))
	zeros := zero()
	infinity := load(number(math.Inf(1)))

	sum := zero()
	squares := zero()
	leastPositive := load(infinity)
	most := zero()

	pass.each("next", lanes, func() {
		PREFETCHT0(weights.Offset(prefetchBytes))
		share := minimum(mul(load(weights), inverses), one)
		VMOVUPD(share, dst)
		ownSquares := load(herfindahl)
		addProduct(ownSquares, share, share)
		VMOVUPD(ownSquares, herfindahl)
		oneIfPartner := and(compare(share, atLeast, threshold), one)
		VMOVUPD(add(oneIfPartner, partners), partners)

		VADDPD(share, sum, sum)
		addProduct(squares, share, share)
		infiniteIfZero := choose(compare(share, equal, zeros), infinity, share)
		VMINPD(infiniteIfZero, leastPositive, leastPositive)
		VMAXPD(share, most, most)
	})

	moments := pointee("moments")
	for k, moment := range []vector{sum, squares, leastPositive, most} {
		VMOVUPD(moment, moments.Offset(k*vectorBytes))
	}
}
