package formats

import "tradeurn/internal/ingest/tabular"

// pairColumns describes a table with a row for each pair of countries and year, which holds the reports of both.
type pairColumns struct {
	a, b     field
	year     int
	byA, byB []sideColumn // what each reports about its trade with the other
}

func (r *reading) addPair(c *pairColumns, row tabular.Row) error {
	a := c.a.of(row)
	b := c.b.of(row)
	period := row.At(c.year)
	if err := r.addSides(series{reporter: a, partner: b}, row, period, c.byA); err != nil {
		return err
	}
	return r.addSides(series{reporter: b, partner: a}, row, period, c.byB)
}
