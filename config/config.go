// Package config turns pipeline.yaml, TRADEURN_* variables and flags into validated settings.
package config

import (
	_ "embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"

	"github.com/go-viper/mapstructure/v2"
	"github.com/spf13/viper"
	"go.yaml.in/yaml/v3"

	"tradeurn/internal/settings"
	"tradeurn/internal/settings/strictyaml"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/phrase"
)

//go:embed defaults.yaml
var defaults string

// Template returns the commented default configuration.
func Template() string { return defaults }

const (
	defaultFile = "pipeline.yaml"
	envPrefix   = "TRADEURN_"
)

// Sources are the places that settings come from. Later fields override earlier ones.
type Sources struct {
	File        string   // if empty, ./pipeline.yaml where that exists
	Environment []string // NAME=VALUE
	Set         []string // KEY=VALUE
	Input       []string
	Output      string
}

// Load merges the sources over the defaults. An error names the place at fault.
func Load(sources Sources) (settings.Settings, error) {
	layers := viper.New()
	layers.SetConfigType("yaml")
	if err := layers.ReadConfig(strings.NewReader(defaults)); err != nil {
		return settings.Settings{}, fmt.Errorf("built-in settings: %w", err)
	}
	for _, apply := range []func(*viper.Viper) error{sources.applyFile, sources.applyEnvironment, sources.applyFlags} {
		if err := apply(layers); err != nil {
			return settings.Settings{}, err
		}
	}
	var s settings.Settings
	err := layers.UnmarshalExact(&s, viper.DecodeHook(automaticCutoff), func(c *mapstructure.DecoderConfig) { c.TagName = "json" })
	if err != nil {
		return s, fault.Usagef("settings: %w", err)
	}
	return s, validate(&s)
}

var settingsType = reflect.TypeFor[settings.Settings]()

func (s Sources) applyFile(layers *viper.Viper) error {
	path := s.File
	if path == "" {
		if _, err := os.Stat(defaultFile); errors.Is(err, fs.ErrNotExist) {
			return nil
		}
		path = defaultFile
	}
	root, err := strictyaml.ReadFile(path)
	if err != nil {
		return fault.Usagef("%w", err)
	}
	folder := filepath.Dir(path)
	// The default output folder lies beside the file too, so the working directory never matters.
	layers.Set("output", filepath.Join(folder, layers.GetString("output")))
	return apply(layers, strictyaml.Decoder{Origin: path, Lines: true, Scalar: scalars(folder)}, root)
}

func (s Sources) applyEnvironment(layers *viper.Viper) error {
	keys := map[string]string{}
	for _, key := range layers.AllKeys() {
		keys[envPrefix+strings.ToUpper(strings.ReplaceAll(key, ".", "_"))] = key
	}
	for _, entry := range slices.Sorted(slices.Values(s.Environment)) {
		name, value, _ := strings.Cut(entry, "=")
		switch key, known := keys[name]; {
		case known && value != "":
			if err := assign(layers, "variable "+name, key, value); err != nil {
				return err
			}
		case !known && strings.HasPrefix(name, envPrefix+"STAGES_"):
			return fault.Usagef("variable %s names no setting; %s", name, phrase.Suggest(name, keys))
		}
	}
	return nil
}

func (s Sources) applyFlags(layers *viper.Viper) error {
	for _, entry := range s.Set {
		key, value, found := strings.Cut(entry, "=")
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

func assign(layers *viper.Viper, origin, key, text string) error {
	node, err := strictyaml.Assignment(key, text)
	if err != nil {
		return fault.Usagef("%s: %w", origin, err)
	}
	return apply(layers, strictyaml.Decoder{Origin: origin, Scalar: scalars("")}, node)
}

// apply checks a document before viper sees it: viper reads 036 as 30, folds keys that differ in case,
// and knows no line numbers.
func apply(layers *viper.Viper, decoder strictyaml.Decoder, root *yaml.Node) error {
	values, err := decoder.Check(root, settingsType)
	if err != nil {
		return fault.Usagef("%w", err)
	}
	layer := viper.New()
	if err := layer.MergeConfigMap(values); err != nil {
		return err
	}
	for _, key := range layer.AllKeys() {
		layers.Set(key, layer.Get(key))
	}
	return nil
}

func automaticCutoff(_, to reflect.Type, value any) (any, error) {
	if to == reflect.TypeFor[settings.Cutoff]() && value == settings.Auto {
		return 0, nil
	}
	return value, nil
}
