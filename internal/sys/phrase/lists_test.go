package phrase

import (
	"strings"
	"testing"
)

func TestCount(t *testing.T) {
	check(t, []wording{
		{Count(0, "flow"), "0 flows"},
		{Count(1, "economy"), "1 economy"},
		{Count(2, "economy"), "2 economies"},
	})
}

func TestList(t *testing.T) {
	letters := []string{"a", "b", "c", "d"}
	check(t, []wording{
		{List(nil, 2), ""},
		{List(letters[:1], 2), "a"},
		{List(letters[:2], 2), "a and b"},
		{List(letters, 4), "a, b, c and d"},
		{List(letters, 2), "a, b and 2 more"},
		{List(letters, 1), "a and 3 more"},
		{strings.Join(letters, ""), "abcd"}, // the caller's items are left alone
	})
}

func TestYears(t *testing.T) {
	check(t, []wording{
		{Years(nil), ""},
		{Years([]int{1990}), "1990"},
		{Years([]int{1990, 1991, 1992, 1995}), "1990–1992 and 1995"},
		{Years([]int{1990, 1992, 1993}), "1990 and 1992–1993"},
		{Years([]int{1, 3, 5, 7, 9, 11, 13, 15}), "1, 3, 5, 7, 9, 11 and 2 more"},
	})
}

func TestOnlyAYAfterAConsonantBecomesIes(t *testing.T) {
	for noun, want := range map[string]string{"day": "2 days", "key": "2 keys", "economy": "2 economies"} {
		if got := Count(2, noun); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestASeriesIsShortened(t *testing.T) {
	got := Series([]string{"fish, live", strings.Repeat("é", 81), "c", "d"}, 2)
	if want := "fish, live; " + strings.Repeat("é", 79) + "…; and 2 more"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
