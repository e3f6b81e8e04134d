package formats

import "testing"

func TestSpellingsOfPeriods(t *testing.T) {
	for want, spellings := range map[int][]string{
		2020: {
			"2020", "2020.0", "2020,00", "Y2020", "X2020", "year_2020", "2020-A1", "2020 [YR2020]",
			"202052", "2.020E+03",
		},
		subAnnual: {"2020Q1", "2020-M01", "2020M2", "2020-S2", "202012", "2020-03", "Q1 2020", "03/2020", "May 2020"},
	} {
		for _, text := range spellings {
			if got, ok := parsePeriod(text); !ok || got != want {
				t.Errorf("%q gave %d, %v; want %d", text, got, ok, want)
			}
		}
	}
	for _, text := range []string{"", "20", "0999", "3000", "20x0", "2020.5", "202013", "2019-2020", "2020-01-31"} {
		if got, ok := parsePeriod(text); ok {
			t.Errorf("%q gave %d", text, got)
		}
	}
}
