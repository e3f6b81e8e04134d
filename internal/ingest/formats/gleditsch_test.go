package formats

import "testing"

func TestGleditsch(t *testing.T) {
	expectRead(t, map[string]readable{
		"sample": {
			content: sample(t, "gleditsch.asc"),
			want:    "2020 GFR>CDI 7, 2020 GFR<CDI 1300 CIF, 2020 CDI>GFR 1234.5",
		},
		"all four reports": {
			content: lines("numa numb year expab impab expba impba", "2 20 2000 1 2 3 4"),
			want:    "2000 2>20 1, 2000 2<20 2 CIF, 2000 20>2 3, 2000 20<2 4 CIF",
		},
		"ordered pairs": {
			content: lines("acra acrb year expab impab", "USA CAN 2000 .5 ."),
			want:    "2000 USA>CAN 0.5",
		},
	})
}

func TestGleditschNeedsEveryCell(t *testing.T) {
	expectRefused(t, map[string]refused{
		"a cell left out": {
			content: lines("acra acrb year expab impab", "USA CAN 2000  2"),
			want:    []string{"line 2", "after 4 of 5 cells"},
		},
	})
}
