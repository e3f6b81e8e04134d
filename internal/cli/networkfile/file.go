// Package networkfile reads the YAML description of a network that `prob` and `simulate` take, and answers it.
// docs/urns.md describes the format, and examples/ has a file for each command.
//
// [Load] checks each key by itself. [File.Answers] and [File.Simulation] check how the keys fit together, hand the
// network to the packages under internal/urn, and put their results and errors into words, with the nodes' names.
package networkfile

import (
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"reflect"
	"strconv"
	"strings"

	"github.com/go-viper/mapstructure/v2"

	"tradeurn/internal/settings"
	"tradeurn/internal/settings/strictyaml"
	"tradeurn/internal/sys/fault"
)

// File is the description as written. Where a value is given for each node or pair, one number serves for all.
// S, Alpha, Beta and Gamma are in the unit of the weights.
type File struct {
	// Nodes names the nodes. If it is empty, Answers and Simulation fill it with v1, v2, …
	Nodes []string `json:"nodes"`
	// Weights are the starting urns, a row for each node.
	Weights [][]float64 `json:"weights" range:"0..1e15"`
	// Data stands in for Nodes and Weights. The command reads it, and fills in those two.
	Data Data `json:"data"`
	// Root names the node where the walk starts; empty means the first.
	Root string `json:"root"`

	// S is each node's reinforcement. If it and Alpha are empty, that is 1.
	S []float64 `json:"s" range:"1e-12..1e15"`
	// Alpha is the name of S in the paper's Section 4, where it may be 0 or negative.
	Alpha []float64 `json:"alpha" range:"-1e15..1e15"`
	// Beta is each pair's β of that section; empty means 0.
	Beta [][]float64 `json:"beta" range:"-1e15..1e15"`
	// Gamma is each pair's γ of that section; empty means 0.
	Gamma [][]float64 `json:"gamma" range:"-1e15..1e15"`
	// Threshold is ξ: a link with a smaller share is removed. 0 removes none.
	Threshold float64 `json:"threshold" range:"0..1"`

	// Steps is the length of a walk; 0 means not given.
	Steps int `json:"steps" range:"0..2000000000"`
	// Walks is how many independent walks simulate runs.
	Walks int `json:"walks" range:"1..1000000"`
	// Seed determines every random draw.
	Seed uint64 `json:"seed"`
	// Queries are the questions for prob.
	Queries []Query `json:"queries"`

	// Path is where the file was read from, for messages.
	Path string `json:"-"`
}

// Data takes the starting weights from a year of trade.
type Data struct {
	// Input lists files, folders or globs, or "demo". Load resolves those that are relative to the file.
	Input []string `json:"input"`
	// Year is the year to take; 0 means the last.
	Year int `json:"year" range:"1000..2999"`
}

// Load reads a file, and overrides its top-level keys by KEY=VALUE assignments.
func Load(path string, assignments []string) (*File, error) {
	values, err := readValues(path)
	if err != nil {
		return nil, fault.Usagef("%w", err)
	}
	for _, assignment := range assignments {
		assigned, err := assignedValues(assignment)
		if err != nil {
			return nil, fault.Usagef("%w", err)
		}
		maps.Copy(values, assigned)
	}

	file := &File{Walks: 1, Seed: 1, Path: path}
	decoder, err := mapstructure.NewDecoder(&mapstructure.DecoderConfig{Result: file, TagName: "json"})
	if err != nil {
		return nil, err
	}
	if err := decoder.Decode(values); err != nil {
		return nil, err
	}

	for i, input := range file.Data.Input {
		if input != settings.DemoInput && !filepath.IsAbs(input) {
			file.Data.Input[i] = filepath.Join(filepath.Dir(path), input)
		}
	}
	return file, nil
}

// readValues returns a file's checked values, by their keys.
func readValues(path string) (map[string]any, error) {
	document, err := strictyaml.ReadFile(path)
	if err != nil {
		return nil, err
	}
	decoder := strictyaml.Decoder{Origin: path, Lines: true, Scalar: specialValue}
	return decoder.Check(document, reflect.TypeFor[File]())
}

// assignedValues returns the checked value of KEY=VALUE, under its key.
func assignedValues(assignment string) (map[string]any, error) {
	key, value, _ := strings.Cut(assignment, "=")
	document, err := strictyaml.Assignment(key, value)
	if err != nil {
		return nil, fmt.Errorf("--set %s: %w", key, err)
	}
	decoder := strictyaml.Decoder{Origin: "--set " + assignment, Scalar: specialValue}
	return decoder.Check(document, reflect.TypeFor[File]())
}

// specialValue is the strictyaml.Scalar for the values that need more than their tags can say.
func specialValue(text string, _ reflect.Type, tag reflect.StructTag) (any, error) {
	key := tag.Get("json")
	switch {
	case key == "kind":
		return parseKind(text)
	case key == "threshold" && strings.Contains(text, "/"):
		return parseFraction(text)
	default:
		return nil, nil
	}
}

var errNotAFraction = errors.New("a number or a fraction from 0 to 1")

// parseFraction reads a threshold such as 6/13, where the last digit decides whether a link is kept.
func parseFraction(text string) (float64, error) {
	above, below, _ := strings.Cut(text, "/")
	numerator, err := strconv.ParseFloat(strings.TrimSpace(above), 64)
	if err != nil {
		return 0, errNotAFraction
	}
	denominator, err := strconv.ParseFloat(strings.TrimSpace(below), 64)
	if err != nil {
		return 0, errNotAFraction
	}
	value := numerator / denominator
	if value >= 0 && value <= 1 { // 0/0 is neither
		return value, nil
	}
	return 0, errNotAFraction
}

// errorf reports a mistake in the file.
func (f *File) errorf(format string, args ...any) error {
	return fault.Usagef("%s: %s", f.Path, fmt.Sprintf(format, args...))
}
