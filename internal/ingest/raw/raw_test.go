package raw

import "testing"

func TestYearRange(t *testing.T) {
	batch := &Batch{}
	if first, last := batch.YearRange(); first != 0 || last != 0 {
		t.Errorf("an empty batch has the years %d to %d", first, last)
	}
	for _, year := range []int16{2001, 1999, 2005, 2003} {
		batch.Observations = append(batch.Observations, Observation{Year: year})
	}
	if first, last := batch.YearRange(); first != 1999 || last != 2005 {
		t.Errorf("got %d to %d, want 1999 to 2005", first, last)
	}
}
