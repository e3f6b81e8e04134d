package show

import (
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/testkit"
)

// sale is a table that no built-in stage makes.
type sale struct {
	Year   int     `col:"year"`
	Seller string  `col:"seller,null"`
	Value  float64 `col:"value" unit:"tonnes"`
	Final  bool    `col:"final"`
}

func (sale) TableName() string { return "sales" }

var sales = []sale{
	{Year: 2018, Seller: "DEU", Value: 1234567.8, Final: true},
	{Year: 2019, Seller: "FRA", Value: -0.25, Final: false},
	{Year: 2020, Seller: "KOR", Value: math.NaN(), Final: true},
	{Year: 2021, Seller: "", Value: 3, Final: false},
	{Year: 2022, Seller: "BEL", Value: 3, Final: true},
	{Year: 2023, Seller: "LUX", Value: 1e-9, Final: true},
	{Year: 2024, Seller: "X1", Value: 40, Final: false},
	{Year: 2025, Seller: "a, b", Value: 50, Final: false},
}

func store(t *testing.T, folder string, tables ...table.Table) string {
	t.Helper()
	for _, made := range tables {
		data, err := made.Parquet()
		testkit.OK(t, err)
		testkit.WriteFile(t, folder, made.Name+extension, string(data))
	}
	return folder
}

func salesFolder(t *testing.T) string {
	names := []results.Country{{Code: "DEU", Name: "Germany"}, {Code: "X1", Name: "Ruritania"}}
	return store(t, t.TempDir(), table.From(sales), table.From(names))
}

func answer(t *testing.T, place string, q Query) (*View, error) {
	found, err := Open(place)
	if err != nil {
		return nil, err
	}
	return found.Select(t.Context(), q)
}

func viewOf(t *testing.T, place string, q Query) *View {
	t.Helper()
	view, err := answer(t, place, q)
	testkit.OK(t, err)
	return view
}

func filtered(filters string) Query {
	return Query{Table: "sales", Filters: strings.Split(filters, "&")}
}

func written(t *testing.T, view *View, asCSV bool, layout Layout) string {
	t.Helper()
	write := view.WriteText
	if asCSV {
		write = view.WriteCSV
	}
	var out strings.Builder
	testkit.OK(t, write(&out, layout))
	return out.String()
}

func TestFiltersKeepTheRightRows(t *testing.T) {
	folder := salesFolder(t)
	for filters, want := range map[string][]int{
		"year=2019,2021":                  {1, 3},
		" YEAR >= 2020 &year<2022":        {2, 3},
		"year>2023.5":                     {6, 7},
		"value<=3":                        {1, 3, 4, 5},
		"value>3":                         {0, 6, 7},
		"value=−0.25,null":                {1, 2},
		"value!=null&value!=3&value<1":    {1, 5},
		"final=TRUE&year<2021":            {0, 2},
		"seller=deu, france":              {0, 1},
		"seller=DE":                       {0},
		"seller=ruritania":                {6},
		"seller=Korea, Republic of":       {2},
		`seller="Korea, Republic of",FRA`: {1, 2},
		"seller=Belgium,Luxembourg":       {4, 5},
		"seller=A, B":                     {7},
		"seller=null":                     {3},
		"seller!=DEU,FRA,KOR,BEL,LUX":     {3, 6, 7},
		"seller<deu":                      {4, 7},
		"seller<=deu":                     {0, 4, 7},
		"seller>LUX":                      {6},
		"seller>=LUX":                     {5, 6},
	} {
		view := viewOf(t, folder, filtered(filters))
		if !slices.Equal(view.rows, want) || len(view.Notices) > 0 {
			t.Errorf("%s keeps %v, not %v; notices %q", filters, view.rows, want, view.Notices)
		}
	}
}

func TestALabelAsWrittenComesBeforeItsOtherReadings(t *testing.T) {
	rows := []sale{{Seller: "de"}, {Seller: "DE"}, {Seller: "DEU"}, {Seller: "null"}}
	folder := store(t, t.TempDir(), table.From(rows))
	for filter, want := range map[string][]int{"seller=DE": {1}, "seller=De": {0, 1}, `seller="null"`: {3}} {
		if got := viewOf(t, folder, filtered(filter)).rows; !slices.Equal(got, want) {
			t.Errorf("%s keeps %v, not %v", filter, got, want)
		}
	}
}

