package imf

import (
	"slices"
	"strings"
	"testing"

	"tradeurn/internal/ingest/formats"
	"tradeurn/internal/testkit"
)

func TestNegativeFlowsOfADownloadBecomeAWarning(t *testing.T) {
	s := newSmallService(t)
	s.source.FirstYear = 2020
	const series = `<Obs COUNTRY="USA" INDICATOR="MG_CIF_USD" TIME_PERIOD="2020" COUNTERPART_COUNTRY=`
	s.responders = []responder{sendEdited("</m:DataSet>", series+`"KOR" OBS_VALUE="-2500000"/>`+
		series+`"DEU" OBS_VALUE="0"/>`+series+`"G001" OBS_VALUE="-1"/></m:DataSet>`)}
	path := s.mustNextDay()[0]
	content := strings.NewReader(testkit.ReadFile(t, path))
	file, err := formats.Read(t.Context(), path, content, content.Size(), formats.Options{Limits: s.limits})
	testkit.OK(t, err)

	file.Path = "own.csv.gz"
	SetAsideNegatives(file)
	if len(file.Batches[0].Observations) != 6 {
		t.Error("it changed a file of the user's own")
	}

	file.Path = path
	SetAsideNegatives(file)
	want := "the IMF's service sent 1 negative value, taken as not reported: " +
		"USA's imports from KOR in 2020 (-2.5 million dollars)."
	if !slices.Equal(file.Warnings, []string{want}) || len(file.Batches[0].Observations) != 5 {
		t.Errorf("it warns %q, and keeps %v", file.Warnings, file.Batches[0].Observations)
	}
}
