package countries

import (
	"encoding/csv"
	"slices"
	"strings"
	"testing"

	"tradeurn/internal/testkit"
)

func TestNoNameOrCodeBelongsToTwoEconomies(t *testing.T) {
	for _, row := range records(economiesCSV) {
		want := row[codeColumn]
		names := strings.TrimSuffix(row[nameColumn]+"|"+row[otherNamesColumn], "|")
		for name := range strings.SplitSeq(names, "|") {
			if got := codeOf(ByName(name)); got != want {
				t.Errorf("%s is %s, not %s", name, got, want)
			}
		}
		for scheme, codes := range map[Scheme]string{
			ISO:           row[isoColumn],
			IMF:           row[imfColumn],
			GleditschWard: row[gleditschWardColumn],
			COW:           strings.Trim(row[cowColumn], noCodes),
		} {
			for code := range strings.FieldsSeq(codes) {
				if got := codeOf(scheme.Lookup(code)); got != want {
					t.Errorf("%s %s is %s, not %s", scheme, code, got, want)
				}
			}
		}
	}
}

func TestAreasHoldWhatTheTableSays(t *testing.T) {
	for _, want := range []Area{
		{Code: "USA", Name: "United States", Region: "Americas", State: true, Numeric: 840},
		{Code: "HKG", Name: "Hong Kong", Region: "Asia", Numeric: 344},
		{Code: "EST", Name: "Estonia", Region: "Europe", State: true, Numeric: 233, First: 1991},
		{Code: "YUG", Name: "Yugoslavia", Region: "Europe", State: true, Last: 1992},
	} {
		if got := ByCode(want.Code); *got != want {
			t.Errorf("got %+v, want %+v", *got, want)
		}
	}
	if !slices.IsSortedFunc(Economies(), func(a, b *Area) int { return strings.Compare(a.Code, b.Code) }) {
		t.Error("the economies are not in order of code")
	}
}

// publishedList returns the rows of a real list of codes, without its header.
func publishedList(t *testing.T, name string, separator rune) [][]string {
	t.Helper()
	content := testkit.ReadFile(t, testkit.RealData(t, "samples/"+name))
	reader := csv.NewReader(strings.NewReader(content))
	reader.Comma = separator
	rows, err := reader.ReadAll()
	testkit.OK(t, err)
	return rows[1:]
}

func TestTheIMFsListsAgreeWithTheTable(t *testing.T) {
	const regionMicronesia = "U057" // shares the state's name
	for scheme, rows := range map[Scheme][][]string{
		IMF: publishedList(t, "derived_codes_dots_legacy.csv", ','),
		ISO: publishedList(t, "codes_imts_country.tsv", '\t'),
	} {
		for _, row := range rows {
			code, name := row[0], row[1]
			byCode := codeOf(scheme.Lookup(code))
			byName := codeOf(ByName(name))
			if byCode == "?" || (byCode != byName && code != regionMicronesia) {
				t.Errorf("%v: %s by code, %s by name", row, byCode, byName)
			}
		}
	}
}

func TestGleditschAndWardsListAgreesWithTheTable(t *testing.T) {
	renamed := []string{"260", "730", "816", "680"} // their names there mean another of our economies
	for _, row := range publishedList(t, "derived_codes_gleditsch_ward.csv", ',') {
		number, letters, name := row[0], row[1], row[2]
		byNumber := GleditschWard.Lookup(number)
		byName := ByName(name)
		nameDisagrees := byName != byNumber && !slices.Contains(renamed, number)
		if byNumber == nil || byNumber != GleditschWard.Lookup(letters) || nameDisagrees {
			t.Errorf("%v: %s by number, %s by name", row, codeOf(byNumber), codeOf(byName))
		}
	}
}
