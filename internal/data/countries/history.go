package countries

import (
	"regexp"
	"slices"
	"strings"
	"sync"
)

// Span is a range of years, with both ends in it. An end that is 0 is open.
type Span struct {
	First int // the first year
	Last  int // the last year
}

// Has reports whether a year lies in the span.
func (s Span) Has(year int) bool {
	return year >= s.First && (s.Last == 0 || year <= s.Last)
}

// Membership says that one economy's trade is part of a union's in some years.
// A union is a customs union, a state that later broke up, or any other whole that publishers also give in parts.
type Membership struct {
	Member *Area // the part
	Years  Span  // in which the union's figures include the member's
	Main   bool  // whether the member has most of the union's trade, so that its figure can replace the union's
}

// unions lists the members by our codes. A union that is only ever a sum has them in all years. A state that ended
// has them until then: what is later booked under its code is a remainder, and no sum.
var unions = []struct {
	union, main, others string
	years               Span
}{
	{union: "ANT", main: "CUW", others: "BES SXM", years: Span{Last: 2009}},
	{union: "ANT", main: "CWX", years: Span{Last: 2009}},
	{union: "ANT", others: "ABW", years: Span{Last: 1985}},
	{union: "AUH", main: "AUT", others: "HUN", years: Span{Last: 1917}},
	{union: "CHI", main: "JEY", others: "GGY"},
	{union: "CSK", main: "CZE", others: "SVK", years: Span{Last: 1992}},
	{union: "CWX", main: "CUW", others: "SXM"},
	{union: "DEU", main: "GFR"},
	{union: "DEU", others: "DDR", years: Span{First: 1991}},
	{union: "ETH", others: "ERI", years: Span{Last: 1992}},
	{union: greaterChina, main: "CHN", others: "HKG MAC TWN"},
	{union: "GBR", main: "XU", others: "XI"},
	{union: "MYS", main: "TX554", others: "SBH SWK", years: Span{First: 1964}},
	{union: "PAK", others: "BGD", years: Span{Last: 1970}},
	{union: "PCI", others: "FSM MHL MNP PLW", years: Span{Last: 1991}},
	{union: "SCG", main: "SRB", others: "KOS MNE", years: Span{Last: 2006}},
	{union: "SDN", others: "SSD", years: Span{Last: 2010}},
	{
		union:  "SUN",
		main:   "RUS",
		others: "ARM AZE BLR GEO KAZ KGZ MDA TJK TKM UKR UZB",
		years:  Span{First: 1922, Last: 1991},
	},
	{union: "SUN", others: "EST LTU LVA", years: Span{First: 1941, Last: 1991}},
	{union: "TX126", main: "BEL", others: "LUX"},
	{union: "TX198", main: "ZAF", others: "BWA LSO NAM SWZ"},
	{union: "VNM", main: "VDR", others: "RVN", years: Span{First: 1976}},
	{union: "WBG", main: "WBK", others: "GAZ"},
	{union: "YEM", main: "YAR", others: "YMD", years: Span{First: 1990}},
	{union: "YUG", others: "BIH HRV MKD SVN", years: Span{Last: 1992}},
	{union: "YUG", main: "SCG", others: "KOS MNE", years: Span{Last: 2006}},
	{union: "YUG", main: "SRB", years: Span{Last: 2006}},
	{union: "ZW1", main: "ZWE", others: "MWI ZMB", years: Span{Last: 1963}},
}

// Members lists the economies that were ever part of this one. The caller must not change the list.
func (a *Area) Members() []Membership { return membersByUnion()[a.Code] }

var membersByUnion = sync.OnceValue(func() map[string][]Membership {
	members := map[string][]Membership{}
	for _, u := range unions {
		for code := range strings.FieldsSeq(u.main + " " + u.others) {
			member := Membership{Member: ByCode(code), Years: u.years, Main: code == u.main}
			members[u.union] = append(members[u.union], member)
		}
	}
	return members
})

// greaterChina is our code for what FAOSTAT calls China: its sum of the mainland, Hong Kong, Macao and Taiwan.
const greaterChina = "F351"

// sacuReportsApartFrom is the year from which the members of the Southern African Customs Union report for themselves.
const sacuReportsApartFrom = 2000

// IsSubtotalIn reports whether a union is in a year no reporter, but only a publisher's sum of its members' figures.
func (a *Area) IsSubtotalIn(year int) bool {
	return a.Code == greaterChina || (a.Code == "TX198" && year >= sacuReportsApartFrom)
}

// IsMainland reports whether a name is FAOSTAT's "China, mainland".
func IsMainland(name string) bool { return slices.Equal(wordsOf(name), []string{"china", "mainland"}) }

