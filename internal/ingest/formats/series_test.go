package formats

import "testing"

func TestValuesAndYearsMustBePossible(t *testing.T) {
	expectRefused(t, map[string]refused{
		"huge": {
			content: plainHeader + "2020,USA,CAN,1e300\n",
			want:    []string{"line 2", "cannot be an amount"},
		},
		"tiny": {
			content: plainHeader + "2020,USA,CAN,1e-300\n",
			want:    []string{"line 2", "cannot be an amount"},
		},
		"year": {
			content: plainHeader + "20x0,USA,CAN,4\n",
			want:    []string{"line 2", "not a year"},
		},
		"year beside both sides": {
			content: lines("year,reporter,partner,exports,imports", "soon,USA,CAN,1,2"),
			want:    []string{"line 2", `"soon" is not a year`},
		},
	})
}

func TestZerosAndNegativesAreLeftToReconciling(t *testing.T) {
	expectRead(t, map[string]readable{
		"zero": {
			content: plainHeader + "2020,USA,CAN,0\n",
			want:    "2020 USA>CAN 0",
		},
		"negative": {
			content: plainHeader + "2020,USA,CAN,-4\n",
			want:    "2020 USA>CAN -4",
		},
	})
}

func TestObservationsKnowTheirLines(t *testing.T) {
	got := firstBatch(t, "Title\n\n"+plainCSV, Options{}).Observations
	if got[0].Line != 4 || got[1].Line != 5 {
		t.Errorf("got %+v, want lines 4 and 5", got)
	}
}
