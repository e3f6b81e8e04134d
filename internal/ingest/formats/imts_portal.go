package formats

import (
	"cmp"
	"errors"
	"slices"
	"strings"
	"time"

	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/tabular"
)

// imtsPortal is the CSV of data.imf.org, in millions of dollars unless a column SCALE says otherwise. It is wide:
//
//	DATASET,SERIES_CODE,OBS_MEASURE,COUNTRY,2019,2020
//	IMTS,CIV.XG_FOB_USD.DEU.A,OBS_VALUE,Côte d'Ivoire,1180.2,1234.5
//
// or long:
//
//	COUNTRY.ID,INDICATOR.ID,COUNTERPART_COUNTRY.ID,TIME_PERIOD,OBS_VALUE
//	CIV,XG_FOB_USD,DEU,2020,1234.5
//
// The user picks the columns. X.ID holds a code, and a bare X the name.
type imtsPortal struct{}

func (imtsPortal) read(r *reading) error {
	h, found := r.findHeader(
		"countryid|country|seriescode",
		"counterpartcountryid|counterpartcountry|seriescode",
		"indicatorid|indicator|seriescode",
	)
	c := portalColumnsOf(h)
	hasValues := c.isLong() || len(c.periods) > 0
	if !found || !hasValues {
		return errOtherFormat
	}

	unit := millions
	if r.couldBeFromAPI(h) {
		unit = r.configuredUnit()
		if unit == "" {
			return errors.New("this could be from the IMF's API, in dollars, or from its portal, in millions; " +
				"say which with stages.ingest.unit")
		}
		h.claimKeys("scale") // the API's says 6 beside dollars
	}
	if chosen(r.options.Override.Unit) != "" {
		h.claimKeys("scale", "scaleid")
	}
	h.claimKeys(imtsAttributes...)
	r.begin(imtsConventions("IMF IMTS portal", unit))
	r.noteReleaseInName()

	return r.eachRow(h, c.lastValueColumn(), func(row tabular.Row) error {
		return r.addPortalRow(c, row)
	})
}

// couldBeFromAPI guards against the API's data with its first column cut off: the same headers, a million
// times the values. Its sign is a code where the portal would have the indicator's name.
func (r *reading) couldBeFromAPI(h header) bool {
	if h.has("dataset", "seriescode", "countryid", "indicatorid", "counterpartcountryid") {
		return false
	}
	indicator := h.index("indicator")
	return slices.ContainsFunc(r.Head, func(row tabular.Row) bool {
		return row.Line > h.Line && strings.Contains(row.At(indicator), "_")
	})
}

// portalColumns may each be noColumn.
type portalColumns struct {
	seriesCode        int
	reporter, partner field
	indicator         int
	frequency         int
	measure           int // whether a row holds values or attributes
	updated           int

	period, value int           // of a long table
	periods       periodColumns // of a wide one
}

func portalColumnsOf(h header) *portalColumns {
	return &portalColumns{
		seriesCode: h.column("seriescode"),
		reporter:   field{code: h.column("countryid"), name: h.column("country")},
		partner:    field{code: h.column("counterpartcountryid"), name: h.column("counterpartcountry")},
		indicator:  h.column("indicatorid", "indicator"),
		frequency:  h.column("frequencyid", "frequency"),
		measure:    h.column("obsmeasure"),
		updated:    h.column("updatedate"),
		period:     h.column("timeperiod"),
		value:      h.column("obsvalue"),
		periods:    periodsOf(h.Row),
	}
}

func (c *portalColumns) isLong() bool { return c.period != noColumn && c.value != noColumn }

func (c *portalColumns) lastValueColumn() int {
	if c.isLong() {
		return c.value
	}
	return c.periods.lastColumn()
}

func (c *portalColumns) holdsOnlyAttributes(row tabular.Row) bool {
	if c.isLong() && row.At(c.period) == "" && row.At(c.value) == "" {
		return true
	}
	measure := row.At(c.measure)
	return measure != "" && keyOf(measure) != "obsvalue"
}

func (r *reading) addPortalRow(c *portalColumns, row tabular.Row) error {
	r.noteRelease(time.RFC3339Nano, row.At(c.updated))
	if c.holdsOnlyAttributes(row) {
		return nil
	}

	key := parseSeriesKey(row.At(c.seriesCode))
	says, err := r.indicatorOf(cmp.Or(key.indicator, row.At(c.indicator)))
	if says == nil {
		return err
	}
	isAnnual, err := r.isAnnual(cmp.Or(key.frequency, row.At(c.frequency)))
	if !isAnnual {
		return err
	}

	s := series{
		reporter: raw.Label{Text: cmp.Or(row.At(c.reporter.code), key.reporter), Name: row.At(c.reporter.name)},
		partner:  raw.Label{Text: cmp.Or(row.At(c.partner.code), key.partner), Name: row.At(c.partner.name)},
		view:     fromReporter,
		says:     says,
	}
	if c.isLong() {
		return r.addRow(s, row.Line, row.At(c.period), row.At(c.value))
	}
	return r.addPeriods(s, row, c.periods)
}
