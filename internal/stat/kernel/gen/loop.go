package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// prefetchBytes is how far ahead a pass asks for a table that is too large for the caches. The processor's own
// prefetching stops at the end of each page. It is tuned for speed.
const prefetchBytes = 2048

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
	if wide {
		label += "Wide"
	}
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
// The body reads its elements at the given offset in bytes. It takes several sets of sums in turn, so that one
// addition need not wait for the last.
func (l loop) reduce(results int, body func(offset int, sums []vector)) {
	const inFlight = 4 // an addition takes about four cycles, and the loads allow one in each
	sets := make([][]vector, max(inFlight/results, 1))
	for s := range sets {
		for range results {
			sets[s] = append(sets[s], zero())
		}
	}

	l.each("sets", len(sets)*lanes, func() {
		for s, sums := range sets {
			body(s*vectorBytes, sums)
		}
	})
	l.each("rest", lanes, func() {
		body(0, sets[0])
	})

	for k := range results {
		total := sets[len(sets)-1][k]
		for s := len(sets) - 2; s >= 0; s-- {
			total = add(total, sets[s][k])
		}
		VMOVSD(sumOfLanes(total), addressOf(ReturnIndex(k)))
	}
}

// newCounter returns a register that starts at 0.
func newCounter() reg.Register {
	count := GP64()
	XORQ(count, count)
	return count
}
