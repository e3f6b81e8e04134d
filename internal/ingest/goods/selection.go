package goods

import (
	"cmp"
	"slices"
	"strings"
)

// Every stands in a Selection for each product that a file has.
const Every = "*"

// Selection is what the user asks for: codes, their first digits, names, or Every.
type Selection []string

// Includes reports whether a product is asked for. All goods are only if a total is asked for, or Every product.
func (s Selection) Includes(p Product) bool {
	return slices.ContainsFunc(s, func(asked string) bool { return includes(asked, p) })
}

func includes(asked string, p Product) bool {
	switch {
	case asked == Every:
		return true
	case p.IsTotal:
		return isTotal(asked)
	case strings.EqualFold(asked, p.Code), strings.EqualFold(asked, p.Name), strings.EqualFold(asked, p.String()):
		return true
	}
	// A range such as 01-05 is more than its first chapter, and a publisher's letters are for groups that overlap.
	isRange := strings.Contains(p.Code, "-")
	nests := !p.Classification.isFlat() && !isRange && (isDigits(asked) || p.Classification == "")
	return nests && strings.HasPrefix(cmp.Or(p.Code, p.Name), asked)
}

// leastChapters is how many of the Harmonized System's 96 chapters products must fall into to pass for all goods.
// It is a round margin, since a small economy trades nothing in a few.
const leastChapters = 90

// AreAllGoods reports whether products are spread over the whole Harmonized System.
func AreAllGoods(products []Product) bool {
	const chapterDigits = 2
	chapters := map[string]bool{}
	for _, p := range products {
		if p.Classification == HS && isDigits(p.Code) {
			chapters[p.Code[:chapterDigits]] = true
		}
	}
	return len(chapters) >= leastChapters
}
