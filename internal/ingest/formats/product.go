package formats

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/ingest/goods"
	"tradeurn/internal/ingest/headers"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/tabular"
	"tradeurn/internal/sys/phrase"
)

// productReader follows the products of a sheet's rows.
type productReader struct {
	field                 // noField if no column has them
	header         string // that column's, as the file has it
	classification field
	digits         int                  // the column with the length of the code
	usual          goods.Classification // of a row that does not say
	ofSheet        string               // the product that a title names
	isNamed        bool                 // whether the settings name the column
	areSummed      bool                 // whether all products are read when none is asked for

	last     productCells
	current  *productChoice // nil before the first row
	choices  map[productCells]*productChoice
	byCode   map[string]*productChoice // the same with a cheaper key, if the code is all there is; else nil
	numbers  map[string]int32          // from a product's ID to 1 + its index in batch.Products
	kept     []goods.Product           // in that order
	unwanted []goods.Product           // the first few that were passed over
	unpadded []string                  // the codes whose leading zeros, if lost, could not be restored

	hasTotal, hasBlank bool // whether any row is all goods, and any for want of a product
}

type productCells struct{ code, name, classification, digits, services string }

// productChoice is what becomes of the rows with one spelling of a product.
type productChoice struct {
	wanted bool
	number int32 // as in raw.Observation
}

// findProducts claims the columns that give a row's product.
func (r *reading) findProducts(h header) {
	p := &r.products
	if named := r.namedColumns().Product; named != "" && r.isPlain() && h.has(keyOf(named)) {
		p.field = codeColumn(h.column(keyOf(named)))
		p.isNamed = true
	}
	found := h.fieldFor(headers.Product, r.publisher) // it claims them in any case
	if !p.isNamed {
		p.field = found
	}
	p.header = h.At(p.first())
	p.classification = h.fieldFor(headers.Classification, r.publisher)
	p.digits = h.fieldFor(headers.Digits, r.publisher).first()
	p.usual = cmp.Or(goods.ClassificationIn(p.header), goods.Classification(r.publisher.Classification))
	p.areSummed = p.areSummed || r.isPlain()
	if p.exists() && p.name == noColumn && !p.classification.exists() && p.digits == noColumn {
		p.byCode = map[string]*productChoice{}
	}
}

// readProduct finds out the product of a row, and whether it is wanted.
func (r *reading) readProduct(row tabular.Row) (wanted bool, err error) {
	p := &r.products
	isCodeEnough := p.byCode != nil && r.row.Services == ""
	if isCodeEnough {
		if known := p.byCode[row.At(p.code)]; known != nil {
			p.current = known
			p.last = productCells{code: row.At(p.code)}
			return known.wanted, nil
		}
	}
	cells := productCells{code: cmp.Or(p.ofSheet, r.row.Services, r.title.Services)}
	if p.exists() {
		cells = productCells{
			code:           row.At(p.code),
			name:           row.At(p.name),
			classification: row.At(p.classification.first()),
			digits:         row.At(p.digits),
			services:       r.row.Services,
		}
	}
	if p.current == nil || cells != p.last {
		p.last = cells
		p.current = p.choices[cells]
	}
	if p.current == nil {
		if len(p.choices) == mostProducts {
			return false, fmt.Errorf("there are more than %d products; check that column %q holds them",
				mostProducts, p.header)
		}
		cells = productCells{
			code:           strings.Clone(cells.code),
			name:           strings.Clone(cells.name),
			classification: strings.Clone(cells.classification),
			digits:         strings.Clone(cells.digits),
			services:       cells.services,
		}
		p.hasBlank = p.hasBlank || p.exists() && cells.code == "" && cells.name == ""
		product := r.productIn(cells)
		if product.IsTotal && cells.services != "" { // their total is not that of goods
			product = goods.Product{Name: cells.services}
		}
		if cells.digits == "" && product.MayLackAZero() {
			p.unpadded = append(p.unpadded, product.Code)
		}
		p.current = r.chooseProduct(product)
		p.choices[cells] = p.current
		if isCodeEnough {
			p.byCode[cells.code] = p.current
		}
	}
	return p.current.wanted, nil
}

func (r *reading) productIn(cells productCells) goods.Product {
	p := &r.products
	if code, _ := splitSDMX(cells.code); slices.Contains(r.publisher.Totals, code) {
		return goods.Product{IsTotal: true}
	}
	digits, _ := strconv.Atoi(countries.CanonicalCode(cells.digits)) // 0 if the row does not say
	spelling := goods.Spelling{
		Code:           cells.code,
		Name:           cells.name,
		Classification: cmp.Or(goods.ClassificationIn(cells.classification), p.usual),
		Digits:         digits,
	}
	if length := goods.DigitsIn(p.header); r.publisher.SectionFirst && length > 0 && len(spelling.Code) > length {
		spelling.Code = spelling.Code[len(spelling.Code)-length:]
	}
	return goods.Read(spelling)
}

