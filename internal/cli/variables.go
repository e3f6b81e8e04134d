package cli

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"tradeurn/internal/settings"
	"tradeurn/internal/sys/phrase"
)

// otherVariables are no settings, but the project reads them: the IMF's client, the tests and the Airflow DAG.
var otherVariables = []string{
	settings.IMFKeyVariable, "TRADEURN_TESTDATA", "TRADEURN_CONFIGS", "TRADEURN_PROGRAM", "TRADEURN_RETRY_SECONDS",
}

// airflowPrefix starts the DAG's other variables.
const airflowPrefix = "TRADEURN_AIRFLOW_"

// warnOfUnknownVariables does not fail, since a script may keep a variable of its own under the prefix.
// It never shows a value, which may be a secret.
func (inv *invocation) warnOfUnknownVariables() {
	keyOf := settings.KeysByVariable()
	for _, entry := range slices.Sorted(slices.Values(inv.sources.Environment)) {
		name, value, _ := strings.Cut(entry, "=")
		isOurs := strings.HasPrefix(strings.ToUpper(name), settings.VariablePrefix)
		isKnown := keyOf[name] != "" || slices.Contains(otherVariables, name) || strings.HasPrefix(name, airflowPrefix)
		isRefused := strings.HasPrefix(name, settings.StageVariablePrefix) // when the settings are loaded
		if isOurs && !isKnown && !isRefused && value != "" {
			advice := adviseOnVariable(name, keyOf, inv.node.Flags())
			inv.console.Insist(fmt.Sprintf("the variable %s names no setting, and is ignored; %s", name, advice))
		}
	}
}

// adviseOnVariable compares the name with the ends of the known ones, so that TRADEURN_UNIT finds the unit of ingest.
func adviseOnVariable(name string, keyOf map[string]string, flags *pflag.FlagSet) string {
	rest := strings.TrimPrefix(strings.ToUpper(name), settings.VariablePrefix)
	byEnding := map[string][]string{}
	for _, known := range slices.Concat(slices.Sorted(maps.Keys(keyOf)), otherVariables) {
		for ending := known; strings.Contains(ending, "_"); {
			_, ending, _ = strings.Cut(ending, "_")
			byEnding[ending] = append(byEnding[ending], known)
		}
	}
	flag := strings.ToLower(strings.ReplaceAll(rest, "_", "-"))
	if byEnding[rest] == nil && flags.Lookup(flag) != nil {
		return "use the flag --" + flag
	}

	var meant []string
	for _, ending := range phrase.Near(rest, slices.Sorted(maps.Keys(byEnding))) {
		meant = append(meant, byEnding[ending]...)
	}
	if len(meant) == 0 {
		return "unset it, or write a setting's key in capitals, as in TRADEURN_STAGES_INGEST_UNIT"
	}
	return phrase.DidYouMean(meant)
}
