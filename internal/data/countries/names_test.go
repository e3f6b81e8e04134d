package countries

import "testing"

func TestNames(t *testing.T) {
	for name, want := range map[string]string{
		// Spellings.
		"Korea, Rep. of":              "KOR",
		"Dem. People's Rep. of Korea": "PRK",
		"Congo, Dem. Rep. of the":     "COD",
		"COTE D’IVOIRE":               "CIV",
		"St. Kitts & Nevis":           "KNA",
		"Central African Rep.":        "CAF",
		"Solomon Isds":                "SLB",

		// Titles, which may be left out unless they tell two states apart.
		"Equatorial Guinea, Rep. of": "GNQ",
		"Kingdom of France":          "FRA",
		"Congo":                      "COG",
		"Yemen Arab Rep.":            "YAR",
		"Yemen, Rep. of":             "YEM",
		"Democratic Korea":           "?",
		"United Africa":              "?",
		"Republic":                   "?",

		// Names that hold another.
		"Dominica":       "DMA",
		"Dominican Rep.": "DOM",
		"Guinea":         "GIN",
		"South Africa":   "ZAF",
		"Philippines":    "PHL",

		// Notes on borders, and other languages.
		"USSR (...1990)":                        "SUN",
		"Fed. Rep. of Germany (...1990)":        "GFR",
		"Dem. Rep. of Germany (...1990)":        "DDR",
		"Dem. Rep. of Vietnam (...1974)":        "VDR",
		"Rep. of Vietnam (...1974)":             "RVN",
		"Arab Rep. of Yemen (...1990)":          "YAR",
		"USA (before 1981)":                     "USA",
		"Réunion (Overseas France)":             "REU",
		"Italy (incl. San Marino 'SM' -> 1993)": "ITA",
		"United Kingdom (Northern Ireland)":     "XI",
		"Russia (Soviet Union)":                 "RUS",
		"Eswatini (Swaziland)":                  "SWZ",
		"Georgia (United States)":               "?",
		"Allemagne":                             "DEU",
		"Corée, République de":                  "KOR",
		"Estados Unidos de América":             "USA",

		// What publishers call their sums and remainders.
		"Extra-EU27 (from 2020)":                 "group",
		"European Union - 27 countries (AT, BE)": "group",
		"China (excluding intra-trade)":          "group",
		"East Asia & Pacific":                    "group",
		"European Union Nes":                     "unallocated",
		"Stores and provisions":                  "unallocated",

		// What is no economy, and what only looks like that.
		"world":                            "world",
		"Africa":                           "group",
		"Euro Area (EA)":                   "group",
		"EMDEs by Anything New: Some Kind": "group",
		"France (without Corsica)":         "?",
		"Asia not specified":               "unallocated",
		"Areas, nes":                       "unallocated",
		"Other Asia, nes":                  "TWN",
		"Cannes":                           "?",
		"Atlantis":                         "?",
	} {
		if got := codeOf(ByName(name)); got != want {
			t.Errorf("%s is %s, want %s", name, got, want)
		}
	}
}
