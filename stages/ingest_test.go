package stages_test

import (
	"fmt"
	"strings"
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/testkit"
)

const plainHeader = "year,exporter,importer,value\n"

func expectFlows(t *testing.T, made outcome, want string) {
	t.Helper()
	if got := made.flows(); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestMirrorFilling(t *testing.T) {
	dir := folder(t, "a.csv", "COUNTRY.ID,INDICATOR.ID,COUNTERPART_COUNTRY.ID,TIME_PERIOD,OBS_VALUE\n"+
		"USA,XG_FOB_USD,CAN,2020,10\nUSA,XG_FOB_USD,JPN,2020,0\nJPN,MG_CIF_USD,USA,2020,53\nCAN,MG_CIF_USD,USA,2020,12\nFRA,MG_CIF_USD,USA,2020,2.12\n"+
		"USA,MG_CIF_USD,TWN,2020,106\nCAN,MG_FOB_USD,TWN,2020,50\n")
	for mirror, want := range map[string]string{
		"none":    "2020 USA>CAN 10",
		"missing": "2020 TWN>CAN 50*, 2020 TWN>USA 100*, 2020 USA>CAN 10",
		"all":     "2020 TWN>CAN 50*, 2020 TWN>USA 100*, 2020 USA>CAN 10, 2020 USA>FRA 2*",
	} {
		expectFlows(t, mustExecute(t, dir, nil, "ingest.mirror="+mirror), want)
	}
}

func TestOverlapsAreNeverSummed(t *testing.T) {
	newer := plainHeader + "2019,USA,CAN,11\n2020,USA,CAN,12\n"
	dir := folder(t, "a.csv", newer, "b.csv", plainHeader+"2019,United States,Canada,10\n", "0 copy.csv", newer, "README.md", "notes", "c.csv.part", "2")
	for rule, want := range map[string]int{"newest": 11, "first": 11, "last": 10} {
		made := mustExecute(t, dir, nil, "ingest.conflicts="+rule)
		expectFlows(t, made, fmt.Sprintf("2019 USA>CAN %d, 2020 USA>CAN 12", want))
		testkit.Contains(t, made.checks(), "warning conflict 2019", "counted once")
	}
	if _, err := execute(t, dir, nil, "ingest.conflicts=error"); fault.KindOf(err) != fault.Input {
		t.Errorf("got %v", err)
	}
	dated := folder(t, "a.xml", sdmxReply, "b.xml", strings.NewReplacer("2024-01-02", "2022-01-02", "7E6", "6E6").Replace(sdmxReply))
	expectFlows(t, mustExecute(t, dated, nil), twoFlows)
}

func TestProductsFromSeveralFilesAddUpOnce(t *testing.T) {
	row := func(product string, value int) string {
		return fmt.Sprintf("C,A,2020,384,,X,276,,0,%s,C00,0,,,%d000000\n", product, value)
	}
	dir := folder(t, "a.csv", comtradeAt+row("1801", 1)+row("1802", 2), "b.csv", comtradeAt+row("1802", 2)+row("1803", 4)+row("27", 8))
	expectFlows(t, mustExecute(t, dir, nil, "ingest.products=18"), "2020 CIV>DEU 7")
	expectFlows(t, mustExecute(t, folder(t, "b.csv", baciCSV), nil, "ingest.products=01"), "2020 CIV>DEU 1000.0005")
}

func TestExcludeRenameAndMerge(t *testing.T) {
	dir := folder(t, "a.csv", plainHeader+"2020,CZE,DEU,1\n2020,SVK,DEU,2\n2020,CZE,SVK,4\n2020,Deutschland,HKG,8\n2020,Deutschland,SVK,16\n2020,Atlantis,DEU,32\n2020,ATLANTIS,CZE,64\n")
	made := mustExecute(t, dir, nil, "ingest.exclude=[Hong Kong, Narnia]", "ingest.rename=[{from: deutschland, to: DEU}]", "ingest.merge=[{into: CSK, from: [CZE, Slovakia]}]")
	expectFlows(t, made, "2020 Atlantis>CSK 64, 2020 Atlantis>DEU 32, 2020 CSK>DEU 3, 2020 DEU>CSK 16")
	testkit.Contains(t, made.checks(), `unknown_label 0 Atlantis`, `exclude names "Narnia"`)
	if got := rowsOf[results.Country](made)[1]; got != (results.Country{Code: "CSK", Name: "Czechoslovakia", SourceCode: "CZE; SVK", Region: "Europe"}) || strings.Contains(made.checks(), "lifetime") {
		t.Errorf("got %+v\n%s", got, made.checks())
	}
}

func TestCodesKeepTheirMeaning(t *testing.T) {
	expectFlows(t, mustExecute(t, folder(t, "a.csv", plainHeader+"2019,AUS,UKG,1\n2019,AUL,SWZ,2\n", "b.csv", plainHeader+"2020,AUS,USA,3\n"), nil),
		"2019 AUS>CHE 2, 2019 AUT>GBR 1, 2020 AUT>USA 3")
	expectFlows(t, mustExecute(t, folder(t, "a.csv", plainHeader+"2020,NA,no,1\n"), nil), "2020 NAM>NOR 1")
	expectFlows(t, mustExecute(t, folder(t, "a.csv", plainHeader+"2020,G7,R1,1\n2020,G8,R2,1\n2020,G9,R3,1\n"), nil), "2020 G7>R1 1, 2020 G8>R2 1, 2020 G9>R3 1")
	expectFlows(t, mustExecute(t, folder(t, "a.csv", plainHeader+"2020,usa,Oz,1\n2020,Oz,Lemuria,2\n", "b.csv", plainHeader+"2020,USA,CAN,3\n"), nil),
		"2020 Oz>Lemuria 2, 2020 USA>CAN 3, 2020 USA>Oz 1")
	twoCodes := folder(t, "a.csv", comtradeAt+"C,A,1980,841,,X,124,,0,TOTAL,C00,0,,,1000000\nC,A,1981,842,,X,124,,0,TOTAL,C00,0,,,2000000\n")
	made := mustExecute(t, twoCodes, nil)
	expectFlows(t, made, "1980 841>CAN 1, 1981 USA>CAN 2")
	testkit.Contains(t, made.checks(), "same_economy")
	expectFlows(t, mustExecute(t, twoCodes, nil, "ingest.merge=[{into: USA, from: [841]}]"), "1980 USA>CAN 1, 1981 USA>CAN 2")
}

var tenEconomies = strings.Fields("USA CAN DEU FRA JPN GBR ITA BRA IND CHN")

// world writes a year in which the first exporters sell to all others.
func world(year, exporters int, value float64) string {
	var rows strings.Builder
	for i, from := range tenEconomies[:exporters] {
		for j, to := range tenEconomies {
			if i != j {
				fmt.Fprintf(&rows, "%d,%s,%s,%g\n", year, from, to, value*float64(1+(i*7+j*3+year*(i+j))%5))
			}
		}
	}
	return rows.String()
}

func TestDataChecks(t *testing.T) {
	steady := plainHeader + world(2018, 10, 10) + world(2019, 10, 10)
	if checks := mustExecute(t, folder(t, "a.csv", steady), nil).checks(); strings.Contains(checks, "warning") {
		t.Error(checks)
	}
	for want, content := range map[string]string{
		"world_total 2019 USA":      steady + "2019,USA,World,9000\n",
		"coverage_jump 2018":        steady + world(2017, 3, 30),
		"total_jump 2020":           steady + world(2020, 10, 30),
		"incomplete_year 2020":      steady + world(2020, 7, 14),
		"missing_exporter 2020 CHN": steady + world(2020, 9, 10),
		"lifetime 2019 SUN":         steady + "2019,USA,SUN,1\n",
		"year_gap 2022":             steady + world(2022, 10, 10),
		"suspect_unit 2020":         steady + world(2020, 10, 1e4),
		"suspect_unit 2019 BRA":     plainHeader + world(2019, 10, 1e7),
		"mirror_gap 2019 USA":       "year,reporter,partner,exports,imports\n2019,USA,CAN,100,\n2019,CAN,USA,,400\n",
	} {
		dir := folder(t, "a.csv", content)
		testkit.Contains(t, mustExecute(t, dir, nil).checks(), "warning "+want)
		name := strings.Fields(want)[0]
		if _, err := execute(t, dir, nil, "ingest.fatal_checks="+name); fault.KindOf(err) != fault.Input {
			t.Errorf("fatal %s gave %v", name, err)
		}
	}
}

func TestLastPassesOverAnIncompleteYear(t *testing.T) {
	dir := folder(t, "a.csv", plainHeader+world(2018, 10, 10)+world(2019, 10, 10)+world(2020, 4, 10))
	for setting, want := range map[string]int{"last": 2019, "2020": 2020} {
		if got := rowsOf[results.Reinforcement](mustExecute(t, dir, []string{"estimate"}, "estimate.target_year="+setting))[0].TargetYear; got != want {
			t.Errorf("target_year %s came to %d", setting, got)
		}
	}
	if _, err := execute(t, dir, []string{"estimate"}, "estimate.target_year=2025"); fault.KindOf(err) != fault.Usage {
		t.Errorf("a year outside the data gave %v", err)
	}
}
