package abc

import (
	"context"
	"errors"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/ranking"
	"tradeurn/internal/urn/dirichlet"
)

// Setup says what is to be explained, and what is assumed. Both networks have the same economies, at least
// [FewestEconomies], and each of them exports in both: see [Urns].
type Setup struct {
	Start  network.Matrix // the flows that fill the urns before a walk
	Floor  float64        // the positive weight that stands in for a zero in Start, so that any link can open
	Target network.Matrix // the flows whose shares are observed

	Steps Prior // of a walk's length over the number of economies; equal bounds fix it
	// Restarts has half of the simulations draw a [walk.Walker.Restart] from 0 to 1. The others keep the paper's walk.
	Restarts bool

	Priors [Kinds]Prior // one for each kind, whether or not a model has it
	Seed   uint64       // the run's seed, from which every stream is derived

	// Centred marks which of Alpha, BetaTerm and GammaTerm are multiplied by each exporter's Centre. Such a parameter
	// is then that of the median exporter. Single ignores it.
	Centred [Kinds]bool
	// Centres holds each exporter's own s over the median exporter's. It may be nil if Centred marks nothing.
	Centres []float64

	// ByGroup marks the kinds that have a value for each group of exporters. Single ignores it, and Threshold must
	// not be marked, since one ξ cuts the whole network.
	ByGroup [Kinds]bool
	// GroupOf names each economy's group. It may be nil if ByGroup marks nothing.
	GroupOf []string
}

// ErrNoMovement says that the shares hardly changed between the two networks, so that no s can be estimated.
var ErrNoMovement = errors.New("the shares did not move")

// How far the priors reach. All are conventions of ours.
const (
	// The data does not say how many deals lie between two years, and a few large ones move shares as far as many
	// small ones. So each simulation draws its length. The mean, which sets the cost, is 277 steps for each economy.
	fewestSteps, mostSteps = 30, 1000
	// alphaReach is the factor by which α's prior extends both ways from the pace. The variance of a short walk goes
	// with steps · α², so this makes up for the shortest and longest walk about twice over.
	alphaReach = 5
	// mostSpread lets one exporter in twenty have an α more than 50 times above or below its centre.
	mostSpread = 2
	// xiReach is the factor by which ξ's prior extends below the smallest share, which any ξ above it would remove.
	xiReach = 10
	// xiQuantile is the part of the observed links that the highest ξ would remove.
	xiQuantile = 0.5
)

// Completed returns the setup with its Centres, and with a prior made from the data for each that is the zero Prior.
// Those priors follow the unit of the flows, and do not depend on the seed.
//
// They are set around the pace: the reinforcement at which a walk moves the shares as far as the data did. A term of
// β or γ can at most be as large as that on a typical step. α's prior also holds the median exporter's estimated s.
//
// If Steps is left to the data, so is Restarts. The paper's walk comes to an economy as often as others sell to it,
// so it can take billions of steps to move one that buys little. Restarts stand in for a walk that long, where needed.
func (s Setup) Completed(ctx context.Context) (Setup, error) {
	own := ownS(s.Start, s.Target, s.Floor)
	if own == nil {
		return Setup{}, ErrNoMovement
	}
	medianS := median(own)
	s.Centres = floats.ScaleTo(own, 1/medianS, own)
	choosesWalk := s.Steps == (Prior{})
	if choosesWalk {
		s.Steps = Prior{Low: fewestSteps, High: mostSteps, LogUniform: true}
	}

	e := NewExperiment(s)
	shares := s.Target.Shares()
	ofOne, err := e.findPace(ctx, Single, shares, medianS)
	if err != nil {
		return Setup{}, err
	}
	ofEach, err := e.findPace(ctx, PerCountry, shares, medianS)
	if err != nil {
		return Setup{}, err
	}
	if choosesWalk {
		s.Restarts = !ofEach.keepsUp
	}

	hub, common := e.baseline.typicalTerms()
	fromData := [Kinds]Prior{
		Alpha: {
			Low:        min(ofOne.alpha/alphaReach, ofEach.alpha/alphaReach, medianS),
			High:       max(ofOne.alpha*alphaReach, ofEach.alpha*alphaReach, medianS),
			LogUniform: true,
		},
		Threshold: thresholdPrior(shares),
		Spread:    {Low: 0, High: mostSpread},
		BetaTerm:  {Low: -ofEach.alpha / hub, High: ofEach.alpha / hub},
		GammaTerm: {Low: 0, High: ofEach.alpha / common},
	}
	for kind, prior := range s.Priors {
		if prior == (Prior{}) {
			s.Priors[kind] = fromData[kind]
		}
	}
	return s, nil
}

// ownS returns each exporter's maximum-likelihood s, as in the paper's Section 3. One whose likelihood has no peak
// gets the median of the others. If none has a peak, the result is nil.
func ownS(start, target network.Matrix, floor float64) []float64 {
	// The search has fixed bounds, so it runs in a unit that follows the flows.
	unit := floats.Sum(start.Cells) / float64(start.N*start.N)
	floors := dirichlet.Floors{Prior: floor, Target: target.SmallestPositive()}
	rows := dirichlet.Rows(dirichlet.InSteps(start, unit), dirichlet.InSteps(target, unit), floors.InSteps(unit))
	distances := distancesBetween(start.Shares(), target.Shares())

	own := make([]float64, len(rows))
	var found []float64
	for i, row := range rows {
		if !row.Informative() || distances[i] < boundTolerance {
			continue
		}
		peak := row.Peak()
		if dirichlet.MinS < peak && peak < dirichlet.MaxS {
			own[i] = peak * unit
			found = append(found, own[i])
		}
	}
	if len(found) == 0 {
		return nil
	}
	usual := median(found)
	for i := range own {
		if own[i] == 0 {
			own[i] = usual
		}
	}
	return own
}

func median(values []float64) float64 { return quantile(values, 0.5) }

// quantile takes values in any order.
func quantile(values []float64, p float64) float64 {
	return ranking.Quantile(slices.Sorted(slices.Values(values)), p)
}

// thresholdPrior runs from below the smallest observed share to where links that were observed would be lost. It stays
// below an even share, so that no urn is emptied.
func thresholdPrior(shares network.Matrix) Prior {
	weights := sortedWeights(shares)
	high := min(ranking.Quantile(weights, xiQuantile), 1/float64(shares.N))
	return Prior{Low: min(weights[0], high) / xiReach, High: high, LogUniform: true}
}
