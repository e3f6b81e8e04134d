package stata

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"testing"

	"tradeurn/internal/testkit"
)

const roomyBytes = 1 << 20

func opened(content string, mostBytes int64) (*Dataset, error) {
	return Open(func() (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(content)), nil }, mostBytes)
}

// dump writes a file's rows as "cell|cell", parted by semicolons.
func dump(content string) (string, error) {
	dataset, err := opened(content, roomyBytes)
	if err != nil {
		return "", err
	}
	var rows []string
	err = dataset.Rows(func(cells []string) error {
		rows = append(rows, strings.Join(cells, "|"))
		return nil
	})
	return strings.Join(rows, "; "), err
}

func fixture(tb testing.TB, name string) string { return testkit.ReadFile(tb, "testdata", name+".dta") }

func expectRows(t *testing.T, name, want string) {
	t.Helper()
	content := fixture(t, name)
	if got, err := dump(content); err != nil || got != want || !Is([]byte(content)) {
		t.Errorf("%s gave %v and\n%s, want\n%s", name, err, got, want)
	}
}

func TestEveryFormatAndByteOrder(t *testing.T) {
	const rows = "Côte|100|32740|2147483620|5.1|0.30000000000000004|Export; ||||||; " +
		"Côte|-127|-32767|-2147483647|123456792|-0.0000001|Impört"
	for release, label := range map[int]string{114: "Trade", 117: "Trade", 118: "Trade in €", 119: "Trade in €"} {
		for _, order := range []string{"little", "big"} {
			name := fmt.Sprintf("pandas_%d_%s", release, order)
			want := rows
			if release < stata13 {
				want = strings.ReplaceAll(rows, "Côte", "C\xF4te") // cells are left for the reader to repair
			}
			expectRows(t, name, want)

			dataset, err := opened(fixture(t, name), roomyBytes)
			testkit.OK(t, err)
			if v := dataset.Variables[5]; dataset.Label != label || v.Name != "amount" ||
				v.Label != "Thousands" {
				t.Errorf("%s has the label %q and the variable %q, %q", name, dataset.Label, v.Name, v.Label)
			}
		}
	}
	expectRows(t, "r_108", "Fiji|1||M; Tonga||1.5|X")
	expectRows(t, "r_110", "Fiji|1||M; Tonga||1.5|X")
	expectRows(t, "readstat_113", "Fiji|1.5; Tonga|; Niue|")
}

func TestLabelsHoldUnlessTheNumbersSayMore(t *testing.T) {
	expectRows(t, "labels", "Fiji|Fiji|2019|2019|0|Total|03; Tonga|Tonga|2020|2020|Withheld|27|27; "+
		"unlabelled 4|unlabelled 4|2021|2021|5|85|85; unlabelled 4|unlabelled 4|2021|2021|6|85|85; "+
		"unlabelled 4|unlabelled 4|2021|2021|8|85|85")
}

func TestLabelsThatAreNotInTheFileAreReported(t *testing.T) {
	content := fixture(t, "labels")
	last := strings.LastIndex(content, "product")
	dataset, err := opened(content[:last]+"q"+content[last+1:], roomyBytes)
	testkit.OK(t, err)
	for _, v := range dataset.Variables {
		if v.LacksLabels != (v.Name == "product") {
			t.Errorf("%s: LacksLabels is %v", v.Name, v.LacksLabels)
		}
	}
}

func TestDatesNeverPassForYears(t *testing.T) {
	expectRows(t, "dates", "2020-08-15T12:30:00|2020-08-15|2020-W33|2020-M08|2020-Q3|2020-H2|2020; "+
		"1959-12-30|1959-12-30|1959-W52|1959-M12|1959-Q4|1959-H2|1959")
	for display, want := range map[string]string{
		"%d":             "1965-07-13",
		"%-tdCCYY-NN-DD": "1965-07-13",
		"%tbsimple":      "business day 2020",
	} {
		if got := clockOf(display)(2020); got != want {
			t.Errorf("%s gave %s, want %s", display, got, want)
		}
	}
}

func TestAFileThatIsCutShortIsRefused(t *testing.T) {
	tagged := fixture(t, "pandas_117_big")
	plain := fixture(t, "dates") // it has no value labels, between which the older formats may end
	for _, content := range []string{tagged, plain} {
		for cut := len(taggedStart); cut < len(content); cut += 7 {
			if got, err := dump(content[:cut]); err == nil || !strings.Contains(err.Error(), "cut short") {
				t.Fatalf("%d of %d bytes gave %q, %v", cut, len(content), got, err)
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	content := fixture(t, "pandas_118_little")
	_, err := dump(strings.Replace(content, ">118<", ">120<", 1))
	testkit.Contains(t, fmt.Sprint(err), "format 120 is not read", "export delimited")

	_, err = dump(strings.Replace(content, "GSO\x01", "GSO\x02", 1))
	testkit.Contains(t, fmt.Sprint(err), "a long string is missing")

	if _, err := opened(content, 1000); !errors.Is(err, ErrTooLarge) {
		t.Errorf("too little memory gave %v", err)
	}
}

func FuzzStata(f *testing.F) {
	paths, err := filepath.Glob("testdata/*.dta")
	testkit.OK(f, err)
	for _, path := range paths {
		f.Add(testkit.ReadFile(f, path))
	}

	f.Fuzz(func(t *testing.T, content string) {
		dataset, err := opened(content, roomyBytes)
		if err != nil {
			return
		}
		rows := 0
		_ = dataset.Rows(func([]string) error { // a long string may be missing
			rows++
			return nil
		})
		if rows*len(dataset.Variables) > len(content) {
			t.Errorf("%d bytes gave %d rows of %d cells", len(content), rows, len(dataset.Variables))
		}
	})
}

func TestTheMissingValuesOfEachRelease(t *testing.T) {
	for release, wantKnown := range map[int]bool{stata7: true, stata8: false} {
		f, _ := formatOf(release)
		if _, known := f.number(byteStorage, []byte{126}); known != wantKnown {
			t.Errorf("in format %d, that 126 is a number is %v", release, known)
		}
	}
}

func TestNumbersAppendedToAnEncodedVariableAreNoCodes(t *testing.T) {
	v := Variable{Name: "exporter", labelName: "a", values: map[float64]bool{1: true, 4: true, 8: true}}
	v.applyLabels(map[string]valueLabels{"a": {1: "Fiji", 2: "Tonga"}})
	if got := v.naming(4); got != "unlabelled 4" {
		t.Errorf("got %q", got)
	}
}
