package reconcile_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/settings"
	"tradeurn/internal/sys/phrase"
	"tradeurn/internal/testkit"
)

// states returns the codes of n states that exist, from the one at an index on.
func states(from, n int) []string {
	var codes []string
	for _, area := range countries.Economies() {
		if area.State && area.First == 0 && area.Last == 0 {
			codes = append(codes, area.Code)
		}
	}
	return codes[from : from+n]
}

// rowsOf writes a row for each pair of two different economies, in a layout with a place for each.
func rowsOf(layout string, firsts, seconds []string) []string {
	var rows []string
	for _, first := range firsts {
		for _, second := range seconds {
			if first != second {
				rows = append(rows, fmt.Sprintf(layout, first, second))
			}
		}
	}
	return rows
}

const (
	plainFlow  = "2020,%s,%s,10"
	exportsRow = "%s,XG_FOB_USD,%s,2020,10"
	importsRow = "%s,MG_FOB_USD,%s,2020,10"
)

// expectWhole compares who has whole exports in a year, and whole imports, with "A B / A". A whole network is "all".
func (o outcome) expectWhole(year int, want string) {
	o.t.Helper()
	testkit.OK(o.t, o.err)
	var exporters, importers []string
	for _, node := range o.Panel.Nodes(year) {
		if o.Panel.SeesExports(year, node) {
			exporters = append(exporters, o.Panel.Codes[node])
		}
		if o.Panel.SeesImports(year, node) {
			importers = append(importers, o.Panel.Codes[node])
		}
	}
	got := whole(exporters, importers)
	if o.Panel.SeesAll(year) {
		got = "all"
	}
	if got != want {
		o.t.Errorf("whole in %d: got %q, want %q", year, got, want)
	}
}

func whole(exporters, importers []string) string {
	return strings.Join(exporters, " ") + " / " + strings.Join(importers, " ")
}

func TestWhoIsSeenWhole(t *testing.T) {
	world := states(0, 90)
	one := world[:1]
	three := world[:3]
	union := world[:20]
	most := world[:85]
	both := func(reporters, partners []string) []string {
		return slices.Concat(rowsOf(exportsRow, reporters, partners), rowsOf(importsRow, reporters, partners))
	}
	touching := func(hubs []string) []string {
		return slices.Concat(rowsOf(plainFlow, hubs, world), rowsOf(plainFlow, world[len(hubs):], hubs))
	}
	for name, c := range map[string]struct{ content, want string }{
		"one reporter":        {portal(both(one, world)...), whole(one, one)},
		"with two partners":   {portal(both(one, three)...), whole(one, one)},
		"three":               {portal(both(three, world)...), whole(three, three)},
		"their exports":       {portal(rowsOf(exportsRow, three, world)...), whole(three, nil)},
		"their imports":       {portal(rowsOf(importsRow, three, world)...), whole(nil, three)},
		"among themselves":    {portal(both(three, three)...), "all"},
		"half of the world":   {portal(both(world[:45], world)...), whole(world[:45], world[:45])},
		"nearly all":          {portal(both(most, world)...), "all"},
		"their exports alone": {portal(rowsOf(exportsRow, most, world)...), "all"},
		"their imports alone": {portal(rowsOf(importsRow, most, world)...), "all"},
		"all with a partner":  {portal(rowsOf(exportsRow, world, one)...), whole(nil, one)},
		"all from a partner":  {portal(rowsOf(importsRow, world, one)...), whole(one, nil)},
		"a few with one":      {portal(rowsOf(exportsRow, union, one)...), whole(nil, nil)},
		"all, and one's imports": {
			portal(slices.Concat(rowsOf(exportsRow, most, world), rowsOf(importsRow, one, world))...),
			whole(most, world),
		},
		"a few that are most of the trade": {
			strings.Replace(portal(both(world[:25], world)...), ",10\n", ",1e6\n", 1),
			whole(world[:25], world[:25]),
		},
		"plain, one":         {plain(touching(one)...), whole(one, one)},
		"plain, a union":     {plain(touching(union)...), whole(union, union)},
		"plain imports":      {plain(rowsOf(plainFlow, world, three)...), whole(nil, three)},
		"plain, the network": {plain(rowsOf(plainFlow, union, world[:40])...), "all"},
		"a product with few exporters": {
			plain(slices.Concat(rowsOf(plainFlow, three, world), rowsOf(plainFlow, world[3:5], one))...),
			whole(world[:5], nil),
		},
		"a product with a fringe": {
			plain(slices.Concat(touching(three), rowsOf(plainFlow, world[3:4], world[4:8]))...), "all",
		},
	} {
		t.Run(name, func(t *testing.T) {
			made := assemble(t, withCodes("iso"), c.content)
			made.expectWhole(2020, c.want)
			made.expectWarning("observed", c.want != "all")
		})
	}
}

