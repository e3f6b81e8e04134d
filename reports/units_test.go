package reports

import (
	"strings"
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/testkit"
)

func (f *fixture) in(unit string) *fixture {
	set(f, results.Source{File: "a.csv", Measure: unit, Observations: 1})
	return f
}

func TestFiguresAndTheirDataFollowTheMeasure(t *testing.T) {
	page := fullFixture().in("100 kg").show(t)
	testkit.Contains(t, page.Subtitle, "yearly flows, in units of 100 kg.")
	testkit.Contains(t, page.text("network"), "6 flows totalling 2,250 units of 100 kg.")
	wantText(t, page.listing("economies").Caption, "Every economy in 2004; amounts in units of 100 kg")
	lacks(t, strings.Join(page.rows("economies"), "\n"), "kg", "$")

	total := page.figure("network_through_time").chart.Panels[0]
	wantText(t, total.Title, "Total trade, thousands of units of 100 kg (log scale)")
	wantText(t, page.points(total, "")[3], "2004,2.25")
	data := page.data("network_through_time")
	wantLines(t, []string{data[0], data[4], data[6]},
		"year,metric,value,unit", "2004,total,2250,100 kg", "2001,links,3,")

	for _, name := range []string{"strength_tail", "s_by_country", "s_map", "likelihood", "surprises"} {
		if row := page.data(name)[1]; !strings.HasSuffix(row, ",100 kg") {
			t.Errorf("the data of %s has no unit: %s", name, row)
		}
	}
	lacks(t, page.data("degree_tail")[0], "unit")
	lacks(t, page.data("surprises")[0], "millions")
}

func TestAGridOfOtherStepsIsNotCalledWholeNumbers(t *testing.T) {
	f := fullFixture().in("head")
	edit(t, f, func(rows []results.Reinforcement) {
		for i := range rows {
			rows[i].GridStep = 0.01
			rows[i].SGrid = 0.37
		}
		rows[1].SMLE = 0.005
	})
	page := f.show(t)
	testkit.Contains(t, page.text("reinforcement"), "among multiples of 0.01,", "the best is 0.37.")
	testkit.Contains(t, page.figure("s_by_country").Caption, "For 1 of", "below 0.01, where the grid cannot")
	testkit.Contains(t, page.rows("s-by-country")[1], "| 0.37 |")
}

func TestOnlyAllGoodsAreCalledGoods(t *testing.T) {
	all := results.Source{Products: "all goods", Observations: 1}
	plain := results.Source{Observations: 1}
	some := results.Source{Products: "01; 02; 03 Fish; 27", Classification: "HS", Observations: 1}
	const flows = "Flows are exports in current US dollars, not adjusted for prices. "
	const goods = "Flows are exports of goods in current US dollars, not adjusted for prices. Groups"
	const listed = "Products: HS 01; HS 02; HS 03 Fish; HS 27."
	for _, c := range []struct {
		sources          []results.Source
		configured, want string
	}{
		{[]results.Source{all, {}}, "", goods},
		{[]results.Source{plain}, "All goods", goods},
		{[]results.Source{plain}, "", flows + "Groups"},
		{[]results.Source{all, plain}, "", flows + "Groups"},
		{[]results.Source{plain}, "crude oil", flows + "Products: crude oil. Groups"},
		{[]results.Source{some, some}, "crude oil", flows + listed + " Groups"},
		{[]results.Source{all, some}, "", flows + listed + " Other files cover all goods."},
		{[]results.Source{plain, some}, "", flows + listed + " Other files do not name theirs."},
	} {
		f := newFixture()
		f.about.Products = c.configured
		set(f, c.sources...)
		testkit.Contains(t, f.show(t).text("method"), c.want)
	}

	f := newFixture()
	set(f, some)
	testkit.Contains(t, f.show(t).Subtitle, "dollars. Products: HS 01; HS 02; HS 03 Fish; and 1 more.")
}