func TestAFilterThatFindsNothingSaysWhatIsNear(t *testing.T) {
	folder := salesFolder(t)
	for filters, want := range map[string]string{
		"seller=Germny":         "did you mean Germany?",
		"seller=DEU,FRX":        "did you mean FRA?",
		"seller!=Rurit":         "did you mean Ruritania?",
		"seller=JP":             "which is Japan (JPN)",
		"year=2030":             "the nearest year is 2025",
		"final=true&year>2023":  "no row with final=true has year>2023; there, the nearest year is 2023",
		"year=2018&seller=FRA":  "seller has only DEU",
		"year=2020&value>0":     "value is always null",
		"year=null":             "year is never null",
		"seller=DEU&seller=FRA": "list the values",
	} {
		notices := viewOf(t, folder, filtered(filters)).Notices
		if len(notices) != 1 || !strings.Contains(notices[0], want) {
			t.Errorf("%s: %q lacks %q", filters, notices, want)
		}
	}
}

func TestAMistakeGetsASuggestion(t *testing.T) {
	folder := salesFolder(t)
	for want, q := range map[string]Query{
		"did you mean sales?":    {Table: "slaes"},
		"did you mean value?":    {Table: "sales", Columns: []string{"valeu"}},
		"did you mean year?":     {Table: "sales", Sort: []string{"-yaer"}},
		"did you mean seller?":   filtered("seler=DEU"),
		"did you mean >=?":       filtered("year=>1"),
		"use one of = !=":        filtered("year~1"),
		"as in 'year=2018'":      filtered("year=2019.5"),
		`"NaN" is not one`:       filtered("value>NaN"),
		"final=true or":          filtered("final=maybe"),
		"without commas":         filtered("value=1,000"),
		"only = and != take":     filtered("value>1,500"),
		"neither less nor more":  filtered("value<null"),
		"a value is missing":     filtered("seller=DEU,"),
		"as in 'value>100'":      filtered("value"),
		`"Germany" is no filter`: filtered("Germany"),
	} {
		_, err := answer(t, folder, q)
		if fault.KindOf(err) != fault.Usage || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: %v lacks %q", q, err, want)
		}
	}
}

func TestSortingPutsNullsLastAndKeepsTies(t *testing.T) {
	folder := salesFolder(t)
	for keys, want := range map[string][]int{
		"value":       {1, 5, 3, 4, 6, 7, 0, 2},
		"-value":      {0, 7, 6, 3, 4, 5, 1, 2},
		"seller":      {7, 4, 0, 1, 2, 5, 6, 3},
		"final,-year": {7, 6, 3, 1, 5, 4, 2, 0},
	} {
		got := viewOf(t, folder, Query{Table: "sales", Sort: strings.Split(keys, ",")}).rows
		if !slices.Equal(got, want) {
			t.Errorf("%s gives %v, not %v", keys, got, want)
		}
	}
}

func TestTextAndCSVOfAwkwardLabels(t *testing.T) {
	rows := []sale{
		{Year: 2018, Seller: "日本", Value: 1234567.8, Final: true},
		{Year: 2019, Seller: "=A1,\"x\"", Value: -0.25, Final: false},
		{Year: 2020, Seller: "e\u0301\x1b[2J\n\u202e", Value: math.NaN(), Final: true},
		{Year: 2021, Seller: "", Value: 1e-9, Final: false},
	}
	folder := store(t, t.TempDir(), table.From(rows).Marked(results.SyntheticMark))
	view := viewOf(t, folder, Query{Table: "Sales", Columns: []string{"seller", "value", "year"}})

	wantText := syntheticLine + "\n\n" +
		"seller       value  year\n" +
		"-------  ---------  ----\n" +
		"日本     1,234,568  2018\n" +
		"=A1,\"x\"    −0.2500  2019\n" +
		"e\u0301\ufffd[2J \ufffd       null  2020\n\n" +
		"value: tonnes\n" +
		"The first 3 of 4 rows. For all of them, use --limit 0, or --csv without a limit.\n"
	if got := written(t, view, false, Layout{Limit: 3}); got != wantText {
		t.Errorf("got\n%s\nwant\n%s", got, wantText)
	}
	wantCSV := "seller,value,year,synthetic\n" +
		"日本,1234567.8,2018,true\n" +
		"\"'=A1,\"\"x\"\"\",-0.25,2019,true\n" +
		"\"e\u0301\x1b[2J\n\u202e\",,2020,true\n" +
		",1e-09,2021,true\n"
	if got := written(t, view, true, Layout{}); got != wantCSV {
		t.Errorf("got\n%q\nwant\n%q", got, wantCSV)
	}
	if got := written(t, view, true, Layout{Width: 80}); strings.Contains(got, "\x1b") {
		t.Errorf("an escape reaches the terminal: %q", got)
	}
}

