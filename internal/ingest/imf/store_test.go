package imf

import (
	"compress/gzip"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tradeurn/internal/sys/checksum"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/testkit"
)

func unpack(t *testing.T, packed string) string {
	t.Helper()
	unpacker, err := gzip.NewReader(strings.NewReader(packed))
	testkit.OK(t, err)
	content, err := io.ReadAll(unpacker)
	testkit.OK(t, err)
	return string(content)
}

// Users keep their stores across releases. If this test has to change, so has formatVersion.
func TestTheFormatOfVersion1(t *testing.T) {
	s := newSmallService(t)
	s.source.FirstYear = 2020
	s.responders = []responder{sendEdited(
		`"CAN" INDICATOR="XG_FOB_USD" COUNTERPART_COUNTRY="JPN"`,
		`"USA" INDICATOR="XG_FOB_USD" COUNTERPART_COUNTRY="KOR"`,
		`"MEX" INDICATOR="XG_FOB_USD"`, `"MEX" INDICATOR="MG_CIF_USD"`,
		"2020000000", "1234567.89",
	)}
	s.mustNextDay()

	packed := testkit.ReadFile(t, s.source.Store, "imts_2020.csv.gz")
	wantTable := `COUNTRY.ID,INDICATOR.ID,COUNTERPART_COUNTRY.ID,TIME_PERIOD,OBS_VALUE,UPDATE_DATE
MEX,MG_CIF_USD,JPN,2020,1.23456789,2022-03-01T23:00:00Z
USA,XG_FOB_USD,JPN,2020,1.23456789,
USA,XG_FOB_USD,KOR,2020,1.23456789,
`
	if table := unpack(t, packed); table != wantTable {
		t.Errorf("the year's file is\n%s", table)
	}

	wantState := `{
  "format_version": 1,
  "reporters": [
    "CAN",
    "MEX",
    "USA"
  ],
  "checked": "2022-03-02T00:00:00Z",
  "asked_from": 2020,
  "year_sha256": {
    "2020": "` + checksum.Of([]byte(packed)) + `"
  }
}`
	if state := testkit.ReadFile(t, s.source.Store, "state.json"); state != wantState {
		t.Errorf("the state is\n%s", state)
	}
}

func TestANewerStoreIsLeftAlone(t *testing.T) {
	for _, state := range []string{`{"format_version": 2}`, `{"reporters": "all", "format_version": 2}`} {
		s := newService(t)
		testkit.WriteFile(t, s.source.Store, stateName, state)
		s.expectFailureNextDay(fault.Usage, "format version 2")
		s.expectAsked()
	}
}

func TestWithoutItsStateAStoreIsAskedForAgainAndKeepsItsFiles(t *testing.T) {
	s := newSmallService(t)
	s.mustNextDay()
	before := s.stored()

	testkit.WriteFile(t, s.source.Store, stateName, `{"format_vers`)
	s.mustNextDay()
	s.expectAsked("CAN+MEX+USA 2015-2021")

	testkit.OK(t, os.Remove(filepath.Join(s.source.Store, stateName)))
	s.mustNextDay()
	s.expectAsked("CAN+MEX+USA 2015-2021")
	if s.stored() != before {
		t.Errorf("the store now holds\n%s", s.stored())
	}
}

func TestOnlyOneRunDownloadsAtATime(t *testing.T) {
	s := newSmallService(t)
	lock, err := lockStore(s.source.Store)
	testkit.OK(t, err)
	s.expectFailureNextDay(fault.Retry, "another run is downloading")
	s.expectAsked()

	testkit.OK(t, lock.Close())
	s.mustNextDay()
}

func TestWhatACrashedDownloadLeftIsClearedAway(t *testing.T) {
	s := newSmallService(t)
	leftover := testkit.WriteFile(t, s.source.Store, ".tradeurn-"+strings.Repeat("A", 26)+".tmp", "half a year")
	s.mustNextDay()
	if _, err := os.Stat(leftover); err == nil {
		t.Error("the temporary file is still there")
	}
}
