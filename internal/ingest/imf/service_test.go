package imf

import (
	"context"
	"fmt"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"path"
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

// firstServed is the first year that the imitation has figures for.
const firstServed = 2015

// responder answers a request, given the reply that would be right.
type responder func(w http.ResponseWriter, reply string)

func sendReply(w http.ResponseWriter, reply string) { fmt.Fprint(w, reply) }

func sendText(text string) responder {
	return func(w http.ResponseWriter, _ string) { fmt.Fprint(w, text) }
}

func sendStatus(code int) responder {
	return func(w http.ResponseWriter, _ string) { w.WriteHeader(code) }
}

func sendRefusal(code int, body string) responder {
	return func(w http.ResponseWriter, _ string) {
		w.WriteHeader(code)
		fmt.Fprint(w, body)
	}
}

// sendEdited sends the reply with each old text replaced by the new one after it.
func sendEdited(oldAndNew ...string) responder {
	return func(w http.ResponseWriter, reply string) {
		fmt.Fprint(w, strings.NewReplacer(oldAndNew...).Replace(reply))
	}
}

// service imitates the API on the loopback interface, and runs updates against it.
// Each reporter sells only to Japan, for as many millions as the year plus the revision.
type service struct {
	t      *testing.T
	source settings.IMFSource
	limits settings.Limits
	key    apiKey
	log    strings.Builder
	now    time.Time
	waits  []time.Duration // of the last update, before each request

	mutex      sync.Mutex
	lastYear   int
	revision   int
	version    string      // the end of the dataflow's name that it knows, as in ",2.0.0"
	mostCells  int         // the most reporters times years that it answers for; 0 is any number
	headers    http.Header // of the last request
	silent     string      // a reporter that it leaves out
	asked      []string    // in the last update, as in "CAN+MEX 2019-2021"
	responders []responder // for the next requests; after those, it answers properly
	replies    int         // makes every reply's bytes differ, as the real ones do
}

func newService(t *testing.T) *service {
	s := &service{
		t:        t,
		limits:   settings.Limits{UnpackedMB: 9, WorkbookMB: 9, LineKB: 99, Values: 9999, Economies: 99},
		now:      time.Date(2022, time.March, 1, 0, 0, 0, 0, time.UTC),
		lastYear: 2020,
	}
	server := httptest.NewServer(s)
	t.Cleanup(server.Close)
	s.source = settings.IMFSource{
		URL:          server.URL,
		Version:      settings.Latest,
		Store:        t.TempDir(),
		FirstYear:    2000,
		RevisedYears: 2,
		RefreshHours: 20,
		Reporters:    []string{"usa", "CAN", "MEX"},
		Batch:        2,
		Pause:        1,
		Timeout:      30,
		Retries:      2,
	}
	return s
}

// newSmallService returns one whose whole first download is a single request.
func newSmallService(t *testing.T) *service {
	s := newService(t)
	s.source.FirstYear = firstServed
	s.source.Batch = 3
	return s
}

func (s *service) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	folder, query := path.Split(r.URL.Path)
	reporters, rest, _ := strings.Cut(query, ".")
	isKnown := folder == "/data/IMF.STA,IMTS"+s.version+"/" && rest == "XG_FOB_USD+MG_CIF_USD+MG_FOB_USD..A"
	if !isKnown || r.Header.Get("Accept") != accepted {
		http.Error(w, `{"code": 40400}`, http.StatusNotFound)
		return
	}
	from, _ := strconv.Atoi(r.URL.Query().Get("startPeriod"))
	to, _ := strconv.Atoi(r.URL.Query().Get("endPeriod"))
	respond, reply := s.prepare(r.Header, reporters, from, to)
	respond(w, reply)
}

func (s *service) prepare(headers http.Header, reporters string, from, to int) (responder, string) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.asked = append(s.asked, fmt.Sprintf("%s %d-%d", reporters, from, to))
	s.replies++
	s.headers = headers
	if s.mostCells > 0 && (strings.Count(reporters, "+")+1)*(to-from+1) > s.mostCells {
		return sendStatus(http.StatusRequestEntityTooLarge), ""
	}

	reply := fmt.Sprintf(`<m:StructureSpecificData xmlns:m="m"><m:Header><m:ID>%d</m:ID></m:Header>`, s.replies)
	reply += fmt.Sprintf(`<m:DataSet UPDATE_DATE="%s">`, s.now.Add(-time.Hour).Format(time.RFC3339))
	for reporter := range strings.SplitSeq(reporters, "+") {
		reply += `<Series COUNTRY="` + reporter + `" INDICATOR="XG_FOB_USD" COUNTERPART_COUNTRY="JPN"` +
			` FREQUENCY="A" SCALE="6">`
		hasFigures := reporter != s.silent && reporter == strings.ToUpper(reporter)
		for year := max(from, firstServed); hasFigures && year <= min(to, s.lastYear); year++ {
			reply += fmt.Sprintf(`<Obs TIME_PERIOD="%d" OBS_VALUE="%d000000"/>`, year, year+s.revision)
		}
		reply += "</Series>"
	}
	reply += "</m:DataSet></m:StructureSpecificData>"

	if len(s.responders) == 0 {
		return sendReply, reply
	}
	respond := s.responders[0]
	s.responders = s.responders[1:]
	return respond, reply
}

// updateAfter updates the store once some time has passed. It notes the waits, instead of waiting.
func (s *service) updateAfter(passed time.Duration) ([]string, error) {
	s.mutex.Lock()
	s.asked = nil
	s.waits = nil
	s.now = s.now.Add(passed)
	s.mutex.Unlock()

	noteWait := func(_ context.Context, wait time.Duration) error {
		s.waits = append(s.waits, wait)
		return nil
	}
	log := slog.New(slog.NewTextHandler(&s.log, nil))
	u := &updater{
		client: client{source: s.source, limits: s.limits, key: s.key, log: log, sleep: noteWait},
		now:    s.now,
	}
	return u.run(s.t.Context(), false)
}

// nextDay updates the store a day later.
func (s *service) nextDay() ([]string, error) { return s.updateAfter(24 * time.Hour) }

func (s *service) mustNextDay() []string {
	s.t.Helper()
	paths, err := s.nextDay()
	testkit.OK(s.t, err)
	return paths
}

func (s *service) expectFailureNextDay(kind fault.Kind, parts ...string) {
	s.t.Helper()
	_, err := s.nextDay()
	if fault.KindOf(err) != kind {
		s.t.Fatalf("got %v, want an error of kind %d", err, kind)
	}
	testkit.Contains(s.t, err.Error(), parts...)
}

func (s *service) expectAsked(want ...string) {
	s.t.Helper()
	if !slices.Equal(s.asked, want) {
		s.t.Errorf("asked for %q, want %q", s.asked, want)
	}
}

// stored writes each year's checksum, and its figures as "2015 USA>JPN 2015".
func (s *service) stored() string {
	store, err := openStore(s.source.Store)
	testkit.OK(s.t, err)
	var lines []string
	for year, sum := range store.Years {
		lines = append(lines, fmt.Sprint(year, " ", sum))
		values, _ := store.readYear(year)
		for k, value := range values {
			lines = append(lines, fmt.Sprintf("%d %s>%s %s", year, k.reporter, k.partner, value))
		}
	}
	slices.Sort(lines)
	return strings.Join(lines, "\n")
}
