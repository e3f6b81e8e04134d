package formats

import (
	"fmt"
	"strings"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/tabular"
)

// gravity is CEPII's Gravity database, in thousands of dollars. Among its 87 columns are:
//
//	year,iso3_o,iso3_d,country_exists_o,country_exists_d,tradeflow_baci,tradeflow_imf_o,tradeflow_imf_d
//	2020,CIV,DEU,1,1,1250000,1234500,1300000
//
// Every flow goes from origin to destination; its suffix says which of them reports it. There is a row for
// every pair of territories in every year, existing or not, and territories of different times share a code.
type gravity struct{}

var gravityConventions = conventions{
	format:   "CEPII Gravity",
	credit:   "CEPII, Gravity database (Conte, Cotterlaz and Mayer 2022)",
	unit:     thousands,
	scheme:   countries.ISO,
	allGoods: true,
}

func (gravity) read(r *reading) error {
	const anyFlow = "tradeflowimfo|tradeflowimfd|tradeflowcomtradeo|tradeflowcomtraded|tradeflowbaci"
	h, found := r.findHeader("year", "iso3o", "iso3d", anyFlow)
	if !found {
		return errOtherFormat
	}
	flow := "tradeflow" + r.options.GravityFlow
	byOrigin := h.column(flow+"o", flow) // BACI's one figure has no suffix
	byDestination := h.column(flow + "d")
	if byOrigin == noColumn && byDestination == noColumn {
		return fmt.Errorf("it has no tradeflow_%s column; "+
			"choose another with stages.ingest.gravity_flow", r.options.GravityFlow)
	}
	r.begin(gravityConventions)
	r.noteReleaseInName()

	columns := &pairColumns{
		a:    codeColumn(h.column("iso3o")),
		b:    codeColumn(h.column("iso3d")),
		year: h.column("year"),
		byA:  []sideColumn{{byOrigin, raw.Exports}},
		byB:  []sideColumn{{byDestination, raw.ImportsCIF}},
	}
	flags := []int{h.column("countryexistso"), h.column("countryexistsd")}
	h.claimKeys("countryido", "countryidd")
	return r.eachRow(h, max(byOrigin, byDestination), func(row tabular.Row) error {
		for _, flag := range flags {
			exists, err := territoryExists(row, flag)
			if err != nil || !exists {
				return err
			}
		}
		return r.addPair(columns, row)
	})
}

// territoryExists reads a flag. In an extract without the flags, every territory is taken to exist.
func territoryExists(row tabular.Row, column int) (bool, error) {
	if column == noColumn {
		return true, nil
	}
	switch flag := row.At(column); strings.ToLower(strings.TrimSuffix(flag, ".0")) {
	case "1", "true", "yes":
		return true, nil
	case "0", "false", "no", "", "na":
		return false, nil
	default:
		return false, fmt.Errorf("%.40q does not say whether a country exists; write 1 or 0", flag)
	}
}
