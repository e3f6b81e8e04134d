package countries

import (
	"strings"
	"testing"
)

// A scheme that is not certain has a question mark.
func TestDetect(t *testing.T) {
	for labels, want := range map[string]string{
		"USA AUS DEU":       "iso",
		"US NA de":          "iso",
		"842 036 276 251":   "iso",
		"France Germany UK": "iso",
		"111 134 924 112":   "imf",
		"USA AUS UKG":       "gleditsch_ward",
		"2 20 200 710 220":  "gleditsch_ward",
		"USA GFR UKG":       "gleditsch_ward", // though GFR means another state in COW
		"GMY ROM AUS UKG":   "cow",

		// One odd label changes nothing, and nor do the codes that publishers add to ISO's.
		"USA AUS CAN JPN UKG": "iso?",
		"USA CAN JPN UKG":     "gleditsch_ward?",
		"USA AUS CAN UKG FRN": "gleditsch_ward",
		"AUS USA SER SUD MNT": "iso",
		"eudeu nausa aschn":   "iso",
		"X1 X2 X3 X4":         "as_given",
		"156 698":             "imf",

		// At least half of the labels must be known.
		"A B C":               "as_given",
		"R1 R2 R3 R4":         "as_given",
		"1 2 3 4 5":           "as_given",
		"DEU France N1 N2":    "iso",
		"DEU France N1 N2 N3": "as_given",

		// A disputed code needs three witnesses for each one against.
		"usa aus can":         "iso?",
		"AUS UKG DEU":         "refused",
		"AUS UKG DEU FRA":     "refused",
		"AUS UKG DEU FRA ESP": "iso",
		"UKG DEU":             "iso", // no code is disputed
		"124 156":             "refused",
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

func TestARefusalShowsBothMeaningsOfACode(t *testing.T) {
	_, _, err := Detect([]string{"AUS", "DEU", "UKG"})
	want := "the country codes could be iso, where AUS is Australia, or gleditsch_ward, where it is Austria"
	if err == nil || err.Error() != want {
		t.Errorf("got %v", err)
	}
}
