// Package events sets what happened between two years against the forecast from the first, which knows nothing later.
// A figure outside its 90% range is a departure. That shows that something moved, and not what moved it.
//
// [Study] chooses the flows that bear on each event, judges them, and counts the departures beside those of chance.
package events

import (
	"context"
	"maps"
	"slices"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/forecast/outlook"
	"tradeurn/internal/sys/parallel"
)

// Side is one end of a flow: an economy, a group or the world.
type Side struct {
	Name  string // tells it from every other; an economy's is its code
	Nodes []int  // its members, ascending; nil for the world
}

// World is the side that holds every economy.
var World = Side{Name: "World"}

func (s Side) isWorld() bool { return s.Nodes == nil }

func (s Side) has(node int) bool {
	_, found := slices.BinarySearch(s.Nodes, node)
	return found || s.isWorld()
}

// Event is something that happened between two years of a panel.
type Event struct {
	// Before is the year that the forecast sets out from. It must have an outlook.FittedHorizon for After.
	Before int
	// After is the later year that is judged.
	After int
	// Exporters sell along the event's corridors, each to each of the Importers. None is the world.
	Exporters []Side
	// Importers buy along them, likewise.
	Importers []Side
}

// Findings are what became of an event's flows.
type Findings struct {
	Comparisons []Comparison // by measure and role; within those, departures or else flows from the largest down
	Counts      []Count      // by measure and role, where any flow had a forecast
}

// Study returns the findings of each event. Those with the same first year share one fit, which changes no result.
// The panel has every flow, as for outlook.Forecast. The pool's progress counts forecasts.
func Study(
	ctx context.Context, p *panel.Panel, events []Event, samples int, seed uint64, pool parallel.Pool,
) ([]Findings, error) {
	cases := make([]*study, len(events))
	byOrigin := map[int][]*study{}
	for k, event := range events {
		cases[k] = newStudy(p, event)
		byOrigin[event.Before] = append(byOrigin[event.Before], cases[k])
	}

	origins := slices.Sorted(maps.Keys(byOrigin))
	for k, origin := range origins {
		request := outlook.Request{Origin: origin, Samples: samples, Seed: seed}
		if err := forecast(ctx, p, request, byOrigin[origin], stepOf(pool, k, len(origins))); err != nil {
			return nil, err
		}
	}

	findings := make([]Findings, len(events))
	for k, s := range cases {
		findings[k] = s.findings()
	}
	return findings, nil
}

// stepOf returns a pool that reports its progress as the k-th of several equal steps.
func stepOf(pool parallel.Pool, k, steps int) parallel.Pool {
	step := parallel.Pool{Workers: pool.Workers}
	if pool.Progress != nil {
		step.Progress = func(done, total int) { pool.Progress(k*total+done, steps*total) }
	}
	return step
}

// forecast gives their figures to the flows of the studies that set out from the request's origin.
func forecast(ctx context.Context, p *panel.Panel, request outlook.Request, cases []*study, pool parallel.Pool) error {
	places := map[route]int{} // among the request's corridors
	for _, s := range cases {
		request.Horizons = append(request.Horizons, s.horizon())
		for _, f := range s.flows {
			if _, isAsked := places[f.route()]; !isAsked {
				places[f.route()] = len(request.Corridors)
				request.Corridors = append(request.Corridors, f.corridor())
			}
		}
	}
	request.Horizons = slices.Compact(slices.Sorted(slices.Values(request.Horizons)))

	outlooks, err := outlook.Forecast(ctx, p, request, pool)
	if err != nil {
		return err
	}
	for _, s := range cases {
		forecasts := outlooks[slices.Index(request.Horizons, s.horizon())]
		for k, f := range s.flows {
			s.flows[k].figures = forecasts.Corridors[places[f.route()]]
		}
		s.addPairs(forecasts.Pairs)
	}
	return nil
}
