// Package countries knows economies, past and present, under the codes and names that publishers give them.
//
// Each economy has one code of our own: the IMF's current one, which is ISO alpha-3 where that exists. An [Area] is
// found by that code with [ByCode], by a publisher's with [Scheme.Lookup], and by name with [ByName]. [Detect] tells
// which scheme a file's labels are in. The facts are in embedded tables, which table.go describes,
// and in history.go, which says what the codes covered in earlier years.
package countries

import (
	"cmp"
	"regexp"
	"strings"
)

// Kind tells economies from the other things that appear among partners.
type Kind uint8

// The kinds of area.
const (
	Economy     Kind = iota // a state or a territory
	World                   // the total of all partners
	Group                   // a sum of economies
	Unallocated             // part of the total, but no place
)

// Area is an entry of the table. Only economies have more than a Kind.
// There is one Area for each economy, so pointers can be compared, and must not be written through.
type Area struct {
	Kind    Kind   // what it is
	Code    string // our own code
	Name    string // its short English name
	Region  string // Africa, Americas, Asia, Europe or Oceania
	State   bool   // whether it has a Gleditsch-Ward code, which territories lack
	Numeric int    // its ISO 3166-1 number; 0 if it has none, or has ended
	First   int    // the first year in which it can have trade; 0 if there is no such limit
	Last    int    // the last such year; 0 if it still exists
}

// Scheme is a system of codes, named as in the configuration.
type Scheme string

// The schemes.
const (
	ISO           Scheme = "iso"            // ISO 3166-1, with the IMF's letter codes and Comtrade's numbers
	IMF           Scheme = "imf"            // the IMF's numbers; its letter codes are those of ISO
	GleditschWard Scheme = "gleditsch_ward" // the letters and numbers of Gleditsch and Ward's list of states
	COW           Scheme = "cow"            // those of the Correlates of War, which are mostly the same
	Eurostat      Scheme = "eurostat"       // the Geonomenclature, which is mostly ISO's two letters
	FAO           Scheme = "fao"            // FAOSTAT's own numbers, its letters and its names
	FAOM49        Scheme = "fao_m49"        // the UN's M49 numbers as FAOSTAT uses them, its letters and its names
	Census        Scheme = "census"         // the US Census Bureau's Schedule C
	WITS          Scheme = "wits"           // ISO's letters and numbers as the World Bank's WITS uses them
	WTO           Scheme = "wto"            // ISO's letters and numbers as the WTO uses them
	AsGiven       Scheme = "as_given"       // labels that are not codes; it knows none
)

// Economies lists the economies of ISO, the IMF and the lists of states, in order of code. It leaves out the
// territories that only one publisher or another tells apart. The caller must not change the list.
func Economies() []*Area { return known().economies }

// ByCode returns the economy with one of our own codes, or nil.
func ByCode(code string) *Area { return known().byCode[code] }

// wholeNumber matches 36, 036 and the 36.0 that a spreadsheet may make of them, and captures 36.
var wholeNumber = regexp.MustCompile(`^0*(\d+?)([.,]0+)?$`)

// CanonicalCode removes the differences that do not make another code: case, and the form of a number.
func CanonicalCode(label string) string {
	if match := wholeNumber.FindStringSubmatch(label); match != nil {
		return match[1]
	}
	return strings.ToUpper(label)
}

// IsNumeric reports whether a label is a whole number.
func IsNumeric(label string) bool { return wholeNumber.MatchString(label) }

// Named returns the economy that a user means by our code, an ISO code or a name, tried in that order.
// It returns nil if the text is unknown, or is no economy.
func Named(text string) *Area {
	area := cmp.Or(ByCode(strings.ToUpper(text)), ISO.Lookup(text), ByName(text))
	if area == nil || area.Kind != Economy {
		return nil
	}
	return area
}

// CodeOf returns the code of the economy that a user names, or else the text itself.
func CodeOf(text string) string {
	if area := Named(text); area != nil {
		return area.Code
	}
	return text
}
