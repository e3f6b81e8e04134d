package config

import (
	"cmp"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/viper"
	"go.yaml.in/yaml/v3"

	"tradeurn/internal/settings"
	"tradeurn/internal/settings/strictyaml"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/phrase"
)

// offersAPIKey matches a flag or a variable that gives the IMF's key as a setting, which a refusal must not quote.
var offersAPIKey = regexp.MustCompile(`(?i)imf.*[._{,\s"'](api|subscription)?[_-]?key["']?\s*[=:]`)

var errAPIKeyAsSetting = fault.Usagef("an API key is not a setting, since settings are written to the manifest; "+
	"put it into the variable %s", settings.IMFKeyVariable)

func (s Sources) applyFile(layers *viper.Viper) error {
	path := cmp.Or(s.File, settings.DefaultFile())
	if s.File == "" && !settings.HasFile(path) {
		return nil
	}
	document, err := strictyaml.ReadFile(path)
	if err != nil {
		return fault.Usagef("%w", err)
	}
	folder := filepath.Dir(path)
	// The default output folder lies beside the file too, so the working directory never matters.
	layers.Set("output", filepath.Join(folder, layers.GetString("output")))
	return apply(layers, strictyaml.Decoder{Origin: path, Lines: true, Scalar: scalars(folder)}, document)
}

func (s Sources) applyEnvironment(layers *viper.Viper) error {
	keyOf := settings.KeysByVariable()
	// Sorted, so that the same mistake is named first in any order of the environment.
	for _, entry := range slices.Sorted(slices.Values(s.Environment)) {
		name, value, _ := strings.Cut(entry, "=")
		key, known := keyOf[name]
		if !known && strings.HasPrefix(name, settings.StageVariablePrefix) && offersAPIKey.MatchString(entry) {
			return errAPIKeyAsSetting
		}
		// Other names with the prefix are not settings at all, such as the DAG's TRADEURN_CONFIGS.
		if !known && strings.HasPrefix(name, settings.StageVariablePrefix) {
			return fault.Usagef("variable %s names no setting; %s", name, phrase.Suggest(name, keyOf))
		}
		if !known || value == "" {
			continue
		}
		if err := assign(layers, "variable "+name, key, value); err != nil {
			return err
		}
	}
	return nil
}

func (s Sources) applyFlags(layers *viper.Viper) error {
	for _, entry := range s.Set {
		key, value, found := strings.Cut(entry, "=")
		if offersAPIKey.MatchString(entry) {
			return errAPIKeyAsSetting
		}
		if !found {
			return fault.Usagef("--set %s: write KEY=VALUE, as in --set stages.forecast.samples=1000", entry)
		}
		if err := assign(layers, "--set "+entry, strings.TrimSpace(key), value); err != nil {
			return err
		}
	}
	if len(s.Input) > 0 {
		layers.Set("stages.ingest.input", s.Input)
	}
	if s.Output != "" {
		layers.Set("output", s.Output)
	}
	return nil
}

// assign sets one key from text. origin says in errors where the text came from.
func assign(layers *viper.Viper, origin, key, text string) error {
	document, err := strictyaml.Assignment(key, text)
	if err != nil {
		return fault.Usagef("%s: %w", origin, err)
	}
	return apply(layers, strictyaml.Decoder{Origin: origin, Scalar: scalars("")}, document)
}

// apply checks a document before viper sees it: viper reads 036 as 30, folds keys that differ in case,
// and knows no line numbers.
func apply(layers *viper.Viper, decoder strictyaml.Decoder, document *yaml.Node) error {
	values, err := decoder.Check(document, reflect.TypeFor[Settings]())
	if err != nil {
		return fault.Usagef("%w", err)
	}
	layer := viper.New()
	if err := layer.MergeConfigMap(values); err != nil {
		return err
	}
	// Key by key, so that a block which names one setting leaves the others in it as they are.
	for _, key := range layer.AllKeys() {
		layers.Set(key, layer.Get(key))
	}
	return nil
}
