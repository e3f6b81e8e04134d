package imf

import (
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"tradeurn/internal/sys/fault"
	"tradeurn/internal/testkit"
)

var sendNothing = sendStatus(http.StatusNoContent)

// warnings returns what a run would be told of the store.
func (s *service) warnings() string {
	var sentences []string
	for _, path := range WarningFiles(s.source.Store) {
		file, err := ReadWarnings(path)
		testkit.OK(s.t, err)
		sentences = append(sentences, file.Warnings...)
	}
	return strings.Join(sentences, "\n")
}

func (s *service) expectNoWarnings() {
	s.t.Helper()
	if warnings := s.warnings(); warnings != "" {
		s.t.Errorf("it warns: %s", warnings)
	}
}

func (s *service) mustAtOnce() {
	s.t.Helper()
	_, err := s.updateAfter(time.Minute)
	testkit.OK(s.t, err)
}

// newServiceWithAHole has downloaded 2015 to 2020 while the service had nothing for the batch of the USA.
func newServiceWithAHole(t *testing.T) *service {
	s := newService(t)
	s.source.FirstYear = firstServed
	s.silent = "USA"
	s.mustNextDay()
	s.expectAsked("CAN+MEX 2015-2021", "USA 2015-2021", "USA 2015-2021")
	return s
}

func TestAnEmptyBatchIsWarnedOfUntilItIsFilled(t *testing.T) {
	s := newServiceWithAHole(t)
	testkit.Contains(t, s.warnings(), "empty replies for USA in 2015–2020,")

	s.log.Reset()
	s.mustAtOnce()
	s.expectAsked("USA 2015-2020")
	testkit.Contains(t, s.log.String(), "WARN", "empty replies: USA in 2015–2020")
	testkit.Contains(t, s.warnings(), "empty replies for USA in 2015–2020,")

	s.silent = ""
	s.revision = 100
	s.log.Reset()
	s.mustAtOnce()
	testkit.Contains(t, s.stored(), "2015 MEX>JPN 2015\n2015 USA>JPN 2115", "2020 MEX>JPN 2020\n2020 USA>JPN 2120")
	s.expectNoWarnings()
	if strings.Contains(s.log.String(), "WARN") {
		t.Errorf("it takes those that it did not ask for as unanswered:\n%s", &s.log)
	}

	s.mustAtOnce()
	s.expectAsked()
}

func TestWholeYearsCanBeHoles(t *testing.T) {
	for want, responders := range map[string][]responder{
		"in 2007–2016,": {sendNothing, sendNothing},
		"in 2017–2020,": {sendReply, sendNothing, sendNothing},
	} {
		s := newSmallService(t)
		s.source.FirstYear = 2007
		s.responders = responders
		s.mustNextDay()
		testkit.Contains(t, s.warnings(), want)

		s.mustAtOnce()
		testkit.Contains(t, s.stored(), "2015 USA>JPN 2015", "2020 USA>JPN 2020")
		s.expectNoWarnings()
	}
}

func TestAHoleThatLastsIsAskedForWeekly(t *testing.T) {
	s := newServiceWithAHole(t)
	s.source.RefreshHours = 1000
	var requests []int
	for range 15 {
		s.mustNextDay()
		requests = append(requests, len(s.asked))
	}
	if !slices.Equal(requests, []int{1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 1, 0}) {
		t.Errorf("the requests of each night were %v", requests)
	}
	testkit.Contains(t, s.warnings(), "USA")
}

func TestYearsInWhichAReporterDidNotExistAreNoHoles(t *testing.T) {
	s := newService(t)
	s.source.FirstYear = firstServed
	s.source.Reporters = []string{"CAN", "MEX", "SUN"}
	s.silent = "SUN"
	s.mustNextDay()
	s.expectAsked("CAN+MEX 2015-2021", "SUN 2015-2021")
	s.expectNoWarnings()
	s.mustAtOnce()
	s.expectAsked()

	if existed("SSD", 1990) || !existed("SSD", 2020) || !existed("XQZ", 1990) {
		t.Error("South Sudan exists from 2011, and an unknown code always")
	}
}

func TestTheRemediesEndTheWarning(t *testing.T) {
	s := newServiceWithAHole(t)
	s.source.Reporters = []string{"CAN", "MEX"}
	s.mustAtOnce()
	s.expectNoWarnings()

	s = newService(t)
	s.mustNextDay()
	testkit.Contains(t, s.warnings(), "in 2000–2009,")
	s.source.FirstYear = 2010
	s.mustAtOnce()
	s.expectNoWarnings()
}

func TestACurrentStoreServesWhileItsHolesCannotBeAskedFor(t *testing.T) {
	s := newServiceWithAHole(t)
	s.responders = []responder{sendStatus(http.StatusForbidden)}
	s.mustAtOnce()
	testkit.Contains(t, s.log.String(), "refused the request")
	testkit.Contains(t, s.warnings(), "USA")
}

func TestAHoleOutlastsAnInterruption(t *testing.T) {
	s := newService(t)
	s.source.FirstYear = 2008
	s.source.RevisedYears = 0
	s.responders = []responder{sendReply, sendNothing, sendNothing, sendStatus(http.StatusForbidden)}
	s.expectFailureNextDay(fault.Retry)
	s.mustNextDay()
	testkit.Contains(t, s.stored(), "2015 USA>JPN 2015")
}

func TestHolesAreFoundInAStoreWithoutARecordOfThem(t *testing.T) {
	s := newServiceWithAHole(t)
	testkit.OK(t, os.Remove(filepath.Join(s.source.Store, holesName)))
	s.silent = ""
	s.source.Version = "1.0.0"
	s.version = ",1.0.0"
	s.mustNextDay()
	s.expectAsked("CAN+MEX 2019-2021", "USA 2019-2021", "USA 2015-2018")
	testkit.Contains(t, s.stored(), "2015 MEX>JPN 2015\n2015 USA>JPN 2015")
	s.expectNoWarnings()
}

// Whichever requests fail or come back empty, one run against a sound service leaves every figure in the store.
func TestASoundServiceMendsAnyStore(t *testing.T) {
	s := newService(t)
	s.source.FirstYear = 2019
	s.source.RevisedYears = 1
	replies := []responder{sendReply, sendNothing, sendNothing, sendStatus(http.StatusRequestEntityTooLarge)}
	testkit.Property(t, func(r *rapid.T) {
		s.source.Store = t.TempDir()
		s.responders = rapid.SliceOfN(rapid.SampledFrom(replies), 0, 8).Draw(r, "replies")
		_, err := s.nextDay()
		isWhole := func() bool { return strings.Count(s.stored(), ">JPN") == 6 }
		if err == nil && !isWhole() && s.warnings() == "" {
			r.Fatalf("no warning of\n%s", s.stored())
		}

		s.responders = nil
		s.mustAtOnce()
		if !isWhole() || s.warnings() != "" {
			r.Fatalf("it warns %q, and holds\n%s", s.warnings(), s.stored())
		}
	})
}
