package single

// Add adds x[i] to each dst[i].
func Add(dst, x []float32) {
	x = x[:len(dst)]
	n := vectorPart(len(dst))
	if n > 0 && form == avx512 {
		addAVX512(dst[:n], x)
	} else if n > 0 {
		addAVX2(dst[:n], x)
	}
	for i := n; i < len(dst); i++ {
		dst[i] += x[i]
	}
}

// Products sets each dst[i] to a[i] · b[i]. dst may be a or b.
func Products(dst, a, b []float32) {
	n := vectorPart(len(dst))
	if n > 0 && form == avx512 {
		productsAVX512(dst[:n], a[:n], b[:n])
	} else if n > 0 {
		productsAVX2(dst[:n], a[:n], b[:n])
	}
	for i := n; i < len(dst); i++ {
		dst[i] = a[i] * b[i]
	}
}

// Scale sets each dst[i] to scale · x[i].
func Scale(dst, x []float32, scale float32) {
	n := vectorPart(len(dst))
	if n > 0 && form == avx512 {
		scaleAVX512(dst[:n], x[:n], scale)
	} else if n > 0 {
		scaleAVX2(dst[:n], x[:n], scale)
	}
	for i := n; i < len(dst); i++ {
		dst[i] = scale * x[i]
	}
}

// leastNormal is the smallest float32 that is not subnormal.
const leastNormal = 0x1p-126

// Fractions sets each dst[i] to parts[i] / wholes[i], which is at most 1 in spite of rounding. Nothing is negative, and
// 0 / 0 gives 0.
func Fractions(dst, parts, wholes []float32) {
	n := vectorPart(len(dst))
	if n > 0 && form == avx512 {
		fractionsAVX512(dst[:n], parts[:n], wholes[:n], leastNormal)
	} else if n > 0 {
		fractionsAVX2(dst[:n], parts[:n], wholes[:n], leastNormal)
	}
	for i := n; i < len(dst); i++ {
		dst[i] = min(parts[i]/max(wholes[i], leastNormal), 1)
	}
}
