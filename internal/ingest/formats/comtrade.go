package formats

import (
	"slices"
	"strings"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/tabular"
)

// comtrade is UN Comtrade's current CSV, from the site or the API.
type comtrade struct{}

const comtradeCredit = "United Nations, UN Comtrade Database"

func (comtrade) read(r *reading) error {
	h, found := r.findHeader("reportercode|reporteriso", "partnercode|partneriso", "flowcode|flowdesc", "primaryvalue", "period|refyear")
	if !found {
		return errOtherFormat
	}
	r.begin(publisher{"UN Comtrade", comtradeCredit, dollars, countries.ISO})
	return r.readReports(h, reportColumns{
		reporter: labelColumns{h.column("reportercode", "reporteriso"), h.column("reporterdesc")},
		partner:  labelColumns{h.column("partnercode", "partneriso"), h.column("partnerdesc")},
		period:   h.column("period", "refyear"), frequency: h.column("freqcode"), flow: h.column("flowcode", "flowdesc"),
		product: h.column("cmdcode"), value: h.column("primaryvalue"), fob: h.column("fobvalue"), cif: h.column("cifvalue"),
		breakdowns: []int{h.column("partner2code"), h.column("motcode"), h.column("customscode"), h.column("moscode")},
	})
}

// reportColumns describes a table of customs reports, with a row for each reporter, partner, direction and product.
type reportColumns struct {
	reporter, partner                labelColumns
	period, frequency, flow, product int
	value, fob, cif                  int
	breakdowns                       []int // columns that are zero in a whole flow's row
}

var reportSides = map[string]raw.Side{
	"x": raw.Exports, "2": raw.Exports, "export": raw.Exports, "exports": raw.Exports, "grossexport": raw.Exports, "grossexports": raw.Exports, "grossexp": raw.Exports,
	"m": raw.ImportsCIF, "1": raw.ImportsCIF, "import": raw.ImportsCIF, "imports": raw.ImportsCIF, "grossimport": raw.ImportsCIF, "grossimports": raw.ImportsCIF, "grossimp": raw.ImportsCIF,
}

func isZeroCode(cell string) bool { return strings.Trim(cell, "Cc0.,") == "" }

func (r *reading) readReports(h header, c reportColumns) error {
	return r.eachRow(h, c.value, func(row tabular.Row) error {
		side, isFlow := reportSides[keyOf(countries.CanonicalCode(row.At(c.flow)))]
		if !isFlow {
			return r.otherFlow(row.At(c.flow))
		}
		if slices.ContainsFunc(c.breakdowns, func(column int) bool { return !isZeroCode(row.At(column)) }) {
			r.batch.Breakdowns++
			return nil
		}
		if isSubAnnual(row.At(c.frequency)) {
			r.batch.SubAnnual++
			return nil
		}
		product, wanted := r.product(row.At(c.product), false)
		if !wanted {
			return nil
		}
		if side == raw.ImportsCIF && isZeroCode(row.At(c.cif)) && row.At(c.fob) == row.At(c.value) {
			side = raw.ImportsFOB
		}
		s := series{reporter: c.reporter.of(row), partner: c.partner.of(row), side: side, product: product}
		return r.addRow(s, row.Line, row.At(c.period), row.At(c.value))
	})
}
