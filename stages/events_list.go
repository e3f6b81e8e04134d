package stages

import (
	"cmp"
	"fmt"
	"slices"

	"tradeurn/internal/data/groups"
	"tradeurn/internal/forecast/events"
	"tradeurn/internal/forecast/outlook"
	"tradeurn/internal/settings"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/phrase"
)

// recentYears is the span of the default event that ends in the last complete year: the outlook's usual reach.
const recentYears = 5

// namedEvent is an event that the data supports.
type namedEvent struct {
	events.Event
	name string
}

// resolve returns the events of the settings, or else the default ones with a notice for each that is passed over.
func (e eventStudy) resolve(d data, directory *groups.Directory) (named []namedEvent, notices []string, err error) {
	if len(e.List) == 0 {
		named, notices = e.defaults(d)
	}
	for k, entry := range e.List {
		if slices.ContainsFunc(named, func(other namedEvent) bool { return other.name == entry.Name }) {
			return nil, nil, fault.Usagef("stages.events.list has two events called %q; rename one", entry.Name)
		}
		place := fmt.Sprintf("stages.events.list, entry %d (%s)", k+1, entry.Name)
		event, err := resolveEvent(d, directory, place, entry)
		if err != nil {
			return nil, nil, err
		}
		named = append(named, namedEvent{Event: event, name: entry.Name})
	}
	if len(named) == 0 {
		return nil, nil, fault.Unfitf("no event is named, and the data is too short for the default ones; "+
			"one under stages.events.list needs %d years in a row up to `before`, and a later one", yearsToFit)
	}
	for _, event := range named {
		if err := checkNetworkPairs(d, event.Before); err != nil {
			return nil, nil, err
		}
	}
	return named, notices, checkNetworkSamples(d, e.Samples)
}

// defaults are the scenarios' two years and the last five, where the data supports them.
func (e eventStudy) defaults(d data) (named []namedEvent, notices []string) {
	var candidates []events.Event
	c := scenarios{Scenarios: settings.Scenarios{YearA: e.YearA, YearB: e.YearB}}
	yearA, yearB, err := c.years(d.withAllRows())
	if err != nil {
		notices = append(notices, fmt.Sprintf("The scenarios' years are passed over as an event: %v.", err))
	} else {
		candidates = append(candidates, events.Event{Before: min(yearA, yearB), After: max(yearA, yearB)})
	}
	if min(yearA, yearB) != d.last-recentYears || max(yearA, yearB) != d.last {
		candidates = append(candidates, events.Event{Before: d.last - recentYears, After: d.last})
	}

	for _, event := range candidates {
		name := fmt.Sprintf("%d to %d", event.Before, event.After)
		if canForecastFrom(d, event.Before) && d.all.Has(event.After) {
			named = append(named, namedEvent{Event: event, name: name})
			continue
		}
		notices = append(notices, fmt.Sprintf("The default event “%s” is passed over: "+
			"it needs %d years in a row up to %d, and the year %d.", name, yearsToFit, event.Before, event.After))
	}
	return named, notices
}

func canForecastFrom(d data, year int) bool {
	return d.all.Has(year) && outlook.FittedHorizon(d.all, year, 1) > 0
}

// resolveEvent begins each error with the place of the entry.
func resolveEvent(d data, directory *groups.Directory, place string, entry settings.Event) (events.Event, error) {
	before, beforeErr := eventYear(d, place, "before", entry.Before)
	after, afterErr := eventYear(d, place, "after", entry.After)
	exporters, exportersErr := eventSides(directory, place, "exporters", entry.Exporters)
	importers, importersErr := eventSides(directory, place, "importers", entry.Importers)
	event := events.Event{Before: before, After: after, Exporters: exporters, Importers: importers}
	if err := cmp.Or(beforeErr, afterErr, exportersErr, importersErr); err != nil {
		return event, err
	}

	if after <= before {
		return event, fault.Usagef("%s: after is %d and before is %d; let before be the earlier year",
			place, after, before)
	}
	if !canForecastFrom(d, before) {
		return event, fault.Usagef("%s: a forecast from %d needs %d years in a row up to it; %s",
			place, before, yearsToFit, originRemedy(d))
	}
	if why := whyNoCorridor(d, event); why != "" {
		return event, fault.Usagef("%s: %s", place, why)
	}
	return event, nil
}

func eventYear(d data, place, key string, setting settings.Year) (int, error) {
	year, err := d.withAllRows().year("events.list", setting, 0)
	if err != nil {
		return 0, fault.Usagef("%s: %s is %s, but the data has %s; name one of those, or last",
			place, key, setting, phrase.Years(d.all.Years))
	}
	return year, nil
}

func eventSides(directory *groups.Directory, place, key string, texts []string) ([]events.Side, error) {
	var sides []events.Side
	for _, text := range texts {
		set, err := directory.Find(text)
		if err != nil {
			return nil, fault.Usagef("%s, %s: %w", place, key, err)
		}
		sides = append(sides, events.Side{Name: set.Name, Nodes: nodesOf(set)})
	}
	return sides, nil
}

// originRemedy names the years that can come before an event.
func originRemedy(d data) string {
	earlier := d.all.Years[:len(d.all.Years)-1]
	usable := slices.DeleteFunc(slices.Clone(earlier), func(year int) bool { return !canForecastFrom(d, year) })
	if len(usable) == 0 {
		return "the data is too short for any event, so add earlier years or remove the entry"
	}
	return "before can be " + phrase.Years(usable)
}

// whyNoCorridor is empty unless none of the corridors that an event names can be forecast. It ends in a remedy.
func whyNoCorridor(d data, event events.Event) string {
	const regroup = "name another year, or a group that holds it and the state that it was part of"
	obstacle, exporter, importer := event.Obstacle(d.all)
	switch obstacle {
	case events.NoCorridor:
		return fmt.Sprintf("%s is both exporter and importer; leave out one side, or name another", exporter.Name)
	case events.NoSales:
		return fmt.Sprintf("%s has no exports in %d to forecast from; leave out exporters, or %s",
			exporter.Name, event.Before, regroup)
	case events.NoPurchases:
		return fmt.Sprintf("%s has no imports in %d to forecast from; leave out importers, or %s",
			importer.Name, event.Before, regroup)
	case events.SeenInPart:
		return fmt.Sprintf("in %d the data shows only part of the exports of %s and of the imports of %s; %s",
			event.Before, exporter.Name, importer.Name, wholeSideRemedy(d, event.Before))
	default:
		return ""
	}
}

func wholeSideRemedy(d data, year int) string {
	exporters, importers := d.all.WhollySeen(year)
	if len(exporters) > 0 {
		return fmt.Sprintf("name a side that is seen whole, as in exporters: [%s]", d.Codes[exporters[0]])
	}
	return fmt.Sprintf("name a side that is seen whole, as in importers: [%s]", d.Codes[importers[0]])
}
