package formats

import (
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
	unit, err := r.unitInScaleRow()
	if err != nil {
		return err
	}

	titles := r.titlesAbove(m.header)
	r.begin(dotsConventions("IMF DOTS matrix", unit))
	r.readTitles(titles)
	flow := r.flowOfSheet()
	year := r.statedYear(strings.Join(titles, " "))
	if year == 0 || flow == 0 {
		return errors.New("this export of the IMF's query tool does not say which period and indicator it shows. " +
			"If it is a whole year, give `year` and `flow` (exports or imports) for this file under " +
			"stages.ingest.files; monthly and quarterly figures cannot be used")
	}
	if unit == "" && r.configuredUnit() == "" {
		return errors.New("its last row should give the scale; set stages.ingest.unit")
	}
	return r.readMatrix(m, year, flow)
}

// unitInScaleRow goes through the whole sheet, since the scale stands below the figures.
// It returns "" if there is no such row.
func (r *reading) unitInScaleRow() (string, error) {
	unit := ""
	err := r.Rows(0, func(row tabular.Row) error {
		if first := row.At(0); strings.HasPrefix(keyOf(first), "scale") {
			unit = first + " of US dollars"
		}
		return nil
	})
	return unit, err
}
