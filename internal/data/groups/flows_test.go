package groups_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"tradeurn/internal/data/groups"
	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
	"tradeurn/internal/testkit"
)

const year = 2000

// sums returns the rows as "A>B=1". Every pair among the present economies trades 1 each way, and the data shows
// what the reporters do, or everything if there are none.
func sums(t *testing.T, present, absent, reporters, own string) []string {
	economies := economiesOf(present + " " + absent)
	has := func(codes string, e results.Country) bool { return slices.Contains(strings.Fields(codes), e.Code) }
	isWhole := func(e results.Country) bool { return reporters == "" || has(reporters, e) }
	var flows []panel.Flow
	var partial []int
	for i, from := range economies {
		if has(present, from) && !isWhole(from) {
			partial = append(partial, i)
		}
		for j, to := range economies {
			if i != j && has(present, from) && has(present, to) && (isWhole(from) || isWhole(to)) {
				flows = append(flows, panel.Flow{Exporter: int32(i), Importer: int32(j), Value: 1})
			}
		}
	}
	p := &panel.Panel{Codes: make([]string, len(economies)), Years: []int{year}, Flows: [][]panel.Flow{flows}}
	p.SetPartial(year, panel.Partial{Exporters: partial, Importers: partial})
	var rows []string
	for _, row := range directoryOf(t, economies, own).Flows(p, year) {
		rows = append(rows, fmt.Sprintf("%s>%s=%g", row.Exporter, row.Importer, row.Value))
	}
	return rows
}

func TestOneReporterHasItsOwnTradeWithEachGroupAndNoMore(t *testing.T) {
	got := strings.Join(sums(t, "ISL KEN NOR", "UGA", "KEN", "East: KEN, UGA"), " ")
	if want := "Europe>KEN=2 KEN>Europe=2 KEN>World=2 World>KEN=2"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestASumIsGivenOnlyIfEveryMemberIsSeen(t *testing.T) {
	for _, c := range []struct {
		present, absent, reporters, own string
		sum                             string
		isGiven                         bool
	}{
		{"CAN MEX USA KEN", "", "CAN MEX USA", "", "USMCA>World=9", true},
		{"CAN MEX USA KEN", "", "CAN MEX USA", "", "KEN>USMCA=3", true},
		{"CAN MEX USA KEN", "", "CAN MEX USA", "", "Americas>World", false},
		{"CAN MEX USA KEN", "", "CAN USA", "", "USMCA>World", false},
		{"CAN USA KEN", "", "CAN USA", "", "USMCA>World", false},
		{"CAN USA KEN", "", "CAN USA", "USMCA: USA", "USMCA>World=2", true},
		{"CAN USA KEN", "MEX", "CAN USA", "", "USMCA>World", false},
		{"CAN USA KEN", "MEX", "", "", "USMCA>World=4", true},
		{"CZE SVK KEN", "CSK", "CZE SVK", "G: CZE, SVK, CSK", "G>World=4", true},
		{"BEL LUX KEN", "TX126", "BEL LUX", "G: BEL, LUX, TX126", "G>World=4", true},
		{"TX126 KEN", "BEL LUX", "TX126", "G: BEL, LUX, TX126", "G>World=1", true},
		{"LUX KEN", "TX126", "LUX", "G: LUX, TX126", "G>World", false},
		{"ETH KEN", "ERI", "ETH", "G: ETH, ERI", "G>World", false},
	} {
		rows := strings.Join(sums(t, c.present, c.absent, c.reporters, c.own), " ")
		if strings.Contains(rows, c.sum) != c.isGiven {
			t.Errorf("%+v: got %s", c, rows)
		}
	}
}

func TestAnEconomyCalledWorldDoesNotPassForIt(t *testing.T) {
	got := strings.Join(sums(t, "World a", "", "", ""), " ")
	if want := "World>World=2 World>a=1 a>World=1"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestEachSumIsThatOfItsMembersFlows(t *testing.T) {
	economies := economiesOf("BRA CAN DEU FRA KEN USA other")
	d := directoryOf(t, economies, "Mine: other, KEN, G7")
	sets := append(slices.Clone(d.Groups), d.World())
	for node := range economies {
		sets = append(sets, d.Economy(node))
	}
	testkit.Property(t, func(t *rapid.T) {
		n := len(economies)
		cells := rapid.SliceOfN(rapid.IntRange(-5, 9), n*n, n*n).Draw(t, "cells")
		var flows []panel.Flow
		for k, value := range cells {
			if value > 0 && k/n != k%n {
				flows = append(flows, panel.Flow{Exporter: int32(k / n), Importer: int32(k % n), Value: float64(value)})
			}
		}
		want := map[[2]string]float64{}
		for _, from := range sets {
			for _, to := range sets {
				for _, flow := range flows {
					i, j := int(flow.Exporter), int(flow.Importer)
					isIn := slices.Contains(from.Nodes, i) && slices.Contains(to.Nodes, j)
					if isIn && (from.Kind != groups.Economy || to.Kind != groups.Economy) {
						want[[2]string{from.Name, to.Name}] += flow.Value
					}
				}
			}
		}
		rows := d.Flows(&panel.Panel{Codes: make([]string, n), Years: []int{year}, Flows: [][]panel.Flow{flows}}, year)
		got := map[[2]string]float64{}
		for _, row := range rows {
			got[[2]string{row.Exporter, row.Importer}] = row.Value
		}
		if !maps.Equal(got, want) || len(rows) != len(want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}
