package panel

// JumpFactor is the change from one year to the next, up or down, that trade does not make by itself.
// World trade grew by about half in 1974, its largest real change.
const JumpFactor = 1.6

// FewestForJump is the number of links below which a jump is no surprise. It is a round number, which keeps small
// panels from being warned of a few links more or less.
const FewestForJump = 20

// CoverageJumps reports whether the number of flows jumps from the year before, which points to a change in who
// reports. It is false if the panel lacks either year.
func (p *Panel) CoverageJumps(year int) bool {
	if !p.Has(year-1) || !p.Has(year) {
		return false
	}
	before := len(p.In(year - 1))
	now := len(p.In(year))
	fewer := min(before, now)
	more := max(before, now)
	return fewer > 0 && more >= FewestForJump && float64(more) > JumpFactor*float64(fewer)
}
