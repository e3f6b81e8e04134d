package cli

import (
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"
	"testing"

	"tradeurn/internal/testkit"
)

func TestANewYearArrives(t *testing.T) {
	t.Parallel()
	p := newProject(t, flows(economies, 2000, 2014))
	p.run()
	testkit.Contains(t, p.run().stdout, "Nothing new")

	dryRun := p.run("--dry-run", "--set", "stages.forecast.samples=301")
	testkit.Contains(t, dryRun.stdout,
		"estimate: would be skipped", "forecast: would run: setting samples changed from 300 to 301")
	p.run("--set", "stages.forecast.horizons=[2]")
	if ran := fmt.Sprint(p.latest().ran()); ran != "[forecast changes report]" {
		t.Errorf("a forecast setting ran %s", ran)
	}

	testkit.WriteFile(t, p.dir, "data/b.csv", flows(economies, 2015, 2015)+"2014,USA,CHN,77777\n")
	r := p.run()
	testkit.Contains(t, r.stderr, "running: b.csv is new", "parsed 1 file, took 1 from the cache")
	testkit.Contains(t, r.stdout, "Added since the last run: 2015", "Revised since the last run: 2014")
	page := testkit.ReadFile(t, p.path("out/latest/report.html"))
	testkit.Contains(t, page, "Added: 2015.", "Revised: 1 flow of 2014.", "$77.8 billion", "The reinforcement s ")
}

func TestASeedGivesTheSameBytesAtAnyWorkerCount(t *testing.T) {
	t.Parallel()
	outputs := func(more ...string) string {
		p := newProject(t, flows(economies, 2000, 2014))
		p.run(append(more, "--set", "stages.estimate.binary=true", "--set", "stages.report.formats=svg")...)
		return fmt.Sprint(p.latest().Outputs)
	}
	one := outputs("--workers", "1")
	if outputs("--workers", "5") != one {
		t.Error("the outputs depend on the number of workers")
	}
	if outputs("--set", "seed=2") == one {
		t.Error("the outputs do not depend on the seed")
	}
}

// isGarbled spots a number that is undefined, a failed format, or a value that the template refused.
func isGarbled(word string) bool {
	const embeddedData = 300 // a word this long is base64, in which any letters can occur
	if strings.Contains(word, "ZgotmplZ") {
		return true
	}
	undefined := strings.Contains(word, "NaN") || strings.Contains(word, "+Inf")
	return len(word) < embeddedData && (undefined || strings.Contains(word, "%!"))
}

// Small, short, frozen and oddly named panels must all give a report without a hole or a NaN.
func TestAwkwardPanels(t *testing.T) {
	t.Parallel()
	hostile := []string{
		`</script><img src=x onerror=alert(1)>`, `=HYPERLINK("a")`, strings.Repeat("Long ", 30), "中国", "a&b\x01",
	}
	gaps := flows(economies[:11], 2000, 2000) + flows(economies[:5], 2005, 2005) + flows(economies[3:], 2010, 2010)
	frozen := "year,exporter,importer,value\n"
	for year := 2000; year < 2014; year++ {
		frozen += strings.ReplaceAll("Y,USA,CAN,1\nY,USA,MEX,1\nY,CAN,USA,1\nY,MEX,JPN,1\n", "Y", fmt.Sprint(year))
	}
	for name, c := range map[string]struct{ data, stages string }{
		"three by two":  {flows(economies[:3], 2000, 2001), ""},
		"hostile names": {flows(hostile, 2000, 2013), ""},
		"frozen":        {frozen, ""},
		"gaps":          {gaps, ""},
		"one flow":      {"year,exporter,importer,value\n2000,USA,CAN,1\n", "facts,report"},
		"data alone":    {flows(economies, 2000, 2001), "ingest,report"},
		"no forecast":   {flows(economies, 2000, 2013), "backtest,scenarios,report"},
	} {
		t.Run(name, func(t *testing.T) {
			p := newProject(t, c.data)
			args := []string{"--set", "stages.report.formats=svg,pdf", "--set", "stages.estimate.binary=true"}
			if c.stages != "" {
				args = append(args, "--stages", c.stages)
			}
			r := p.run(args...)
			page := testkit.ReadFile(t, p.path("out/latest/report.html"))
			for word := range strings.FieldsSeq(script.ReplaceAllString(page, "") + " " + r.stdout + r.stderr) {
				if isGarbled(word) {
					t.Errorf("the page or the log has %.100q", word)
				}
			}
			if strings.Contains(page, "<img src=x") || strings.Contains(page, "</h2>\n</section>") {
				t.Error("a label became markup, or a section is empty")
			}
		})
	}
}

func TestTheDemoIsMarkedSyntheticEverywhere(t *testing.T) {
	p := newProject(t, "")
	r := p.run("--input", "demo", "--stages", "facts,estimate,report", "--set", "stages.report.formats=svg")
	testkit.Contains(t, r.stdout, "Synthetic data", "70 economies, 1963–2000")
	marks := map[string]string{".parquet": "tradeurn.synthetic", ".svg": "SYNTHETIC DATA", ".html": "Synthetic data"}
	testkit.OK(t, filepath.WalkDir(p.path("out"), func(path string, _ fs.DirEntry, err error) error {
		if mark := marks[filepath.Ext(path)]; mark != "" && !strings.Contains(testkit.ReadFile(t, path), mark) {
			t.Errorf("%s is not marked", path)
		}
		return err
	}))
}
