package reconcile

import (
	"slices"

	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/phrase"
)

// settleMeasure gives the panel the measure of its sources, and makes sure that they are about the same goods.
func (a *assembly) settleMeasure() error {
	sources := filter(a.sources, func(s *source) bool { return len(s.Observations) > 0 })
	if len(sources) == 0 {
		return nil
	}
	first := sources[0]
	a.measure = first.Measure
	for _, s := range sources {
		if s.Measure != a.measure {
			return fault.Inputf("%s is read as %s, but %s as %s. A panel has one measure, and nothing is converted; "+
				"leave one out. If one is a plain table that names no currency or unit, "+
				"say what it is in with stages.ingest.measure",
				s.place(0), s.Measure.Name(), first.place(0), a.measure.Name())
		}
	}
	a.checkNamedColumns()
	return a.compareGoods(sources)
}

// compareGoods keeps some products from standing for all goods, and one classification's codes for another's.
func (a *assembly) compareGoods(sources []*source) error {
	ofProducts := filter(sources, func(s *source) bool { return len(s.Goods.Products) > 0 })
	if len(ofProducts) == 0 {
		return nil
	}
	classified := filter(ofProducts, func(s *source) bool { return s.Goods.Classification != "" })
	for _, s := range classified {
		if first := classified[0]; s.Goods.Classification != first.Goods.Classification {
			return fault.Inputf("%s has products of the %s, but %s of the %s, where the same codes mean other goods; "+
				"leave one out", s.place(0), s.Goods.Classification, first.place(0), first.Goods.Classification)
		}
	}

	others := filter(sources, func(s *source) bool { return len(s.Goods.Products) == 0 })
	if len(others) == 0 {
		return nil
	}
	isAllGoods := func(s *source) bool { return s.Goods.All }
	whole := others[max(slices.IndexFunc(others, isAllGoods), 0)]
	for _, s := range ofProducts {
		if whole.Goods.All && !s.Goods.Summed {
			return fault.Inputf("%s covers only %s, but %s all goods; leave one out",
				s.place(0), listGoods(s.Goods), whole.place(0))
		}
	}

	covers := "does not say what it covers"
	if whole.Goods.All {
		covers = "covers all goods"
	}
	a.warnf("products", about{trade: a.tradeOfSources(ofProducts)},
		"%s covers only %s, but %s %s. Their flows are read as one panel.",
		ofProducts[0].file.Name, listGoods(ofProducts[0].Goods), whole.file.Name, covers)
	return nil
}

func listGoods(goods raw.Goods) string {
	const productsListed = 3
	return phrase.List(goods.Products, productsListed)
}

// checkNamedColumns warns of the columns that the settings name in vain, as after a misspelling.
func (a *assembly) checkNamedColumns() {
	isMet := func(column string) bool {
		return slices.ContainsFunc(a.sources, func(s *source) bool {
			return slices.Contains(s.file.NamedColumns, column)
		})
	}
	for _, condition := range a.rules.Where {
		if !isMet(condition.Column) {
			a.warnNotInData("where", condition.Column)
		}
	}
	for _, column := range a.rules.Sum {
		if !isMet(column) {
			a.warnNotInData("sum", column)
		}
	}
}
