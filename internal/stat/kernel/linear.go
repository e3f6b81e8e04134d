package kernel

// Dot returns Σ a[i] · b[i]. b must be at least as long as a.
func Dot(a, b []float64) float64 {
	sum := 0.0
	n := vectorPart(len(a))
	if n > 0 {
		sum = dotAVX2(a[:n], b[:n])
	}
	for i := n; i < len(a); i++ {
		sum += a[i] * b[i]
	}
	return sum
}

// AddScaled adds scale · x[i] to each dst[i].
func AddScaled(dst []float64, scale float64, x []float64) {
	n := vectorPart(len(dst))
	if n > 0 {
		addScaledAVX2(dst[:n], x[:n], scale)
	}
	for i := n; i < len(dst); i++ {
		dst[i] += scale * x[i]
	}
}

// Overlap returns two sums over the nodes k of a network whose weights w are normalised by row, w̃ₖₗ = wₖₗ / Σₘ wₖₘ:
//
//	inflow = Σₖ w̃ₖⱼ,   common = Σₖ (w̃ᵢₖ + w̃ₖᵢ)(w̃ⱼₖ + w̃ₖⱼ).
//
// nodeI and nodeJ each hold that node's row of w, followed by its column. inverses holds 1 / Σₘ wₖₘ for every k,
// and inverseI and inverseJ repeat it for i and j. Rows, columns and inverses are padded with zeros to a multiple
// of Lanes.
func Overlap(nodeI, nodeJ, inverses []float64, inverseI, inverseJ float64) (inflow, common float64) {
	n := len(inverses)
	nodeI = nodeI[:2*n]
	nodeJ = nodeJ[:2*n]
	if useAVX2 {
		return overlapAVX2(nodeI, nodeJ, inverses, inverseI, inverseJ)
	}

	rowI, columnI := nodeI[:n], nodeI[n:][:n]
	rowJ, columnJ := nodeJ[:n], nodeJ[n:][:n]
	for k, inverse := range inverses {
		toJ := columnJ[k] * inverse
		inflow += toJ
		common += (rowI[k]*inverseI + columnI[k]*inverse) * (rowJ[k]*inverseJ + toJ)
	}
	return inflow, common
}
