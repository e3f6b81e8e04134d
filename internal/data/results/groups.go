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
