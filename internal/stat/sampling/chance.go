package sampling

import (
	"math"

	"tradeurn/internal/stat/kernel"
)

// The table of Φ has steps of equal width around 0. Its size is tuned for speed; another would give other draws.
const (
	chanceSteps  = 1 << 11
	stepsPerUnit = 1 << 8 // so it spans ±4, beyond which Φ is within one digit of 0 or 1
)

// chanceTable holds Φ at the ends of the steps. The outermost steps reach to infinity.
var chanceTable = func() (table [chanceSteps + 1]float64) {
	for step := 1; step < chanceSteps; step++ {
		table[step] = ChanceGiven(float64(step-chanceSteps/2)/stepsPerUnit, 0, 0)
	}
	table[chanceSteps] = 1
	return table
}()

// linkChance bounds ChanceGiven for one link from the table, which is far cheaper than computing it.
type linkChance struct {
	probit, loading, secondChance float64 // as in Regimes.Mark
	intercept, slope              float64 // give a shock's place in the table
}

func newLinkChance(probit, loading, secondChance float64) linkChance {
	scale := stepsPerUnit / math.Sqrt(1-loading*loading)
	return linkChance{
		probit:       probit,
		loading:      loading,
		secondChance: secondChance,
		intercept:    chanceSteps/2 + scale*probit,
		slope:        scale * loading,
	}
}

// step returns the step of the table that holds the chance at a shock. The probit may be infinite.
func (c *linkChance) step(shock float64) int {
	place := c.intercept + c.slope*shock
	if place >= chanceSteps {
		return chanceSteps - 1
	}
	if place > 0 {
		return int(place)
	}
	return 0
}

// The order of digitLimits. A draw is so if its first digit is below the limit.
const (
	surelySecond = iota
	maybeSecond
	surelyOpen
	maybeOpen
)

// digitLimits returns the limits that hold for all shocks between two.
func (c *linkChance) digitLimits(least, largest float64) [4]uint16 {
	low := kernel.Digits * chanceTable[c.step(least)]
	high := kernel.Digits * chanceTable[c.step(largest)+1]
	return [4]uint16{
		surelySecond: uint16(c.secondChance * low),
		maybeSecond:  uint16(c.secondChance*high) + 1,
		surelyOpen:   uint16(low),
		maybeOpen:    uint16(high) + 1,
	}
}

// decide returns 1 or 0 for whether a draw with the uniform number u is open, and whether also of the second kind.
func (c *linkChance) decide(u, shock float64) (isOpen, isSecond uint64) {
	step := c.step(shock)
	isOpen, isSecond = c.decideAt(u, chanceTable[step])
	openAtMost, secondAtMost := c.decideAt(u, chanceTable[step+1])
	if isOpen+isSecond == openAtMost+secondAtMost {
		return isOpen, isSecond
	}
	return c.decideAt(u, ChanceGiven(c.probit, c.loading, shock))
}

// signBit is the place of a float64's sign.
const signBit = 63

// decideAt reads the signs of differences, since branches here could not be predicted.
func (c *linkChance) decideAt(u, chance float64) (isOpen, isSecond uint64) {
	return math.Float64bits(u-chance) >> signBit, math.Float64bits(u-c.secondChance*chance) >> signBit
}
