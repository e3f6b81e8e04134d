package imf

import (
	"context"
	"fmt"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"tradeurn/internal/settings"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/testkit"
)

// service imitates the API on the loopback interface, with invented values for 2015 onwards.
type service struct {
	t      *testing.T
	source settings.IMFSource
	now    time.Time
	waits  []time.Duration

	mutex    sync.Mutex
	lastYear int
	revision int
	silent   string // a reporter that it leaves out
	asked    []string
	faults   []func(w http.ResponseWriter, reply string) // for the next requests
}

func newService(t *testing.T) *service {
	s := &service{t: t, lastYear: 2020, now: time.Date(2022, 3, 1, 0, 0, 0, 0, time.UTC)}
	server := httptest.NewServer(s)
	t.Cleanup(server.Close)
	s.source = settings.IMFSource{
		URL: server.URL, Store: t.TempDir(), FirstYear: 2000, RevisedYears: 2, RefreshHours: 20,
		Reporters: []string{"usa", "CAN", "MEX"}, Batch: 2, Pause: 1, Timeout: 30, Retries: 2,
	}
	return s
}

func (s *service) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	s.mutex.Lock()
	key := strings.Split(path.Base(r.URL.Path), ".")
	from, _ := strconv.Atoi(r.URL.Query().Get("startPeriod"))
	to, _ := strconv.Atoi(r.URL.Query().Get("endPeriod"))
	s.asked = append(s.asked, fmt.Sprintf("%s %d-%d", key[0], from, to))
	reply := fmt.Sprintf(`<m:StructureSpecificData xmlns:m="m"><m:Header><m:ID>%d</m:ID></m:Header><m:DataSet UPDATE_DATE="%s">`, time.Now().UnixNano(), s.now.Format(time.RFC3339))
	for reporter := range strings.SplitSeq(key[0], "+") {
		reply += `<Series COUNTRY="` + reporter + `" INDICATOR="XG_FOB_USD" COUNTERPART_COUNTRY="JPN" FREQUENCY="A" SCALE="6">`
		for year := max(from, 2015); year <= min(to, s.lastYear) && reporter != s.silent && reporter == strings.ToUpper(reporter); year++ {
			reply += fmt.Sprintf(`<Obs TIME_PERIOD="%d" OBS_VALUE="%d000000"/>`, year, year+s.revision)
		}
		reply += "</Series>"
	}
	reply += "</m:DataSet></m:StructureSpecificData>"
	respond := func(w http.ResponseWriter, reply string) { fmt.Fprint(w, reply) }
	if len(s.faults) > 0 {
		respond, s.faults = s.faults[0], s.faults[1:]
	}
	s.mutex.Unlock()
	if len(key) != 4 || key[3] != "A" || !strings.HasPrefix(r.URL.Path, "/data/IMF.STA,IMTS,1.0.0/") || r.Header.Get("Accept") != accepted {
		http.Error(w, `{"code": 40400}`, http.StatusNotFound)
		return
	}
	respond(w, reply)
}

// nextDay updates the store a day later.
func (s *service) nextDay() ([]string, error) {
	s.mutex.Lock()
	s.asked, s.waits, s.now = nil, nil, s.now.AddDate(0, 0, 1)
	u := &updater{now: s.now, client: client{
		IMFSource: s.source, limits: settings.Limits{UnpackedMB: 9, WorkbookMB: 9, LineKB: 99, Economies: 99}, log: slog.New(slog.DiscardHandler),
		sleep: func(_ context.Context, d time.Duration) error { s.waits = append(s.waits, d); return nil },
	}}
	s.mutex.Unlock()
	return u.run(s.t.Context(), false)
}

func (s *service) stored() string {
	store, err := openStore(s.source.Store)
	testkit.OK(s.t, err)
	var state strings.Builder
	for _, year := range store.years() {
		values, _ := store.read(year)
		fmt.Fprintln(&state, year, values, store.Years[year])
	}
	return state.String()
}