// chooseProduct decides on a product. With none asked for, a publisher's download gives only its totals, since it
// rarely holds every product.
func (r *reading) chooseProduct(product goods.Product) *productChoice {
	p := &r.products
	asked := goods.Selection(r.options.Products)
	wanted := asked.Includes(product)
	if len(asked) == 0 {
		wanted = product.IsTotal || p.areSummed && !r.learnt.onlyTotals
	}

	switch {
	case !wanted:
		if len(p.unwanted) < textsQuoted && !slices.Contains(p.unwanted, product) {
			p.unwanted = append(p.unwanted, product)
		}
		return &productChoice{}
	case product.IsTotal:
		p.hasTotal = true
		return &productChoice{wanted: true}
	}
	number, seen := p.numbers[product.ID()]
	if !seen || p.kept[number-1].Classification != product.Classification {
		p.kept = append(p.kept, product)
		r.batch.Products = append(r.batch.Products, product.ID())
		number = int32(len(p.kept))
		p.numbers[product.ID()] = number
	}
	return &productChoice{wanted: true, number: number}
}

// checkProducts refuses a sheet that is about other goods than the settings are.
func (r *reading) checkProducts() error {
	p := &r.products
	asked := r.options.Products
	hasNone := len(p.unwanted) > 0 && len(p.kept) == 0 && !p.hasTotal
	switch {
	case !hasNone:
		return r.checkSum()
	case len(asked) == 0:
		return fmt.Errorf("it has no totals, only products such as %s, which cannot stand for all goods. "+
			"To study some, list them in stages.ingest.products: [%q]", listProducts(p.unwanted), nameOf(p.unwanted[0]))
	case len(p.unwanted) > 1 || !p.unwanted[0].IsTotal:
		return fmt.Errorf("it has none of stages.ingest.products (%s), only others such as %s; "+
			"change the setting or remove the file", strings.Join(asked, ", "), listProducts(p.unwanted))
	}
	return errors.New("it holds trade in all goods, or names no product, but stages.ingest.products asks for some; " +
		"remove the file or the setting, or name its column of products in stages.ingest.columns.product")
}

// checkSum makes sure that the products that were kept can be added.
func (r *reading) checkSum() error {
	p := &r.products
	if len(p.kept) == 0 {
		return nil
	}
	for _, product := range p.kept {
		if first := p.kept[0].Classification; product.Classification != first {
			return fmt.Errorf("its products are in two classifications, %s and %s, whose codes mean different goods; "+
				"download it in one", first, product.Classification)
		}
	}
	if p.hasBlank && p.hasTotal {
		r.warn(fmt.Sprintf("a row with nothing in column %q is taken as all goods, and holds over the products "+
			"of its flow. If it is only an unknown product, give it a code.", p.header))
	}

	isUnasked := len(r.options.Products) == 0 && !p.isNamed && p.exists() && r.isPlain()
	lacksACode := func(product goods.Product) bool { return !countries.IsNumeric(product.ID()) }
	switch {
	case isUnasked && p.hasTotal && !p.hasBlank:
		r.learnt.onlyTotals = true
		return errReadAgain
	case isUnasked && len(p.kept) > 1 && slices.ContainsFunc(p.kept, lacksACode):
		return fmt.Errorf("it has several products, such as %s. To study some, list them in "+
			"stages.ingest.products: [%q]. If none is part of another, add them all up with "+
			"stages.ingest.columns.product: %q", listProducts(p.kept), nameOf(p.kept[0]), p.header)
	}
	return nil
}

// reportLostZeros warns if products are chosen by codes that seem to have lost their leading zeros.
func (r *reading) reportLostZeros() {
	asked := r.options.Products
	if short := goods.ShortCode(r.products.unpadded); short != "" && slices.ContainsFunc(asked, countries.IsNumeric) {
		r.warn(fmt.Sprintf("the code %s in column %q is shorter than others, and is read as it stands. "+
			"If it is 0%[1]s, the wrong products may be chosen: save the codes as text, with their leading zeros.",
			short, r.products.header))
	}
}

// nameOf is what the setting `products` calls a product.
func nameOf(p goods.Product) string { return cmp.Or(p.Code, p.Name) }

func listProducts(products []goods.Product) string {
	const longestName = 60
	var names []string
	for _, product := range products[:min(len(products), textsQuoted)] {
		names = append(names, fmt.Sprintf("%.*s", longestName, product))
	}
	return phrase.List(names, textsQuoted)
}

// goodsCovered says what the batch's observations cover.
func (r *reading) goodsCovered() raw.Goods {
	p := &r.products
	saysTotal := p.hasTotal && (p.exists() || p.ofSheet != "" || r.conventions.allGoods)
	if saysTotal || goods.AreAllGoods(p.kept) {
		return raw.Goods{All: true}
	}

	covered := raw.Goods{Summed: p.isNamed || !r.isPlain() || len(r.options.Products) > 0}
	for _, product := range p.kept {
		covered.Products = append(covered.Products, product.String())
		if product.Code != "" {
			covered.Classification = string(product.Classification)
		}
	}
	slices.Sort(covered.Products)
	return covered
}
