package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// wideLanes is how many 64-bit numbers a register of AVX-512 holds.
const wideLanes = 2 * lanes

// wide says whether AVX-512 is being emitted. It is so only within inBothWidths.
var wide bool

// inBothWidths emits a loop twice. The first copy is in AVX-512, and is jumped over on a processor without it. The
// second is in AVX2, and goes on from where the first stopped. No vector may pass from one copy to the other.
func inBothWidths(emit func()) {
	withoutAVX512JumpTo("narrow")
	wide = true
	emit()
	wide = false
	Label("narrow")
	emit()
}

func withoutAVX512JumpTo(label string) {
	CMPB(NewDataAddr(Symbol{Name: "·useAVX512"}, 0), U8(0))
	JE(LabelRef(label))
}

// width returns the number of lanes in the vectors that are being emitted.
func width() int {
	if wide {
		return wideLanes
	}
	return lanes
}

func newVector() vector {
	if wide {
		return ZMM()
	}
	return YMM()
}

// byWidth joins the two spellings of an instruction.
func byWidth(narrow func(a, b, c Op), wideForm func(...Op)) func(...Op) {
	return func(operands ...Op) {
		if wide {
			wideForm(operands...)
		} else {
			narrow(operands[0], operands[1], operands[2])
		}
	}
}

// compareToMask is compare for AVX-512, which has registers with a bit for each lane.
func compareToMask(a vector, relation predicate, b Op) reg.OpmaskVirtual {
	mask := K()
	VCMPPD(U8(relation), b, a, mask)
	return mask
}

// compareToBits returns a general register with a bit for each lane in which the relation holds.
func compareToBits(a vector, relation predicate, b Op) reg.GPVirtual {
	set := GP64()
	if wide {
		KMOVB(compareToMask(a, relation, b), set.As32())
	} else {
		VMOVMSKPD(compare(a, relation, b), set.As32())
	}
	return set
}

// transposeHalves returns the lower halves of two wide vectors, and their upper halves.
func transposeHalves(a, b vector) (lower, upper vector) {
	const lowerQuarters, upperQuarters = 0b01_00_01_00, 0b11_10_11_10
	lower = ZMM()
	upper = ZMM()
	VSHUFF64X2(U8(lowerQuarters), b, a, lower)
	VSHUFF64X2(U8(upperQuarters), b, a, upper)
	return lower, upper
}