func TestACompiledNetworkIsWholeUnlessItIsAnExtract(t *testing.T) {
	world := states(0, 40)
	three := world[:3]
	compiled := func(rows []string) outcome {
		files := read(t, withCodes("iso"), plain(rows...))
		files[0].Batches[0].Credit = "CEPII, BACI"
		return assembleFiles(t, defaults(), files)
	}
	compiled(rowsOf(plainFlow, world[:20], three)).expectWhole(2020, "all")
	compiled(rowsOf(plainFlow, three, world)).expectWhole(2020, "all")
	compiled(rowsOf(plainFlow, world, three[:1])).expectWhole(2020, whole(nil, three[:1]))
}

func TestAColumnIsWholeOnlyAsFarAsTheFlowsHoldIt(t *testing.T) {
	rows := []string{
		"KEN,XG_FOB_USD,USA,2020,5", "KEN,XG_FOB_USD,CHN,2020,5", "KEN,MG_FOB_USD,CHN,2020,90",
		"UGA,XG_FOB_USD,USA,2020,5", "UGA,MG_FOB_USD,CHN,2020,5",
	}
	assemble(t, defaults(), portal(append(rows, "KEN,MG_FOB_USD,UGA,2020,10")...)).
		expectWhole(2020, "KEN UGA / KEN UGA")
	unused := portal(append(rows, "KEN,MG_FOB_USD,UGA,2020,11")...) // Uganda reports, but not this flow
	assemble(t, defaults(), unused).expectWhole(2020, "KEN UGA / UGA")

	rules := defaults()
	rules.Mirror = "all"
	assemble(t, rules, unused).expectWhole(2020, "KEN UGA / KEN UGA")
	rules.Mirror = "none"
	made := assemble(t, rules, unused)
	made.expectWhole(2020, "KEN UGA / ")
	testkit.Contains(t, made.findings("observed")[0], "stages.ingest.mirror is none")
}

// kenya is the rows of one economy's own file, as a plain table.
func kenya(year int) []string {
	layout := fmt.Sprintf("%d,%%s,%%s,10", year)
	partners := append(states(0, 20), "UGA")
	return slices.Concat(rowsOf(layout, []string{"KEN"}, partners), rowsOf(layout, partners, []string{"KEN"}))
}

func TestTheSettingsOverruleWhatIsInferred(t *testing.T) {
	with := func(change func(*settings.Ingest), rows ...string) outcome {
		rules := withCodes("iso")
		change(&rules)
		return assemble(t, rules, plain(append(kenya(2020), rows...)...))
	}
	named := func(names ...string) func(*settings.Ingest) {
		return func(rules *settings.Ingest) { rules.Reporters = names }
	}
	with(named()).expectFindings("observed", "info: The data has the whole exports and imports of only Kenya. "+
		"It cannot show the other economies' shares, world trade or the shape of the network. "+
		"That is inferred, since every flow touches one of a few economies. To overrule it, list in "+
		"stages.ingest.reporters the economies whose whole trade the files hold, or set it to [all] if no flow is "+
		"missing.")
	with(named("all")).expectWhole(2020, "all")
	with(named("Kenya"), "2020,UGA,TZA,1").expectWhole(2020, "KEN / KEN")
	with(named("KEN", "UGA"), "2020,UGA,TZA,1").expectWhole(2020, "KEN UGA / KEN")
	misspelt := with(named("Kenyya"))
	misspelt.expectWhole(2020, "KEN / KEN")
	misspelt.expectWarning("setting", true)

	with(func(rules *settings.Ingest) { rules.Exclude = []string{"UGA"} }).expectWhole(2020, "KEN / KEN")
	merge := []settings.Merge{{Into: "EAC", From: []string{"KEN", "UGA"}}}
	with(func(rules *settings.Ingest) { rules.Merge = merge }).expectWhole(2020, " / ")
	with(func(rules *settings.Ingest) {
		rules.Merge = merge
		rules.Reporters = []string{"EAC"}
	}, "2020,UGA,TZA,1", "2020,TZA,UGA,1").expectWhole(2020, "EAC / EAC")
}

func TestExcludingAllButTheReportersLeavesAWholeNetwork(t *testing.T) {
	rules := defaults()
	rules.Exclude = states(3, 17)
	assemble(t, rules, portal(rowsOf(exportsRow, states(0, 3), states(0, 20))...)).expectWhole(2020, "all")
	assemble(t, rules, portal(rowsOf(importsRow, states(0, 3), states(0, 20))...)).expectWhole(2020, "all")
}

