package formats

import (
	"fmt"
	"strings"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/tabular"
)

// gravity is CEPII's Gravity database. It has a row for every pair of territories in every year, existing or not.
type gravity struct{}

func (gravity) read(r *reading) error {
	h, found := r.findHeader("year", "iso3o", "iso3d", "tradeflowimfo|tradeflowimfd|tradeflowcomtradeo|tradeflowcomtraded|tradeflowbaci")
	if !found {
		return errOtherFormat
	}
	flow := "tradeflow" + r.options.GravityFlow
	byOrigin, byDestination := h.column(flow+"o", flow), h.column(flow+"d")
	if byOrigin < 0 && byDestination < 0 {
		return fmt.Errorf("it has no tradeflow_%s column; choose another with stages.ingest.gravity_flow", r.options.GravityFlow)
	}
	r.begin(publisher{"CEPII Gravity", "CEPII, Gravity database (Conte, Cotterlaz and Mayer 2022)", thousands, countries.ISO})
	r.dateFromName()
	origin, destination, year := labelColumns{h.column("iso3o"), -1}, labelColumns{h.column("iso3d"), -1}, h.column("year")
	originExists, destinationExists := h.column("countryexistso"), h.column("countryexistsd")
	exports, imports := []sideColumn{{byOrigin, raw.Exports}}, []sideColumn{{byDestination, raw.ImportsCIF}}
	return r.eachRow(h, max(byOrigin, byDestination), func(row tabular.Row) error {
		exists := func(column int) bool {
			return column < 0 || strings.HasPrefix(row.At(column), "1") || strings.EqualFold(row.At(column), "true")
		}
		if !exists(originExists) || !exists(destinationExists) {
			return nil
		}
		if err := r.addSides(series{reporter: origin.of(row), partner: destination.of(row)}, row, row.At(year), exports); err != nil {
			return err
		}
		return r.addSides(series{reporter: destination.of(row), partner: origin.of(row)}, row, row.At(year), imports)
	})
}
