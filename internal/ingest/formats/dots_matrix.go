package formats

import (
	"cmp"
	"errors"
	"strings"

	"tradeurn/internal/ingest/tabular"
)

// dotsMatrix is the old IMF query tool's export, with reporters down and counterparts across:
//
//	Direction of Trade Statistics (DOTS)
//	              | Côte d'Ivoire | Germany
//	Côte d'Ivoire |               | 1234.5
//	Germany       | 7             |
//	Scale: Millions
//
// It need not say which period or which indicator it shows.
type dotsMatrix struct{}

func (dotsMatrix) read(r *reading) error {
	const fewestRows = 3 // the title, the counterparts and a reporter
	if len(r.headers) < fewestRows || !strings.HasPrefix(r.headers[0].rowKey(), "directionoftradestatistics") {
		return errOtherFormat
	}
	m, found := r.findMatrix()
	if !found {
		return errOtherFormat
	}
	statedUnit, err := r.unitInScaleRow()
	if err != nil {
		return err
	}

	titles := r.titlesAbove(m.header)
	side, sideKnown := r.configuredSide()
	if !sideKnown {
		side, sideKnown = imfSide(titles)
	}
	year := r.statedYear(titles)
	if year == 0 || !sideKnown {
		return errors.New("this export of the IMF's query tool does not say which period and indicator it shows. " +
			"If it is a whole year, give `year` and `flow` (exports or imports) under stages.ingest or " +
			"stages.ingest.files; monthly and quarterly figures cannot be used")
	}
	unit := cmp.Or(statedUnit, r.configuredUnit())
	if unit == "" {
		return errors.New("its last row should give the scale; set stages.ingest.unit")
	}

	r.begin(dotsConventions("IMF DOTS matrix", unit))
	return r.readMatrix(m, year, side)
}

// unitInScaleRow goes through the whole sheet, since the scale stands below the figures.
// It returns "" if there is no such row.
func (r *reading) unitInScaleRow() (string, error) {
	unit := ""
	err := r.Rows(0, func(row tabular.Row) error {
		if first := row.At(0); strings.HasPrefix(keyOf(first), "scale") {
			unit = cmp.Or(scaleOf(first), dollars)
		}
		return nil
	})
	return unit, err
}
