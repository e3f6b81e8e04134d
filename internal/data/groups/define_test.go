package groups_test

import (
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/data/groups"
	"tradeurn/internal/data/results"
	"tradeurn/internal/testkit"
)

// economiesOf makes the table `countries`. A code that is no country's, or that ends in !, is a label as given.
func economiesOf(codes string) []results.Country {
	var economies []results.Country
	for _, code := range slices.Sorted(strings.FieldsSeq(codes)) {
		label := strings.TrimSuffix(code, "!")
		economy := results.Country{Code: label, Name: label, SourceCode: "old-" + label + "; x" + label + "x"}
		if area := countries.ByCode(code); area != nil {
			economy.Name = area.Name
			economy.Region = area.Region
		}
		economies = append(economies, economy)
	}
	return economies
}

// definitionsOf reads "Name: A, B; Other: C".
func definitionsOf(text string) []groups.Definition {
	var own []groups.Definition
	for entry := range strings.SplitSeq(text, "; ") {
		name, members, isEntry := strings.Cut(entry, ":")
		if isEntry {
			split := strings.FieldsFunc(strings.ReplaceAll(members, " ", ""), func(r rune) bool { return r == ',' })
			own = append(own, groups.Definition{Name: name, Members: split})
		}
	}
	return own
}

// define returns each group's members, and the notices.
func define(t *testing.T, codes, own string) (map[string]string, []string) {
	t.Helper()
	rows, notices, err := groups.Define(economiesOf(codes), definitionsOf(own))
	testkit.OK(t, err)
	members := map[string]string{}
	for _, row := range rows {
		members[row.Name] = strings.TrimSpace(members[row.Name] + " " + row.Country)
	}
	return members, notices
}

func TestEachBlocHasTheMembersThatTheManualGivesIt(t *testing.T) {
	codes := "SBH SWK XI XU RYU SIK"
	for _, area := range countries.Economies() {
		if !slices.Contains(strings.Fields(codes), area.Code) {
			codes += " " + area.Code
		}
	}
	members, notices := define(t, codes, "")
	manual, err := os.ReadFile("../../../docs/groups.md")
	testkit.OK(t, err)
	for name, count := range map[string]int{
		"EU27":     27 + 4,
		"ASEAN":    11 + 5,
		"USMCA":    3,
		"Mercosur": 5,
		"GCC":      6,
		"G7":       7 + 5,
		"BRICS":    10 + 1,
	} {
		_, row, _ := strings.Cut(string(manual), "\n| "+name+" |")
		row, _, _ = strings.Cut(row, "\n")
		want := regexp.MustCompile(`\b[A-Z][A-Z0-9]+\b`).FindAllString(row, -1)
		slices.Sort(want)
		if members[name] != strings.Join(want, " ") || len(want) != count {
			t.Errorf("%s has %s; the manual has %v, and there should be %d", name, members[name], want, count)
		}
	}
	if len(members) != 12 || len(notices) > 0 {
		t.Errorf("got %d groups, and %q", len(members), notices)
	}
}

func TestWhichGroupsThereAre(t *testing.T) {
	for _, c := range []struct{ codes, own, want, notice string }{
		{"CSK SUN TX126 YUG", "", "EU27:CSK TX126 Europe:CSK SUN TX126 YUG", ""},
		{"BRA KEN", "", "Africa:KEN Americas:BRA", ""},
		{"CAN! MEX! USA!", "", "", ""},
		{"CAN! MEX! USA!", "North: can, USA", "North:CAN USA", ""},
		{"KEN Benelux", "", "Africa:KEN", "No group has Benelux"},
		{"KEN Benelux", "G: benelux", "Africa:KEN G:Benelux", ""},
		{"World a", "", "", "the economy World has no rows"},
		{"ISL NOR", " N : Norway, nor, IS, 578", "Europe:ISL NOR N:ISL NOR", ""},
		{"ISL NOR", "N: old-NOR", "Europe:ISL NOR N:NOR", ""},
		{"ISL NOR", "N: NOR, Sweden, GCC", "Europe:ISL NOR N:NOR", `"N" is summed without Sweden and GCC,`},
		{"ISL NOR", "N: SWE", "Europe:ISL NOR", `no member of "N"`},
		{"ISL NOR", "europe: NOR", "europe:NOR", "replaces the built-in group Europe"},
		{"ISL KEN", "Europe: Europe, KEN", "Africa:KEN Europe:ISL KEN", "replaces"},
		{"ISL KEN", "X: Europe; Europe: KEN", "Africa:KEN Europe:KEN X:KEN", "replaces"},
		{"a b c", "Outer: inner, c; Inner: a", "Inner:a Outer:a c", ""},
		{"BEL LUX TX126", "B: BEL, LUX; EU27: EU27", "B:BEL LUX EU27:BEL LUX TX126 Europe:BEL LUX TX126", "Add TX126"},
		{"BEL LUX TX126", "B: BEL", "B:BEL EU27:BEL LUX TX126 Europe:BEL LUX TX126", ""},
		{"ERI ETH", "E: ERI", "Africa:ERI ETH E:ERI", ""},
		{"Asia THA", "", "", "built-in group Asia is left out"},
	} {
		members, notices := define(t, c.codes, c.own)
		if got := fmt.Sprint(members); got != "map["+c.want+"]" {
			t.Errorf("%s with %q gives %s, want %s", c.codes, c.own, got, c.want)
		}
		testkit.Contains(t, strings.Join(notices, " "), c.notice)
		if c.notice == "" && len(notices) > 0 {
			t.Errorf("%s with %q gives %q", c.codes, c.own, notices)
		}
	}
}

func TestAnEntryThatCannotBeMeantIsRefused(t *testing.T) {
	for own, want := range map[string]string{
		" : NOR":           "entry 1 has an empty name",
		"N:":               `"N" has no countries`,
		"world: NOR":       "stands for all economies; give",
		"N: NOR; n: ISL":   "two groups are called",
		"nor: ISL":         "means the economy NOR",
		"Iceland: NOR":     "means the economy ISL",
		"N: Norwey":        `in the countries of "N", "Norwey" is neither`,
		"N: EU72":          "did you mean EU27?",
		"N: World":         "summed anyway; remove it",
		"N: N":             `"N" is a member of itself`,
		"A: B; B: NOR, A":  `remove it from the countries of "B"`,
		"A: B; B: Nowhere": `in the countries of "B"`,
	} {
		_, _, err := groups.Define(economiesOf("ISL NOR"), definitionsOf(own))
		testkit.Contains(t, fmt.Sprint(err), "groups: ", want)
	}
}

func directoryOf(t testing.TB, economies []results.Country, own string) *groups.Directory {
	rows, _, err := groups.Define(economies, definitionsOf(own))
	testkit.OK(t, err)
	return groups.NewDirectory(economies, rows)
}

func TestFindTellsWhatATextMeans(t *testing.T) {
	d := directoryOf(t, economiesOf("BRA CAN USA"), "Pair: USA, BRA")
	for text, want := range map[string]string{
		"world":         "{2 World [0 1 2]}",
		"usmca":         "{1 USMCA [1 2]}",
		"Pair":          "{1 Pair [0 2]}",
		"United States": "{0 USA [2]}",
		"br":            "{0 BRA [0]}",
		"Mercosur":      `too few members of "Mercosur"`,
		"Japan":         `"Japan" has no trade in the data`,
		"Pairs":         "did you mean Pair?",
		"":              "neither an economy nor a group",
	} {
		testkit.Contains(t, fmt.Sprint(d.Find(text)), want)
	}
}
