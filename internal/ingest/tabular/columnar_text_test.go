package tabular

import (
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"tradeurn/internal/testkit"
)

func TestHalfPrecisionIsWrittenShortest(t *testing.T) {
	// As NumPy prints them, except that it rounds 65504 to 65500.
	for bits, want := range map[uint16]string{
		0x0000: "0", 0x0001: "6e-08", 0x2E66: "0.1", 0x3555: "0.3333", 0x3C01: "1.001",
		0xC51A: "-5.1", 0x7BFF: "65504", 0x7C00: "+Inf", 0xFC00: "-Inf", 0x7E00: "",
	} {
		if got := halfText(bits); got != want {
			t.Errorf("%#04x gave %q, want %q", bits, got, want)
		}
	}
}

func TestADecimalKeepsItsValue(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		unscaled := big.NewInt(rapid.Int64().Draw(t, "unscaled"))
		scale := rapid.IntRange(0, 38).Draw(t, "scale")
		want := new(big.Rat).SetFrac(unscaled, new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(scale)), nil))
		text := decimalText(unscaled, scale)
		if got, ok := new(big.Rat).SetString(text); !ok || got.Cmp(want) != 0 {
			t.Fatalf("got %q, want %v", text, want)
		}
	})
}
