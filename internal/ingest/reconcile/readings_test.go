package reconcile_test

import (
	"fmt"
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/reconcile"
)

func expectLargest(t *testing.T, got []results.SourceFlow, want ...string) {
	t.Helper()
	var lines []string
	for _, f := range got {
		line := fmt.Sprintf("%d: %d %s>%s %g %s", f.Source, f.Year, f.Exporter, f.Importer, f.Value, f.Origin)
		lines = append(lines, line)
	}
	expectLines(t, lines, want)
}

func TestTheLargestFlowsAreBetweenEconomiesAndGoTheWayOfTheGoods(t *testing.T) {
	files := read(t, defaults(),
		plain("2020,DNK,World,900", "2020,DNK,DNK,800", "2020,FIN,DNK,5", "2019,DNK,FIN,7", "2019,DNK,FIN,7",
			"2020,SWE,FIN,1", "2020,DNK,SWE,6"),
		portal("CAN,MG_CIF_USD,MEX,2020,53", "MEX,XG_FOB_USD,CAN,2020,50", "MEX,XG_FOB_USD,JPN,2020,0"))
	sources, flows := reconcile.Readings(files, defaults())
	expectLargest(t, flows,
		"0: 2019 Denmark>Finland 7 reported", "0: 2020 Denmark>Sweden 6 reported", "0: 2020 Finland>Denmark 5 reported",
		"1: 2020 Mexico>Canada 53 mirror")
	expectLines(t, []string{sources[0].Direction, sources[1].Direction}, []string{"exports", "exports and imports"})
	if scheme := files[0].Batches[0].Scheme; scheme != "" || sources[0].Codes != "iso" {
		t.Errorf("the file was given the scheme %q, and its row has %q", scheme, sources[0].Codes)
	}
}

func TestAFlowsProductsAreSummedAndNamed(t *testing.T) {
	batch := &raw.Batch{
		Labels:   []raw.Label{{Text: "DNK"}, {Text: "FIN"}},
		Products: []string{"03", "27"},
		Goods:    raw.Goods{Classification: "HS", Products: []string{"03 Fish; crustaceans", "27"}},
		Observations: raw.Observations{
			{Value: 2, Partner: 1, Product: 1, Year: 2020, Side: raw.ImportsCIF},
			{Value: 3, Partner: 1, Product: 2, Year: 2020, Side: raw.ImportsCIF},
		},
	}
	sources, flows := reconcile.Readings([]*raw.File{{Batches: []*raw.Batch{batch}}}, defaults())
	expectLargest(t, flows, "0: 2020 Finland>Denmark 5 mirror")
	expectLines(t, append(sources[0].ProductList(), sources[0].Direction),
		[]string{"HS 03 Fish, crustaceans", "HS 27", "imports"})
}

func TestAFileWhoseLabelsFailDoesNotHideTheOthers(t *testing.T) {
	rules := defaults()
	rules.Limits.Economies = 2
	files := read(t, defaults(), plain("2020,DNK,FIN,3", "2020,DNK,SWE,2"), plain("2020,DNK,FIN,1"))
	_, flows := reconcile.Readings(files, rules)
	expectLargest(t, flows, "0: 2020 DNK>FIN 3 reported", "0: 2020 DNK>SWE 2 reported",
		"1: 2020 Denmark>Finland 1 reported")
}
