package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// featureCount is package calibrated's. The signature holds it, so that package does not compile if they differ.
const featureCount = 34

// predict clamps and centres the features in registers, and then takes their product with each row of coefficients.
func predict() {
	const vectors = (featureCount + lanes - 1) / lanes
	features := pointer("features")
	low := pointer("low")
	high := pointer("high")
	mean := pointer("mean")
	inLast := K()
	word := GP32()
	MOVL(U32(1<<(featureCount-(vectors-1)*lanes)-1), word)
	KMOVW(word, inLast)
	part := func(of Mem, v int) Op {
		loaded := ZMM()
		if v == vectors-1 {
			VMOVUPD_Z(of.Offset(v*vectorBytes), inLast, loaded)
		} else {
			VMOVUPD(of.Offset(v*vectorBytes), loaded)
		}
		return loaded
	}
	var x [vectors]Op
	for v := range x {
		x[v] = part(features, v)
		VMAXPD(part(low, v), x[v], x[v])
		VMINPD(part(high, v), x[v], x[v])
		VSUBPD(part(mean, v), x[v], x[v])
	}

	dst := pointer("dst")
	coefficients := pointer("coefficients")
	left := Load(Param("predictors"), GP64())
	Label("predictor")
	sum := ZMM()
	half := ZMM()
	VMULPD(part(coefficients, 0), x[0], sum)
	for v := 1; v < vectors; v++ {
		VFMADD231PD(part(coefficients, v), x[v], sum)
	}
	VEXTRACTF64X4(U8(1), sum, half.AsY())
	VADDPD(half.AsY(), sum.AsY(), sum.AsY())
	VEXTRACTF64X2(U8(1), sum.AsY(), half.AsX())
	VADDPD(half.AsX(), sum.AsX(), sum.AsX())
	VUNPCKHPD(sum.AsX(), sum.AsX(), half.AsX())
	VADDSD(half.AsX(), sum.AsX(), sum.AsX())
	VADDSD(coefficients.Offset(featureCount*wordBytes), sum.AsX(), sum.AsX())
	VMOVSD(sum.AsX(), dst)
	ADDQ(U8(wordBytes), dst.Base)
	ADDQ(U32((featureCount+1)*wordBytes), coefficients.Base)
	DECQ(left)
	JNZ(LabelRef("predictor"))
}
