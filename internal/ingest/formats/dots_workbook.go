package formats

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/tabular"
)

// dotsWorkbook is the old IMF portal's sheet for one reporter: a title, the reporter, the unit, a row of
// periods, and a row for each partner.
type dotsWorkbook struct{}

var dotsTitle = regexp.MustCompile(`^(exportsfobto|imports(cif|fob)from)(partner|counterpart)countries$`)

func (dotsWorkbook) read(r *reading) error {
	title := slices.IndexFunc(r.headers, func(h header) bool { return dotsTitle.MatchString(strings.Join(h.keys, "")) })
	if title < 0 {
		return errOtherFormat
	}
	if len(r.Head) < title+3 || !strings.Contains(strings.Join(r.headers[title+2].keys, ""), "usdollars") {
		return errors.New("the reporter and the unit (US Dollars, Millions) should follow the title; download the workbook again")
	}
	side, _ := imfSide(strings.Join(r.Head[title].Filled(), " "))
	reporter := raw.Label{Text: strings.Join(r.Head[title+1].Filled(), ", ")}
	r.begin(publisher{"IMF DOTS workbook", dotsCredit, chosen(scaleOf(strings.Join(r.Head[title+2].Filled(), " ")), dollars), countries.IMF})
	below := slices.IndexFunc(r.headers[title+3:], func(h header) bool { return len(periodsOf(h.Row)) > 0 })
	if below < 0 {
		if slices.ContainsFunc(r.Head[title+3:], func(row tabular.Row) bool { return len(row.Filled()) > 1 }) {
			return errors.New("no row of years follows the title; download the workbook again")
		}
		return nil // a reporter with no figures
	}
	h := r.headers[title+3+below]
	periods := periodsOf(h.Row)
	names := periods[0].column - 1
	return r.eachRow(h, names, func(row tabular.Row) error {
		return r.addColumns(series{reporter: reporter, partner: raw.Label{Text: row.At(names)}, side: side}, row, periods)
	})
}