func TestTextFitsTheTerminal(t *testing.T) {
	rows := []sale{{Seller: strings.Repeat("long word ", 8) + "end"}, {Seller: strings.Repeat("語", 5000)}}
	folder := store(t, t.TempDir(), table.From(rows))
	text := written(t, viewOf(t, folder, Query{Table: "sales"}), false, Layout{Width: 30})
	lines := strings.Split(text, "\n")
	for _, line := range lines {
		if len([]rune(line))+strings.Count(line, "語") > 30 {
			t.Errorf("too wide: %q", line)
		}
	}
	isWhole := strings.Count(text, "word") == 8 && strings.Contains(text, "end") && strings.Contains(text, "final")
	if !isWhole || !strings.Contains(text, ellipsis) || len(lines) > 40 {
		t.Errorf("got\n%s", text)
	}
}

func TestCSVGivesBackEveryRowAndDigit(t *testing.T) {
	folder := t.TempDir()
	testkit.Property(t, func(rt *rapid.T) {
		rows := rapid.SliceOf(rapid.Custom(func(rt *rapid.T) sale {
			seller := rapid.StringOf(rapid.RuneFrom([]rune("aé語 ,;\"\n\t"))).Draw(rt, "seller")
			return sale{Seller: seller, Value: rapid.Float64().Draw(rt, "value")}
		})).Draw(rt, "rows")
		store(t, folder, table.From(rows))
		read := func(name string) [][]string {
			text := written(t, viewOf(t, folder, Query{Table: "sales", Columns: []string{name}}), true, Layout{})
			records, err := csv.NewReader(strings.NewReader(text)).ReadAll()
			if err != nil || len(records) != len(rows)+1 {
				rt.Fatalf("%d rows give %q: %v", len(rows), text, err)
			}
			return records[1:]
		}
		sellers := read("seller")
		values := read("value")
		for i, row := range rows {
			value, _ := strconv.ParseFloat(values[i][0], 64)
			if sellers[i][0] != row.Seller || value != row.Value {
				rt.Fatalf("%v came back as %q, %q", row, sellers[i], values[i])
			}
		}
	})
}

func TestNoDamageCausesAPanic(t *testing.T) {
	path := filepath.Join(salesFolder(t), "sales.parquet")
	sound := testkit.ReadFile(t, path)
	refused := 0
	for at := range len(sound) {
		damaged := []byte(sound)
		damaged[at] ^= 0x55
		testkit.OK(t, os.WriteFile(path, damaged, 0o600))
		view, err := answer(t, path, Query{Table: "sales"})
		switch {
		case err == nil:
			written(t, view, at%2 == 0, Layout{})
		case fault.KindOf(err) == fault.Input && strings.Contains(err.Error(), path):
			refused++
		default:
			t.Errorf("byte %d: %v", at, err)
		}
	}
	if refused == 0 {
		t.Error("no damage was noticed")
	}
}

func TestALaterFormatIsRefused(t *testing.T) {
	inFooter := salesFolder(t)
	inManifest := salesFolder(t)
	sound := testkit.ReadFile(t, filepath.Join(inFooter, "sales.parquet"))
	testkit.WriteFile(t, inFooter, "sales.parquet", strings.Replace(sound, "_version\x18\x011", "_version\x18\x019", 1))
	testkit.WriteFile(t, inManifest, manifestName, `{"format_version": 9, "outputs": 1}`)
	for _, folder := range []string{inFooter, inManifest} {
		for _, name := range []string{"", "sales"} {
			_, err := answer(t, folder, Query{Table: name})
			if fault.KindOf(err) != fault.Usage || !strings.Contains(err.Error(), "format version 9") {
				t.Errorf("%q: %v", name, err)
			}
		}
	}
}

func TestAPartialRunFillsInButNeverReplaces(t *testing.T) {
	out := t.TempDir()
	store(t, filepath.Join(out, "partial/tables"), table.From(sales[:2]))
	testkit.WriteFile(t, out, "partial/manifest.json", `{"outputs": [{"table": "lost"}],
		"stages": [{"name": "abc", "status": "skipped", "reason": "one year"}]}`)
	view := viewOf(t, out, Query{Table: "sales"})
	if view.total != 2 || len(view.Notices) != 1 {
		t.Errorf("%d rows, notices %q", view.total, view.Notices)
	}
	for name, want := range map[string]string{"abc_models": "skipped the stage abc: one year", "lost": "cannot read"} {
		if _, err := answer(t, out, Query{Table: name}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", name, err)
		}
	}

	store(t, filepath.Join(out, "latest/tables"), table.From(sales))
	view = viewOf(t, out, Query{})
	want := "table,rows,stage\nlost,,\"\"\nsales,8,\"\"\n"
	if got := written(t, view, true, Layout{}); got != want || len(view.Notices) != 1 {
		t.Errorf("the list is %q, with notices %q", got, view.Notices)
	}
}
