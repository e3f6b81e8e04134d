package countries

import (
	"strings"
	"testing"
)

func TestNamesTakeTheirArticle(t *testing.T) {
	for _, want := range []string{
		"the United States", "the Netherlands", "the Soviet Union", "the Philippines", "the Isle of Man",
		"the Turks and Caicos Islands", "the Dominican Republic", "the West Bank and Gaza",
		"Denmark", "Norfolk Island", "Heard Island and McDonald Islands", "Ukraine",
		"South Georgia and the South Sandwich Islands", "Mystery Islands", "USA",
	} {
		if got := WithArticle(strings.TrimPrefix(want, "the ")); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
