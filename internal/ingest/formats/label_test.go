package formats

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"tradeurn/internal/ingest/raw"
)

func TestLabelsMustLookLikeCountries(t *testing.T) {
	var manyLabels strings.Builder
	manyLabels.WriteString(plainHeader)
	for i := range 1100 {
		fmt.Fprintf(&manyLabels, "2020,firm %d,CAN,1\n", i)
	}
	twoEconomies := Options{Limits: testLimits}
	twoEconomies.Limits.Economies = 2

	expectRefused(t, map[string]refused{
		"no country": {
			content: plainHeader + "2020,,CAN,4\n",
			want:    []string{"line 2", "country is missing"},
		},
		"too long": {
			content: plainHeader + "2020," + strings.Repeat("x", 201) + ",CAN,4\n",
			want:    []string{"line 2", "too long for a country"},
		},
		"too many": {
			content: manyLabels.String(),
			options: twoEconomies,
			want:    []string{"more than 2 economies", "limits.economies"},
		},
		"name too long": {
			content: lines("year,to,from_code,from,value", "2020,CAN,USA,"+strings.Repeat("x", 201)+",4"),
			want:    []string{"line 2", "too long for a country"},
		},
	})
}

func TestLabelsAreTidiedAndListedOnce(t *testing.T) {
	content := lines(
		"year,exporter_code,exporter_name,importer,value",
		"2020,NZL,New   Zealand,CAN,1",
		"2021,NZL,New   Zealand,CAN,2",
		"2020,,Chad,CAN,3",
		"2020,PER,Peru,CAN,", // without a value it names no economy
	)
	got := firstBatch(t, content, Options{}).Labels
	want := []raw.Label{{Text: "NZL", Name: "New Zealand"}, {Text: "CAN"}, {Text: "Chad", Name: "Chad"}}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
