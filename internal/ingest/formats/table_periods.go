package formats

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/tabular"
	"tradeurn/internal/sys/phrase"
)

const december = "12"

// periodIn returns a row's period. Where figures are running totals, December stands for its year.
func (t *tableReader) periodIn(row tabular.Row) string {
	period := cmp.Or(t.sheetPeriod, row.At(t.year))
	if t.owner == nobody {
		return period
	}
	period, _ = splitSDMX(period)
	if t.owner.YearToDate {
		return strings.TrimSuffix(period, "-"+december)
	}
	return period
}

// noteDecember records that a year has ended, if the row has a figure for its last month.
func (t *tableReader) noteDecember(row tabular.Row, period string) {
	for _, column := range t.december {
		if year, ok := parsePeriod(period); ok && !isZeroCode(row.At(column)) {
			t.ended[int16(year)] = true
		}
	}
}

// dropUnendedYears leaves out the years whose totals are those of their first months.
func (t *tableReader) dropUnendedYears() {
	if len(t.december) == 0 {
		return
	}
	unended := map[int]bool{}
	t.batch.Observations = slices.DeleteFunc(t.batch.Observations, func(o raw.Observation) bool {
		if !t.ended[o.Year] {
			unended[int(o.Year)] = true
			t.batch.SubAnnual++
		}
		return !t.ended[o.Year]
	})
	if len(unended) > 0 {
		years := phrase.Years(slices.Sorted(maps.Keys(unended)))
		t.note(fmt.Sprintf("%s is left out, since it has no figures for December.", years))
	}
}
