package cli

import (
	"strings"
	"testing"

	"tradeurn/internal/testkit"
)

func TestAMistakeGetsASuggestion(t *testing.T) {
	t.Chdir(t.TempDir())
	testkit.WriteFile(t, ".", "shallow.yaml", "stages:\n  unit: dollars\n")
	testkit.WriteFile(t, ".", "dotted.yaml", "stages.ingest.unit: dollars\n")
	for line, want := range map[string]string{
		"rnu":                           "did you mean run?",
		"help chek":                     "did you mean check?",
		"check dmeo":                    "did you mean demo?",
		"run forecast":                  "did you mean --stages forecast?",
		"a.csv check":                   "a command comes before the files",
		"oil.yaml":                      "--config oil.yaml",
		"--set seed=1 keep_runs=2":      "needs --set before it",
		"--dryrun":                      "did you mean --dry-run?",
		"check --out x":                 "did you mean --output?",
		"-output x":                     "did you mean --output?",
		"-inptu x":                      "did you mean --input?",
		"-v":                            "did you mean --version?",
		"--seed 2":                      "did you mean --set seed=VALUE?",
		"--keep-runs 2":                 "did you mean --set keep_runs=VALUE?",
		"--set unit=dollars":            "did you mean stages.ingest.unit?",
		"--set ingest.unti=dollars":     "did you mean stages.ingest.unit?",
		"--set stages.seed=2":           "did you mean seed?",
		"--set stages.abc.alpha=1,2":    "did you mean stages.abc.priors.alpha?",
		"--set stages.forecast.years=2": "did you mean stages.forecast.year or stages.outlook.years?",
		"--set samples=9":               "stages.forecast.samples, stages.backtest.samples or stages.outlook.samples?",
		"--config shallow.yaml":         ":2: unknown key stages.unit; did you mean stages.ingest.unit? In a file",
		"--config dotted.yaml":          "a line of its own",
		"completion csh":                "bash, zsh",
	} {
		r := invoke(t, strings.Fields(line)...)
		testkit.Contains(t, r.stderr, want)
		if r.code != 2 || exists("out") {
			t.Errorf("%s exited with %d, or wrote something", line, r.code)
		}
	}
}

func TestFlagsMayStandAnywhere(t *testing.T) {
	t.Chdir(t.TempDir())
	testkit.WriteFile(t, ".", "a.csv", nordicFlows)
	testkit.WriteFile(t, ".", "pipeline.yml", "stages: {ingest: {settle_seconds: 0, unit: thousands}}")
	for _, line := range []string{"check a.csv", "-i a.csv check", "-o run check *.csv", "-oout -- check a.csv"} {
		testkit.Contains(t, succeed(t, strings.Fields(line)...).stdout, "thousands of US dollars")
	}
	if r := succeed(t, "-qo", "run", "check", "a.csv"); r.stdout != "" || exists("run") {
		t.Errorf("a flag's value was taken for the command: %s", r.stdout)
	}
	if r := invoke(t, "missing.csv"); r.code != 3 {
		t.Errorf("a missing file exited with %d", r.code)
	}
	testkit.Contains(t, succeed(t, "check", "--version", "--workers", "0").stdout, "tradeurn 0.")
	for _, c := range commands() {
		testkit.Contains(t, succeed(t, "help", c.name).stdout, "Examples:\n  ", "tradeurn "+c.name)
	}

	if r := invoke(t, "init"); r.code != 2 {
		t.Errorf("init would hide pipeline.yml, and exited with %d", r.code)
	}
	succeed(t, "init", "pipeline.yaml")
	testkit.Contains(t, succeed(t, "-q", "--dry-run").stderr, "pipeline.yml is ignored")
}

func TestAnUnknownVariableIsWarnedOfEvenWhenQuiet(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, want := range map[string]string{
		"TRADEURN_OUPUT":      "did you mean TRADEURN_OUTPUT?",
		"TRADEURN_INPUT":      "did you mean TRADEURN_STAGES_INGEST_INPUT?",
		"TRADEURN_IMF_APIKEY": "did you mean TRADEURN_IMF_API_KEY?",
		"tradeurn_seed":       "did you mean TRADEURN_SEED?",
		"TRADEURN_CONFIG":     "use the flag --config",
		"TRADEURN_MINE":       "unset it",
		"TRADEURN_TESTDATA":   "",
		"TRADEURN_AIRFLOW_X":  "",
		"TRADEURN_OUTPUT":     "",
	} {
		r := invokeWith(t, []string{name + "=sesame"}, "-q", "--dry-run")
		testkit.Contains(t, r.stderr, want)
		if r.code != 0 || (r.stderr == "") != (want == "") || strings.Contains(r.stderr, "sesame") {
			t.Errorf("%s exited with %d: %s", name, r.code, r.stderr)
		}
	}
}

func TestTheShellCompletes(t *testing.T) {
	for line, want := range map[string]string{
		"chec":                                    "check",
		"check --wor":                             "--workers",
		"check --forc":                            "",
		"--stages facts,f":                        "facts,forecast",
		"--set st":                                "stages.",
		"--set stages.ingest.u":                   "stages.ingest.unit=",
		"check --set stages.ingest.mirror=":       "stages.ingest.mirror=none",
		"--set stages.report.formats=png,p":       "stages.report.formats=png,pdf",
		"--set stages.estimate.target_year=l":     "stages.estimate.target_year=last",
		"--set stages.ingest.fatal_checks=incomp": "stages.ingest.fatal_checks=incomplete_year",
	} {
		printed := succeed(t, strings.Fields("__completeNoDesc "+line)...).stdout
		if first, _, _ := strings.Cut(printed, "\n"); first != want && (want != "" || first[0] != ':') {
			t.Errorf("%s gives %q, want %q", line, printed, want)
		}
	}
}

func TestTheFocusAndTheGroupsAreJudgedBeforeTheLongStages(t *testing.T) {
	p := newProject(t, flows(economies[:4], 2000, 2002))
	for setting, want := range map[string]string{
		"stages.report.focus=Germny":                "did you mean Germany",
		"groups=[{name: Two, countries: [Germny]}]": "Germny",
	} {
		r := invoke(t, p.args("--set", setting)...)
		testkit.Contains(t, r.stderr, want)
		if r.code != 2 || strings.Contains(r.stderr, "facts: running") {
			t.Errorf("%s exited with %d:\n%s", setting, r.code, r.stderr)
		}
	}
	r := p.run("check", "--set", "stages.report.focus=KEN", "--set", "groups=[{name: Two, countries: [USA, KEN]}]")
	testkit.Contains(t, r.stdout, "warning: groups: ", `warning: report: stages.report.focus: "KEN" has no trade`)
}
