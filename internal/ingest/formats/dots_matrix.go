package formats

import (
	"errors"
	"strings"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/ingest/tabular"
)

// dotsMatrix is the old IMF query tool's export: reporters down, counterparts across, the scale below.
// It need not say which period or which indicator it shows.
type dotsMatrix struct{}

func (dotsMatrix) read(r *reading) error {
	if len(r.Head) < 3 || !strings.HasPrefix(strings.Join(r.headers[0].keys, ""), "directionoftradestatistics") {
		return errOtherFormat
	}
	m, found := r.findMatrix()
	if !found {
		return errOtherFormat
	}
	unit := ""
	if err := r.Rows(0, func(row tabular.Row) error {
		if strings.HasPrefix(keyOf(row.At(0)), "scale") {
			unit = chosen(scaleOf(row.At(0)), dollars)
		}
		return nil
	}); err != nil {
		return err
	}
	titles := r.titlesAbove(m.header)
	side, known := r.configuredSide()
	if !known {
		side, known = imfSide(titles)
	}
	year := r.yearOfSheet(titles, false)
	if year == 0 || !known {
		return errors.New("this export of the IMF's query tool does not say which period and indicator it shows. If it is a whole year, give `year` and `flow` (exports or imports) under stages.ingest or stages.ingest.files; monthly and quarterly figures cannot be used")
	}
	if unit = chosen(unit, r.options.Override.Unit, r.options.Plain.Unit); unit == "" {
		return errors.New("its last row should give the scale; set stages.ingest.unit")
	}
	r.begin(publisher{"IMF DOTS matrix", dotsCredit, unit, countries.IMF})
	return r.readMatrix(m, year, side)
}
