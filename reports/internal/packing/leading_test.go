package packing

import (
	"math"
	"testing"
)

func TestLeadingDigitsAreThoseThatStrconvWrites(t *testing.T) {
	for power := -38; power < 305; power += 7 {
		for halves := 199; halves <= 2001; halves++ {
			near := float64(halves) / 2 * math.Pow10(power)
			for _, x := range []float64{near, math.Nextafter(near, 0), math.Nextafter(near, 2*near), near * 1.0003} {
				mantissa, exponent := leadingDigits(x)
				wantMantissa, wantExponent := writtenDigits(x)
				if mantissa != wantMantissa || exponent != wantExponent {
					t.Fatalf("%v gave %de%d", x, mantissa, exponent)
				}
			}
		}
	}
}