func TestEachYearIsJudged(t *testing.T) {
	made := assemble(t, withCodes("iso"), plain(append(kenya(2020), testkit.World(2019, 7, 10))...))
	made.expectWhole(2019, "all")
	made.expectWhole(2020, "KEN / KEN")
	testkit.Contains(t, made.findings("observed")[0], "In 2020, the data has")
}

func TestAFewPartnersOfALargerTotalAreNoWholeRow(t *testing.T) {
	rows := rowsOf(exportsRow, []string{"KEN"}, states(0, 5))
	assemble(t, defaults(), portal(append(rows, "KEN,XG_FOB_USD,G001,2020,100")...)).expectWhole(2020, "KEN / ")
	made := assemble(t, defaults(), portal(append(rows, "KEN,XG_FOB_USD,G001,2020,101")...))
	made.expectWhole(2020, " / ")
	made.expectWarning("world_total", true)

	// Others' totals say nothing against a file of their exports to one partner.
	rows = append(rowsOf(exportsRow, states(0, 40), []string{"KEN"}), states(0, 1)[0]+",XG_FOB_USD,G001,2020,900")
	assemble(t, defaults(), portal(rows...)).expectWarning("world_total", false)
}

func TestChecksSuitOneEconomysFile(t *testing.T) {
	year := func(year, partners int, value float64) []string {
		return rowsOf(fmt.Sprintf("%%s,XG_FOB_USD,%%s,%d,%g", year, value), []string{"SAU"}, states(0, partners))
	}
	slump := assemble(t, defaults(), portal(slices.Concat(year(2014, 40, 10), year(2015, 28, 7), year(2016, 28, 7))...))
	for _, check := range []string{"incomplete_year", "total_jump", "missing_exporter"} {
		slump.expectFindings(check)
	}
	lastFalls := assemble(t, defaults(), portal(slices.Concat(year(2014, 40, 10), year(2015, 40, 5))...))
	lastFalls.expectFindings("incomplete_year")
	testkit.Contains(t, strings.Join(lastFalls.findings("total_jump"), ""), "all twelve months")
	assemble(t, defaults(), portal(slices.Concat(year(2014, 40, 10), year(2015, 40, 2))...)).
		expectWarning("incomplete_year", true)
	assemble(t, defaults(), portal(slices.Concat(year(2014, 40, 10), year(2015, 19, 20))...)).
		expectWarning("incomplete_year", true)

	// A supplier may stop supplying, but a year without one direction is incomplete.
	fewer := slices.DeleteFunc(kenya(2020), func(row string) bool { return strings.HasPrefix(row, "2020,UGA") })
	assemble(t, withCodes("iso"), plain(slices.Concat(kenya(2019), fewer)...)).expectFindings("missing_exporter")
	assemble(t, withCodes("iso"), plain(slices.Concat(kenya(2019), kenya(2020)[:21])...)).
		expectWarning("incomplete_year", true)
}

// The truth is known here: a row or a column that is called whole must have every flow of the network behind it.
func TestWhatIsCalledWholeHasAllItsFlows(t *testing.T) {
	world := states(0, 30)
	for seed := range uint64(20) {
		random := rand.New(rand.NewPCG(seed, 14))
		reporters := world[:1+random.IntN(4)]
		var rows []string
		exports, imports := map[string]int{}, map[string]int{}
		for _, from := range world {
			for _, to := range world {
				if from == to || random.Float64() < 0.3 {
					continue
				}
				exports[from]++
				imports[to]++
				if slices.Contains(reporters, from) || slices.Contains(reporters, to) {
					rows = append(rows, fmt.Sprintf(plainFlow, from, to))
				}
			}
		}
		made := assemble(t, withCodes("iso"), plain(rows...))
		made.expectWhole(2020, whole(reporters, reporters))
		turned := made.Panel.Transposed()
		for node, code := range made.Panel.Codes {
			hasRow := len(made.Panel.ExportsOf(2020, node)) == exports[code]
			hasColumn := len(turned.ExportsOf(2020, node)) == imports[code]
			if made.Panel.SeesExports(2020, node) != hasRow || made.Panel.SeesImports(2020, node) != hasColumn {
				t.Errorf("seed %d: %s has its row: %v, and its column: %v", seed, code, hasRow, hasColumn)
			}
		}
	}
}

