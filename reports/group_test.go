package reports

import (
	"strings"
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/testkit"
	"tradeurn/reports/internal/chart"
)

func TestAGroupKeepsItsNameOnlyIfMostOfItExports(t *testing.T) {
	const fallback = "largest exporters: DNK CHE FIN"
	for _, test := range []struct{ members, want string }{
		{"Finland dnk", "Club: FIN DNK"},
		{"FIN DNK ISL", "Club: FIN DNK"},
		{"FIN DNK Denmark", "Club: FIN DNK"},
		{"FIN DNK ISL SWE", fallback},
		{"FIN", fallback},
		{"", fallback},
	} {
		f := newFixture()
		f.about.GroupName = "Club"
		f.about.Group = strings.Fields(test.members)
		r, err := load(f.source(), f.about)
		testkit.OK(t, err)
		wantText(t, r.group.name+": "+strings.Join(r.group.codes, " "), test.want)
	}
}

func TestEightExportersStandInForAGroup(t *testing.T) {
	r, err := load(wideFixture(10).source(), About{})
	testkit.OK(t, err)
	wantLines(t, r.group.codes, "N09", "N08", "N07", "N06", "N05", "N04", "N03", "N02")
}

func TestTheGroupsCaptionNamesItsWidestArrowAndMissingMembers(t *testing.T) {
	fixture := newFixture().withForecasts()
	fixture.about.GroupName = "Club"
	fixture.about.Group = []string{"DNK", "ISL", "FIN", "SWE", "CHE"}
	page := fixture.show(t)

	f := page.figure("group_network")
	wantText(t, f.Title, "In the average forecast among the Club, Finland leans most on Denmark")
	wantText(t, f.Alt, "Network diagram of exports among Denmark, Finland and Switzerland.")
	testkit.Contains(t, f.Caption,
		"That is Finland to Denmark: 99.0%, against an exact 99.8%. The data has no exports of Iceland and Sweden.")
	wantLines(t, page.data("group_network"),
		"exporter,importer,mean_simulated,mean_exact,mc_error",
		"Finland,Denmark,0.99,0.998,0.002",
		"Switzerland,Denmark,0.92,0.899,0.007",
		"Denmark,Finland,0.57,0.599,0.011")
}

func TestStandInsMissNoMembers(t *testing.T) {
	fixture := newFixture().withForecasts()
	fixture.about.Group = []string{"SWE", "NOR"}
	f := fixture.show(t).figure("group_network")
	testkit.Contains(t, f.Title, "forecast among the largest exporters")
	lacks(t, f.Caption, "no exports of")
}

func TestAGroupWithoutLinksIsNotDrawn(t *testing.T) {
	f := newFixture().withForecasts()
	f.about.Group = []string{"CHE", "FIN"}
	lacks(t, f.show(t).text("paper"), "group_network")
}

func TestArrowsRunFromExporterToMarketAsWideAsTheSimulatedShare(t *testing.T) {
	f := newFixture().withForecasts()
	f.about.Group = []string{"DNK", "FIN", "CHE"}
	wantDrawing(t, f.show(t).figure("group_network"), chart.Network(
		[]string{"Denmark", "Finland", "Switzerland"},
		[]chart.Arrow{{From: 1, To: 0, Weight: 0.99}, {From: 2, To: 0, Weight: 0.92}, {From: 0, To: 1, Weight: 0.57}},
	))
}

func TestMembersAreJudgedAtTheForecastsOrigin(t *testing.T) {
	f := newFixture()
	set(f, results.ForecastRun{Model: results.Paper, Origin: 2002})
	f.about.Group = []string{"DNK", "EST", "FIN"}
	r, err := load(f.source(), f.about)
	testkit.OK(t, err)
	wantLines(t, r.group.codes, "DNK", "EST")
	wantLines(t, r.group.missing, "Finland")
}
