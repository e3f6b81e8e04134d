package imf

import (
	"log/slog"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"tradeurn/internal/sys/fault"
	"tradeurn/internal/testkit"
)

func TestARerunAsksOnlyForNewAndRevisedYears(t *testing.T) {
	s := newService(t)
	paths := s.mustNextDay()
	s.expectAsked(
		"CAN+MEX 2000-2009", "CAN+MEX 2000-2009", // an empty reply is asked for twice
		"USA 2000-2009", "USA 2000-2009",
		"CAN+MEX 2010-2019", "USA 2010-2019",
		"CAN+MEX 2020-2021", "USA 2020-2021",
	)
	first := s.stored()
	testkit.Contains(t, first, "2015 USA>JPN 2015")
	if len(paths) != 6 || slices.Min(s.waits[1:]) < time.Second {
		t.Fatalf("files %v after waits of %v", paths, s.waits)
	}

	s.mustNextDay()
	s.expectAsked("CAN+MEX 2019-2021", "USA 2019-2021", "CAN+MEX 2000-2009", "USA 2000-2009") // and the holes
	if s.stored() != first {
		t.Errorf("the same figures changed the store to\n%s", s.stored())
	}

	s.lastYear = 2021
	s.revision = 100
	s.mustNextDay()
	testkit.Contains(t, s.stored(), "2018 USA>JPN 2018", "2019 USA>JPN 2119", "2021 USA>JPN 2121")

	s.source.RefreshHours = 48
	s.source.FirstYear = 2010
	s.mustNextDay()
	s.expectAsked()

	testkit.WriteFile(t, s.source.Store, filepath.Base(paths[0]), "damaged")
	s.mustNextDay()
	testkit.Contains(t, s.stored(), "2015 USA>JPN 2115")
}

func TestAStoreIsFreshForTheHoursThatAreSet(t *testing.T) {
	for passed, isFresh := range map[time.Duration]bool{
		0:                          true,
		20*time.Hour - time.Second: true,
		20 * time.Hour:             false,
		-time.Second:               false, // the clock was put back
	} {
		s := newSmallService(t)
		s.mustNextDay()
		_, err := s.updateAfter(passed)
		testkit.OK(t, err)
		if (len(s.asked) == 0) != isFresh {
			t.Errorf("after %v it asked for %q", passed, s.asked)
		}
	}
}

func TestOtherSettingsAreFollowedAtOnce(t *testing.T) {
	s := newSmallService(t)
	s.source.RefreshHours = 1000
	s.source.FirstYear = 2017
	s.mustNextDay()

	s.source.FirstYear = 2016
	s.mustNextDay()
	s.expectAsked("CAN+MEX+USA 2016-2016", "CAN+MEX+USA 2019-2021")

	s.source.FirstYear = 2020
	if paths := s.mustNextDay(); len(paths) != 1 {
		t.Errorf("from 2020, the files are %q", paths)
	}
	s.expectAsked()

	s.source.Reporters = []string{"CAN"}
	s.mustNextDay()
	s.expectAsked("CAN 2020-2021")
	if stored := s.stored(); strings.Contains(stored, "USA") {
		t.Errorf("a reporter that is no longer wanted stays in\n%s", stored)
	}
}

func TestAnInterruptedDownloadGoesOnWhereItStopped(t *testing.T) {
	s := newSmallService(t)
	s.source.FirstYear = 2008
	s.source.RevisedYears = 0
	s.responders = []responder{sendReply, sendStatus(http.StatusForbidden)}
	s.expectFailureNextDay(fault.Retry)
	testkit.Contains(t, s.stored(), "2017 USA>JPN 2017")

	s.mustNextDay()
	s.expectAsked("CAN+MEX+USA 2008-2014", "CAN+MEX+USA 2008-2014", "CAN+MEX+USA 2018-2021")
}

