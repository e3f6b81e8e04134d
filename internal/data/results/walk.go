package results

// WalkLink is one link after one walk of the command simulate. A pair without a starting weight has no row.
type WalkLink struct {
	// Walk numbers the walks, from 1.
	Walk int `col:"walk"`
	// Exporter is the node whose urn holds the link.
	Exporter string `col:"exporter"`
	// Importer is the node that the link leads to.
	Importer string `col:"importer"`
	// Start is the link's weight before the walk.
	Start float64 `col:"start" unit:"that of the starting weights"`
	// Weight is the link's weight after the walk.
	Weight float64 `col:"weight" unit:"that of the starting weights"`
	// Share is Weight over the exporter's total, in which its removed links count too.
	Share float64 `col:"share" unit:"share of exports"`
	// Traversals is the number of steps along the link.
	Traversals int `col:"traversals"`
	// Kept is false if Share is below the threshold, so that the link is removed.
	Kept bool `col:"kept"`
}

// TableName names the table of the walks.
func (WalkLink) TableName() string { return "walk" }
