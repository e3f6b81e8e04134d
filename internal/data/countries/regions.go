package countries

import (
	"regexp"
	"slices"
	"strings"
)

// postalCodes are those of the states of the US and its capital. About half are also ISO's codes of countries.
var postalCodes = strings.Fields(`AK AL AR AZ CA CO CT DC DE FL GA HI IA ID IL IN KS KY LA MA MD ME MI MN MO MS MT NC ND
	NE NH NJ NM NV NY OH OK OR PA RI SC SD TN TX UT VA VT WA WI WV WY`)

// ArePostalCodes reports whether every label is the postal code of a state of the US.
func ArePostalCodes(labels []string) bool {
	isOther := func(label string) bool { return !slices.Contains(postalCodes, CanonicalCode(label)) }
	return len(labels) > 0 && !slices.ContainsFunc(labels, isOther)
}

// ISO uses over a third of all pairs of letters, so many codes of states, provinces or cantons are countries' by
// chance. A file of countries has hardly a pair that is unknown. Both thresholds are round figures.
const (
	fewestUnknownPairs = 2
	unknownPairsShare  = 0.2
)

var letterPair = regexp.MustCompile(`^[A-Za-z]{2}$`)

// IsLetterPair reports whether a label is two letters.
func IsLetterPair(label string) bool { return letterPair.MatchString(label) }

// areRegionCodes reports whether the labels are pairs of letters that stand for something other than countries.
func areRegionCodes(labels []string) bool {
	unknown := 0
	for _, label := range labels {
		if IsLetterPair(label) && ISO.Lookup(label) == nil && ByName(label) == nil {
			unknown++
		}
	}
	if unknown > 0 && ArePostalCodes(labels) {
		return true
	}
	return unknown >= fewestUnknownPairs && float64(unknown) >= unknownPairsShare*float64(len(labels))
}
