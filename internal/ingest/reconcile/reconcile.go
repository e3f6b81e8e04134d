package reconcile

import (
	"maps"
	"math"
	"slices"
	"strings"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/phrase"
)

// record is an observation of a flow between two economies.
type record struct {
	value                 float64
	source, line, product int32
	exporter, importer    uint16
	year                  int16
	side                  raw.Side
}

// collect groups the observations by year, each year's in order of precedence.
func (a *assembly) collect() ([][]record, error) {
	sizes := make([]int, math.MaxInt16+1)
	for _, s := range a.sources {
		for _, o := range s.Observations {
			if s.nodes[o.Reporter] >= 0 && s.nodes[o.Partner] >= 0 {
				sizes[o.Year]++
			}
		}
	}
	byYear := make([][]record, len(sizes))
	var groups, unallocated, self int
	for index, s := range a.sources {
		for k := range s.Observations {
			if a.Conflicts == "last" {
				k = len(s.Observations) - 1 - k
			}
			o := &s.Observations[k]
			reporter, partner := s.nodes[o.Reporter], s.nodes[o.Partner]
			switch {
			case reporter < 0 || partner == groupNode:
				groups++
			case partner == worldNode:
				groups++
				a.noteTotal(s, o)
			case partner == unallocatedNode:
				unallocated++
				a.noteTotal(s, o)
			case o.Value < 0:
				return nil, fault.Inputf("%s: the flow between %s and %s is negative; correct it, or leave the cell empty if it is unknown",
					s.place(o.Line), s.Labels[o.Reporter].Text, s.Labels[o.Partner].Text)
			case reporter == partner:
				self++
				a.noteTotal(s, o)
			default:
				if o.Side != raw.Exports {
					reporter, partner = partner, reporter
				}
				if byYear[o.Year] == nil {
					byYear[o.Year] = make([]record, 0, sizes[o.Year])
				}
				byYear[o.Year] = append(byYear[o.Year], record{o.Value, int32(index), o.Line, o.Product, uint16(reporter), uint16(partner), o.Year, o.Side})
			}
		}
	}
	for _, dropped := range []struct {
		count int
		what  string
	}{{groups, "for World and other groups"}, {unallocated, "for unallocated areas"}, {self, "of an economy's trade with itself"}} {
		if dropped.count > 0 {
			a.report(results.Info, "dropped", 0, "", "%s %s left out.", phrase.Count(dropped.count, "value"), dropped.what)
		}
	}
	return slices.DeleteFunc(byYear, func(records []record) bool { return records == nil }), nil
}

func (a *assembly) noteTotal(s *source, o *raw.Observation) {
	if o.Side != raw.Exports || o.Product != 0 {
		return
	}
	key := exporterYear{s.nodes[o.Reporter], o.Year}
	if total := a.totals[key]; total == nil || total.source != s && total.value == 0 {
		a.totals[key] = &worldTotal{source: s, unallocated: map[int32]float64{}}
	}
	if total := a.totals[key]; total.source == s && s.nodes[o.Partner] == worldNode {
		total.value = o.Value
	} else if total.source == s {
		total.unallocated[o.Partner] = o.Value
	}
}

// reconciled is a year with one value for each flow.
type reconciled struct {
	year          int
	flows         []panel.Flow
	reported      []float64 // each exporter's own reports, summed
	gaps          []mirrorGap
	repeats       int
	overlaps      map[[2]int32]*overlap // by the source kept and the one overruled
	unusedImports int
}

// mirrorGap is a flow on which the two sides are far apart.
type mirrorGap struct {
	exporter, importer uint16
	exports, imports   float64
}

// overlap sums up where two sources differ.
type overlap struct {
	count       int
	logRatio    float64 // Σ ln(kept / overruled), over the positive pairs
	positive    int
	kept, other record // the largest difference
}

// sortBy is a stable counting sort, so records of one flow stay in order of precedence.
func sortBy(dst, src []record, keys int, key func(*record) uint16) {
	next := make([]int, keys+1)
	for i := range src {
		next[int(key(&src[i]))+1]++
	}
	for k := range keys {
		next[k+1] += next[k]
	}
	for i := range src {
		k := key(&src[i])
		dst[next[k]] = src[i]
		next[k]++
	}
}

