// Package countries knows economies, past and present, under the codes and names that publishers give them.
package countries

import (
	_ "embed"
	"encoding/csv"
	"regexp"
	"strconv"
	"strings"
	"sync"
)

// Kind tells economies from the other things that appear among partners.
type Kind uint8

// The kinds of area.
const (
	Economy     Kind = iota
	World            // the total of all partners
	Group            // a sum of economies
	Unallocated      // part of the total, but no place
)

// Area is an entry of the table. Only economies have more than a Kind.
type Area struct {
	Kind               Kind
	Code, Name, Region string
	State              bool // rather than a territory
	Numeric            int  // ISO 3166-1, or 0
	First, Last        int  // the years in which it can have trade; 0 is open
}

// Scheme is a system of codes, named as in the configuration.
type Scheme string

// The schemes. ISO includes the IMF's letter codes and Comtrade's numbers.
const (
	ISO           Scheme = "iso"
	IMF           Scheme = "imf"
	GleditschWard Scheme = "gleditsch_ward"
	COW           Scheme = "cow"
	AsGiven       Scheme = "as_given"
)

// In economies.csv, an empty cow column means the Gleditsch-Ward codes, and "-" means none.
// A scheme's first number is the economy's own; later ones are for other borders or other publishers.
var (
	//go:embed economies.csv
	economiesCSV string
	//go:embed areas.csv
	areasCSV string
)

type index struct {
	economies []*Area
	byCode    map[string]*Area
	byScheme  map[Scheme]map[string]*Area
	byName    map[string]*Area
}

var (
	group       = &Area{Kind: Group}
	unallocated = &Area{Kind: Unallocated}
)

var known = sync.OnceValue(func() *index {
	x := &index{byCode: map[string]*Area{}, byName: map[string]*Area{}, byScheme: map[Scheme]map[string]*Area{ISO: {}, IMF: {}, GleditschWard: {}, COW: {}}}
	for _, row := range records(areasCSV) {
		area := map[string]*Area{"world": {Kind: World}, "group": group, "unallocated": unallocated}[row[0]]
		x.add(area, row[3], map[Scheme]string{ISO: row[1], IMF: row[2]})
	}
	for _, row := range records(economiesCSV) {
		area := &Area{Code: row[0], Name: row[1], Region: row[2], State: row[6] != ""}
		first, last, _ := strings.Cut(row[3], "-")
		area.First, _ = strconv.Atoi(first)
		area.Last, _ = strconv.Atoi(last)
		codes := map[Scheme]string{ISO: row[4], IMF: row[5], GleditschWard: row[6], COW: row[7]}
		if row[7] == "" {
			codes[COW] = row[6]
		}
		if row[4] != "" && area.Code != "GFR" && area.Code != "RVN" || row[5] != "" {
			codes[ISO] += " " + area.Code
		}
		if fields := strings.Fields(row[4]); len(fields) > 1 && area.Last == 0 {
			area.Numeric, _ = strconv.Atoi(fields[1])
		}
		x.add(area, row[1]+"|"+row[8], codes)
		x.economies, x.byCode[area.Code] = append(x.economies, area), area
	}
	return x
})

func records(source string) [][]string {
	rows, err := csv.NewReader(strings.NewReader(source)).ReadAll()
	if err != nil {
		panic("countries: embedded table: " + err.Error())
	}
	return rows[1:]
}

func (x *index) add(area *Area, names string, codes map[Scheme]string) {
	for name := range strings.SplitSeq(names, "|") {
		if name != "" {
			x.byName[nameKey(name)] = area
		}
	}
	for scheme, list := range codes {
		for code := range strings.FieldsSeq(strings.TrimPrefix(list, "-")) {
			x.byScheme[scheme][CanonicalCode(code)] = area
		}
	}
}

// Economies lists the table's economies in order of code.
func Economies() []*Area { return known().economies }

// ByCode returns the economy with one of our own codes, or nil.
func ByCode(code string) *Area { return known().byCode[code] }

var (
	wholeNumber = regexp.MustCompile(`^0*(\d+?)([.,]0+)?$`)
	imfGroup    = regexp.MustCompile(`^(GX?\d{3,5}|U\d{3})$`)
)

// CanonicalCode removes the differences that do not make another code: case, and the form of a number.
func CanonicalCode(label string) string {
	if match := wholeNumber.FindStringSubmatch(label); match != nil {
		return match[1]
	}
	return strings.ToUpper(label)
}

// IsNumeric reports whether a label is a whole number.
func IsNumeric(label string) bool { return wholeNumber.MatchString(label) }

// Lookup returns the area that a code stands for in a scheme, or nil.
func (s Scheme) Lookup(label string) *Area {
	code := CanonicalCode(label)
	if s == IMF && !IsNumeric(code) {
		s = ISO
	}
	area := known().byScheme[s][code]
	if area == nil && s == ISO && imfGroup.MatchString(code) {
		return group
	}
	return area
}
