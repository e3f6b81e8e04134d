package imf

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"time"

	"tradeurn/internal/ingest/formats"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/sys/checksum"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/phrase"
)

// windowData is what the service sent for a window.
type windowData struct {
	query
	byYear   map[int]figures // only the years that have any
	release  time.Time       // the latest that a reply gives; zero if none does
	answered []query         // the requests that brought figures
	empty    []query         // those that brought none
}

// downloadWindow asks for a query's years, a few reporters at a time, and stores the figures if there are any.
func (u *updater) downloadWindow(ctx context.Context, q query) (hasFigures bool, err error) {
	got := &windowData{query: q, byYear: map[int]figures{}}
	for _, batch := range q.batches(u.source.Batch) {
		if err := u.fetchBatch(ctx, batch, got); err != nil {
			return false, err
		}
	}
	u.recordHoles(got)
	if len(got.byYear) == 0 {
		return false, nil
	}
	return true, u.storeWindow(got)
}

// fetchBatch adds the reply to a query to got. It splits a query that the service finds too large.
func (u *updater) fetchBatch(ctx context.Context, q query, got *windowData) error {
	u.log.Info("downloading " + q.String())
	reply, err := u.fetch(ctx, q)
	if errors.Is(err, formats.ErrNoObservations) && !u.store.holes.expects(q) {
		reply, err = u.fetch(ctx, q)
	}
	switch {
	case errors.Is(err, errTooLarge):
		return u.fetchHalves(ctx, q, got)
	case errors.Is(err, formats.ErrNoObservations):
		got.empty = append(got.empty, q)
	case err != nil:
		return err
	default:
		got.add(q, reply)
	}
	return nil
}

func (u *updater) fetchHalves(ctx context.Context, q query, got *windowData) error {
	halves := q.halves()
	if halves == nil {
		return fault.Retryf("the IMF's service at %s finds even the request for %s too large. "+
			"The stored data is untouched; try again later", u.source.URL, q)
	}
	u.log.Info("the service finds that too large, so it is asked for in halves")
	for _, half := range halves {
		if err := u.fetchBatch(ctx, half, got); err != nil {
			return err
		}
	}
	return nil
}

// recordHoles goes by a window's replies. Last year has no holes until somebody's figures show that it is published.
func (u *updater) recordHoles(got *windowData) {
	for _, q := range got.answered {
		u.store.holes.remove(q)
	}
	for _, q := range got.empty {
		for _, year := range q.years() {
			isPublished := year < u.now.Year()-1 || u.store.has(year) || got.byYear[year] != nil
			if isPublished {
				u.store.holes.add(year, q.reporters)
			}
		}
	}
}

// add takes in the reply to a query. Years that were not asked for are ignored, since the other reporters' may be
// lacking, and a reply with no others counts as empty.
func (d *windowData) add(q query, reply *raw.Batch) {
	isAskedFor := func(o raw.Observation) bool { return int(o.Year) >= q.first && int(o.Year) <= q.last }
	if !slices.ContainsFunc(reply.Observations, isAskedFor) {
		d.empty = append(d.empty, q)
		return
	}
	d.answered = append(d.answered, q)
	if reply.Release.After(d.release) {
		d.release = reply.Release
	}
	for _, o := range reply.Observations {
		if !isAskedFor(o) {
			continue
		}
		year := int(o.Year)
		if d.byYear[year] == nil {
			d.byYear[year] = figures{}
		}
		of := series{reporter: reply.Labels[o.Reporter].Text, indicator: indicators[o.Side]}
		k := key{series: of, partner: reply.Labels[o.Partner].Text}
		d.byYear[year][k] = strconv.FormatFloat(o.Value, 'g', -1, 64)
	}
}

// storeWindow writes the years' files, and then the state that lists them.
func (u *updater) storeWindow(got *windowData) error {
	release := got.release
	if release.IsZero() {
		release = u.now
	}
	for _, year := range slices.Sorted(maps.Keys(got.byYear)) {
		if err := u.storeYear(year, got, release); err != nil {
			return fmt.Errorf("cannot store the download: %w", err)
		}
	}
	return u.store.save()
}

// storeYear keeps the old file if no figure changed: with a new date of release, it would look like new data.
func (u *updater) storeYear(year int, got *windowData, release time.Time) error {
	values := got.byYear[year]
	old, oldFile := u.store.readYear(year)
	u.keepUnansweredSeries(year, got.reporters, old, values)
	if maps.Equal(old, values) {
		u.store.Years[year] = checksum.Of(oldFile)
		return nil
	}
	return u.store.writeYear(year, values, release)
}

// keepUnansweredSeries adds to values the old figures of each wanted series that the service left out altogether, or
// was not asked for. A series that it did send replaces the old one whole, since a revision may withdraw a figure.
func (u *updater) keepUnansweredSeries(year int, asked []string, old, values figures) {
	answered := map[series]bool{}
	for k := range values {
		answered[k.series] = true
	}
	silent := map[string]bool{}
	for k, value := range old {
		if answered[k.series] || !slices.Contains(u.store.Reporters, k.reporter) {
			continue
		}
		values[k] = value
		if slices.Contains(asked, k.reporter) {
			silent[k.reporter] = true
		}
	}
	if len(silent) > 0 {
		reporters := phrase.List(slices.Sorted(maps.Keys(silent)), reportersListed)
		u.log.Warn(fmt.Sprintf("the service sent no figures of %d for series of %s; keeping the stored ones",
			year, reporters))
	}
}
