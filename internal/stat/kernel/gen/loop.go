package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// loop is a pass over slices of 64-bit elements. Its registers count elements, not bytes.
type loop struct{ index, length reg.Register }

// loopOver starts a pass as long as the slice argument.
func loopOver(slice string) loop {
	index := GP64()
	length := Load(Param(slice).Len(), GP64())
	pass := loop{index: index, length: length}
	pass.rewind()
	return pass
}

// rewind sets the index to 0.
func (l loop) rewind() {
	XORQ(l.index, l.index)
}

// at addresses a slice argument's elements at the index, wherever that stands.
func (l loop) at(slice string) Mem {
	return Mem{Base: sliceBase(slice), Index: l.index, Scale: wordBytes}
}

// each runs the body and moves on by step elements, while that many remain. The label must be unique in the function.
func (l loop) each(label string, step int, body func()) {
	lastStart := GP64()
	LEAQ(Mem{Base: l.length, Disp: -step}, lastStart)
	JMP(LabelRef(label + "Test"))

	Label(label)
	body()
	ADDQ(U8(step), l.index)

	Label(label + "Test")
	CMPQ(l.index, lastStart)
	JLE(LabelRef(label))
}

// reduce runs a body that adds to one sum for each of the function's results, and stores their totals.
// The body reads its elements at the given offset in bytes. It alternates between two sets of sums, so that one
// addition need not wait for the last.
func (l loop) reduce(results int, body func(offset int, sums []vector)) {
	var even, odd []vector
	for range results {
		even = append(even, zero())
		odd = append(odd, zero())
	}

	l.each("pairs", 2*lanes, func() {
		body(0, even)
		body(vectorBytes, odd)
	})
	l.each("rest", lanes, func() {
		body(0, even)
	})

	for k := range results {
		total := sumOfLanes(add(even[k], odd[k]))
		VMOVSD(total, addressOf(ReturnIndex(k)))
	}
}
