package raw

import (
	"reflect"
	"testing"
	"time"

	"pgregory.net/rapid"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/testkit"
)

// The observations are made by reflection, so a field that the encoding forgets fails the test.
func TestAFileSurvivesTheCache(t *testing.T) {
	testkit.Property(t, func(r *rapid.T) {
		file := &File{
			Name:     "a.zip",
			Notes:    []string{"A note."},
			Warnings: []string{"A warning."},
			Batches: []*Batch{{
				Part:         "a.csv",
				Scheme:       countries.IMF,
				Release:      time.Date(2021, time.March, 4, 5, 6, 7, 0, time.UTC),
				Labels:       []Label{{Text: "134", Name: "Germany"}},
				Products:     []string{"1801"},
				Observations: rapid.SliceOfN(rapid.Make[Observation](), 1, 5).Draw(r, "observations"),
				Blank:        3,
			}, {
				Part:      "monthly.csv",
				SubAnnual: 12,
			}},
		}
		data, err := file.Encode()
		testkit.OK(t, err)
		decoded, err := DecodeFile(data)
		testkit.OK(t, err)
		if !reflect.DeepEqual(decoded, file) {
			r.Fatalf("got %+v, want %+v", decoded.Batches[0], file.Batches[0])
		}
	})
}

func TestDataThatIsCutShortIsRefused(t *testing.T) {
	observations := Observations{{Value: 1}, {Value: 2}}
	data, err := observations.GobEncode()
	testkit.OK(t, err)
	if new(Observations).GobDecode(data[:len(data)-1]) == nil {
		t.Error("half an observation was decoded")
	}

	file := &File{Batches: []*Batch{{Observations: observations}}}
	data, err = file.Encode()
	testkit.OK(t, err)
	if _, err := DecodeFile(data[:len(data)-1]); err == nil {
		t.Error("half a file was decoded")
	}
}

func TestAnObservationFitsIn32Bytes(t *testing.T) {
	if size := reflect.TypeFor[Observation]().Size(); size > 32 {
		t.Errorf("an observation takes %d bytes, and a run holds millions", size)
	}
}
