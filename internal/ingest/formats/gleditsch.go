package formats

import (
	"tradeurn/internal/data/countries"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/tabular"
)

// gleditsch is Expanded Trade and GDP Data, separated by spaces, in millions of dollars:
//
//	acra numa acrb numb year expab impab expba impba
//	GFR 260 CDI 437 2020 7 1300 1234.5 .
//
// expab is A's report of its exports to B, and impab of its imports from B. The file trade_dd.asc has
// a row for each ordered pair, and lacks B's reports.
type gleditsch struct{}

var gleditschConventions = conventions{
	format:   "Gleditsch",
	credit:   "Gleditsch (2002), Expanded Trade and GDP Data, Journal of Conflict Resolution 46(5)",
	unit:     millions,
	scheme:   countries.GleditschWard,
	allGoods: true,
}

func (gleditsch) read(r *reading) error {
	h, found := r.findHeader("acra|numa", "acrb|numb", "year", "expab")
	if !found {
		return errOtherFormat
	}
	r.begin(gleditschConventions)

	columns := &pairColumns{
		a:    codeColumn(h.column("acra", "numa")),
		b:    codeColumn(h.column("acrb", "numb")),
		year: h.column("year"),
		byA:  []sideColumn{{h.column("expab"), raw.Exports}, {h.column("impab"), raw.ImportsCIF}},
		byB:  []sideColumn{{h.column("expba"), raw.Exports}, {h.column("impba"), raw.ImportsCIF}},
	}
	lastNeeded := h.column("expab")
	if r.Delimiter == ' ' {
		lastNeeded = len(h.keys) - 1 // a missing cell would shift the others
	}
	return r.eachRow(h, lastNeeded, func(row tabular.Row) error {
		return r.addPair(columns, row)
	})
}
