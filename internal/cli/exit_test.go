package cli

import (
	"testing"

	"tradeurn/internal/testkit"
)

func TestMistakesExitWithTheirCodeAndWriteNothing(t *testing.T) {
	p := newProject(t, flows(economies, 2000, 2003))
	bad := testkit.WriteFile(t, p.dir, "bad.csv", "year,exporter,importer,value\n2000,USA,CAN,x\n")
	oneYear := testkit.WriteFile(t, p.dir, "one.csv", flows(economies, 2000, 2000))
	for _, c := range []struct {
		args []string
		code int
		want string
	}{
		{[]string{"--sett", "x"}, 2, "did you mean --set?"},
		{[]string{"chek"}, 2, "did you mean check"},
		{[]string{"check", "--force"}, 2, "--force does not apply to the command check"},
		{[]string{"init", "a", "b"}, 2, "unexpected argument"},
		{[]string{"--log-format", "xml"}, 2, "text or json"},
		{[]string{"--workers", "0"}, 2, "at least 1"},
		{[]string{"--input", ""}, 2, "--input is empty"},
		{[]string{"--stages", "forcast"}, 2, "did you mean forecast"},
		{[]string{"--set", "stages.estimate.enabled=false"}, 2, "needs estimate"},
		{[]string{"--set", "stages.estimate.prior_year=1990"}, 2, "the data has 2000–2003"},
		{[]string{"check", "--set", "stages.scenarios.year_a=1990"}, 2, "the data has 2000–2003"},
		{[]string{"--set", "stages.forecast.samples=100000000"}, 2, "holds an exporter's draws in memory"},
		{[]string{"--input", bad}, 3, "bad.csv, line 2"},
		{[]string{"check", "--input", bad}, 3, "bad.csv, line 2"},
		{[]string{"--input", p.path("none.csv")}, 3, "none.csv"},
		{[]string{"--input", oneYear, "--stages", "forecast"}, 3, "Without --stages"},
		{[]string{"--input", bad, "--log-format", "json"}, 3, `"exit_code":3`},
	} {
		r := invoke(t, p.args(c.args...)...)
		testkit.Contains(t, r.stderr, c.want)
		if r.code != c.code || exists(p.path("out")) {
			t.Errorf("%v exited with %d, or wrote something", c.args, r.code)
		}
	}
}
