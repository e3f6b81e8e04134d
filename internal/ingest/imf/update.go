package imf

import (
	"context"
	"fmt"
	"log/slog"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/gofrs/flock"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/settings"
	"tradeurn/internal/sys/atomicfile"
	"tradeurn/internal/sys/checksum"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/sys/phrase"
)

// windowYears is how many years one request covers. Each window is stored as it completes, so an
// interrupted download goes on where it stopped.
const windowYears = 10

type updater struct {
	client
	store *store
	now   time.Time
}

// Update brings the store up to date, unless the environment is read-only, and returns its files.
func Update(ctx context.Context, source settings.IMFSource, limits settings.Limits, log *slog.Logger, readOnly bool) ([]string, error) {
	u := &updater{client: client{IMFSource: source, limits: limits, log: log, sleep: parallel.Sleep}, now: time.Now()}
	return u.run(ctx, readOnly)
}

func (u *updater) run(ctx context.Context, readOnly bool) (paths []string, err error) {
	if !readOnly {
		lock := flock.New(filepath.Join(u.Store, ".lock"))
		if err := os.MkdirAll(u.Store, 0o777); err != nil {
			return nil, fault.Usagef("cannot make the store of downloads: %w; check stages.ingest.imf.store", err)
		}
		if locked, err := lock.TryLock(); err != nil {
			return nil, fault.Usagef("cannot lock the store of downloads: %w; check stages.ingest.imf.store", err)
		} else if !locked {
			return nil, fault.Retryf("another run is downloading into %s; try again later", u.Store)
		}
		defer lock.Close()
		atomicfile.Sweep(u.Store)
	}
	if u.store, err = openStore(u.Store); err != nil {
		return nil, err
	}
	if readOnly {
		u.log.Info("nothing is downloaded now; going by what " + u.Store + " holds")
	} else if err := u.download(ctx); err != nil {
		return nil, err
	}
	for _, year := range u.store.years() {
		if year >= u.FirstYear {
			paths = append(paths, u.store.path(year))
		}
	}
	return paths, nil
}

func (u *updater) reporters() []string {
	codes := slices.Clone(u.Reporters)
	for i, code := range codes {
		codes[i] = strings.ToUpper(code) // the service answers lower case with an empty reply
	}
	if len(codes) == 0 {
		for _, area := range countries.Economies() {
			if countries.ISO.Lookup(area.Code) == area && area.Code != "ATA" {
				codes = append(codes, area.Code)
			}
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(codes)))
}

// wanted lists the years to ask for: those not stored, and the newest that are, which get revised.
func (u *updater) wanted() []int {
	stored := u.store.years()
	var years []int
	for year := u.FirstYear; year < u.now.Year(); year++ {
		i, has := slices.BinarySearch(stored, year)
		beforeTheData := u.store.AskedFrom != 0 && year >= u.store.AskedFrom && i == 0 && len(stored) > 0
		if has && i >= len(stored)-u.RevisedYears || !has && !beforeTheData {
			years = append(years, year)
		}
	}
	return years
}

func (u *updater) download(ctx context.Context) error {
	s := u.store
	if reporters := u.reporters(); !slices.Equal(s.Reporters, reporters) {
		s.Reporters, s.Years, s.AskedFrom = reporters, map[int]string{}, 0
	}
	if age := u.now.Sub(s.Checked); age >= 0 && age.Hours() < u.RefreshHours && s.AskedFrom != 0 && s.AskedFrom <= u.FirstYear {
		u.log.Info(fmt.Sprintf("the download is %.1f hours old, so nothing is asked for", age.Hours()))
		return nil
	}
	years, expected, received := u.wanted(), len(s.Years) == 0, 0
	for start, end := 0, 0; start < len(years); start = end {
		for end++; end < len(years) && end-start < windowYears && years[end] == years[end-1]+1; end++ {
		}
		expected = expected || slices.ContainsFunc(years[start:end], func(year int) bool { return s.Years[year] != "" })
		count, err := u.downloadWindow(ctx, years[start], years[end-1])
		if received += count; err != nil {
			return err
		}
	}
	if expected && received == 0 {
		return fault.Retryf("the IMF's service at %s sent no observations, which is not taken for data. The stored data is untouched; try again later, and check stages.ingest.imf.reporters and first_year", u.URL)
	}
	if s.Checked = u.now.UTC(); s.AskedFrom == 0 || u.FirstYear < s.AskedFrom {
		s.AskedFrom = u.FirstYear
	}
	return s.save()
}

func (u *updater) downloadWindow(ctx context.Context, from, to int) (received int, err error) {
	byYear, release := map[int]map[key]string{}, time.Time{}
	for batch := range slices.Chunk(u.store.Reporters, u.Batch) {
		u.log.Info(fmt.Sprintf("downloading %d–%d for %s to %s", from, to, batch[0], batch[len(batch)-1]))
		reply, err := u.fetch(ctx, batch, from, to)
		if err != nil {
			return 0, err
		}
		if reply == nil {
			continue
		}
		if reply.Release.After(release) {
			release = reply.Release
		}
		for _, o := range reply.Observations {
			if year := int(o.Year); year >= from && year <= to {
				if byYear[year] == nil {
					byYear[year] = map[key]string{}
				}
				byYear[year][key{reply.Labels[o.Reporter].Text, indicators[o.Side], reply.Labels[o.Partner].Text}] = strconv.FormatFloat(o.Value, 'g', -1, 64)
				received++
			}
		}
	}
	if release.IsZero() {
		release = u.now
	}
	for _, year := range slices.Sorted(maps.Keys(byYear)) {
		if err := u.storeYear(year, byYear[year], release); err != nil {
			return 0, fmt.Errorf("cannot store the download: %w", err)
		}
	}
	if received == 0 {
		return 0, nil
	}
	return received, u.store.save()
}

// storeYear keeps the old figures of a series that the service now leaves out altogether,
// and the old file if no figure changed: a reply's bytes differ with every request.
func (u *updater) storeYear(year int, values map[key]string, release time.Time) error {
	old, oldFile := u.store.read(year)
	answered, kept := map[[2]string]bool{}, map[string]bool{}
	for k := range values {
		answered[[2]string(k[:2])] = true
	}
	for k, value := range old {
		if !answered[[2]string(k[:2])] && slices.Contains(u.store.Reporters, k[0]) {
			values[k], kept[k[0]] = value, true
		}
	}
	if len(kept) > 0 {
		u.log.Warn(fmt.Sprintf("the service sent no figures of %d for series of %s; keeping the stored ones", year, phrase.List(slices.Sorted(maps.Keys(kept)), 5)))
	}
	if maps.Equal(old, values) {
		u.store.Years[year] = checksum.Of(oldFile)
		return nil
	}
	return u.store.write(year, values, release)
}
