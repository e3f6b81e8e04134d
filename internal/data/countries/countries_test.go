package countries

import "testing"

// codeOf returns an economy's code, the kind of another area, or "?" for nil.
func codeOf(area *Area) string {
	switch {
	case area == nil:
		return "?"
	case area.Kind == World:
		return "world"
	case area.Kind == Group:
		return "group"
	case area.Kind == Unallocated:
		return "unallocated"
	default:
		return area.Code
	}
}

func TestLookup(t *testing.T) {
	for _, c := range []struct {
		scheme      Scheme
		label, want string
	}{
		{ISO, "aus", "AUS"},
		{ISO, "AU", "AUS"},
		{ISO, "36.0", "AUS"},
		{ISO, "842", "USA"},
		{ISO, "0", "world"},
		{ISO, "G001", "world"},
		{ISO, "G110", "group"},
		{ISO, "GX123", "group"},
		{ISO, "U150", "group"},
		{ISO, "G11", "?"},
		{ISO, "899", "unallocated"},
		{ISO, "CWX", "CWX"}, // only the IMF has it
		{ISO, "GFR", "?"},   // borrowed from the lists of states
		{ISO, "RVN", "?"},
		{ISO, "BAV", "?"},
		{IMF, "111", "USA"},
		{IMF, "001", "world"},
		{IMF, "DEU", "DEU"},
		{IMF, "840", "?"},
		{GleditschWard, "AUS", "AUT"},
		{GleditschWard, "260", "DEU"},
		{GleditschWard, "G110", "?"},
		{COW, "AUS", "AUT"},
		{COW, "260", "GFR"},
		{COW, "TRA", "?"},
		{COW, "-", "?"},
		{AsGiven, "USA", "?"},
	} {
		if got := codeOf(c.scheme.Lookup(c.label)); got != c.want {
			t.Errorf("%s %s is %s, want %s", c.scheme, c.label, got, c.want)
		}
	}
}

func TestCanonicalCode(t *testing.T) {
	for _, c := range []struct {
		label, want string
		numeric     bool
	}{
		{"036", "36", true},
		{"360", "360", true},
		{"36,00", "36", true},
		{"000", "0", true},
		{"36.5", "36.5", false},
		{"g001", "G001", false},
		{"", "", false},
	} {
		if got := CanonicalCode(c.label); got != c.want || IsNumeric(c.label) != c.numeric {
			t.Errorf("%q is %q, and numeric: %v", c.label, got, IsNumeric(c.label))
		}
	}
}

func TestAUserNamesAnEconomyByCodeOrName(t *testing.T) {
	for text, want := range map[string]string{
		"gfr":      "GFR",
		"de":       "DEU",
		"276":      "DEU",
		"Germany":  "DEU",
		"KOREA":    "KOREA", // our code for Korea to 1910, before the name
		"World":    "World",
		"Atlantis": "Atlantis",
	} {
		if got := CodeOf(text); got != want {
			t.Errorf("%s is %s, want %s", text, got, want)
		}
	}
}
