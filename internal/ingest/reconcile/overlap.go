package reconcile

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/sys/fault"
)

// The values of stages.ingest.conflicts, which says which of two values for one flow holds.
const (
	keepNewest  = "newest" // that of the later release; within one table, neither
	keepFirst   = "first"  // by the order of inputs and rows
	keepLast    = "last"   // likewise
	keepNeither = "error"  // the run stops
)

// sameValue is the relative difference up to which two values count as one. It allows for a change of unit, and
// for the 15 digits that spreadsheets keep.
const sameValue = 1e-9

// settle returns one side's value for a flow, or NaN if it has none. The flow's records are in order of precedence,
// so the first of each product holds, and the later ones are only compared with it. A total holds over any products.
func (a *assembly) settle(y *reconciledYear, ofFlow []record, side raw.Side) (float64, error) {
	var total *record
	var products map[string]*record // by code; made only when needed, since most flows have none
	for i := range ofFlow {
		r := &ofFlow[i]
		if r.side != side {
			continue
		}

		if r.product == 0 && total == nil {
			total = r
			continue
		}
		kept := total
		if r.product != 0 {
			if products == nil {
				products = map[string]*record{}
			}
			code := a.sources[r.source].Products[r.product-1]
			kept = products[code]
			if kept == nil {
				products[code] = r
				continue
			}
		}
		if err := a.overrule(y, kept, r); err != nil {
			return 0, err
		}
	}

	switch {
	case total != nil:
		return total.value, nil
	case products != nil:
		return sumOfProducts(products), nil
	default:
		return math.NaN(), nil
	}
}

// sumOfProducts leaves out a heading's parts where the heading itself is there: 1801 counts only without 18.
// In order of code, a heading comes just before its parts. Only codes of digits nest so; "oil" is not above "oilseed".
func sumOfProducts(products map[string]*record) float64 {
	sum := 0.0
	heading := "" // the last code that was counted
	for i, code := range slices.Sorted(maps.Keys(products)) {
		isDigits := strings.Trim(code, "0123456789") == ""
		if i > 0 && isDigits && strings.HasPrefix(code, heading) {
			continue
		}
		sum += products[code].value
		heading = code
	}
	return sum
}

// overrule notes that one record gives way to another of the same flow, side and product.
// It fails if their values differ and the settings do not say which holds.
func (a *assembly) overrule(y *reconciledYear, kept, overruled *record) error {
	if math.Abs(kept.value-overruled.value) <= sameValue*kept.value {
		y.repeats++
		y.repeated += kept.value
		return nil
	}
	neitherIsNewer := a.rules.Conflicts == keepNewest && kept.source == overruled.source
	if a.rules.Conflicts == keepNeither || neitherIsNewer {
		return a.conflictError(kept, overruled)
	}

	pair := sourcePair{kept: kept.source, overruled: overruled.source}
	if y.overlaps[pair] == nil {
		y.overlaps[pair] = &overlap{}
	}
	y.overlaps[pair].add(kept, overruled)
	return nil
}

// conflictError advises a rule for conflicts only with its condition: on rows that are different things, a rule keeps
// one of them and loses the rest.
func (a *assembly) conflictError(kept, overruled *record) error {
	remedy := "if the files measure the same thing, set stages.ingest.conflicts to newest, first or last, " +
		"which keeps one value; if not, read them in separate runs"
	if kept.source == overruled.source {
		remedy = "if the rows are different products, name that column in stages.ingest.columns.product, " +
			"which sums them; if they differ in another column, such as a unit or a direction, " +
			"keep one kind with stages.ingest.where; only if one row corrects the other, remove it " +
			"or set stages.ingest.conflicts to first or last, which drops all but one"
	}
	return fault.Inputf("%s: the flow from %s to %s in %d is %v here and %v at %s (in %s); %s",
		a.sources[overruled.source].place(overruled.line),
		a.economies[kept.exporter].code, a.economies[kept.importer].code, kept.year,
		overruled.value, kept.value, a.sources[kept.source].place(kept.line), a.measure.Unit(), remedy)
}

// sourcePair is two sources that give the same flows, by their ranks. They may be the same source.
type sourcePair struct {
	kept, overruled int32
}

func (p sourcePair) compare(q sourcePair) int {
	return cmp.Or(cmp.Compare(p.kept, q.kept), cmp.Compare(p.overruled, q.overruled))
}

// overlap sums up where two sources differ in one year.
type overlap struct {
	count           int     // of the values that differ
	difference      float64 // Σ |kept − overruled| over them
	positive        int     // of those that are positive in both sources
	sumLogRatios    float64 // Σ ln(kept / overruled) over the latter
	kept, overruled record  // the two that differ the most
}

func (o *overlap) add(kept, overruled *record) {
	o.count++
	o.difference += math.Abs(kept.value - overruled.value)
	if math.Abs(kept.value-overruled.value) > math.Abs(o.kept.value-o.overruled.value) {
		o.kept = *kept
		o.overruled = *overruled
	}
	if kept.value > 0 && overruled.value > 0 {
		o.positive++
		o.sumLogRatios += math.Log(kept.value / overruled.value)
	}
}

// typicalFactor is the geometric mean of the ratios of the two sources' values, turned so that it is at least 1:
//
//	exp |(1/n) Σ ln(kept / overruled)|
//
// It is NaN if no flow is positive in both.
func (o *overlap) typicalFactor() float64 {
	return math.Exp(math.Abs(o.sumLogRatios) / float64(o.positive))
}