func (a *assembly) reconcile(records []record) (*reconciled, error) {
	n, scratch := len(a.economies), make([]record, len(records))
	sortBy(scratch, records, n, func(r *record) uint16 { return r.importer })
	sortBy(records, scratch, n, func(r *record) uint16 { return r.exporter })
	y := &reconciled{year: int(records[0].year), reported: make([]float64, n), overlaps: map[[2]int32]*overlap{}}
	reports := make([]bool, n)
	for i := range records {
		reports[records[i].exporter] = reports[records[i].exporter] || records[i].side == raw.Exports && records[i].value > 0
	}
	for start, end := 0, 0; start < len(records); start = end {
		first := &records[start]
		for end < len(records) && records[end].importer == first.importer && records[end].exporter == first.exporter {
			end++
		}
		var values [raw.Sides]float64
		for side := range raw.Sides {
			var err error
			if values[side], err = a.settle(y, records[start:end], side); err != nil {
				return nil, err
			}
		}
		exports, imports := values[raw.Exports], values[raw.ImportsFOB]
		if !(imports > 0) {
			imports = values[raw.ImportsCIF] / a.CIFFactor
		}
		flow := panel.Flow{Exporter: int32(first.exporter), Importer: int32(first.importer), Value: exports}
		switch {
		case exports > 0:
			y.flows, y.reported[first.exporter] = append(y.flows, flow), y.reported[first.exporter]+exports
			if imports > gapFactor*exports || imports > 0 && exports > gapFactor*imports {
				y.gaps = append(y.gaps, mirrorGap{first.exporter, first.importer, exports, imports})
			}
		case !(imports > 0):
		case a.Mirror != "none" && !reports[first.exporter], a.Mirror == "all" && math.IsNaN(exports):
			flow.Value, flow.Mirror = imports, true
			y.flows = append(y.flows, flow)
		default:
			y.unusedImports++
		}
	}
	return y, nil
}

// settle returns one side's value for a flow, or NaN if it has none.
func (a *assembly) settle(y *reconciled, flow []record, side raw.Side) (float64, error) {
	var total *record
	var products map[string]*record
	for i := range flow {
		r, kept := &flow[i], total
		if r.side != side {
			continue
		}
		if r.product != 0 {
			code := a.sources[r.source].Products[r.product-1]
			if kept = products[code]; kept == nil {
				if products == nil {
					products = map[string]*record{}
				}
				products[code] = r
			}
		} else if kept == nil {
			total = r
		}
		if kept != nil {
			if err := a.compare(y, *kept, *r); err != nil {
				return 0, err
			}
		}
	}
	switch {
	case total != nil:
		return total.value, nil
	case products != nil:
		return sumOfProducts(products), nil
	}
	return math.NaN(), nil
}

// sumOfProducts leaves out a heading's parts where the heading itself is there.
func sumOfProducts(products map[string]*record) float64 {
	sum, heading := 0.0, "\x00"
	for _, code := range slices.Sorted(maps.Keys(products)) {
		isPart := strings.HasPrefix(code, heading) && strings.Trim(code, "0123456789") == ""
		if !isPart {
			sum, heading = sum+products[code].value, code
		}
	}
	return sum
}

// sameValue allows for a change of unit and for the 15 digits that spreadsheets keep.
const sameValue = 1e-9

func (a *assembly) compare(y *reconciled, kept, other record) error {
	difference := math.Abs(kept.value - other.value)
	if difference <= sameValue*kept.value {
		y.repeats++
		return nil
	}
	if a.Conflicts == "error" || a.Conflicts == "newest" && kept.source == other.source {
		return fault.Inputf("%s: the flow from %s to %s in %d is %v million here and %v million at %s; remove one, or set stages.ingest.conflicts to first or last. If the rows are different products, name that column in stages.ingest.columns.product",
			a.sources[other.source].place(other.line), a.economies[kept.exporter].code, a.economies[kept.importer].code, y.year,
			other.value, kept.value, a.sources[kept.source].place(kept.line))
	}
	key := [2]int32{kept.source, other.source}
	if y.overlaps[key] == nil {
		y.overlaps[key] = &overlap{}
	}
	o := y.overlaps[key]
	if o.count++; difference > math.Abs(o.kept.value-o.other.value) {
		o.kept, o.other = kept, other
	}
	if kept.value > 0 && other.value > 0 {
		o.logRatio, o.positive = o.logRatio+math.Log(kept.value/other.value), o.positive+1
	}
	return nil
}
