package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// dot is kernel.Dot.
func dot() {
	pass := loopOver("a")
	a := pass.at("a")
	b := pass.at("b")

	pass.reduce(1, func(offset int, sums []vector) {
		addProduct(sums[0], load(a.Offset(offset)), b.Offset(offset))
	})
}

// addScaled is kernel.AddScaled.
func addScaled() {
	pass := loopOver("dst")
	dst := pass.at("dst")
	x := pass.at("x")

	inBothWidths(func() {
		scale := broadcast("scale")
		pass.each("next", width(), func() {
			sum := load(dst)
			addProduct(sum, scale, x)
			VMOVUPD(sum, dst)
		})
	})
}

// overlap is kernel.Overlap, whose comment has the symbols.
func overlap() {
	pass := loopOver("inverses")
	inverseI := broadcast("inverseI")
	inverseJ := broadcast("inverseJ")
	rowI := pass.at("i")
	rowJ := pass.at("j")
	columnI := pass.at("i")
	columnJ := pass.at("j")
	inverses := pass.at("inverses")
	for _, column := range []Mem{columnI, columnJ} { // a node's column follows its row
		LEAQ(Mem{Base: column.Base, Index: pass.length, Scale: wordBytes}, column.Base)
	}

	pass.reduce(2, func(offset int, sums []vector) {
		inflow, common := sums[0], sums[1]

		inverse := load(inverses.Offset(offset))
		withI := mul(inverse, columnI.Offset(offset)) // w̃ₖᵢ
		withJ := mul(inverse, columnJ.Offset(offset)) // w̃ₖⱼ
		VADDPD(withJ, inflow, inflow)

		addProduct(withI, inverseI, rowI.Offset(offset)) // + w̃ᵢₖ
		addProduct(withJ, inverseJ, rowJ.Offset(offset)) // + w̃ⱼₖ
		addProduct(common, withJ, withI)
	})
}
