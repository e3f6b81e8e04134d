package reconcile_test

import (
	"strings"
	"testing"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/settings"
)

// inSchemes reads plain tables that are written as "cow: 1980,365,375,1 1981,365,375,2".
func inSchemes(t *testing.T, tables ...string) []*raw.File {
	t.Helper()
	var schemes, contents []string
	for _, table := range tables {
		scheme, rows, _ := strings.Cut(table, ": ")
		schemes = append(schemes, scheme)
		contents = append(contents, plain(strings.Fields(rows)...))
	}
	files := read(t, defaults(), contents...)
	for i, file := range files {
		file.Batches[0].Scheme = countries.Scheme(schemes[i])
	}
	return files
}

func TestLabelsForOneTerritoryAreOneEconomy(t *testing.T) {
	for name, c := range map[string]struct{ first, second, want string }{
		"Soviet Union":   {"cow: 1980,365,CAN,1", "imf: 1980,SUN,CAN,2", "1980 SUN>CAN 1"},
		"Russia":         {"cow: 1992,365,CAN,1", "imf: 1992,RUS,CAN,2", "1992 RUS>CAN 1"},
		"West Germany":   {"cow: 1958,260,CAN,1", "imf: 1958,DEU,CAN,2", "1958 DEU>CAN 1"},
		"Germany":        {"gleditsch_ward: 1930,255,CAN,1", "cow: 1930,255,CAN,2", "1930 DEU>CAN 1"},
		"Czechoslovakia": {"cow: 1980,315,CAN,1", "iso: 1980,200,CAN,2", "1980 CSK>CAN 1"},
		"North Yemen":    {"iso: 1980,YEM,CAN,1", "cow: 1980,678,CAN,2", "1980 YAR>CAN 1"},
		"North Vietnam":  {"cow: 1970,816,CAN,1", "iso: 1970,866,CAN,2", "1970 VDR>CAN 1"},
		"South Vietnam":  {"imf: 1970,582,CAN,1", "cow: 1970,817,CAN,2", "1970 RVN>CAN 1"},
		"Yugoslavia":     {"cow: 2000,345,CAN,1", "imf: 2000,SCG,CAN,2", "2000 SCG>CAN 1"},
		"two stand-ins":  {"cow: 2000,345,CAN,1", "wits: 2000,SER,CAN,2", "2000 SCG>CAN 1"},
		"Serbia":         {"cow: 2010,345,CAN,1", "wits: 2010,891,CAN,2", "2010 SRB>CAN 1"},
		"Sudan":          {"fao: 2000,206,CAN,1", "iso: 2000,736,CAN,2", "2000 SDN>CAN 1"},
		"Ethiopia":       {"fao: 1980,62,CAN,1", "wits: 1980,ETF,CAN,2", "1980 ETH>CAN 1"},
		"Pakistan":       {"iso: 1965,588,CAN,1", "cow: 1965,770,CAN,2", "1965 PAK>CAN 1"},
		"Belgium":        {"eurostat: 1998,BE,CAN,1", "iso: 1998,58,CAN,2", "1998 TX126>CAN 1"},
	} {
		t.Run(name, func(t *testing.T) {
			rules := defaults()
			rules.Conflicts = "first"
			made := assembleFiles(t, rules, inSchemes(t, c.first, c.second))
			made.expectFlows(c.want)
			made.expectWarning("conflict", true)
		})
	}
}

func TestOneCodeForTwoTerritoriesIsTwoEconomies(t *testing.T) {
	assembleFiles(t, defaults(), inSchemes(t, "cow: 1970,816,CAN,1", "imf: 1970,VNM,CAN,2")).
		expectFlows("1970 RVN>CAN 2", "1970 VDR>CAN 1")
}

func TestACodeChangesItsTerritoryWithTheYear(t *testing.T) {
	russia := "cow: 1950,365,CAN,1 1991,365,CAN,2 1992,365,CAN,4"
	made := assembleFiles(t, defaults(), inSchemes(t, russia, "imf: 1980,SUN,CAN,8"))
	made.expectFlows("1950 SUN>CAN 1", "1980 SUN>CAN 8", "1991 SUN>CAN 2", "1992 RUS>CAN 4")
	made.expectFindings("codes", `info: "365" is read as Soviet Union (SUN) in 1950 and 1991.`)

	assembleFiles(t, defaults(), inSchemes(t, russia, "imf: 1992,RUS,CAN,4")).
		expectFlows("1950 RUS>CAN 1", "1991 RUS>CAN 2", "1992 RUS>CAN 4")
}

