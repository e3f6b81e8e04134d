package formats

import (
	"fmt"
	"regexp"

	"tradeurn/internal/data/countries"
)

// beginPlain claims the sheet for a plain table or matrix. No publisher fixes their unit and codes, so those
// come from the settings. Failing that, the unit is inferred, and a note says how.
func (r *reading) beginPlain(format, valueHeader, titles string) {
	unit := r.configuredUnit()
	if unit == "" {
		var reason string
		unit, reason = inferUnit(valueHeader, titles)
		r.batch.UnitNote = fmt.Sprintf("values are taken as %s, %s; if they are not, set stages.ingest.unit.",
			describeUnit(unit), reason)
	}
	r.begin(conventions{format: format, unit: unit, scheme: countries.Scheme(chosen(r.options.Plain.Codes))})
}

var namesDollars = regexp.MustCompile(`(?i)usd|us ?\$|dollars`)

// inferUnit prefers a scale to a currency: a column value_usd under the title "in thousands" holds thousands.
func inferUnit(valueHeader, titles string) (unit, reason string) {
	byHeader := fmt.Sprintf("as the header %q says", valueHeader)
	if unit := scaleOf(valueHeader); unit != "" {
		return unit, byHeader
	}
	if unit := scaleOf(titles); unit != "" {
		return unit, "as the title says"
	}
	if namesDollars.MatchString(valueHeader) {
		return dollars, byHeader
	}
	return millions, "as in any plain table"
}
