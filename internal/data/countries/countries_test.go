package countries

import (
	"encoding/csv"
	"slices"
	"strings"
	"testing"

	"tradeurn/internal/testkit"
)

func codeOf(area *Area) string {
	if area == nil {
		return "?"
	}
	return []string{area.Code, "world", "group", "unallocated"}[area.Kind]
}

func TestNames(t *testing.T) {
	for name, want := range map[string]string{
		"Korea, Rep. of": "KOR", "Dem. People's Rep. of Korea": "PRK", "Congo, Dem. Rep. of the": "COD", "Congo": "COG",
		"COTE D’IVOIRE": "CIV", "Yemen Arab Rep.": "YAR", "Yemen, Rep. of": "YEM", "Dominica": "DMA", "Dominican Rep.": "DOM",
		"Guinea": "GIN", "Equatorial Guinea, Rep. of": "GNQ", "Central African Rep.": "CAF", "St. Kitts & Nevis": "KNA",
		"Africa": "group", "South Africa": "ZAF", "Euro Area (EA)": "group", "Asia not specified": "unallocated", "Other Asia, nes": "TWN",
		"Areas, nes": "unallocated", "Philippines": "PHL", "world": "world", "Atlantis": "?", "Democratic Korea": "?", "Republic": "?",
	} {
		if got := codeOf(ByName(name)); got != want {
			t.Errorf("%s is %s, want %s", name, got, want)
		}
	}
}

func TestNoNameOrCodeBelongsToTwoEconomies(t *testing.T) {
	for _, row := range records(economiesCSV) {
		for name := range strings.SplitSeq(strings.TrimSuffix(row[1]+"|"+row[8], "|"), "|") {
			if got := codeOf(ByName(name)); got != row[0] {
				t.Errorf("%s is %s, not %s", name, got, row[0])
			}
		}
		for scheme, codes := range map[Scheme]string{ISO: row[4], IMF: row[5], GleditschWard: row[6], COW: strings.Trim(row[7], "-")} {
			for code := range strings.FieldsSeq(codes) {
				if got := codeOf(scheme.Lookup(code)); got != row[0] {
					t.Errorf("%s %s is %s, not %s", scheme, code, got, row[0])
				}
			}
		}
	}
}

func TestDetect(t *testing.T) {
	for labels, want := range map[string]string{
		"USA AUS DEU": "iso", "USA AUS UKG": "gleditsch_ward", "usa aus can": "iso?", "USA GMY ROM AUS": "cow", "US NA de": "iso",
		"111 134 924 112": "imf", "842 036 276 251": "iso", "2 20 200 710 220": "gleditsch_ward", "France Germany UK": "iso",
		"A B C": "as_given", "R1 R2 R3 R4": "as_given", "1 2 3 4 5": "as_given", "AUS UKG DEU": "refused", "124 156": "refused",
	} {
		scheme, certain, err := Detect(strings.Fields(labels))
		got := string(scheme)
		if err != nil {
			got = "refused"
		} else if !certain {
			got += "?"
		}
		if got != want {
			t.Errorf("%s: %s, want %s", labels, got, want)
		}
	}
}

func TestPublishedCodeListsAgreeWithTheTable(t *testing.T) {
	read := func(name string, comma rune) [][]string {
		reader := csv.NewReader(strings.NewReader(testkit.ReadFile(t, testkit.RealData(t, "samples/"+name))))
		reader.Comma = comma
		rows, err := reader.ReadAll()
		testkit.OK(t, err)
		return rows[1:]
	}
	for scheme, rows := range map[Scheme][][]string{IMF: read("derived_codes_dots_legacy.csv", ','), ISO: read("codes_imts_country.tsv", '\t')} {
		for _, row := range rows {
			byCode, byName := codeOf(scheme.Lookup(row[0])), codeOf(ByName(row[1]))
			if byCode == "?" || byCode != byName && row[0] != "U057" { // the region Micronesia shares the state's name
				t.Errorf("%v: %s by code, %s by name", row, byCode, byName)
			}
		}
	}
	for _, row := range read("derived_codes_gleditsch_ward.csv", ',') {
		byNumber, byName := GleditschWard.Lookup(row[0]), ByName(row[2])
		renamed := slices.Contains([]string{"260", "730", "816", "680"}, row[0])
		if byNumber == nil || byNumber != GleditschWard.Lookup(row[1]) || byName != nil && byName != byNumber && !renamed {
			t.Errorf("%v: %s by number, %s by name", row, codeOf(byNumber), codeOf(byName))
		}
	}
}
