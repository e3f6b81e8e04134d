package formats

import (
	"tradeurn/internal/data/countries"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/tabular"
)

// gleditsch is Expanded Trade and GDP Data: expab is A's report of its exports to B, impab of its imports from B.
type gleditsch struct{}

const gleditschCredit = "Gleditsch (2002), Expanded Trade and GDP Data, Journal of Conflict Resolution 46(5)"

func (gleditsch) read(r *reading) error {
	h, found := r.findHeader("acra|numa", "acrb|numb", "year", "expab")
	if !found {
		return errOtherFormat
	}
	r.begin(publisher{"Gleditsch", gleditschCredit, millions, countries.GleditschWard})
	a, b, year := labelColumns{h.column("acra", "numa"), -1}, labelColumns{h.column("acrb", "numb"), -1}, h.column("year")
	byA := []sideColumn{{h.column("expab"), raw.Exports}, {h.column("impab"), raw.ImportsCIF}}
	byB := []sideColumn{{h.column("expba"), raw.Exports}, {h.column("impba"), raw.ImportsCIF}}
	needed := byA[0].column
	if r.Delimiter == ' ' {
		needed = len(h.keys) - 1 // a missing cell would shift the others
	}
	return r.eachRow(h, needed, func(row tabular.Row) error {
		if err := r.addSides(series{reporter: a.of(row), partner: b.of(row)}, row, row.At(year), byA); err != nil {
			return err
		}
		return r.addSides(series{reporter: b.of(row), partner: a.of(row)}, row, row.At(year), byB)
	})
}
