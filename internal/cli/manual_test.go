package cli

import (
	"fmt"
	"maps"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"tradeurn/internal/data/table"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
)

// manualVariables shorten the runs, and leave the commands as they are written.
var manualVariables = strings.Fields(`
	TRADEURN_STAGES_INGEST_SETTLE_SECONDS=0
	TRADEURN_STAGES_FACTS_BOOTSTRAP=0
	TRADEURN_STAGES_FORECAST_SAMPLES=50
	TRADEURN_STAGES_OUTLOOK_SAMPLES=50
	TRADEURN_STAGES_BACKTEST_SAMPLES=20
	TRADEURN_STAGES_ABC_SIMULATIONS=40
	TRADEURN_STAGES_ABC_CHOICE_SIMULATIONS=20
	TRADEURN_STAGES_ABC_CHECK_SIMULATIONS=10
	TRADEURN_STAGES_ABC_STEPS_PER_ECONOMY=30
	TRADEURN_STAGES_ABC_TREES=30`)

// manualReader types the manual's commands into a shell, in a folder of their own.
type manualReader struct {
	t           *testing.T
	dir         string
	environment []string
	lacks       string // the input that this reader does not use; commands that name it are passed over
}

func newManualReader(t *testing.T, lacks string, variables ...string) manualReader {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("the manual's commands need a POSIX shell")
	}
	self, err := os.Executable()
	testkit.OK(t, err)
	bin := t.TempDir()
	testkit.OK(t, os.Symlink(self, filepath.Join(bin, "tradeurn")))
	environment := slices.Concat([]string{asProgram + "=1", "PATH=" + bin}, manualVariables, variables)
	return manualReader{t: t, dir: t.TempDir(), environment: environment, lacks: lacks}
}

func manualPage(t *testing.T, name string) string {
	return strings.ReplaceAll(testkit.ReadFile(t, testkit.ModuleRoot(t), name), "\r\n", "\n")
}

var (
	manualBlock = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$")
	savedAs     = regexp.MustCompile(`^# (\w+\.yaml)\n`)
)

// transcript is what a page shows of a command's output, beside what it printed.
type transcript struct{ shown, printed string }

// follow saves the page's named files and runs its tradeurn commands, in order.
func (r manualReader) follow(page string) (transcripts []transcript) {
	commands, printed := 0, ""
	for _, block := range manualBlock.FindAllStringSubmatch(manualPage(r.t, page), -1) {
		language, text := block[1], block[2]
		if name := savedAs.FindStringSubmatch(text); name != nil {
			testkit.WriteFile(r.t, r.dir, name[1], text)
		}
		if language == "text" {
			transcripts = append(transcripts, transcript{text, printed})
		}
		for line := range strings.Lines(text) {
			isCommand := language == "sh" && strings.HasPrefix(line, "tradeurn")
			if isCommand && !slices.Contains(strings.Fields(line), r.lacks) {
				printed = r.enter(line)
				commands++
			}
		}
	}
	if commands == 0 {
		r.t.Fatalf("%s has no command", page)
	}
	return transcripts
}

func (r manualReader) enter(line string) string {
	var stderr strings.Builder
	shell := exec.CommandContext(r.t.Context(), "sh", "-c", line)
	shell.Dir = r.dir
	shell.Env = r.environment
	shell.Stderr = &stderr
	stdout, err := shell.Output()
	if err != nil {
		r.t.Fatalf("%s%v\n%s", line, err, &stderr)
	}
	return string(stdout)
}

// portalDownload invents the exports of 2007 to 2020, in the layout of the IMF's portal with a series in each row.
func portalDownload() string {
	const firstYear, lastYear = 2007, 2020
	codes := strings.Fields("USA CHN DEU JPN KOR MEX")
	var file strings.Builder
	file.WriteString(`"DATASET","SERIES_CODE","OBS_MEASURE","COUNTRY.ID","COUNTERPART_COUNTRY.ID"`)
	for year := firstYear; year <= lastYear; year++ {
		fmt.Fprintf(&file, `,"%d"`, year)
	}
	for i, exporter := range codes {
		for j, importer := range codes {
			if i == j {
				continue
			}
			fmt.Fprintf(&file, "\n"+`"IMF.STA:IMTS(1.0.0)","%s.XG_FOB_USD.%s.A","OBS_VALUE","%[1]s","%[2]s"`,
				exporter, importer)
			value := 90000 / float64((i+1)*(j+1))
			for year := firstYear; year <= lastYear; year++ {
				value *= math.Exp(0.1 * sampling.NewStream(1, year, i, j).Normal())
				fmt.Fprintf(&file, `,"%.3f"`, value)
			}
		}
	}
	return file.String() + "\n"
}

