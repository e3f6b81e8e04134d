// Package config turns pipeline.yaml, TRADEURN_* variables and flags into validated settings.
//
// It may import only internal/settings, where the types are declared, and internal/sys.
package config

import (
	"cmp"
	_ "embed"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"tradeurn/internal/settings"
	"tradeurn/internal/sys/fault"

	"github.com/go-viper/mapstructure/v2"
	"github.com/spf13/viper"
)

// defaults.yaml is the one source of the defaults, and the shipped pipeline.yaml is written from it. That file is not
// embedded itself: people edit it in their clones, which must not change what a key left out means.
//
//go:generate go run ../cmd/tradeurn init --force ../pipeline.yaml
//go:embed defaults.yaml
var defaults string

// Template returns the commented default configuration.
func Template() string {
	return defaults
}

// Sources are the places that settings come from. Later fields override earlier ones.
// The zero value gives ./pipeline.yaml, or the defaults where there is no such file.
type Sources struct {
	File        string   // the YAML file; if empty, ./pipeline.yaml or else ./pipeline.yml, where one exists
	Environment []string // variables as NAME=VALUE, such as os.Environ gives
	Set         []string // KEY=VALUE, as for --set
	Input       []string // replaces stages.ingest.input, unless empty
	Output      string   // replaces output, unless empty
}

// Load merges the sources over the defaults. An error names the place at fault.
func Load(sources Sources) (Settings, error) {
	layers := viper.New()
	layers.SetConfigType("yaml")
	if err := layers.ReadConfig(strings.NewReader(defaults)); err != nil {
		return Settings{}, fmt.Errorf("built-in settings: %w", err)
	}
	if err := sources.applyFile(layers); err != nil {
		return Settings{}, err
	}
	if err := sources.applyEnvironment(layers); err != nil {
		return Settings{}, err
	}
	if err := sources.applyFlags(layers); err != nil {
		return Settings{}, err
	}

	var s Settings
	if err := layers.UnmarshalExact(&s, viper.DecodeHook(automatic), useJSONTags); err != nil {
		return s, fault.Usagef("settings: %w", err)
	}
	sortSets(&s.Stages)
	err := validate(s)
	zeroAutomaticPriors(&s.Stages.ABC.Priors)
	return s, err
}

func useJSONTags(decoder *mapstructure.DecoderConfig) {
	decoder.TagName = "json"
}

// automatic decodes `auto` as 0 for a Cutoff or a whole number, and as no bounds for a prior.
func automatic(_, to reflect.Type, value any) (any, error) {
	isAuto := value == settings.Auto || reflect.DeepEqual(value, []any{settings.Auto})
	switch {
	case isAuto && (to == reflect.TypeFor[Cutoff]() || to.Kind() == reflect.Int):
		return 0, nil
	case isAuto && to == reflect.TypeFor[[]float64]():
		return []float64{}, nil
	case isAuto && to.Kind() == reflect.Float64:
		return nil, errors.New("auto stands for both bounds; write it alone, or two numbers")
	default:
		return value, nil
	}
}

// zeroAutomaticPriors gives each automatic prior two zeros, so that a program can count on two bounds.
func zeroAutomaticPriors(priors *Priors) {
	for _, bounds := range []*[]float64{&priors.Alpha, &priors.Xi, &priors.Spread, &priors.Beta, &priors.Gamma} {
		if len(*bounds) == 0 {
			*bounds = []float64{0, 0}
		}
	}
}

// sortSets orders the lists that are sets, so that another order or a repeat changes neither results nor cache keys.
func sortSets(stages *Stages) {
	stages.Forecast.Horizons = sortedSet(stages.Forecast.Horizons)
	stages.Backtest.Horizons = sortedSet(stages.Backtest.Horizons)
	stages.Estimate.PriorRates = sortedSet(stages.Estimate.PriorRates)
}

func sortedSet[T cmp.Ordered](values []T) []T {
	return slices.Compact(slices.Sorted(slices.Values(values)))
}
