package results

// WalkLink is one link after one walk.
type WalkLink struct {
	Walk       int     `col:"walk"`
	Exporter   string  `col:"exporter"`
	Importer   string  `col:"importer"`
	Start      float64 `col:"start" unit:"that of the starting weights"`
	Weight     float64 `col:"weight" unit:"that of the starting weights"`
	Share      float64 `col:"share" unit:"share of exports"`
	Traversals int     `col:"traversals"`
	Kept       bool    `col:"kept"`
}

func (WalkLink) TableName() string { return "walk" }
