package stages

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/data/table"
	"tradeurn/internal/settings"
	"tradeurn/internal/stat/network"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/phrase"
	"tradeurn/internal/urn/abc"
	"tradeurn/pipeline"
)

// abcOtherGroup is the group of the economies that are in no other.
const abcOtherGroup = "other"

// abcRecentYears is how far before the target year an automatic start lies at most. It is a round number: long enough
// for shares to move, and short enough for most economies to exist at both ends.
const abcRecentYears = 10

// trial is what the models are to explain: a step between two years, among some economies.
type trial struct {
	abc.Setup
	startYear, targetYear int
	codes                 []string // of the economies
	tradeShare            float64  // their trade with each other, over all that is seen in the target year
}

// checkYears is the stage's Check.
func (in inference) checkYears(source table.Source) error {
	d, err := loadData(source)
	if err != nil {
		return err
	}
	_, _, err = in.years(d)
	if fault.IsUnfit(err) {
		return nil // the run skips the stage
	}
	return err
}

// years resolves the two years. An automatic start is the estimate's prior year if the user has named that, or has
// given bounds for α, whose size belongs to that year's flows. Otherwise it is a recent year.
func (in inference) years(d data) (start, target int, err error) {
	target, err = d.year("estimate.target_year", in.TargetYear, 0)
	if err != nil {
		return 0, 0, err
	}
	key := "abc.start_year"
	setting := cmp.Or(in.StartYear, settings.Auto)
	isRecent := setting == settings.Auto && in.PriorYear == settings.First && settings.AreAuto(in.Priors.Alpha)
	if setting == settings.Auto {
		key, setting = "estimate.prior_year", in.PriorYear
	}
	start, err = d.year(key, setting, 0)
	if err != nil {
		return 0, 0, err
	}

	switch {
	case start >= target && setting == settings.First:
		return 0, 0, fault.Unfitf("the extended models need two years, and the data has none to start from before %d",
			target)
	case start >= target:
		return 0, 0, fault.Usagef("stages.%s (%d) must come before stages.estimate.target_year (%d)",
			key, start, target)
	case isRecent:
		return max(start, recentYear(d.Years, target)), target, nil
	default:
		return start, target, nil
	}
}

// recentYear returns the earliest of the years within abcRecentYears before the target, or else the last before it.
// There must be one before it.
func recentYear(years []int, target int) int {
	earlier, _ := slices.BinarySearch(years, target)
	earliest, _ := slices.BinarySearch(years, target-abcRecentYears)
	return years[min(earliest, earlier-1)]
}

// trial sets the models their task, with every prior filled in.
func (in inference) trial(ctx context.Context, job *pipeline.Job, d data) (trial, error) {
	t, err := in.networks(job, d)
	if err != nil {
		return trial{}, err
	}
	t.Seed = in.Seed
	t.Steps = abc.Prior{Low: float64(in.StepsPerEconomy), High: float64(in.StepsPerEconomy)}
	t.Centred = in.centred()
	t.Priors, err = in.priors()
	if err != nil {
		return trial{}, err
	}
	if len(in.ByGroup) > 0 {
		for kind := range abc.Kinds {
			t.ByGroup[kind] = slices.Contains(in.ByGroup, kind.String())
		}
		t.GroupOf, err = in.groupOf(job, t.codes)
		if err != nil {
			return trial{}, err
		}
	}

	t.Setup, err = t.Completed(ctx)
	if errors.Is(err, abc.ErrNoMovement) {
		return trial{}, fault.Unfitf("the export shares of %d are as good as those of %d, "+
			"so the extended models have nothing to explain", t.targetYear, t.startYear)
	}
	return t, err
}

