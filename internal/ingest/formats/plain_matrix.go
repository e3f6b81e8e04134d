package formats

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
	titles := r.titlesAbove(m.header) + " " + m.corner()
	year, err := r.yearOfMatrix(m, titles)
	if err != nil {
		return err
	}

	r.beginPlain("matrix", "", titles)
	if r.Name != "" && m.labelColumn == instituteLabelColumn {
		r.batch.Format = instituteFormat
		r.batch.Credit = instituteCredit
	}
	side, _ := r.configuredSide() // exports, unless set
	return r.readMatrix(m, year, side)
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
