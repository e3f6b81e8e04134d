package sample

import "math"

// Gammas fills dst with Gamma(shape, scale 1) draws. Below a shape of about 0.05 a draw can
// underflow to 0; LogGamma does not.
func (s *Stream) Gammas(dst []float64, shape float64) {
	for i := range dst {
		if shape < 1 {
			dst[i] = s.marsagliaTsang(shape+1) * math.Exp(-s.ExpFloat64()/shape)
		} else {
			dst[i] = s.marsagliaTsang(shape)
		}
	}
}

// LogGamma draws ln G for G ~ Gamma(shape, scale 1), at any positive shape,
// from Gamma(a) = Gamma(a+1) · U^(1/a).
func (s *Stream) LogGamma(shape float64) float64 {
	return math.Log(s.marsagliaTsang(shape+1)) + math.Log(s.Uniform())/shape
}

// marsagliaTsang draws Gamma(shape ≥ 1) by the rejection method of Marsaglia and Tsang (2000).
func (s *Stream) marsagliaTsang(shape float64) float64 {
	d := shape - 1.0/3
	c := 1 / math.Sqrt(9*d)
	for {
		x := s.Normal()
		v := 1 + c*x
		if v <= 0 {
			continue
		}
		v = v * v * v
		if u := s.Uniform(); u < 1-0.0331*x*x*x*x || math.Log(u) < x*x/2+d*(1-v+math.Log(v)) {
			return d * v
		}
	}
}
