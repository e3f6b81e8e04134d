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

func TestPublishersNamesStayWithTheirCodes(t *testing.T) {
	for name, content := range map[string]string{
		"comtrade": lines(
			"period,reporterCode,reporterDesc,flowCode,partnerCode,partnerDesc,primaryValue",
			"2020,1,Oz,X,2,Mu,5",
		),
		"comtrade legacy": lines(
			"Year,Trade Flow,Reporter Code,Reporter,Partner Code,Partner,Trade Value (US$)",
			"2020,Export,1,Oz,2,Mu,5",
		),
		"cow": lines("ccode1,ccode2,year,importer1,importer2,flow1,flow2", "1,2,2020,Oz,Mu,-9,5"),
	} {
		got := firstBatch(t, content, Options{}).Labels
		if !slices.Equal(got, []raw.Label{{Text: "1", Name: "Oz"}, {Text: "2", Name: "Mu"}}) {
			t.Errorf("%s gave %q", name, got)
		}
	}
}
