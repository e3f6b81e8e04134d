package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tradeurn/internal/testkit"
)

func TestShow(t *testing.T) {
	p := newProject(t, flows(economies[:5], 2010, 2014))
	expect := func(code int, want string, args ...string) result {
		t.Helper()
		r := invoke(t, append([]string{"show", "--config", p.path("pipeline.yaml")}, args...)...)
		if r.code != code || !strings.Contains(r.stdout+r.stderr, want) {
			t.Errorf("%v exited with %d, and lacks %q:\n%s%s", args, r.code, want, r.stdout, r.stderr)
		}
		return r
	}
	expect(exitUsage, "there are no results in")
	if exists(p.path("out")) {
		t.Error("show made the output folder")
	}
	p.run("--stages", "ingest")
	file := p.path("out/latest/tables/flows.parquet")

	t.Run("prints", func(*testing.T) {
		expect(exitOK, "100  ingest")
		expect(exitOK, "The first 40 of 100 rows.", "flows", "--limit", "40")
		expect(exitOK, "\n100 rows.", "flows")
		expect(exitOK, "\n4 of 100 rows.", "flows", "exporter=germany", "--where", "year>2013")
		expect(exitOK, "\n20 of 100 rows.", file, "year=2010")
		expect(exitOK, "\n20 of 100 rows.", p.path("out/runs", p.latest().Run), "flows", "year=2010")
		expect(exitOK, "did you mean a.csv?", "sources", "file=a.cs")
		expect(exitOK, "No match", "sources", "file=in/a.parquet")
		expect(exitOK, "\uFEFFyear\n2014\n", "years", "--csv", "--bom", "--columns", "year", "--sort", "-year")
		if r := expect(exitOK, "", "flows", "--format", "csv"); strings.Count(r.stdout, "\n") != 101 {
			t.Errorf("the CSV is not whole:\n%s", r.stdout)
		}
	})
	t.Run("refuses", func(*testing.T) {
		expect(exitUsage, "needs a table", "year=2010")
		expect(exitUsage, "text or csv", "flows", "--format", "xlsx")
		expect(exitUsage, "disagree", "flows", "--format", "text", "--csv")
		expect(exitUsage, "add --csv", "flows", "--bom")
		expect(exitUsage, "0 for all", "flows", "--limit", "-1")
		expect(exitUsage, "empty", "")
	})
	t.Run("completes", func(t *testing.T) {
		for typed, want := range map[string]string{
			"fl":                   "flows\n:",
			"flows ex":             "exporter=\n:",
			"flows --sort year,-v": "year,-value\n:",
		} {
			args := append([]string{"__complete", "show", "-o", p.path("out")}, strings.Fields(typed)...)
			if got := succeed(t, args...).stdout; !strings.HasPrefix(got, want) {
				t.Errorf("%s completes to %q", typed, got)
			}
		}
	})
	t.Run("ends quietly at a closed pipe", func(t *testing.T) {
		reader, writer, err := os.Pipe()
		testkit.OK(t, err)
		defer writer.Close()
		testkit.OK(t, reader.Close())
		command := process(t, "show", file)
		command.Stdout = writer
		testkit.OK(t, command.Run())
	})
	t.Run("points to a partial run", func(t *testing.T) {
		newer := p.path("out/partial")
		testkit.OK(t, os.CopyFS(newer, os.DirFS(p.path("out/runs", p.latest().Run))))
		testkit.WriteFile(t, newer, "manifest.json", `{"outputs": [{"table": "flows", "sha256": "other"}]}`)
		expect(exitOK, "--output "+newer, "flows")
		testkit.OK(t, os.RemoveAll(newer))
	})
	t.Run("gives advice that works", func(t *testing.T) {
		testkit.WriteFile(t, filepath.Dir(file), "flows.parquet",
			testkit.ReadFile(t, p.path("out/latest/tables/years.parquet")))
		expect(exitInput, "changed after it was published", "flows")
		expect(exitOK, "\n5 rows.", file)
		p.run("--stages", "ingest")
		expect(exitOK, "\n100 rows.", "flows")

		testkit.WriteFile(t, p.path("out/latest"), "manifest.json", "{")
		expect(exitInput, "manifest.json is damaged", "flows")
		expect(exitOK, "\n100 rows.", "flows", "--output", filepath.Dir(file))
		p.run("--stages", "ingest")

		newest := p.path("out/runs", p.latest().Run)
		testkit.OK(t, os.Remove(p.path("out/latest")))
		expect(exitUsage, "--output "+newest, "flows")
		expect(exitOK, "\n100 rows.", "flows", "--output", newest)
	})
}
