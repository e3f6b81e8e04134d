package formats

import (
	"strings"

	"tradeurn/internal/ingest/statement"
)

// plainMatrix has exporters down the side and importers across the top:
//
//	2020,CIV,DEU
//	CIV,,1234.5
//	DEU,7,
//
// The paper's source, the Economics Web Institute's workbook, is one: a sheet for each year, with more
// labels to the left of the rows' codes.
type plainMatrix struct{}

const (
	// instituteLabelColumn is D, where that workbook has the rows' codes. Nothing else marks it as theirs.
	instituteLabelColumn = 3
	instituteFormat      = "Economics Web Institute workbook"
	instituteCredit      = "Economics Web Institute, " +
		"from the International Monetary Fund's Direction of Trade and Gleditsch (2002)"
)

func (plainMatrix) read(r *reading) error {
	m, found := r.findMatrix()
	if !found {
		return errOtherFormat
	}
	titles := r.titlesAbove(m.header)
	year, err := r.yearOfMatrix(m, strings.Join(append(titles, m.corner()), " "))
	if err != nil {
		return err
	}

	r.begin(conventions{format: "matrix"})
	r.readTitles(append(titles, m.corner()))
	if r.Name != "" && m.labelColumn == instituteLabelColumn {
		r.batch.Format = instituteFormat
		r.batch.Credit = instituteCredit
		r.conventions.allGoods = true
		m.claim(0, 1, 2) // the other labels
	}
	return r.readMatrix(m, year, r.flowOfMatrix(m))
}

// flowOfMatrix follows the settings, or else a title that says "imports" where the corner does not say who is who.
func (r *reading) flowOfMatrix(m matrix) statement.Flow {
	if configured := flowNamed(chosen(r.options.Override.Flow, r.options.Plain.Flow)); configured != 0 {
		return configured
	}
	if r.title.Flow != statement.Imports || m.rowsAre("exporter", "origin", "from", "importer", "destination") {
		return statement.Exports
	}
	r.warn("its title says imports, so each row is taken as what that economy buys. " +
		"Confirm that with `flow: imports` under stages.ingest.files; " +
		"if each row is what it sells, write `flow: exports`.")
	return statement.Imports
}

// yearOfMatrix returns 0 if each row gives its own year.
func (r *reading) yearOfMatrix(m matrix, titles string) (int, error) {
	switch {
	case m.yearColumn != noColumn:
		return 0, nil
	case yearIn(m.corner()) != 0:
		return r.yearOfSheet(m.corner()) // without the titles, whose other numbers would hide it
	}
	return r.yearOfSheet(titles)
}
