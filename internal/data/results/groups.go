package results

// World stands for all economies, where a table has groups beside economies.
const World = "World"

// Group is one economy's membership of a group, which is the same in every year.
type Group struct {
	Name    string `col:"name"`    // the group's; no economy has it as its code
	Country string `col:"country"` // the code of a member that has a flow
}

// TableName returns "groups".
func (Group) TableName() string { return "groups" }

// GroupFlow is a year's sum of the flows from one side to the other, of which at least one is a group or the World.
// A sum that is 0, or that the data shows only in part, has no row.
type GroupFlow struct {
	Year     int    `col:"year"`     // the calendar year
	Exporter string `col:"exporter"` // an economy's code, a group's name or World
	Importer string `col:"importer"` // likewise; a group with itself is the trade among its members
	// Value is positive.
	Value float64 `col:"value" unit:"millions of US dollars"`
}

// TableName returns "group_flows".
func (GroupFlow) TableName() string { return "group_flows" }
