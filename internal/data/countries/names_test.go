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
