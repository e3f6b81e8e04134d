package statement

import "testing"

func expectTitles(t *testing.T, cases map[string]string) {
	t.Helper()
	expect(t, func(text string) (Statement, string) { return OfTitle(text), "" }, cases)
}

func TestWhatATitleOnlyMentionsIsNotItsUnit(t *testing.T) {
	expectTitles(t, map[string]string{
		"Effect of the euro on trade":         "",
		"Dollar invoicing":                    "",
		"Source: Head, Mayer and Ries":        "",
		"Trade in items under embargo":        "",
		"Sample of 1000 pairs":                "",
		"Top 1000 flows":                      "",
		"Covers 95% of world trade":           "",
		"Constant sample":                     "",
		"Goods, excluding services":           "",
		"Exports, BOP basis":                  "exports",
		"1 euro = 1.14 dollars":               "",
		"Annual totals of monthly data":       "",
		"Flows above 1000 USD, in $ millions": "1e+06 US dollars",

		// These are given, although they stand near such words.
		"Wheat exports tons":                       "exports tons",
		"Wheat - tons":                             "tons",
		"Trade in euro terms":                      "euros",
		"Wheat million euro":                       "1e+06 euros",
		"Top 10 USD million":                       "1e+06 US dollars",
		"Trade over 2000-2020 USD thousand":        "1000 US dollars",
		"Exports excluding re-exports EUR million": "exports 1e+06 euros",
		"1 unit = 1000 USD":                        "1000 US dollars",
		"Wheat 2020 %":                             "no amount",
	})
}

func TestScalesAndCurrenciesInTitles(t *testing.T) {
	expectTitles(t, map[string]string{
		"hundred million US dollars":   "1e+08 US dollars",
		"tens of thousands of dollars": "10000 US dollars",
		"10^6 USD":                     "1e+06 US dollars",
		"10³ USD":                      "1000 US dollars",
		"USD x 1e6":                    "1e+06 US dollars",
		"TEUR":                         "1000 euros",
		"Md€":                          "1e+09 euros",
		"US$ Mil":                      "1e+06 US dollars",
		"Exportações, US$ mil":         "exports 1000 US dollars",
		"millions of rand":             "1e+06 rand",
		"TRY million":                  "1e+06 Turkish liras",
		"Trade in won":                 "won",
		"Rs. crore":                    "1e+07 rupees",
		"Pesos (MXN)":                  "Mexican pesos",
		"Pesos or USD":                 "pesos or another",
		"millions of 2015 dollars":     "1e+06 US dollars constant",
		"EUR at 2010 prices":           "euros constant",
		"Trade in 2015 USD million":    "1e+06 US dollars",
		"thousands of bags":            "×1000 doubts bags",
		"millions of pounds":           "1e+06 pounds doubts pounds",
		"Unit: Quetzal thousand":       "×1000 doubts quetzal",
		"Unit: Turkish Lira":           "Turkish liras",
		"FJ$ million":                  "1e+06 FJD",
		"million Guyana dollars":       "1e+06 US dollars doubts guyana",
		"$ million fictitious":         "1e+06 US dollars",
		"Re-exports":                   "part of exports doubts re exports",
		"Exports including re-exports": "part of exports",
	})
	expect(t, OfHeader, map[string]string{
		"value_php": "PHP",
		"value_zar": "rand",
		"value_all": "",
		"value_top": "",
		"value_pen": "?pen",
		"value_k":   "×1000",
	})
}

func TestATitlesSubjectMayBeNoAmount(t *testing.T) {
	expectTitles(t, map[string]string{
		"Tariffs":                    "no amount",
		"Log of exports":             "exports no amount",
		"Trade balance, million USD": "balance 1e+06 US dollars no amount",
		"Balance of payments":        "",
		"Tariffs and trade":          "",
		"GDP, exports":               "exports",
		"(mean) trade":               "",
	})
}
