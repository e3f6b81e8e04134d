package network

import (
	"math"
	"slices"
)

// NoPartner is the largest partner of a node that has none.
const NoPartner = -1

// Concentration says how much of a node's weight, in one direction, lies with few partners.
type Concentration struct {
	Herfindahl   float64 // the sum of the partners' squared shares; NaN without a partner
	Largest      int     // the partner with the largest share, and the first of equal ones; or NoPartner
	LargestShare float64 // that share; NaN without a partner
}

// NoConcentration is that of a node without partners.
func NoConcentration() Concentration {
	return Concentration{Herfindahl: math.NaN(), Largest: NoPartner, LargestShare: math.NaN()}
}

// Concentrations returns that of each node's links out, and that of its links in.
func (s Sparse) Concentrations() (out, in []Concentration) {
	degrees := s.Degrees()
	out = slices.Repeat([]Concentration{NoConcentration()}, s.N)
	in = slices.Clone(out)
	for _, link := range s.Links {
		out[link.From].add(int(link.To), link.Weight/degrees.OutStrength[link.From])
		in[link.To].add(int(link.From), link.Weight/degrees.InStrength[link.To])
	}
	return out, in
}

func (c *Concentration) add(partner int, share float64) {
	if c.Largest == NoPartner {
		*c = Concentration{Largest: partner}
	}
	c.Herfindahl += share * share
	if share > c.LargestShare {
		c.Largest = partner
		c.LargestShare = share
	}
}
