package reports

import (
	"slices"
	"strings"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
)

// How much of a list of products is named. These are choices of layout: the table sources has every product.
const (
	productsInSubtitle = 3
	productsInTable    = 3
	productsInMethod   = 12
)

// coverage is what the sources say of their products, taken together.
type coverage struct {
	products []string // those that any names, each once, in the order of the sources
	allGoods bool     // one of them covers all goods
	unsaid   bool     // one of them does not say, and neither do the settings
}

func (r *report) coverage() coverage {
	var c coverage
	named := map[string]bool{}
	for _, source := range r.sources {
		if source.Observations == 0 {
			continue
		}
		products := r.productsOf(source)
		switch {
		case len(products) == 0:
			c.unsaid = true
		case strings.EqualFold(products[0], results.AllGoods):
			c.allGoods = true
		default:
			for _, product := range products {
				if !named[product] {
					named[product] = true
					c.products = append(c.products, product)
				}
			}
		}
	}
	return c
}

// productsOf lets the configured products stand in where a table does not name its own.
func (r *report) productsOf(source results.Source) []string {
	configured := strings.TrimSpace(r.about.Products)
	if source.Products == "" && configured != "" {
		return []string{configured}
	}
	return source.ProductList()
}

// isAllGoods reports whether every source is known to cover all goods.
func (c coverage) isAllGoods() bool { return c.allGoods && !c.unsaid && len(c.products) == 0 }

// sentence names the products, up to a limit. It is empty if no source is confined to some.
func (c coverage) sentence(limit int) string {
	if len(c.products) == 0 {
		return ""
	}
	sentence := "Products: " + strings.TrimSuffix(phrase.Series(c.products, limit), ".") + "."
	others := slices.Concat(onlyIf(c.allGoods, "cover all goods"), onlyIf(c.unsaid, "do not name theirs"))
	if len(others) > 0 {
		sentence += " Other files " + strings.Join(others, " or ") + "."
	}
	return sentence
}

func onlyIf(holds bool, words string) []string {
	if holds {
		return []string{words}
	}
	return nil
}

// flowsNote says what the flows are. It calls them goods only if they are known to be all goods.
func (r *report) flowsNote() string {
	covered := r.coverage()
	what := "exports"
	if covered.isAllGoods() {
		what = "exports of goods"
	}
	treatment := r.ifDollars(", not adjusted for prices",
		r.ifMoney(", neither converted nor adjusted for prices here", ""))
	return paragraph(
		"Flows are "+what+" in "+r.measureInWords()+treatment+".",
		covered.sentence(productsInMethod),
		"Groups such as the euro area, unallocated trade and an economy's trade with itself are left out.",
	)
}