// SubtotalNamed returns what a name means beside "China, mainland", if that is a sum, and otherwise nil.
func SubtotalNamed(name string) *Area {
	if nameKey(name) == "china" {
		return ByCode(greaterChina)
	}
	return nil
}

// Use says when the code of one economy is read as another territory.
type Use uint8

// The uses.
const (
	// WhereMet is where another publisher has that territory. Alone, the code stays, as its publisher meant it to.
	WhereMet Use = iota
	// WhereMetAndProper is the same, for a code that is right in those years though its economy is younger.
	WhereMetAndProper
	// Always is for a publisher that says so in its list of codes.
	Always
	// AsOneSeries is wherever the territory's code is in the data at all, since it is the same country's next code.
	AsOneSeries
)

// NeedsAnotherPublisher reports whether the code stays as it is in data of one publisher.
func (u Use) NeedsAnotherPublisher() bool { return u == WhereMet || u == WhereMetAndProper }

// StandIn says that publishers use the code of one economy for another territory in some years.
type StandIn struct {
	Code      string   // our code of the economy that the label is looked up as
	Territory string   // our code of what it then stands for
	Years     Span     // in which it does
	Schemes   []Scheme // in which it does; nil is all
	Use       Use      // when the label is read so
}

var stateLists = []Scheme{GleditschWard, COW}

// standIns has at most one entry for a code, a scheme and a year.
var standIns = []StandIn{
	{Code: "BEL", Territory: "TX126", Years: Span{Last: 1998}, Schemes: []Scheme{Eurostat}, Use: Always},
	{Code: "GFR", Territory: "DEU", Use: AsOneSeries},
	{Code: "GMY", Territory: "DEU", Years: Span{Last: 1945}},
	{Code: "RUS", Territory: "SUN", Years: Span{First: 1922, Last: 1991}},
	{Code: "SCG", Territory: "CSK", Years: Span{Last: 1992}, Schemes: []Scheme{Eurostat}, Use: Always},
	{Code: "SRB", Territory: "SCG", Years: Span{Last: 2005}, Schemes: []Scheme{WITS}, Use: WhereMetAndProper},
	{Code: "VNM", Territory: "RVN", Years: Span{Last: 1975}, Schemes: []Scheme{ISO, IMF}},
	{Code: "VNM", Territory: "VDR", Years: Span{Last: 1975}, Schemes: stateLists},
	{Code: "YEM", Territory: "YAR", Years: Span{Last: 1989}, Use: WhereMetAndProper},
	{Code: "YUG", Territory: "SCG", Years: Span{First: 1993}, Schemes: []Scheme{Eurostat}, Use: Always},
	{Code: "YUG", Territory: "SCG", Years: Span{First: 1993, Last: 2006}, Schemes: []Scheme{ISO, WITS}},
	{Code: "YUG", Territory: "SCG", Years: Span{First: 1993, Last: 2006}, Schemes: stateLists},
	{Code: "YUG", Territory: "SRB", Years: Span{First: 2007}, Schemes: stateLists},
	{Code: "YUG", Territory: "SRB", Years: Span{Last: 1917}, Schemes: stateLists},
}

// StandIns lists the other territories that an economy's code stands for in the scheme.
func (s Scheme) StandIns(economy *Area) []StandIn {
	var found []StandIn
	for _, standIn := range standIns {
		if standIn.Code == economy.Code && (standIn.Schemes == nil || slices.Contains(standIn.Schemes, s)) {
			found = append(found, standIn)
		}
	}
	return found
}

// CodesInUse lists the economies under whose codes a territory is found: itself, and those that stand in for it.
func (a *Area) CodesInUse() []*Area {
	codes := []*Area{a}
	for _, standIn := range standIns {
		if standIn.Territory == a.Code {
			codes = append(codes, ByCode(standIn.Code))
		}
	}
	return codes
}

// otherBorders matches the letters and names by which publishers tell a country within other borders from the country
// of today, as in "Sudan (...2011)", and those under which they book Taiwan among other things.
var otherBorders = regexp.MustCompile(`(?i)^(ETF|KN1|OAS|S19|SUD|TAN|Other Asia, nes|Ethiopia PDR)$` +
	`|^(Fmr?|Former) |\((former|includes |North \+ South|before \d{4}|(\.\.\.|…)\d{4})`)

// HasOtherBorders reports whether letters or a name are an entry of their own in a publisher's list, which may have
// another for the same economy. Most are not: DE, DEU and Germany are only spellings.
func HasOtherBorders(label string) bool { return otherBorders.MatchString(label) }