func TestTheManualOnADownload(t *testing.T) {
	t.Parallel()
	reader := newManualReader(t, "demo",
		"TRADEURN_STAGES_BACKTEST_FIRST_ORIGIN=2015",
		"TRADEURN_STAGES_BACKTEST_LAST_ORIGIN=2015",
		"TRADEURN_STAGES_ESTIMATE_BINARY=true") // so that every table is made
	testkit.WriteFile(t, reader.dir, "downloads/dataset.csv", portalDownload())
	reader.follow("README.md")
	printed := allPrinted(reader.follow("docs/tutorial.md"))
	testkit.Contains(t, printed, "IMF", "Event Tariffs, 2017 to 2019", "Report: out/latest")
	testkit.Contains(t, testkit.ReadFile(t, reader.dir, "japan.csv"), "export_share,JPN,USA,2020,2025,")

	t.Run("the tables have the documented columns", func(t *testing.T) {
		made := columnsMade(t, filepath.Join(reader.dir, "out/latest/tables"))
		documented := columnsDocumented(manualPage(t, "docs/outputs.md"))
		for name, columns := range made {
			reportLacking(t, "docs/outputs.md", name, documented[name], columns)
		}
		for _, page := range []string{"docs/outputs.md", "docs/outlook.md"} {
			for name, columns := range columnsDocumented(manualPage(t, page)) {
				reportLacking(t, "unlike "+page+", the run", name, made[name], columns)
			}
		}
	})
}

// The figures that the tutorial shows need the default samples, so crosscheck/test_tutorial.py compares them.
func TestTheManualOnTheDemo(t *testing.T) {
	t.Parallel()
	shortcuts := []string{"TRADEURN_STAGES_OUTLOOK_YEARS=1"}
	for _, stage := range strings.Fields("FACTS ESTIMATE FORECAST SCENARIOS BACKTEST ABC REPORT") {
		shortcuts = append(shortcuts, "TRADEURN_STAGES_"+stage+"_ENABLED=false")
	}
	reader := newManualReader(t, "downloads/", shortcuts...)
	reader.follow("README.md")
	printed := allPrinted(reader.follow("docs/tutorial.md"))
	testkit.Contains(t, printed, "29.3% in 1999 and 13.9% in 2000, below its 90% range")
}

func allPrinted(transcripts []transcript) string {
	var printed strings.Builder
	for _, one := range transcripts {
		printed.WriteString(one.printed)
	}
	return printed.String()
}

func TestThePageOnUrnsShowsWhatIsPrinted(t *testing.T) {
	reader := newManualReader(t, "")
	examples := filepath.Join(testkit.ModuleRoot(t), "examples")
	testkit.OK(t, os.Symlink(examples, filepath.Join(reader.dir, "examples")))
	transcripts := reader.follow("docs/urns.md")
	if len(transcripts) == 0 {
		t.Fatal("the page shows no output")
	}
	for _, one := range transcripts {
		testkit.Contains(t, one.printed, strings.Split(one.shown, "...\n")...)
	}
}

// columnSets holds the names of each table's columns.
type columnSets map[string]map[string]bool

func (sets columnSets) add(name, column string) {
	if sets[name] == nil {
		sets[name] = map[string]bool{}
	}
	sets[name][column] = true
}

func reportLacking(t *testing.T, where, name string, has, wanted map[string]bool) {
	for _, column := range slices.Sorted(maps.Keys(wanted)) {
		if !has[column] {
			t.Errorf("%s lacks the column %s of the table %s", where, column, name)
		}
	}
}

func columnsMade(t *testing.T, dir string) columnSets {
	files, err := os.ReadDir(dir)
	testkit.OK(t, err)
	made := columnSets{}
	for _, file := range files {
		name := strings.TrimSuffix(file.Name(), ".parquet")
		read, err := table.FromParquet(t.Context(), name, []byte(testkit.ReadFile(t, dir, file.Name())))
		testkit.OK(t, err)
		for _, field := range read.Schema().Fields() {
			made.add(name, field.Name)
		}
	}
	return made
}

var (
	markdownTable = regexp.MustCompile(`(?m)^(\|.*)\n.*\n((?:\|.*\n)+)`)
	inBrackets    = regexp.MustCompile(`\([^()]*\)`)
	nameInCode    = regexp.MustCompile("`([^`]+)`")
)

// namesIn lists what a cell has in code, outside brackets. Those hold values, and never columns.
func namesIn(cell string) (names []string) {
	for inBrackets.MatchString(cell) {
		cell = inBrackets.ReplaceAllString(cell, "")
	}
	for _, match := range nameInCode.FindAllStringSubmatch(cell, -1) {
		names = append(names, match[1])
	}
	return names
}

// columnsDocumented reads two kinds of list: "Table | Columns", in which an empty first cell continues the row above,
// and "Column of `table`".
func columnsDocumented(page string) columnSets {
	documented := columnSets{}
	for _, list := range markdownTable.FindAllStringSubmatch(page, -1) {
		header := list[1]
		tables := namesIn(header)
		for row := range strings.Lines(list[2]) {
			cells := strings.Split(row, "|")
			var columns []string
			switch {
			case header == "| Table | Columns |":
				if named := namesIn(cells[1]); named != nil {
					tables = named
				}
				columns = namesIn(cells[2])
			case strings.HasPrefix(header, "| Column of "):
				columns = namesIn(cells[1])
			}
			for _, name := range tables {
				for _, column := range columns {
					documented.add(name, column)
				}
			}
		}
	}
	return documented
}
