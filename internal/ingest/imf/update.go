// Package imf keeps a local copy of the IMF's annual trade by partner, fetched from its SDMX 2.1 API.
//
// [Update] decides what to ask for (update.go), asks for it (client.go), and keeps it in a folder of files that are
// read like any other input (store.go). An empty or broken reply never replaces stored figures.
package imf

import (
	"context"
	"fmt"
	"log/slog"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/settings"
	"tradeurn/internal/sys/checksum"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/sys/phrase"
)

// Update brings the store up to date, unless readOnly is set, and returns the paths of its files from the first
// year that the settings ask for.
func Update(
	ctx context.Context, source settings.IMFSource, limits settings.Limits, log *slog.Logger, readOnly bool,
) ([]string, error) {
	u := &updater{
		client: client{source: source, limits: limits, log: log, sleep: parallel.Sleep},
		now:    time.Now(),
	}
	return u.run(ctx, readOnly)
}

// updater is one call of Update.
type updater struct {
	client
	store *store    // nil until run has opened it
	now   time.Time // when it began
}

func (u *updater) run(ctx context.Context, readOnly bool) ([]string, error) {
	dir := u.source.Store
	if !readOnly {
		lock, err := lockStore(dir)
		if err != nil {
			return nil, err
		}
		defer lock.Close()
	}
	var err error
	u.store, err = openStore(dir)
	if err != nil {
		return nil, err
	}

	if readOnly {
		u.log.Info("nothing is downloaded now; going by what " + dir + " holds")
	} else if err := u.download(ctx); err != nil {
		return nil, err
	}

	var paths []string
	for _, year := range u.store.years() {
		if year >= u.source.FirstYear {
			paths = append(paths, u.store.yearPath(year))
		}
	}
	return paths, nil
}

// download asks for what the store lacks or may hold in an old revision, unless it did so lately.
func (u *updater) download(ctx context.Context) error {
	s := u.store
	if reporters := reporterCodes(u.source.Reporters); !slices.Equal(s.Reporters, reporters) {
		// No stored year is known to cover these reporters.
		s.Reporters = reporters
		s.Years = map[int]string{}
		s.AskedFrom = 0
	}

	age := u.now.Sub(s.Checked) // negative if the clock was put back
	isRecent := age >= 0 && age.Hours() < u.source.RefreshHours
	if isRecent && u.hasAskedFrom(u.source.FirstYear) {
		u.log.Info(fmt.Sprintf("the download is %.1f hours old, so nothing is asked for", age.Hours()))
		return nil
	}

	if err := u.downloadYears(ctx, u.wantedYears()); err != nil {
		return err
	}
	s.Checked = u.now.UTC()
	if !u.hasAskedFrom(u.source.FirstYear) {
		s.AskedFrom = u.source.FirstYear
	}
	return s.save()
}

// hasAskedFrom reports whether a finished download went back as far as a year.
func (u *updater) hasAskedFrom(year int) bool {
	return u.store.AskedFrom != 0 && u.store.AskedFrom <= year
}

// reporterCodes returns the configured reporters, or if there are none, every economy with an ISO or IMF code.
// They are sorted, and each comes once.
func reporterCodes(configured []string) []string {
	var codes []string
	for _, code := range configured {
		codes = append(codes, strings.ToUpper(code)) // the service answers lower case with an empty reply
	}
	if len(codes) == 0 {
		const antarctica = "ATA" // has a code, but nobody to report
		for _, area := range countries.Economies() {
			if countries.ISO.Lookup(area.Code) == area && area.Code != antarctica {
				codes = append(codes, area.Code)
			}
		}
	}
	slices.Sort(codes)
	return slices.Compact(codes)
}

// wantedYears lists the years to ask for, up to last year: those not stored, and the newest that are, which get
// revised. A year before the service's data begins is asked for only once.
func (u *updater) wantedYears() []int {
	stored := u.store.years()
	revisable := stored[max(len(stored)-u.source.RevisedYears, 0):]
	var wanted []int
	for year := u.source.FirstYear; year < u.now.Year(); year++ {
		isBeforeTheData := len(stored) > 0 && year < stored[0] && u.hasAskedFrom(year)
		isMissing := !u.store.has(year) && !isBeforeTheData
		if isMissing || slices.Contains(revisable, year) {
			wanted = append(wanted, year)
		}
	}
	return wanted
}

