package main

import . "github.com/mmcloughlin/avo/build"

// combine sets dst from two slice arguments, element by element.
func combine(first, second string, operation func(a, b vector) vector) {
	i := counter()
	dst := element("dst", i)
	a := element(first, i)
	b := element(second, i)
	each("elements", "dst", i, lanes(), func() {
		prefetch(a)
		prefetch(b)
		VMOVUPS(operation(load(a), load(b)), dst)
	})
}

func sums() {
	combine("dst", "x", func(a, b vector) vector { return add(a, b) })
}

func products() {
	combine("a", "b", func(a, b vector) vector { return mul(a, b) })
}

func fractions() {
	least := scalar("least")
	combine("parts", "wholes", func(a, b vector) vector { return minimum(div(a, maximum(b, least)), number(1)) })
}

func scaled() {
	i := counter()
	dst := element("dst", i)
	x := element("x", i)
	factor := scalar("scale")
	each("elements", "dst", i, lanes(), func() { VMOVUPS(mul(factor, x), dst) })
}
