package outlook

import (
	"slices"

	"tradeurn/internal/data/panel"
)

// Measure is a way to state a corridor's trade.
type Measure int

// The measures.
const (
	Value       Measure = iota // in the unit of the panel
	ExportShare                // of its exporters' sales to the world
	ImportShare                // of its importers' purchases from the world
)

// Measures lists them all.
var Measures = [...]Measure{Value, ExportShare, ImportShare}

// String returns the name that tables use.
func (m Measure) String() string {
	return [...]string{Value: "value", ExportShare: "export_share", ImportShare: "import_share"}[m]
}

// Corridor is the trade from some economies to some others. Each side lists nodes of the panel, in any order and none
// twice. A nil side is the world; one that is empty but not nil is nobody. The sides may overlap.
type Corridor struct {
	Exporters []int // who sells
	Importers []int // who buys
}

func (c Corridor) turned() Corridor {
	return Corridor{Exporters: c.Importers, Importers: c.Exporters}
}

// LeastShare is the part of either side's trade from which a pair is forecast.
const LeastShare = 0.001

// snapshot is the trade of one year, arranged for looking up corridors.
type snapshot struct {
	panel            *panel.Panel
	year             int
	rows             [][]panel.Flow // by exporter
	exports, imports []float64      // by node
	world            []int          // every node
}

func newSnapshot(p *panel.Panel, year int) *snapshot {
	n := len(p.Codes)
	s := &snapshot{
		panel:   p,
		year:    year,
		rows:    make([][]panel.Flow, n),
		exports: make([]float64, n),
		imports: make([]float64, n),
		world:   make([]int, n),
	}
	for node := range n {
		s.world[node] = node
		s.rows[node] = p.ExportsOf(year, node)
		for _, flow := range s.rows[node] {
			s.exports[node] += flow.Value
			s.imports[flow.Importer] += flow.Value
		}
	}
	return s
}

// members returns the nodes of a corridor's side.
func (s *snapshot) members(side []int) []int {
	if side == nil {
		return s.world
	}
	return side
}

// flow returns a pair's value, or 0.
func (s *snapshot) flow(exporter, importer int) float64 {
	row := s.rows[exporter]
	k, found := slices.BinarySearchFunc(row, importer, func(f panel.Flow, importer int) int {
		return int(f.Importer) - importer
	})
	if !found {
		return 0
	}
	return row[k].Value
}

func (s *snapshot) value(c Corridor) float64 {
	if c.Importers == nil {
		return s.sum(s.exports, c.Exporters)
	}
	if c.Exporters == nil {
		return s.sum(s.imports, c.Importers)
	}
	value := 0.0
	if len(c.Importers) == 1 {
		for _, exporter := range c.Exporters {
			value += s.flow(exporter, c.Importers[0])
		}
		return value
	}

	buys := make([]float64, len(s.rows)) // 1 or 0, which needs no branch
	for _, importer := range c.Importers {
		buys[importer] = 1
	}
	for _, exporter := range c.Exporters {
		for _, flow := range s.rows[exporter] {
			value += buys[flow.Importer] * flow.Value
		}
	}
	return value
}

func (s *snapshot) sum(byNode []float64, side []int) float64 {
	sum := 0.0
	for _, node := range s.members(side) {
		sum += byNode[node]
	}
	return sum
}

// seesExports reports whether the economies have exports, and all of them are observed.
func (s *snapshot) seesExports(side []int) bool {
	return s.sum(s.exports, side) > 0 && !overlap(side, s.panel.Partial[s.year].Exporters)
}

// seesImports is seesExports for their imports.
func (s *snapshot) seesImports(side []int) bool {
	return s.sum(s.imports, side) > 0 && !overlap(side, s.panel.Partial[s.year].Importers)
}

// overlap reports whether a corridor's side holds any of the ascending nodes.
func overlap(side, nodes []int) bool {
	if side == nil {
		return len(nodes) > 0
	}
	return slices.ContainsFunc(side, func(node int) bool {
		_, found := slices.BinarySearch(nodes, node)
		return found
	})
}

// observation is what a year shows of a corridor, by measure.
type observation struct {
	figures [len(Measures)]float64
	known   [len(Measures)]bool
}

// observe measures a corridor. Exporters without any exports are a gap in reporting, so nothing is known of their
// corridors, unless the file is the importers' own.
func (s *snapshot) observe(c Corridor) observation {
	var o observation
	value := s.value(c)
	exports := s.sum(s.exports, c.Exporters)
	if s.seesExports(c.Exporters) {
		o.known[ExportShare] = true
		o.figures[ExportShare] = min(value/exports, 1)
	}
	if s.seesImports(c.Importers) && (exports > 0 || !s.panel.SeesAll(s.year)) {
		o.known[ImportShare] = true
		o.figures[ImportShare] = min(value/s.sum(s.imports, c.Importers), 1)
	}
	if o.known[ExportShare] || o.known[ImportShare] {
		o.known[Value] = true
		o.figures[Value] = value
	}
	return o
}

// pairs lists the flows that are LeastShare or more of a side's wholly observed trade, by exporter and importer.
func (s *snapshot) pairs() []Corridor {
	var pairs []Corridor
	for _, flow := range s.panel.In(s.year) {
		i, j := int(flow.Exporter), int(flow.Importer)
		ofExports := flow.Value/s.exports[i] >= LeastShare && s.panel.SeesExports(s.year, i)
		ofImports := flow.Value/s.imports[j] >= LeastShare && s.panel.SeesImports(s.year, j)
		if ofExports || ofImports {
			pairs = append(pairs, Corridor{Exporters: s.world[i : i+1 : i+1], Importers: s.world[j : j+1 : j+1]})
		}
	}
	return pairs
}
