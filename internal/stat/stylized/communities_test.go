package stylized_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/stylized"
)

// blocsOf makes a year from words such as "abc de". A word's letters trade only with each other, and each letter
// sells a little less than the one before it. A capital is a letter whose exports are seen in part.
func blocsOf(text string) (stylized.Observed, []int) {
	var o stylized.Observed
	var ids []int
	words := strings.Fields(text)
	for _, word := range words {
		for i, letter := range word {
			ids = append(ids, int(unicode.ToLower(letter)))
			o.WholeRow = append(o.WholeRow, unicode.IsLower(letter))
			for j := range len(word) {
				if i != j {
					weight := (100 - float64(i)) / float64(len(word)-1)
					o.Links = append(o.Links, network.Link{From: int32(o.N + i), To: int32(o.N + j), Weight: weight})
				}
			}
		}
		o.N += len(word)
	}
	o.WholeColumn = slices.Repeat([]bool{true}, o.N)
	return o, ids
}

// lastLabels tracks years that bars separate, and returns the last one's labels, without repeats.
func lastLabels(years string) string {
	var tracker stylized.Tracker
	var labels []string
	for year, text := range strings.Split(years, "|") {
		o, ids := blocsOf(text)
		labels = nil
		for _, label := range tracker.Next(year, o, ids).Of {
			name := "none"
			if label != nil {
				name = fmt.Sprintf("%c%d", label.Founder, label.Year)
			}
			labels = append(labels, name)
		}
	}
	return strings.Join(slices.Compact(labels), " ")
}

func TestALabelStaysWithItsCommunity(t *testing.T) {
	for _, c := range []struct{ what, years, want string }{
		{"another member becomes the largest", "abc de | ed cba", "d0 a0"},
		{"the founder vanishes", "abc de | bc de", "a0 d0"},
		{"the founder leaves alone", "abcde fgh | bcde afgh", "a0 f0"},
		{"a split leaves it with the founder", "abcde | ab cde", "a0 c1"},
		{"a merger takes the larger's", "ab cde | abcde", "c0"},
		{"a remnant does not inherit", "abcdefghij klmnopqrstu | abcdefghklmnopqrstu ij", "k0 i1"},
		{"a small community does not name a large one", "ab yz | cdefghijab yz", "c1 y0"},
		{"a namesake alone is not enough", "abcde yz | fghia yz", "f1 y0"},
		{"it returns with its community", "ab cde | abcde | ba cde", "a0 c0"},
		{"but not without its founder", "abc yz | yz | bc yz", "b2 y0"},
		{"one in use goes before one that lapsed", "abc de | de | abcde", "d0"},
		{"it outlasts a year that shows none", "ab cd | aBCD | ba dc", "a0 c0"},
		{"a partial row has none", "abcdefghijklm nopqrstuvwxyZ", "a0 n0 none"},
		{"nor has a network that is mostly partial", "ab CD", "none"},
	} {
		if got := lastLabels(c.years); got != c.want {
			t.Errorf("%s: got %s, want %s", c.what, got, c.want)
		}
	}
}

func TestANearTieKeepsLastYearsCommunity(t *testing.T) {
	var tracker stylized.Tracker
	got := ""
	for year, withSecond := range []float64{0.49, 0.51, 0.53, 0.49} {
		o, ids := blocsOf("ab cd e")
		o.Links = append(o.Links,
			network.Link{From: 4, To: 0, Weight: 1 - withSecond}, network.Link{From: 4, To: 2, Weight: withSecond})
		got += string(rune(tracker.Next(year, o, ids).Of[4].Founder))
	}
	if got != "aacc" {
		t.Errorf("e was with %s", got)
	}
}