func TestACodeBesideTheTerritoryOrItsMembersIsItself(t *testing.T) {
	assembleFiles(t, defaults(), inSchemes(t, "cow: 1991,365,CAN,1 1991,369,CAN,2", "imf: 1980,SUN,CAN,4")).
		expectFlows("1980 SUN>CAN 4", "1991 RUS>CAN 1", "1991 UKR>CAN 2")
	assembleFiles(t, defaults(), inSchemes(t, "iso: 1990,SUN,CAN,1 1991,RUS,CAN,2", "imf: 1980,SUN,CAN,4")).
		expectFlows("1980 SUN>CAN 4", "1990 SUN>CAN 1", "1991 RUS>CAN 2")
}

func TestOnePublishersFilesUseTheirCodesAlike(t *testing.T) {
	assemble(t, defaults(), portal("FIN,XG_FOB_USD,RUS,1991,1"), portal("SWE,XG_FOB_USD,SUN,1991,2")).
		expectFlows("1991 FIN>RUS 1", "1991 SWE>SUN 2")
}

func TestWestGermanyAndGermanyAreOneSeries(t *testing.T) {
	content := plain("1989,280,124,1", "1990,280,124,2", "1990,276,124,4", "1991,276,124,8")
	made := assemble(t, withCodes("iso"), content)
	made.expectFlows("1989 DEU>CAN 1", "1990 DEU>CAN 4", "1990 GFR>CAN 2", "1991 DEU>CAN 8")
	made.expectWarning("overlap", true)

	assemble(t, withCodes("iso"), plain("1989,280,124,1")).expectFlows("1989 GFR>CAN 1")

	rules := withCodes("iso")
	rules.Exclude = []string{"West Germany"}
	assemble(t, rules, content).expectFlows("1990 DEU>CAN 4", "1991 DEU>CAN 8")
}

func TestARenamedLabelKeepsItsEconomyInAllYears(t *testing.T) {
	rules := defaults()
	rules.Rename = []settings.Rename{{From: "365", To: "RUS"}}
	assembleFiles(t, rules, inSchemes(t, "cow: 1950,365,CAN,1", "imf: 1980,SUN,CAN,2")).
		expectFlows("1950 RUS>CAN 1", "1980 SUN>CAN 2")
}

func TestAWorldTotalFollowsItsLabel(t *testing.T) {
	made := assembleFiles(t, defaults(), inSchemes(t, "iso: 1980,RUS,CAN,10 1980,RUS,WLD,50", "imf: 1979,SUN,CAN,1"))
	made.expectFindings("world_total", "warning 1980 SUN: The exports of the Soviet "+
		"Union by partner in 1980 add up to "+
		"$10.0 million, but it reports $50.0 million to the World.")
}

func TestACodeThatIsProperBeforeAUnionHasNoLifetimeWarning(t *testing.T) {
	assembleFiles(t, defaults(), inSchemes(t, "iso: 1972,USA,YEM,1")).expectFindings("lifetime")
	assembleFiles(t, defaults(), inSchemes(t, "wits: 2000,USA,SER,1")).expectFindings("lifetime")
	assembleFiles(t, defaults(), inSchemes(t, "iso: 2000,USA,SRB,1")).expectWarning("lifetime", true)
}

func TestChinaBesideItsMainlandIsASubtotal(t *testing.T) {
	made := assemble(t, defaults(), plain(
		"2019,China,Japan,100",
		"2020,China,Japan,150",
		`2020,"China, mainland",Japan,120`,
		`2020,"China, Taiwan Province of",Japan,30`,
	))
	made.expectFlows("2019 CHN>JPN 100", "2020 CHN>JPN 120", "2020 TWN>JPN 30")
	made.expectFindings("overlap")

	assembleFiles(t, defaults(), inSchemes(t, "fao: 2020,110,351,150 2020,110,41,120 2021,110,351,7")).
		expectFlows("2020 JPN>CHN 120", "2021 JPN>F351 7")
}
