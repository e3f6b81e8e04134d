package formats

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/sys/phrase"
)

// allGoods is the code given to every spelling of a total.
const allGoods = "TOTAL"

// totalKeys are the keys of those spellings.
var totalKeys = []string{"", "total", "all", "999999"}

// productExamples is how many of the products that were passed over an error quotes.
const productExamples = 4

// publishedProduct numbers the product in a row of a publisher's download, if it is wanted. With no products
// configured only totals are, since a download rarely holds every product.
func (r *reading) publishedProduct(code string) (number int32, wanted bool) {
	r.hasProducts = true
	if isTotal(code) {
		return r.keepProduct(allGoods)
	}
	if len(code)%2 == 1 && countries.IsNumeric(code) {
		code = "0" + code // HS codes have pairs of digits, and spreadsheets drop the leading zero
	}
	if len(r.options.Products) == 0 {
		r.skipProduct(code)
		return 0, false
	}
	return r.keepProduct(code)
}

// plainProduct numbers the product in a row of the user's own table, if it is wanted. With no products
// configured all are.
func (r *reading) plainProduct(code string) (number int32, wanted bool) {
	r.hasProducts = true
	if isTotal(code) {
		code = allGoods
	}
	return r.keepProduct(code)
}

func isTotal(code string) bool { return slices.Contains(totalKeys, keyOf(code)) }

// keepProduct returns the number for raw.Observation.Product, unless the settings leave the product out.
func (r *reading) keepProduct(code string) (number int32, wanted bool) {
	if !r.isAskedFor(code) {
		r.skipProduct(code)
		return 0, false
	}
	if code == allGoods && len(r.options.Products) == 0 {
		return 0, true
	}

	number, seen := r.productNumbers[code]
	if !seen {
		code = strings.Clone(code)
		r.batch.Products = append(r.batch.Products, code)
		number = int32(len(r.batch.Products))
		r.productNumbers[code] = number
	}
	return number, true
}

// isAskedFor reports whether a code starts like a configured product, or none is configured.
func (r *reading) isAskedFor(code string) bool {
	asked := r.options.Products
	starts := func(prefix string) bool { return strings.HasPrefix(code, prefix) }
	return len(asked) == 0 || slices.ContainsFunc(asked, starts)
}

func (r *reading) skipProduct(code string) {
	r.batch.Breakdowns++
	r.noteUnwanted(code)
}

func (r *reading) noteUnwanted(code string) {
	if len(r.unwantedProducts) < productExamples && !slices.Contains(r.unwantedProducts, code) {
		r.unwantedProducts = append(r.unwantedProducts, strings.Clone(code))
	}
}

// checkProducts refuses a sheet that is about other goods than the settings are.
func (r *reading) checkProducts() error {
	asked := r.options.Products
	onlyUnwanted := r.isEmpty() && len(r.unwantedProducts) > 0
	examples := phrase.List(r.unwantedProducts, productExamples)
	switch {
	case onlyUnwanted && len(asked) == 0:
		return fmt.Errorf("it has no totals, only products such as %s; "+
			"to study those, list them in stages.ingest.products", examples)
	case onlyUnwanted:
		return fmt.Errorf("it has none of stages.ingest.products (%s), only others such as %s; "+
			"change the setting or remove the file", strings.Join(asked, ", "), examples)
	case !r.isEmpty() && len(asked) > 0 && !r.hasProducts:
		return errors.New("it holds trade in all goods, but stages.ingest.products asks for some; " +
			"remove the file or the setting")
	}
	return nil
}
