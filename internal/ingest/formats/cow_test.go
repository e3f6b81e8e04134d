package formats

import "testing"

const cowHeader = "ccode1,ccode2,year,flow1,flow2"

func TestCorrelatesOfWar(t *testing.T) {
	expectRead(t, map[string]readable{
		"sample": {
			content: sample(t, "cow.csv"),
			want:    "2020 437>255 1234.5, 2020 255>437 7, 2019 255>437 0",
			skipped: skipped{blank: 1},
		},
	})
}

func TestCorrelatesOfWarRefusals(t *testing.T) {
	expectRefused(t, map[string]refused{
		"cut short": {
			content: lines(cowHeader, "2,20,2020,3"),
			want:    []string{"line 2", "cut short"},
		},
		"word": {
			content: lines(cowHeader, "2,20,2020,3,some"),
			want:    []string{"line 2", "not a number"},
		},
	})
}
