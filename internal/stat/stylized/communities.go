package stylized

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/network"
)

// inertia is the share of its trade by which an economy must fit another community better before it moves.
// docs/groups.md shows what other values cost in modularity, and save in moves that are soon undone.
const inertia = 0.03

// leastShared is the part of each one's trade that two communities of different years must share to be the same.
// It is a round choice, which lets a label outlast a split or a merger of three.
const leastShared = 0.25

// Label identifies a community through the years.
type Label struct {
	Founder int // the member with the most trade in its first year
	Year    int // that year
}

// Communities are one year's trading communities.
type Communities struct {
	Of         []*Label // by node of the observed network; nil where the data cannot show it
	Count      float64  // how many there are; NaN if the data cannot show any
	Modularity float64  // see [network.Partition]; NaN likewise
}

// Tracker follows communities from year to year. No year's result depends on a later one. The zero value is ready.
type Tracker struct {
	known   []*community // all that have been, as they were last seen, in order of founding
	current []*community // those of the latest year that had any
}

type community struct {
	label   *Label
	members []member
}

type member struct {
	id    int     // the same in every year
	share float64 // of that year's exports plus imports
}

func (c *community) share() float64 {
	sum := 0.0
	for _, m := range c.members {
		sum += m.share
	}
	return sum
}

// Next finds the communities of the next year. ids gives each node a number that is the same in every year.
// They are sought among the nodes whose row and column are whole, if those stand for the network.
func (t *Tracker) Next(year int, o Observed, ids []int) Communities {
	found := Communities{Of: make([]*Label, o.N), Count: math.NaN(), Modularity: math.NaN()}
	isSeen, stands := o.seenBothWays()
	if !stands {
		return found
	}
	var seenIDs []int
	for i, id := range ids {
		if isSeen[i] {
			seenIDs = append(seenIDs, id)
		}
	}
	among := o.Among(isSeen)
	partition := among.CommunitiesAfter(placesIn(t.current, seenIDs), inertia)
	now := communitiesOf(partition, among.Degrees(), seenIDs)
	t.passLabels(now)
	t.remember(year, now)

	for i, place := range placesIn(now, ids) {
		if place != network.NoCommunity {
			found.Of[i] = now[place].label
		}
	}
	found.Count = float64(partition.Count)
	found.Modularity = partition.Modularity
	return found
}

// seenBothWays marks the nodes with a whole row and column and a link to another such, and says whether they stand
// for the network.
func (o Observed) seenBothWays() (isSeen []bool, stands bool) {
	isWhole := func(node int32) bool { return o.WholeRow[node] && o.WholeColumn[node] }
	isSeen = make([]bool, o.N)
	weight, total := 0.0, 0.0
	for _, link := range o.Links {
		total += link.Weight
		if isWhole(link.From) && isWhole(link.To) {
			weight += link.Weight
			isSeen[link.From] = true
			isSeen[link.To] = true
		}
	}
	nodes := 0
	for _, is := range isSeen {
		if is {
			nodes++
		}
	}
	return isSeen, nodes > 0 && o.isStoodForBy(nodes, weight, total)
}

func communitiesOf(partition network.Partition, degrees network.Degrees, ids []int) []*community {
	communities := make([]*community, partition.Count)
	for c := range communities {
		communities[c] = &community{}
	}
	total := 2 * floats.Sum(degrees.OutStrength)
	for i, c := range partition.Of {
		share := (degrees.OutStrength[i] + degrees.InStrength[i]) / total
		communities[c].members = append(communities[c].members, member{id: ids[i], share: share})
	}
	return communities
}

// seat is where an economy is in one year.
type seat struct {
	place int     // of its community
	share float64 // as in member
}

func seatsIn(communities []*community) map[int]seat {
	seats := map[int]seat{}
	for place, c := range communities {
		for _, m := range c.members {
			seats[m.id] = seat{place: place, share: m.share}
		}
	}
	return seats
}

// placesIn returns the place of each id's community, or network.NoCommunity.
func placesIn(communities []*community, ids []int) []int {
	seats := seatsIn(communities)
	places := slices.Repeat([]int{network.NoCommunity}, len(ids))
	for i, id := range ids {
		if s, isSeated := seats[id]; isSeated {
			places[i] = s.place
		}
	}
	return places
}

// claim says that a community of this year may take the label of a known one.
type claim struct {
	old, heir  *community
	shared     float64 // the smaller of what the members of both traded then and now, as shares of all trade
	hasFounder bool    // whether the heir has the economy that the label names
	isLapsed   bool    // whether the old one was gone in the year before
}

// rank puts first the claims of an heir that has the founder, and among those the ones to a label that is in use.
func (c claim) rank() int {
	switch {
	case !c.hasFounder:
		return 2
	case c.isLapsed:
		return 1
	}
	return 0
}

// passLabels gives each label to at most one of the year's communities.
func (t *Tracker) passLabels(now []*community) {
	claims := t.claims(now)
	slices.SortStableFunc(claims, func(a, b claim) int {
		return cmp.Or(a.rank()-b.rank(), cmp.Compare(b.shared, a.shared))
	})
	isPassed := map[*community]bool{}
	for _, c := range claims {
		if c.heir.label == nil && !isPassed[c.old] {
			c.heir.label = c.old.label
			c.old.members = c.heir.members
			isPassed[c.old] = true
		}
	}
}

// claims lists the pairs that share enough trade. A label that has lapsed comes back only with its founder.
func (t *Tracker) claims(now []*community) []claim {
	seats := seatsIn(now)
	isCurrent := map[*Label]bool{}
	for _, c := range t.current {
		isCurrent[c.label] = true
	}
	var claims []claim
	for _, old := range t.known {
		founder, isSeated := seats[old.label.Founder]
		for _, o := range overlaps(old, seats) {
			c := claim{
				old:        old,
				heir:       now[o.place],
				shared:     min(o.then, o.now),
				hasFounder: isSeated && founder.place == o.place,
				isLapsed:   !isCurrent[old.label],
			}
			isRelated := o.then >= leastShared*old.share() && o.now >= leastShared*c.heir.share()
			if isRelated && (c.hasFounder || !c.isLapsed) {
				claims = append(claims, c)
			}
		}
	}
	return claims
}

// overlap is the members that an old community has in common with one of this year's.
type overlap struct {
	place     int     // of this year's
	then, now float64 // their shares of all trade
}

// overlaps returns an old community's overlap with each of this year's that has one of its members.
func overlaps(old *community, seats map[int]seat) []overlap {
	var shared []overlap
	for _, m := range old.members {
		s, isSeated := seats[m.id]
		if !isSeated {
			continue
		}
		k := slices.IndexFunc(shared, func(other overlap) bool { return other.place == s.place })
		if k < 0 {
			k = len(shared)
			shared = append(shared, overlap{place: s.place})
		}
		shared[k].then += m.share
		shared[k].now += s.share
	}
	return shared
}

// remember makes the communities the current ones, and founds those that have no label.
func (t *Tracker) remember(year int, now []*community) {
	for _, c := range now {
		if c.label == nil {
			largest := slices.MaxFunc(c.members, func(a, b member) int { return cmp.Compare(a.share, b.share) })
			c.label = &Label{Founder: largest.id, Year: year}
			t.known = append(t.known, c)
		}
	}
	t.current = now
}