func TestSilenceIsAcceptedOnlyAboutYearsNotYetPublished(t *testing.T) {
	s := newSmallService(t)
	s.source.RevisedYears = 0
	s.lastYear = 0
	s.expectFailureNextDay(fault.Retry, "sent no observations")

	s.lastYear = 2020
	s.mustNextDay()
	s.mustNextDay()
	s.expectAsked("CAN+MEX+USA 2021-2021", "CAN+MEX+USA 2021-2021")
}

func TestAReporterLeftOutKeepsItsFigures(t *testing.T) {
	s := newService(t)
	s.mustNextDay()
	s.silent = "USA"
	s.revision = 100
	s.mustNextDay()
	testkit.Contains(t, s.stored(), "2020 MEX>JPN 2120\n2020 USA>JPN 2020")
}

func TestASeriesLeftOutKeepsItsFigures(t *testing.T) {
	s := newSmallService(t)
	s.responders = []responder{sendEdited("XG_FOB_USD", "MG_CIF_USD", "JPN", "KOR")}
	s.mustNextDay()
	s.mustNextDay() // only exports, to Japan
	testkit.Contains(t, s.stored(), "2020 USA>JPN 2020", "2020 USA>KOR 2020")
}

func TestAYearIsDatedByItsLatestReplyOrElseByTheDownload(t *testing.T) {
	undated := sendEdited("UPDATE_DATE", "OTHER")
	for want, responders := range map[string][]responder{
		"2022-03-01T23:00:00Z": {sendReply, sendEdited("2022-03-01", "2021-03-01")},
		"2022-03-02T00:00:00Z": {undated, undated},
	} {
		s := newService(t)
		s.source.FirstYear = 2020
		s.responders = responders
		paths := s.mustNextDay()
		testkit.Contains(t, unpack(t, testkit.ReadFile(t, paths[0])), want)
	}
}

func TestARevisionMayWithdrawAPartnerButNotChangeOtherYears(t *testing.T) {
	s := newSmallService(t)
	s.mustNextDay()
	s.responders = []responder{sendEdited("JPN", "KOR", `"2019"`, `"2015"`)}
	s.mustNextDay()
	stored := s.stored()
	testkit.Contains(t, stored, "2020 USA>KOR 2020", "2015 USA>JPN 2015")
	if strings.Contains(stored, "2020 USA>JPN") {
		t.Errorf("the withdrawn figure stays in\n%s", stored)
	}
}

func TestAReadOnlyRunNeitherAsksNorWrites(t *testing.T) {
	s := newSmallService(t)
	s.source.Store = filepath.Join(s.source.Store, "new")
	readOnly := func() []string {
		s.asked = nil
		paths, err := Update(t.Context(), s.source, s.limits, slog.New(slog.DiscardHandler), true)
		testkit.OK(t, err)
		s.expectAsked()
		return paths
	}

	readOnly()
	if _, err := os.Stat(s.source.Store); err == nil {
		t.Error("it made the store")
	}
	downloaded := s.mustNextDay()
	if got := readOnly(); !slices.Equal(got, downloaded) {
		t.Errorf("it found %q of %q", got, downloaded)
	}
}

func TestWindowsEndAtAGapOrAfterTenYears(t *testing.T) {
	years := []int{1990, 1992, 1993, 1994, 1995, 1996, 1997, 1998, 1999, 2000, 2001, 2002, 2003}
	want := []window{{first: 1990, last: 1990}, {first: 1992, last: 2001}, {first: 2002, last: 2003}}
	if got := windowsOf(years); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestReporterCodes(t *testing.T) {
	if got := reporterCodes([]string{"usa", "CAN", "USA"}); !slices.Equal(got, []string{"CAN", "USA"}) {
		t.Errorf("got %q", got)
	}
	all := reporterCodes(nil)
	for code, want := range map[string]bool{"DEU": true, "SUN": true, "ATA": false, "GFR": false, "BAV": false} {
		if slices.Contains(all, code) != want {
			t.Errorf("%s should be among all reporters: %v", code, want)
		}
	}
}
