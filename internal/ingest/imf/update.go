// Package imf keeps a local copy of the IMF's annual trade by partner, fetched from its SDMX 2.1 API.
//
// [Update] decides what to ask for (update.go), asks for it (download.go, client.go), and keeps it in a folder of
// files that are read like any other input (store.go). An empty or broken reply never replaces stored figures. What
// the service left empty is remembered (holes.go), and told to the user, as are its negative values (warnings.go).
package imf

import (
	"context"
	"fmt"
	"log/slog"
	"os"
	"slices"
	"strings"
	"time"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/settings"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/parallel"
)

// Update brings the store up to date, unless readOnly is set, and returns the paths of its files from the first
// year that the settings ask for. It takes the API key, if there is one, from the environment.
func Update(
	ctx context.Context, source settings.IMFSource, limits settings.Limits, log *slog.Logger, readOnly bool,
) ([]string, error) {
	secret := apiKey(strings.TrimSpace(os.Getenv(settings.IMFKeyVariable)))
	u := &updater{
		client: client{source: source, limits: limits, key: secret, log: log, sleep: parallel.Sleep},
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
		if err := u.key.check(u.source.URL); err != nil {
			return nil, err
		}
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

// download asks for what the store lacks or may hold in an old revision, and warns of what it lacks after that.
func (u *updater) download(ctx context.Context) error {
	s := u.store
	u.followSettings()

	age := u.now.Sub(s.Checked) // negative if the clock was put back
	isRecent := age >= 0 && age.Hours() < u.source.RefreshHours
	var err error
	if isRecent && u.hasAskedFrom(u.source.FirstYear) {
		u.log.Info(fmt.Sprintf("the download is %.1f hours old, so no new figures are asked for", age.Hours()))
		err = u.retryHoles(ctx)
	} else {
		err = u.refresh(ctx)
	}
	if err != nil || s.holes == nil {
		return err
	}
	u.logHoles()
	return s.writeWarnings(s.holes.warnings(u.source.FirstYear))
}

// logHoles speaks even in a run that finds nothing new, and so repeats none of its stages' warnings.
func (u *updater) logHoles() {
	h := u.store.holes
	for _, q := range h.queries(h.yearsFrom(u.source.FirstYear)) {
		u.log.Warn("the download has holes, where the IMF's service sent empty replies: " + q.String())
	}
}

// unrecordedVersion is the dataflow's version in a store that has no record of holes, nor so of its version.
const unrecordedVersion = "1.0.0"

// followSettings forgets the stored years if they were asked for with other reporters or in another version.
func (u *updater) followSettings() {
	s := u.store
	reporters := reporterCodes(u.source.Reporters)
	version := pinnedVersion(u.source)
	isSameVersion := s.Version == version || s.holes == nil && s.Version == "" && version == unrecordedVersion
	if !slices.Equal(s.Reporters, reporters) || !isSameVersion {
		s.Years = map[int]string{}
		s.holes = noHoles()
		s.AskedFrom = 0
	}
	s.Reporters = reporters
	s.Version = version
}

// refresh asks for the wanted years, and for the holes in the others.
func (u *updater) refresh(ctx context.Context) error {
	s := u.store
	if s.holes == nil {
		s.holes = s.inferHoles(u.source.FirstYear, u.source.Batch)
	}
	wanted := u.wantedYears()
	if err := u.downloadYears(ctx, wanted); err != nil {
		return err
	}
	if err := u.downloadHoles(ctx, wanted); err != nil {
		return err
	}
	s.Checked = u.now.UTC()
	if !u.hasAskedFrom(u.source.FirstYear) {
		s.AskedFrom = u.source.FirstYear
	}
	return s.save()
}

// retryHoles asks for the holes of a store that is otherwise current. Its figures serve even if the service is down.
func (u *updater) retryHoles(ctx context.Context) error {
	if u.store.holes == nil {
		return nil
	}
	err := u.downloadHoles(ctx, nil)
	if fault.KindOf(err) == fault.Retry {
		u.log.Warn(err.Error())
		return nil
	}
	return err
}

// downloadHoles asks again for the holes, if they are due, except in the years that this run has asked for.
func (u *updater) downloadHoles(ctx context.Context, asked []int) error {
	h := u.store.holes
	years := slices.DeleteFunc(h.yearsFrom(u.source.FirstYear), func(year int) bool {
		return slices.Contains(asked, year)
	})
	if len(years) == 0 || !h.areDue(u.now) {
		return nil
	}
	h.Runs++
	h.Asked = u.now.UTC()
	for _, q := range h.queries(years) {
		if _, err := u.downloadWindow(ctx, q); err != nil {
			return err
		}
	}
	return u.store.save()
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
// revised. A year before the service's data begins is asked for only once, unless it is a hole.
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

// downloadYears stores what the service has for the years.
func (u *updater) downloadYears(ctx context.Context, years []int) error {
	// Silence is a proper answer only about years that the service may not have published yet.
	mustReceive := len(u.store.Years) == 0 || slices.ContainsFunc(years, u.store.has)
	received := false
	for _, w := range windowsOf(years) {
		hasFigures, err := u.downloadWindow(ctx, query{window: w, reporters: u.store.Reporters})
		if err != nil {
			return err
		}
		received = received || hasFigures
	}
	if mustReceive && !received {
		return fault.Retryf("the IMF's service at %s sent no observations, which is not taken for data. "+
			"The stored data is untouched; try again later, and check stages.ingest.imf.reporters and first_year",
			u.source.URL)
	}
	return nil
}
