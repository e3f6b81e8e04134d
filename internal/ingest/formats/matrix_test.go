package formats

import "testing"

func TestWhatMakesAMatrix(t *testing.T) {
	expectRead(t, map[string]readable{
		"the same labels": {
			content: lines("2020,Oz,Mu", "Oz,,1", "Mu,2,"),
			want:    "2020 Oz>Mu 1, 2020 Mu>Oz 2",
		},
		"known countries": {
			content: lines("2020,Chad,PER,UKG,Oz", "CIV,1,,2,"),
			want:    "2020 CIV>Chad 1, 2020 CIV>UKG 2",
		},
		"codes beside names": {
			content: lines(",2020,CIV,DEU,PER", "Peru,PER,1,,", "Germany,DEU,2,,"),
			want:    "2020 PER>CIV 1, 2020 DEU>CIV 2",
		},
		"rows without their empty ends": {
			content: lines("2020,CIV,DEU", "CIV,,1234.5", "DEU,7"),
			want:    twoFlows,
		},
		"blank labels": {
			content: lines("2020,CIV,DEU", "CIV,,1", ",-,-"),
			want:    "2020 CIV>DEU 1",
		},
	})
}

func TestWhatMakesNoMatrix(t *testing.T) {
	expectRefused(t, map[string]refused{
		"one label in common": {
			content: lines("2020,Oz,Mu", "Oz,,1"),
			want:    []string{"not recognised"},
		},
		"few labels in common": {
			content: lines(
				"2020,Oz,Mu",
				"Oz,,1",
				"Mu,2,",
				"Ys,3,4",
				"Ur,5,6",
				"Lilliput,7,8",
			),
			want: []string{"not recognised"},
		},
		"countries only down": {
			content: lines("2020,PER,area,people", "CIV,1,2,3", "DEU,4,5,6"),
			want:    []string{"not recognised"},
		},
		"countries only across": {
			content: lines("2020,CIV,DEU", "area,1,2", "PER,3,4"),
			want:    []string{"not recognised"},
		},
		"years among the values": {
			content: lines(",CIV,DEU,year", "CIV,,1,2020", "DEU,2,,2020"),
			want:    []string{"not recognised"},
		},
		"a short row among full ones": {
			content: lines("2020,CIV,DEU", "DEU,7", "CIV,,1"),
			want:    []string{"line 2", "cut short"},
		},
		"one label again and again": {
			content: lines("2020,Oz,Mu", "Oz,,1", "Oz,2,"),
			want:    []string{"not recognised"},
		},
		"two labels among many columns": {
			content: lines("2020,Oz,Mu,a,b,c", "Oz,,1,,,", "Oz,,2,,,", "Mu,3,,,,", "Mu,4,,,,", "Mu,5,,,,"),
			want:    []string{"not recognised"},
		},
	})
}
