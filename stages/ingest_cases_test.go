package stages_test

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/testkit"
)

// inputCase is a line of testdata/cases/cases.jsonl.
type inputCase struct {
	Kind, Input     string
	Set             map[string]string
	Flows, Includes [][4]any // year, exporter, importer, value
	Total           *float64
	Unit            string
	Refused, Warns  string
	QuietAbout      string `json:"quiet_about"`
}

func TestInputsThatAreEasyToMisread(t *testing.T) {
	root := filepath.Join(testkit.ModuleRoot(t), "stages", "testdata", "cases")
	for line := range strings.Lines(testkit.ReadFile(t, root, "cases.jsonl")) {
		var c inputCase
		decoder := json.NewDecoder(strings.NewReader(line))
		decoder.DisallowUnknownFields()
		testkit.OK(t, decoder.Decode(&c))
		t.Run(c.Kind+"/"+c.Input, func(t *testing.T) { c.run(t, filepath.Join(root, "inputs", c.Input)) })
	}
}

func (c inputCase) run(t *testing.T, input string) {
	var set []string
	for key, value := range c.Set {
		set = append(set, "ingest."+key+"="+value)
	}
	made, err := execute(t, input, nil, set...)
	if c.Refused != "" {
		isRefused := fault.KindOf(err) == fault.Input
		if !isRefused || !regexp.MustCompile(c.Refused).MatchString(strings.ReplaceAll(err.Error(), input, "")) {
			t.Errorf("got %v, want a refusal with %q", err, c.Refused)
		}
		return
	}
	testkit.OK(t, err)
	c.checkFlows(t, made)
	c.checkWarnings(t, made)
	for _, source := range rowsOf[results.Source](made) {
		testkit.Contains(t, source.Unit, c.Unit)
	}
}

func (c inputCase) checkFlows(t *testing.T, made outcome) {
	got := strings.Split(strings.ReplaceAll(made.flows(), "*", ""), ", ")
	for _, flow := range slices.Concat(c.Flows, c.Includes) {
		if want := fmt.Sprintf("%v %s>%s %.9g", flow[:]...); !slices.Contains(got, want) {
			t.Errorf("%s is not among %q", want, got)
		}
	}
	if c.Flows != nil && len(got) != len(c.Flows) {
		t.Errorf("got %q, want %v", got, c.Flows)
	}
	if c.Total != nil {
		testkit.Near(t, "total", made.totalWhere(anyFlow), *c.Total, 1e-9)
	}
}

func (c inputCase) checkWarnings(t *testing.T, made outcome) {
	var messages []string
	for _, check := range rowsOf[results.Check](made) {
		if check.Severity != results.Warning {
			continue
		}
		messages = append(messages, check.Message)
		if check.Check == c.QuietAbout {
			t.Errorf("it warns: %s", check.Message)
		}
	}
	testkit.Contains(t, strings.Join(messages, "\n"), c.Warns)
}

func anyFlow(results.Flow) bool { return true }

func (made outcome) totalWhere(counts func(results.Flow) bool) float64 {
	total := 0.0
	for _, flow := range rowsOf[results.Flow](made) {
		if counts(flow) {
			total += flow.Value
		}
	}
	return total
}