// windowYears is how many years one request covers at most. It is a round figure that keeps a reply small. Each
// window is stored as it completes, so an interrupted download goes on where it stopped.
const windowYears = 10

// window is a run of years, with both ends included.
type window struct {
	first, last int
}

// windowsOf splits ascending years at their gaps, and into runs of at most windowYears.
func windowsOf(years []int) []window {
	var windows []window
	for _, year := range years {
		if len(windows) > 0 {
			open := &windows[len(windows)-1]
			if year == open.last+1 && year < open.first+windowYears {
				open.last = year
				continue
			}
		}
		windows = append(windows, window{first: year, last: year})
	}
	return windows
}

// downloadYears stores what the service has for the years.
func (u *updater) downloadYears(ctx context.Context, years []int) error {
	// Silence is a proper answer only about years that the service may not have published yet.
	mustReceive := len(u.store.Years) == 0 || slices.ContainsFunc(years, u.store.has)
	received := false
	for _, w := range windowsOf(years) {
		got, err := u.fetchWindow(ctx, w)
		if err != nil {
			return err
		}
		if len(got.byYear) == 0 {
			continue
		}
		received = true
		if err := u.storeWindow(got); err != nil {
			return err
		}
	}
	if mustReceive && !received {
		return fault.Retryf("the IMF's service at %s sent no observations, which is not taken for data. "+
			"The stored data is untouched; try again later, and check stages.ingest.imf.reporters and first_year",
			u.source.URL)
	}
	return nil
}

// windowData is what the service sent for a window.
type windowData struct {
	window
	byYear  map[int]figures // only the years that have any
	release time.Time       // the latest that a reply gives; zero if none does
}

// fetchWindow asks for a window's years, a few reporters at a time.
func (u *updater) fetchWindow(ctx context.Context, w window) (*windowData, error) {
	got := &windowData{window: w, byYear: map[int]figures{}}
	for reporters := range slices.Chunk(u.store.Reporters, u.source.Batch) {
		u.log.Info(fmt.Sprintf("downloading %d–%d for %s to %s",
			w.first, w.last, reporters[0], reporters[len(reporters)-1]))
		reply, err := u.fetch(ctx, reporters, w)
		if err != nil {
			return nil, err
		}
		if reply != nil {
			got.add(reply)
		}
	}
	return got, nil
}

// add takes in a reply. Years that were not asked for are ignored, since the other reporters' may be lacking.
func (d *windowData) add(reply *raw.Batch) {
	if reply.Release.After(d.release) {
		d.release = reply.Release
	}
	for _, o := range reply.Observations {
		year := int(o.Year)
		if year < d.first || year > d.last {
			continue
		}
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
		if err := u.storeYear(year, got.byYear[year], release); err != nil {
			return fmt.Errorf("cannot store the download: %w", err)
		}
	}
	return u.store.save()
}

// storeYear keeps the old file if no figure changed: with a new date of release, it would look like new data.
func (u *updater) storeYear(year int, values figures, release time.Time) error {
	old, oldFile := u.store.readYear(year)
	u.keepUnansweredSeries(year, old, values)
	if maps.Equal(old, values) {
		u.store.Years[year] = checksum.Of(oldFile)
		return nil
	}
	return u.store.writeYear(year, values, release)
}

// reportersListed is how many reporters a warning names before it counts the rest, so that it stays one line.
const reportersListed = 5

// keepUnansweredSeries adds to values the old figures of each series that was asked for, and that the service left
// out altogether. A series that it did send replaces the old one whole, since a revision may withdraw a figure.
func (u *updater) keepUnansweredSeries(year int, old, values figures) {
	answered := map[series]bool{}
	for k := range values {
		answered[k.series] = true
	}
	silent := map[string]bool{}
	for k, value := range old {
		if !answered[k.series] && slices.Contains(u.store.Reporters, k.reporter) {
			values[k] = value
			silent[k.reporter] = true
		}
	}
	if len(silent) > 0 {
		reporters := phrase.List(slices.Sorted(maps.Keys(silent)), reportersListed)
		u.log.Warn(fmt.Sprintf("the service sent no figures of %d for series of %s; keeping the stored ones",
			year, reporters))
	}
}
