package results

// Flow is one economy's exports to another in a year.
type Flow struct {
	Year     int     `col:"year"`
	Exporter string  `col:"exporter"`
	Importer string  `col:"importer"`
	Value    float64 `col:"value" unit:"millions of US dollars"`
	Origin   string  `col:"origin"`
}

// The origins of a flow.
const (
	Reported = "reported"
	Mirror   = "mirror"
)

// Country is an economy that has a flow.
type Country struct {
	Code       string `col:"code"`
	Name       string `col:"name"`
	SourceCode string `col:"source_code"`
	Region     string `col:"region,null"`
}

// Check is a finding about the data.
type Check struct {
	Severity string `col:"severity"`
	Check    string `col:"check"`
	Year     int    `col:"year,null"`
	Country  string `col:"country,null"`
	Message  string `col:"message"`
}

// The severities of a check.
const (
	Info    = "info"
	Warning = "warning"
)

// Source is one table of one input file.
type Source struct {
	File         string `col:"file"`
	Part         string `col:"part,null"`
	Format       string `col:"format"`
	Credit       string `col:"credit,null"`
	Unit         string `col:"unit"`
	Codes        string `col:"codes"`
	FirstYear    int    `col:"first_year,null"`
	LastYear     int    `col:"last_year,null"`
	Observations int    `col:"observations"`
}

// Year is the coverage of one year.
type Year struct {
	Year        int     `col:"year"`
	Economies   int     `col:"economies"`
	Reporters   int     `col:"reporters"`
	Links       int     `col:"links"`
	MirrorLinks int     `col:"mirror_links"`
	Total       float64 `col:"total" unit:"millions of US dollars"`
	Complete    bool    `col:"complete"`
}

func (Flow) TableName() string    { return "flows" }
func (Country) TableName() string { return "countries" }
func (Check) TableName() string   { return "checks" }
func (Source) TableName() string  { return "sources" }
func (Year) TableName() string    { return "years" }

// SyntheticMark names the column and the footer entry of every table made from the built-in panel.
const SyntheticMark = "synthetic"

// LastComplete returns the last year that does not look incomplete.
func LastComplete(years []Year) (last int) {
	for _, year := range years {
		if year.Complete {
			last = year.Year
		}
	}
	return last
}

// GroupChecks splits sorted checks into runs of one severity and name.
func GroupChecks(checks []Check) (groups [][]Check) {
	for start, end := 0, 0; start < len(checks); start = end {
		for end < len(checks) && checks[end].Check == checks[start].Check && checks[end].Severity == checks[start].Severity {
			end++
		}
		groups = append(groups, checks[start:end])
	}
	return groups
}
