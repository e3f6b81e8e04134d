package groups

import (
	"slices"

	"tradeurn/internal/data/panel"
)

// Sight is what one year's data shows of a side. The trade from one side to another is known if the first's exports
// or the second's imports are whole.
type Sight struct {
	WholeExports bool // all of every member's exports are seen, even if they are none
	WholeImports bool // likewise
}

// Sights has one for each node, then for each of the Groups, and last for the world.
func (d *Directory) Sights(p *panel.Panel, year int) []Sight {
	y := d.yearOf(p, year)
	var sights []Sight
	for _, s := range slices.Concat(y.economies, y.groups) {
		sights = append(sights, Sight{WholeExports: s.wholeExports, WholeImports: s.wholeImports})
	}
	return sights
}
