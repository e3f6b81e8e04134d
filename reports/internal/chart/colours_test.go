package chart

import (
	"image/color"
	"testing"
)

func TestTheRampReadsInGrey(t *testing.T) {
	grey := func(c color.Color) uint8 { return color.GrayModel.Convert(c).(color.Gray).Y }
	for i := 1; i < len(Ramp); i++ {
		if grey(Ramp[i]) >= grey(Ramp[i-1]) {
			t.Errorf("class %d is no darker than the one before", i)
		}
	}
}