func TestARerunAsksOnlyForNewAndRevisedYears(t *testing.T) {
	s := newService(t)
	paths, err := s.nextDay()
	testkit.OK(t, err)
	first := s.stored()
	if testkit.Contains(t, first, "[USA XG_FOB_USD JPN]:2015"); len(paths) != 6 || slices.Min(s.waits[1:]) < time.Second {
		t.Fatalf("files %v after waits of %v", paths, s.waits)
	}
	_, err = s.nextDay()
	testkit.OK(t, err)
	if got := fmt.Sprint(s.asked); got != "[CAN+MEX 2019-2021 USA 2019-2021]" || s.stored() != first {
		t.Errorf("asked for %s, and stored\n%s", got, s.stored())
	}
	s.lastYear, s.revision = 2021, 100
	_, err = s.nextDay()
	testkit.OK(t, err)
	testkit.Contains(t, s.stored(), "JPN]:2018", "JPN]:2119", "JPN]:2121")

	s.source.RefreshHours = 48
	if _, err = s.nextDay(); err != nil || len(s.asked) > 0 {
		t.Errorf("a fresh store asked for %v, %v", s.asked, err)
	}
	testkit.WriteFile(t, s.source.Store, filepath.Base(paths[0]), "damaged")
	_, err = s.nextDay()
	testkit.OK(t, err)
	testkit.Contains(t, s.stored(), "JPN]:2115")
}

func TestBadRepliesNeverReplaceGoodData(t *testing.T) {
	status := func(code int) func(http.ResponseWriter, string) {
		return func(w http.ResponseWriter, _ string) { w.WriteHeader(code) }
	}
	for name, c := range map[string]struct {
		respond func(http.ResponseWriter, string)
		kind    fault.Kind
	}{
		"empty": {func(w http.ResponseWriter, _ string) {
			fmt.Fprint(w, "<StructureSpecificData><DataSet/></StructureSpecificData>")
		}, fault.Retry},
		"no body":   {status(200), fault.Retry},
		"web page":  {func(w http.ResponseWriter, _ string) { fmt.Fprint(w, "<html><body>Maintenance</body></html>") }, fault.Retry},
		"half sent": {func(w http.ResponseWriter, reply string) { fmt.Fprint(w, reply[:len(reply)-40]) }, fault.Retry},
		"cut off": {func(w http.ResponseWriter, reply string) {
			w.Header().Set("Content-Length", "99999")
			fmt.Fprint(w, reply)
		}, fault.Retry},
		"slow":      {func(http.ResponseWriter, string) { time.Sleep(100 * time.Millisecond) }, fault.Retry},
		"down":      {status(503), fault.Retry},
		"forbidden": {status(403), fault.Retry},
		"not found": {status(404), fault.Usage},
	} {
		t.Run(name, func(t *testing.T) {
			s := newService(t)
			_, err := s.nextDay()
			testkit.OK(t, err)
			before := s.stored()
			s.revision, s.faults = 5, slices.Repeat([]func(http.ResponseWriter, string){c.respond}, 9)
			if name == "slow" {
				s.source.Timeout = 0.01
			}
			if _, err := s.nextDay(); fault.KindOf(err) != c.kind || s.stored() != before {
				t.Errorf("got %v, and stored\n%s", err, s.stored())
			}
		})
	}
}

func TestRetriesBackOffAndHonourRetryAfter(t *testing.T) {
	s := newService(t)
	s.source.FirstYear, s.source.Batch, s.source.Retries = 2015, 3, 3
	busy := func(w http.ResponseWriter, _ string) { w.WriteHeader(http.StatusBadGateway) }
	s.faults = append(s.faults, busy, busy, func(w http.ResponseWriter, _ string) {
		w.Header().Set("Retry-After", "77")
		w.WriteHeader(http.StatusTooManyRequests)
	})
	if paths, err := s.nextDay(); err != nil || len(paths) != 6 || fmt.Sprint(s.waits) != "[0s 2s 4s 1m17s]" {
		t.Errorf("%d files after waits of %v, %v", len(paths), s.waits, err)
	}
}

func TestAReporterLeftOutKeepsItsFigures(t *testing.T) {
	s := newService(t)
	_, err := s.nextDay()
	testkit.OK(t, err)
	s.silent, s.revision = "USA", 100
	_, err = s.nextDay()
	testkit.OK(t, err)
	testkit.Contains(t, s.stored(), "[MEX XG_FOB_USD JPN]:2120 [USA XG_FOB_USD JPN]:2020")
}

func TestANewerStoreIsLeftAlone(t *testing.T) {
	s := newService(t)
	testkit.OK(t, os.WriteFile(filepath.Join(s.source.Store, stateName), []byte(`{"format_version": 2}`), 0o644))
	if _, err := s.nextDay(); fault.KindOf(err) != fault.Usage || len(s.asked) > 0 {
		t.Errorf("got %v", err)
	}
}
