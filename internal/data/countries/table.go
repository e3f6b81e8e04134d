package countries

import (
	"cmp"
	_ "embed"
	"encoding/csv"
	"strconv"
	"strings"
	"sync"
)

// In all tables, a cell's codes are separated by spaces, and its names by bars.
var (
	//go:embed economies.csv
	economiesCSV string
	//go:embed areas.csv
	areasCSV string
	//go:embed territories.csv
	territoriesCSV string
	//go:embed publishers.csv
	publishersCSV string
	//go:embed translations.csv
	translationsCSV string
)

// The columns of economies.csv, which has a row for each economy, in order of code.
// territories.csv has the same columns, for the places that only some publishers tell apart.
// A scheme's first number is the economy's own; later ones are for other borders or other publishers.
const (
	codeColumn = iota
	nameColumn
	regionColumn
	yearsColumn // as in "1991-", "-1992" or "1992-2006"; empty if it has always existed
	isoColumn   // for an economy that still exists: alpha-2, its number, and then any others
	imfColumn
	gleditschWardColumn
	cowColumn // empty if they are the Gleditsch-Ward codes; noCodes if it has none
	otherNamesColumn
)

const noCodes = "-"

// The columns of areas.csv, whose rows list the codes and names of what is not an economy.
const (
	areaKindColumn = iota
	areaISOColumn
	areaIMFColumn
	areaNamesColumn
)

// publisherColumns are those of publishers.csv after the first, which has an economy's code or a kind of area.
// Its ISO column has the codes that publishers mix with ISO's own, such as WITS's SER and Comtrade's S19.
var publisherColumns = []Scheme{ISO, Eurostat, FAO, FAOM49, Census, WITS, WTO}

// Nothing tells one group from another, so one Area stands for each kind that is not an economy.
var (
	world       = &Area{Kind: World}
	group       = &Area{Kind: Group}
	unallocated = &Area{Kind: Unallocated}
)

// index holds the tables, ready for looking up.
type index struct {
	economies   []*Area
	byCode      map[string]*Area // by our own code
	byScheme    codeLists        // the lists that Detect tells apart
	byPublisher codeLists        // all further codes
	byName      map[string]*Area // by nameKey
}

// codeLists holds each scheme's areas, by CanonicalCode.
type codeLists map[Scheme]map[string]*Area

// known returns the index, which is built when it is first needed.
var known = sync.OnceValue(buildIndex)

func buildIndex() *index {
	x := &index{
		byCode:      map[string]*Area{},
		byScheme:    codeLists{},
		byPublisher: codeLists{},
		byName:      map[string]*Area{},
	}
	for _, row := range records(areasCSV) {
		area := areaOfKind(row[areaKindColumn])
		x.addNames(area, row[areaNamesColumn])
		x.byScheme.add(area, ISO, row[areaISOColumn])
		x.byScheme.add(area, IMF, row[areaIMFColumn])
	}
	for _, row := range records(economiesCSV) {
		x.addEconomy(row)
	}
	for _, row := range records(territoriesCSV) {
		area := x.addNamed(row)
		area.Numeric = 0 // its numbers are not ISO's
		x.byPublisher.add(area, ISO, area.Code+" "+row[isoColumn])
	}
	for _, row := range records(publishersCSV) {
		x.addPublishers(row[0], row[1:])
	}
	for _, row := range records(translationsCSV) { // an economy's code, and then a column for each language
		x.addNames(x.byCode[row[0]], strings.Join(row[1:], "|"))
	}
	return x
}

// records returns the rows of an embedded table, without its header.
func records(table string) [][]string {
	rows, err := csv.NewReader(strings.NewReader(table)).ReadAll()
	if err != nil {
		panic("countries: embedded table: " + err.Error())
	}
	return rows[1:]
}

func areaOfKind(kind string) *Area {
	switch kind {
	case "world":
		return world
	case "group":
		return group
	case "unallocated":
		return unallocated
	default:
		panic("countries: embedded table: unknown kind " + kind)
	}
}

// addNamed adds an economy under our code and its names.
func (x *index) addNamed(row []string) *Area {
	area := economyOf(row)
	x.byCode[area.Code] = area
	x.addNames(area, area.Name)
	x.addNames(area, row[otherNamesColumn])
	return area
}

func (x *index) addPublishers(codeOrKind string, cells []string) {
	area := x.byCode[codeOrKind]
	if area == nil {
		area = areaOfKind(codeOrKind)
	}
	for i, scheme := range publisherColumns {
		x.byPublisher.add(area, scheme, cells[i])
	}
}

func (x *index) addEconomy(row []string) {
	area := x.addNamed(row)
	x.economies = append(x.economies, area)

	x.byScheme.add(area, ISO, row[isoColumn])
	if ownCodeIsPublished(row) {
		x.byScheme.add(area, ISO, area.Code)
	}
	x.byScheme.add(area, IMF, row[imfColumn])
	x.byScheme.add(area, GleditschWard, row[gleditschWardColumn])
	x.byScheme.add(area, COW, cmp.Or(row[cowColumn], row[gleditschWardColumn]))
}

func economyOf(row []string) *Area {
	area := &Area{
		Kind:   Economy,
		Code:   row[codeColumn],
		Name:   row[nameColumn],
		Region: row[regionColumn],
		State:  row[gleditschWardColumn] != "",
	}
	first, last, _ := strings.Cut(row[yearsColumn], "-")
	area.First, _ = strconv.Atoi(first) // an open end is 0
	area.Last, _ = strconv.Atoi(last)
	if iso := strings.Fields(row[isoColumn]); len(iso) > 1 && area.Last == 0 {
		area.Numeric, _ = strconv.Atoi(iso[1])
	}
	return area
}

// ownCodeIsPublished reports whether our code for an economy is ISO's or the IMF's. West Germany and South Vietnam
// have numbers there, but their letters are borrowed from the lists of states, and are evidence for those.
func ownCodeIsPublished(row []string) bool {
	isBorrowed := row[codeColumn] == "GFR" || row[codeColumn] == "RVN"
	return row[imfColumn] != "" || (row[isoColumn] != "" && !isBorrowed)
}

func (x *index) addNames(area *Area, cell string) {
	for name := range strings.SplitSeq(cell, "|") {
		if name != "" {
			x.byName[nameKey(name)] = area
		}
	}
}

func (c codeLists) add(area *Area, scheme Scheme, cell string) {
	if cell == noCodes {
		return
	}
	if c[scheme] == nil {
		c[scheme] = map[string]*Area{}
	}
	for code := range strings.FieldsSeq(cell) {
		c[scheme][CanonicalCode(code)] = area
	}
}