// networks takes the two years' flows among the largest economies that are urns in both.
func (in inference) networks(job *pipeline.Job, d data) (trial, error) {
	startYear, targetYear, err := in.years(d)
	if err != nil {
		return trial{}, err
	}
	nodes := d.Nodes(targetYear)
	start := d.Network(startYear, nodes)
	target := d.Network(targetYear, nodes)
	urns := abc.Urns(start, target, abc.Everyone(len(nodes)))
	kept := abc.Urns(start, target, abc.LargestEconomies(target, urns, in.MaxEconomies))

	if len(urns) < abc.FewestEconomies {
		return trial{}, fault.Unfitf("the extended models need three economies whose exports are seen whole "+
			"and that sell to one another in both %d and %d, and the data has fewer", startYear, targetYear)
	}
	if len(kept) < abc.FewestEconomies {
		return trial{}, fault.Unfitf("fewer than three of the %d largest economies sell to one another "+
			"in both %d and %d; raise stages.abc.max_economies", in.MaxEconomies, startYear, targetYear)
	}

	t := trial{startYear: startYear, targetYear: targetYear}
	var keptNodes []int
	for _, k := range kept {
		keptNodes = append(keptNodes, nodes[k])
		t.codes = append(t.codes, d.Codes[nodes[k]])
	}
	t.Start = d.Matrix(startYear, keptNodes)
	t.Target = d.Matrix(targetYear, keptNodes)
	t.Floor = t.Start.SmallestPositive()
	t.tradeShare = floats.Sum(network.DegreesOf(t.Target).OutStrength) / floats.Sum(target.Degrees().OutStrength)

	if len(kept) < len(urns) {
		job.Noticef("ABC uses %d of the %s that export in both years; stages.abc.max_economies sets that.",
			len(kept), phrase.Count(len(urns), "economy"))
	}
	isPartial := func(node int) bool { return !d.SeesExports(startYear, node) || !d.SeesExports(targetYear, node) }
	if slices.ContainsFunc(nodes, isPartial) {
		job.Noticef("Some economies' exports are seen only in part, so the extended models are tried on the trade "+
			"among %s seen whole. They cannot show what shapes the rest of the network.",
			phrase.Count(len(kept), "economy"))
	}
	return t, nil
}

// centred marks the parameters that follow each exporter's own s. Bounds that the user gave are for the parameter as
// it stands, so they leave it unmarked unless stages.abc.centring says otherwise.
func (in inference) centred() [abc.Kinds]bool {
	isFree := func(bounds []float64) bool {
		return in.Centring == settings.CentringOwnS || in.Centring != settings.CentringNone && settings.AreAuto(bounds)
	}
	alpha := isFree(in.Priors.Alpha) && isFree(in.Priors.Spread)
	return [abc.Kinds]bool{
		abc.Alpha:     alpha,
		abc.BetaTerm:  alpha && isFree(in.Priors.Beta),
		abc.GammaTerm: alpha && isFree(in.Priors.Gamma),
	}
}

// priors reads each pair of bounds, and leaves the automatic ones zero. Those of α and ξ span orders of magnitude.
func (in inference) priors() ([abc.Kinds]abc.Prior, error) {
	var priors [abc.Kinds]abc.Prior
	for k, bounds := range [abc.Kinds][]float64{
		abc.Alpha:     in.Priors.Alpha,
		abc.Threshold: in.Priors.Xi,
		abc.Spread:    in.Priors.Spread,
		abc.BetaTerm:  in.Priors.Beta,
		abc.GammaTerm: in.Priors.Gamma,
	} {
		if settings.AreAuto(bounds) {
			continue
		}
		kind := abc.Kind(k)
		isLog := kind == abc.Alpha || kind == abc.Threshold
		// Only a Go program that changes loaded settings can fail this.
		if len(bounds) != 2 || isLog && bounds[0] <= 0 {
			return priors, fault.Usagef("stages.abc.priors.%s is %v; give both bounds", kind, bounds)
		}
		priors[kind] = abc.Prior{Low: bounds[0], High: bounds[1], LogUniform: isLog}
	}
	return priors, nil
}

// groupOf names each economy's group: a configured one, or its region if none is configured.
func (in inference) groupOf(job *pipeline.Job, codes []string) ([]string, error) {
	groupOf := make([]string, len(codes))
	for _, group := range in.Groups {
		for _, country := range group.Countries {
			i := slices.Index(codes, countries.CodeOf(country))
			if i < 0 {
				job.Noticef("stages.abc.groups names %q, which is not among the economies used.", country)
				continue
			}
			if groupOf[i] != "" && groupOf[i] != group.Name {
				return nil, fault.Usagef("stages.abc.groups puts %s into both %s and %s; list it once",
					country, groupOf[i], group.Name)
			}
			groupOf[i] = group.Name
		}
	}

	byRegion := len(in.Groups) == 0
	for i, code := range codes {
		area := countries.ByCode(code)
		if byRegion && area != nil {
			groupOf[i] = area.Region
		} else if groupOf[i] == "" {
			groupOf[i] = abcOtherGroup
		}
	}
	return groupOf, nil
}
