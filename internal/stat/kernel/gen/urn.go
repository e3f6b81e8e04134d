package main

import (
	"fmt"
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const (
	branches    = 16 // kernel.Branches
	branchBits  = 4  // its logarithm
	singleLanes = 16 // kernel.SingleLanes
	singleBytes = 4  // of a float32
	lineBits    = 6  // log₂ of the bytes in a cache line, which holds singleLanes float32s or a kernel.Urn
)

// The offsets of the fields of a kernel.Urn.
const (
	urnTotal = wordBytes * iota
	urnScale
	urnAlpha
	urnBeta
	urnGamma
)

const walkSignature = "(urns *float64, weights, trees []float64, inverses, copies []float32, " +
	"uniforms []float64, jumps []int, n, treeSize, levels, leaves, start int) int"

// walker holds the registers that last through a walk.
type walker struct {
	i, j, step reg.GPVirtual
	laterSlots Mem // branches zeros, and as many words of ones: a window on it masks the slots after one
	ownLane    Mem // singleLanes − 1 zeros on either side of a float32 of ones: a window on it masks one lane
	labels     int // how many have been made
}

// walk is kernel.Urns.Walk.
//
// A step changes no urn but its own. So the next draw is made first, and the processor works on the sums while it
// waits for that draw's memory. Only a jump to the same urn has to draw again, with the same random number.
func walk() {
	w := &walker{i: GP64(), j: GP64(), step: GP64()}
	w.laterSlots = GLOBL("laterSlots", RODATA|NOPTR)
	for k := range 2 * branches {
		DATA(wordBytes*k, U64(uint64(k/branches)*math.MaxUint64))
	}
	w.ownLane = GLOBL("ownLane", RODATA|NOPTR)
	for k := range 2*singleLanes - 1 {
		mask := uint32(0)
		if k == singleLanes-1 {
			mask = math.MaxUint32
		}
		DATA(singleBytes*k, U32(mask))
	}
	Load(Param("start"), w.i)
	XORQ(w.step, w.step)

	inBothWidths(func() {
		again := w.label()
		next := w.label()
		end := w.label()
		Label(again)
		w.draw(w.j, w.i, 0)
		Label(next)
		CMPQ(w.step, addressOf(Param("jumps").Len()))
		JGE(LabelRef(end))

		nextI := GP64()
		nextJ := GP64()
		MOVQ(Mem{Base: sliceBase("jumps"), Index: w.step, Scale: wordBytes}, nextI)
		TESTQ(nextI, nextI)
		CMOVQLT(w.j, nextI)
		w.draw(nextJ, nextI, 1)
		w.reinforce(w.reinforcement())

		INCQ(w.step)
		CMPQ(nextI, w.i)
		JEQ(LabelRef(again))
		MOVQ(nextI, w.i)
		MOVQ(nextJ, w.j)
		JMP(LabelRef(next))
		Label(end)
	})
	Store(w.i, ReturnIndex(0))
}

func (w *walker) label() string {
	w.labels++
	return fmt.Sprint("place", w.labels)
}

// lineParts returns the offsets of the vectors that make up a cache line.
func lineParts() []int {
	if wide {
		return []int{0}
	}
	return []int{0, vectorBytes}
}

// rowOf addresses a row of a slice argument, given the rows' length in words.
func rowOf(slice string, row reg.Register, length Mem) Mem {
	address := GP64()
	MOVQ(length, address)
	IMULQ(row, address)
	LEAQ(Mem{Base: sliceBase(slice), Index: address, Scale: wordBytes}, address)
	return Mem{Base: address}
}

func urnOf(node reg.Register) Mem {
	address := GP64()
	MOVQ(node, address)
	SHLQ(U8(lineBits), address)
	ADDQ(addressOf(Param("urns")), address)
	return Mem{Base: address}
}

func treeOf(node reg.Register) Mem {
	return rowOf("trees", node, addressOf(Param("treeSize")))
}

// copiesOf addresses a node's row and column among the copies.
func copiesOf(node reg.Register) (row, column Mem) {
	length := addressOf(Param("inverses").Len())
	row = rowOf("copies", node, length) // a row and a column of float32s fill as many words
	address := GP64()
	MOVQ(length, address)
	LEAQ(row.Idx(address, singleBytes), address)
	return row, Mem{Base: address}
}

// draw sets colour to a draw from an urn, by the uniform of this step or of one so far ahead. A tree node's slots
// ascend, so counting those that the target reaches finds one with no branch.
func (w *walker) draw(colour, urn reg.GPVirtual, ahead int) {
	uniform := Mem{Base: sliceBase("uniforms"), Index: w.step, Scale: wordBytes, Disp: ahead * wordBytes}
	target := mul(broadcastFrom(uniform), broadcastFrom(urnOf(urn).Offset(urnTotal)))
	next := colour // the slot found, plus 1: the node that it leads to
	node := treeOf(urn).Idx(next, wordBytes)
	levels := Load(Param("levels"), GP64())
	XORQ(next, next)

	level := w.label()
	Label(level)
	SHLQ(U8(branchBits), next)
	var counts []reg.GPVirtual
	for part := 0; part < branches*wordBytes; part += width() * wordBytes {
		reached := compareToBits(target, atLeast, node.Offset(part))
		POPCNTQ(reached, reached)
		counts = append(counts, reached)
	}
	for _, count := range counts {
		ADDQ(count, next)
	}
	VSUBPD(broadcastFrom(node.Offset(-wordBytes)), target, target)
	DECQ(levels)
	JNZ(LabelRef(level))

	DECQ(next)
	SUBQ(addressOf(Param("leaves")), colour)
}

// reinforcement returns what the step from i to j adds, in the lowest lane.
func (w *walker) reinforcement() vector {
	inflows := zeroLine()
	commons := zeroLine()
	inverses := Mem{Base: sliceBase("inverses")}
	rowJ, columnJ := copiesOf(w.j)
	withoutGamma := w.label()
	summed := w.label()
	CMPQ(urnOf(w.i).Offset(urnGamma), U8(0))
	JEQ(LabelRef(withoutGamma))

	rowI, columnI := copiesOf(w.i)
	inverseI := newVector()
	inverseJ := newVector()
	VBROADCASTSS(inverses.Idx(w.i, singleBytes), inverseI)
	VBROADCASTSS(inverses.Idx(w.j, singleBytes), inverseJ)
	w.eachLine(func(k int, at func(Mem) Mem) {
		inverse := load(at(inverses))
		withI := newVector()
		withJ := newVector()
		VMULPS(at(columnI), inverse, withI)
		VMULPS(at(columnJ), inverse, withJ)
		VADDPS(withJ, inflows[k], inflows[k])
		VFMADD231PS(at(rowI), inverseI, withI)
		VFMADD231PS(at(rowJ), inverseJ, withJ)
		VFMADD231PS(withI, withJ, commons[k])
	})
	JMP(LabelRef(summed))

	Label(withoutGamma)
	w.eachLine(func(k int, at func(Mem) Mem) {
		withJ := load(at(inverses))
		VMULPS(at(columnJ), withJ, withJ)
		VADDPS(withJ, inflows[k], inflows[k])
	})

	Label(summed)
	urn := urnOf(w.i)
	added := XMM()
	VMOVSD(urn.Offset(urnAlpha), added)
	VADDSD(urn.Offset(urnBeta), added, added)
	VFMADD231SD(urn.Offset(urnBeta), sumOfSingles(inflows), added)
	VFMADD231SD(urn.Offset(urnGamma), sumOfSingles(commons), added)
	VMAXSD(word(0), added, added)
	return added
}

func zeroLine() []vector {
	var line []vector
	for range lineParts() {
		line = append(line, zero())
	}
	return line
}

// eachLine runs the body on the k-th vector of every singleLanes of the padded nodes.
func (w *walker) eachLine(body func(k int, at func(Mem) Mem)) {
	index := GP64()
	next := w.label()
	XORQ(index, index)
	Label(next)
	for k, part := range lineParts() {
		body(k, func(base Mem) Mem { return base.Idx(index, singleBytes).Offset(part) })
	}
	ADDQ(U8(singleLanes), index)
	CMPQ(index, addressOf(Param("inverses").Len()))
	JLT(LabelRef(next))
}

// sumOfSingles returns the sum of singleLanes float32s as a float64. Both widths add them in the same order.
func sumOfSingles(line []vector) vector {
	half := YMM()
	sum := XMM()
	upper := XMM()
	if wide {
		VEXTRACTF64X4(U8(1), line[0], half)
		VADDPS(half, line[0].AsY(), half)
	} else {
		VADDPS(line[1], line[0], half)
	}
	VEXTRACTF128(U8(1), half, upper)
	VADDPS(upper, half.AsX(), sum)
	VMOVHLPS(sum, sum, upper)
	VADDPS(upper, sum, sum)
	VMOVSHDUP(sum, upper)
	VADDSS(upper, sum, sum)
	VCVTSS2SD(sum, sum, sum)
	return sum
}

// reinforce adds to the weight from i to j, and to all that is made from it.
func (w *walker) reinforce(added vector) {
	urn := urnOf(w.i)
	raiseAndScale := func(value Mem) vector {
		raised := XMM()
		VADDSD(value, added, raised)
		VMOVSD(raised, value)
		VMULSD(urn.Offset(urnScale), raised, raised)
		VCVTSD2SS(raised, raised, raised)
		return raised
	}
	inverse := XMM()
	VMOVSS(word(uint64(math.Float32bits(1))), inverse)
	VDIVSS(raiseAndScale(urn.Offset(urnTotal)), inverse, inverse)
	w.storeSingle(inverse, Mem{Base: sliceBase("inverses")}, w.i)

	weight := raiseAndScale(rowOf("weights", w.i, addressOf(Param("n"))).Idx(w.j, wordBytes))
	_, columnJ := copiesOf(w.j)
	w.storeSingle(weight, columnJ, w.i)
	rowI := rowOf("copies", w.i, addressOf(Param("inverses").Len()))
	w.storeSingle(weight, rowI, w.j)
	w.raise(added)
}

// storeSingle sets one element of a row of float32s. It rewrites the whole vector around it, since the next step loads
// that at once, and a load has to wait for a narrower store to reach the cache.
func (w *walker) storeSingle(value vector, row Mem, element reg.Register) {
	inVector := 2 * width()
	first := GP64()
	before := GP64()
	masks := GP64()
	MOVQ(element, first)
	ANDQ(I8(int8(-inVector)), first)
	MOVQ(first, before)
	SUBQ(element, before)
	LEAQ(w.ownLane, masks)
	mask := load(Mem{Base: masks, Index: before, Scale: singleBytes, Disp: (singleLanes - 1) * singleBytes})

	around := row.Idx(first, singleBytes)
	others := newVector()
	own := newVector()
	VANDNPS(around, mask, others)
	VBROADCASTSS(value, own)
	VMOVUPD(or(and(own, mask), others), around)
}

// raise is the function of that name in package kernel, for colour j of urn i.
func (w *walker) raise(added vector) {
	everywhere := newVector()
	VBROADCASTSD(added, everywhere)
	tree := treeOf(w.i)
	slot := GP64()
	masks := GP64()
	later := GP64()
	Load(Param("leaves"), slot)
	ADDQ(w.j, slot)
	LEAQ(w.laterSlots, masks)

	level := w.label()
	Label(level)
	MOVQ(slot, later)
	NOTQ(later)
	ANDQ(U8(branches-1), later) // how many slots of the node follow
	ANDQ(I8(-branches), slot)
	for part := 0; part < branches*wordBytes; part += width() * wordBytes {
		sums := tree.Idx(slot, wordBytes).Offset(part)
		VMOVUPD(add(and(everywhere, Mem{Base: masks, Index: later, Scale: wordBytes, Disp: part}), sums), sums)
	}
	SHRQ(U8(branchBits), slot)
	SUBQ(U8(1), slot)
	JGE(LabelRef(level))
}
