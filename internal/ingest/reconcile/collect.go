package reconcile

import (
	"math"
	"slices"

	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/phrase"
)

// record is an observation of a flow between two economies. There may be millions, so it is kept to 32 bytes.
type record struct {
	value   float64 // in the panel's unit
	source  int32   // an index into the ranked sources
	line    int32   // as in the observation
	product int32   // as in the observation
	// Indices into the economies, whose number the range of stages.ingest.limits.economies keeps within 16 bits.
	exporter, importer uint16
	year               int16
	side               raw.Side
}

// collector sorts observations into years, and counts those that are not flows between two economies.
type collector struct {
	byYear     [][]record // indexed by the year itself, which is quicker than a map
	capacities []int      // likewise: how many records each year can get at most

	groups, unallocated, own int
}

// collect returns the records of each year that has any, by ascending year. Each year's are in order of precedence.
func (a *assembly) collect() ([][]record, error) {
	c := newCollector(a.sources)
	for rank := range a.sources {
		if err := a.collectSource(c, rank); err != nil {
			return nil, err
		}
	}
	a.reportDropped(c.groups, "for World and other groups")
	a.reportDropped(c.unallocated, "for unallocated areas")
	a.reportDropped(c.own, "of an economy's trade with itself")
	return slices.DeleteFunc(c.byYear, func(records []record) bool { return records == nil }), nil
}

// newCollector counts first, so that no year's records are ever copied to a larger slice.
func newCollector(sources []*source) *collector {
	capacities := make([]int, math.MaxInt16+1)
	for _, s := range sources {
		for i := range s.Observations {
			o := &s.Observations[i]
			if s.nodes[o.Reporter] >= 0 && s.nodes[o.Partner] >= 0 {
				capacities[o.Year]++
			}
		}
	}
	return &collector{byYear: make([][]record, len(capacities)), capacities: capacities}
}

func (a *assembly) collectSource(c *collector, rank int) error {
	s := a.sources[rank]
	nodes := a.nodes[s]
	lastRowFirst := a.rules.Conflicts == keepLast
	for i := range s.Observations {
		if lastRowFirst {
			i = len(s.Observations) - 1 - i
		}
		o := &s.Observations[i]
		reporter := nodes.in(o.Year, o.Reporter)
		partner := nodes.in(o.Year, o.Partner)
		switch {
		case reporter < 0 || partner == groupNode:
			c.groups++
		case partner == worldNode:
			c.groups++
			a.noteTotal(s, o)
		case partner == unallocatedNode:
			c.unallocated++
			a.noteTotal(s, o)
		case o.Value < 0: // only here, since an unallocated remainder may well be negative
			return s.negativeFlow(o)
		case reporter == partner:
			c.own++
			a.noteTotal(s, o)
		default:
			c.add(newRecord(o, rank, reporter, partner))
		}
	}
	return nil
}

// newRecord turns an observation the way the goods go.
func newRecord(o *raw.Observation, rank int, reporter, partner int32) record {
	exporter, importer := reporter, partner
	if o.Side != raw.Exports {
		exporter, importer = partner, reporter
	}
	return record{
		value:    o.Value,
		source:   int32(rank),
		line:     o.Line,
		product:  o.Product,
		exporter: uint16(exporter),
		importer: uint16(importer),
		year:     o.Year,
		side:     o.Side,
	}
}

func (c *collector) add(r record) {
	records := &c.byYear[r.year]
	if *records == nil {
		*records = make([]record, 0, c.capacities[r.year])
	}
	*records = append(*records, r)
}

func (s *source) negativeFlow(o *raw.Observation) error {
	return fault.Inputf("%s: the flow between %s and %s is negative; "+
		"correct it, or leave the cell empty if it is unknown",
		s.place(o.Line), s.Labels[o.Reporter].Text, s.Labels[o.Partner].Text)
}

func (a *assembly) reportDropped(count int, what string) {
	if count > 0 {
		a.infof("dropped", nil, "%s %s left out.", phrase.Count(count, "value"), what)
	}
}

type exporterYear struct {
	exporter int32 // an index into the economies
	year     int16
}

// worldTotal is what one source says an economy exported to the World in a year, in the panel's unit.
type worldTotal struct {
	source *source
	value  float64 // 0 if the source has not given it
	// unallocated holds the parts of it that are no flow of the panel, by the source's label of the partner:
	// exports to unallocated areas, and to the economy itself.
	unallocated map[int32]float64
}

// noteTotal keeps an exporter's World total, or a part of it that is no flow, for checkWorldTotals.
// All come from one source, the highest in rank that has a total, since releases differ in what they leave unallocated.
func (a *assembly) noteTotal(s *source, o *raw.Observation) {
	if o.Side != raw.Exports || o.Product != 0 {
		return
	}
	key := exporterYear{exporter: a.nodes[s].in(o.Year, o.Reporter), year: o.Year}
	total := a.totals[key]
	if total == nil || total.source != s {
		if total != nil && total.value != 0 {
			return
		}
		total = &worldTotal{source: s, unallocated: map[int32]float64{}}
		a.totals[key] = total
	}

	if s.nodes[o.Partner] == worldNode {
		total.value = o.Value
	} else {
		total.unallocated[o.Partner] = o.Value
	}
}
