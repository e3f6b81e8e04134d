package phrase

import (
	"strings"
	"testing"
)

func TestNearAllowsFewerTyposInShorterWords(t *testing.T) {
	names := []string{"run", "check", "year_a", "year_b", "samples", "seed"}
	for word, want := range map[string]string{
		"rnu": "run", "CHEK": "check", "year_": "year_a year_b", "year_a": "year_a", "smple": "", "smpels": "",
		"sanple": "samples", "ru": "", "sea": "", "": "",
	} {
		if got := strings.Join(Near(word, names), " "); got != want {
			t.Errorf("%q is near %q, want %q", word, got, want)
		}
	}
}
