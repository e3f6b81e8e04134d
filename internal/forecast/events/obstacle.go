package events

import "tradeurn/internal/data/panel"

// Obstacle is why an event's corridors have no forecast.
type Obstacle int

// The obstacles.
const (
	None        Obstacle = iota // at least one has a forecast, or none is named
	NoCorridor                  // both sides are one economy
	NoSales                     // the exporter sells nothing in the first year
	NoPurchases                 // the importer buys nothing then
	SeenInPart                  // neither the exporter's sales nor the importer's purchases are seen whole then
)

// Obstacle returns that of the first corridor, with its two sides, unless any corridor has a forecast.
func (e Event) Obstacle(p *panel.Panel) (obstacle Obstacle, exporter, importer Side) {
	if len(named(e.Exporters)) == 0 && len(named(e.Importers)) == 0 {
		return None, World, World
	}
	corridors := e.corridors()
	if len(corridors) == 0 {
		return NoCorridor, e.Exporters[0], e.Importers[0]
	}
	before := tradeIn(p, e.Before)
	for _, f := range corridors {
		if before.obstacle(f) == None {
			return None, f.exporter, f.importer
		}
	}
	return before.obstacle(corridors[0]), corridors[0].exporter, corridors[0].importer
}

func (t trade) obstacle(f flow) Obstacle {
	switch {
	case t.sales(f.exporter) == 0:
		return NoSales
	case t.purchases(f.importer) == 0:
		return NoPurchases
	case !t.seesSales(f.exporter) && !t.seesPurchases(f.importer):
		return SeenInPart
	default:
		return None
	}
}