func TestStrayYears(t *testing.T) {
	for name, c := range map[string]struct {
		flows  map[int]int // by year
		strays string
	}{
		"a mistyped first year": {map[int]int{1918: 1, 2010: 30, 2011: 30}, "1918"},
		"a mistyped last year":  {map[int]int{2010: 30, 2011: 30, 2081: 1}, "2081"},
		"in a gap":              {map[int]int{2000: 30, 2005: 2, 2010: 30}, "2005"},
		"that fills a gap":      {map[int]int{2000: 30, 2001: 3, 2002: 30}, "2001"},
		"a dip":                 {map[int]int{2000: 30, 2001: 4, 2002: 30}, ""},
		"a third":               {map[int]int{2009: 10, 2010: 30, 2011: 30}, "2009"},
		"more than a third":     {map[int]int{2009: 11, 2010: 30, 2011: 30}, ""},
		"three thin years":      {map[int]int{2007: 8, 2008: 8, 2009: 8, 2010: 30}, "2007–2009"},
		"four":                  {map[int]int{2006: 8, 2007: 8, 2008: 8, 2009: 8, 2010: 30}, ""},
		"four mistyped":         {map[int]int{1901: 1, 1902: 1, 1903: 2, 1904: 1, 2010: 30}, "1901–1904"},
		"a small panel":         {map[int]int{1918: 1, 2010: 6, 2011: 6, 2081: 1}, "1918 and 2081"},
		"that starts thin":      {map[int]int{2009: 1, 2010: 6, 2011: 6}, ""},
		"late reports":          {map[int]int{2010: 30, 2011: 30, 2012: 1}, ""},
	} {
		t.Run(name, func(t *testing.T) {
			var rows []string
			for year, flows := range c.flows {
				rows = append(rows, rowsOf(fmt.Sprintf("%d,%%s,%%s,10", year), states(0, 6), states(0, 6))[:flows]...)
			}
			made := assemble(t, withCodes("iso"), plain(rows...))
			var strays []int
			for _, year := range made.Years {
				if year.Stray && !year.Complete {
					strays = append(strays, year.Year)
				}
			}
			if got := phrase.Years(strays); got != c.strays {
				t.Errorf("the stray years are %q, want %q", got, c.strays)
			}
			if len(made.findings("incomplete_year")) < len(strays) {
				t.Errorf("not every stray year is told: %q", made.findings("incomplete_year"))
			}
		})
	}
}

func TestStatesDoNotBecomeCountries(t *testing.T) {
	ring := func(labels string) string {
		nodes := strings.Fields(labels)
		return plain(rowsOf(plainFlow, nodes, nodes)...)
	}
	for _, labels := range []string{
		"AL AR AZ CA CO DE GA TX", "Alabama Georgia Ohio Texas", "AG BE BL BS GE GR TI ZH", "CA GA IND OR1 OR2 OR3 OR4",
	} {
		made := assemble(t, defaults(), ring(labels))
		for _, country := range made.Countries {
			if country.Code != country.SourceCode || country.Name != country.Code || country.Region != "" {
				t.Errorf("%s: got %+v", labels, country)
			}
		}
		testkit.Contains(t, strings.Join(made.findings("unknown_label"), ""), "codes: as_given")
	}
	for _, doubtful := range []string{"CA DE GA", "Georgia Texas", "AG BE BL BS GE ZH"} {
		found := assemble(t, defaults(), ring(doubtful)).findings("unknown_label")
		testkit.Contains(t, strings.Join(found, ""), "codes: as_given")
		assemble(t, withCodes("as_given"), ring(doubtful)).expectFindings("unknown_label")
	}
	assemble(t, withCodes("iso"), ring("CA DE GA")).expectFindings("unknown_label")
	assemble(t, defaults(), ring("CA DE FR")).expectFindings("unknown_label")

	rules := defaults()
	rules.Merge = []settings.Merge{{Into: "GA", From: []string{"TX"}}}
	rules.Rename = []settings.Rename{{From: "OH", To: "CA"}}
	assemble(t, rules, plain("2020,GA,CA,1", "2020,TX,CA,2", "2020,OH,TX,4")).
		expectFlows("2020 CA>GA 4", "2020 GA>CA 3")
}

func TestATotalAmongOwnNodesIsNoNode(t *testing.T) {
	made := assemble(t, defaults(), plain("2020,Ohio,Texas,1", "2020,Ohio,Utah,1", "2020,Ohio,World,2"))
	made.expectFlows("2020 Ohio>Texas 1", "2020 Ohio>Utah 1")
	testkit.Contains(t, made.findings("unknown_label")[0], "also exclude World")
}
