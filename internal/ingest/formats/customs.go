package formats

import (
	"strings"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/tabular"
)

// customsColumns describes a table of customs reports, as Comtrade and WITS give them: a row for each
// reporter, partner, period, direction and product.
type customsColumns struct {
	reporter, partner labelColumns
	period            int
	frequency         int // optional
	direction         int
	product           int // optional
	value             int
	fob, cif          int   // optional: the value in each valuation
	breakdowns        []int // optional: they are zero in the row of a whole flow
}

func (r *reading) readCustoms(h header, c customsColumns) error {
	return r.eachRow(h, c.value, func(row tabular.Row) error {
		direction := row.At(c.direction)
		side, isFlow := sideWords[keyOf(countries.CanonicalCode(direction))]
		switch {
		case !isFlow:
			return r.skipOtherFlow(direction)
		case c.isBreakdown(row):
			r.batch.Breakdowns++
			return nil
		case isSubAnnual(row.At(c.frequency)):
			r.batch.SubAnnual++
			return nil
		}
		product, wanted := r.publishedProduct(row.At(c.product))
		if !wanted {
			return nil
		}

		if side == raw.ImportsCIF && c.isValuedFOB(row) {
			side = raw.ImportsFOB
		}
		s := series{reporter: c.reporter.of(row), partner: c.partner.of(row), side: side, product: product}
		return r.addRow(s, row.Line, row.At(c.period), row.At(c.value))
	})
}

// isBreakdown reports whether a row is the part of a flow that has one mode of transport, say.
func (c *customsColumns) isBreakdown(row tabular.Row) bool {
	for _, column := range c.breakdowns {
		if !isZeroCode(row.At(column)) {
			return true
		}
	}
	return false
}

// isValuedFOB reports whether a row's value is its FOB value, for want of a CIF one.
func (c *customsColumns) isValuedFOB(row tabular.Row) bool {
	return isZeroCode(row.At(c.cif)) && row.At(c.fob) == row.At(c.value)
}

// isZeroCode accepts an empty cell, 0, 0.0, and C00, which is Comtrade's code for all customs procedures.
func isZeroCode(cell string) bool { return strings.Trim(cell, "Cc0.,") == "" }
