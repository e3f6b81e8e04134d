// Package networkfile reads the YAML description of a network that `prob` and `simulate` take, and answers it.
package networkfile

import (
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/go-viper/mapstructure/v2"

	"tradeurn/internal/settings"
	"tradeurn/internal/settings/strictyaml"
	"tradeurn/internal/stat/network"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/urn/probability"
	"tradeurn/internal/urn/walk"
)

// File is the description as written. Where a value is given for each node or pair, one number serves for all.
type File struct {
	Nodes     []string    `json:"nodes"`
	Weights   [][]float64 `json:"weights" range:"0..1e15"`
	Data      Data        `json:"data"`
	Root      string      `json:"root"`
	S         []float64   `json:"s" range:"1e-12..1e15"`
	Alpha     []float64   `json:"alpha" range:"-1e15..1e15"`
	Beta      [][]float64 `json:"beta" range:"-1e15..1e15"`
	Gamma     [][]float64 `json:"gamma" range:"-1e15..1e15"`
	Threshold float64     `json:"threshold" range:"0..1"`
	Steps     int         `json:"steps" range:"0..2000000000"`
	Walks     int         `json:"walks" range:"1..1000000"`
	Seed      uint64      `json:"seed"`
	Queries   []Query     `json:"queries"`

	Path string `json:"-"`
}

// Data takes the starting weights from a year of trade instead.
type Data struct {
	Input []string `json:"input"`
	Year  int      `json:"year" range:"1000..2999"`
}

// Load reads a file, and overrides its top-level keys by KEY=VALUE assignments.
func Load(path string, assignments []string) (*File, error) {
	root, err := strictyaml.ReadFile(path)
	if err != nil {
		return nil, fault.Usagef("%w", err)
	}
	values, err := strictyaml.Decoder{Origin: path, Lines: true, Scalar: fraction}.Check(root, reflect.TypeFor[File]())
	for _, assignment := range assignments {
		if key, value, _ := strings.Cut(assignment, "="); err == nil {
			var more map[string]any
			if root, err = strictyaml.Assignment(key, value); err == nil {
				more, err = strictyaml.Decoder{Origin: "--set " + assignment, Scalar: fraction}.Check(root, reflect.TypeFor[File]())
			}
			maps.Copy(values, more)
		}
	}
	if err != nil {
		return nil, fault.Usagef("%w", err)
	}
	f := &File{Walks: 1, Seed: 1}
	decoder, err := mapstructure.NewDecoder(&mapstructure.DecoderConfig{Result: f, TagName: "json"})
	if err == nil {
		err = decoder.Decode(values)
	}
	for i, input := range f.Data.Input {
		if input != settings.DemoInput && !filepath.IsAbs(input) {
			f.Data.Input[i] = filepath.Join(filepath.Dir(path), input)
		}
	}
	f.Path = path
	return f, err
}

// fraction reads a threshold such as 6/13, where the last digit decides whether a link is kept.
func fraction(text string, _ reflect.Type, tag reflect.StructTag) (any, error) {
	above, below, found := strings.Cut(text, "/")
	if !found || tag.Get("json") != "threshold" {
		return nil, nil
	}
	numerator, aboveErr := strconv.ParseFloat(strings.TrimSpace(above), 64)
	denominator, belowErr := strconv.ParseFloat(strings.TrimSpace(below), 64)
	if value := numerator / denominator; aboveErr == nil && belowErr == nil && value >= 0 && value <= 1 {
		return value, nil
	}
	return nil, errors.New("a number or a fraction from 0 to 1")
}

func (f *File) errorf(format string, args ...any) error {
	return fault.Usagef("%s: %s", f.Path, fmt.Sprintf(format, args...))
}

func (f *File) matrix(key string, rows [][]float64) (network.Matrix, error) {
	n := len(f.Nodes)
	if len(rows) != n {
		return network.Matrix{}, fmt.Errorf("%s has %d rows; write one for each of the %d nodes, as in [[0, 2], [1, 0]]", key, len(rows), n)
	}
	for i, row := range rows {
		if len(row) != n {
			return network.Matrix{}, fmt.Errorf("%s: the row of %s has %d numbers; write one for each of the %d nodes", key, f.Nodes[i], len(row), n)
		}
	}
	return network.FromRows(rows), nil
}

func (f *File) node(key, name string) (int, error) {
	if i := slices.Index(f.Nodes, name); i >= 0 {
		return i, nil
	}
	return 0, fmt.Errorf("%s is %q; it must be one of the nodes, such as %s", key, name, f.Nodes[0])
}

// urns checks what both commands need.
func (f *File) urns() (u probability.Urns, err error) {
	if len(f.Weights) == 0 {
		return u, errors.New("weights is missing; give the starting network row by row, as in [[0, 2], [1, 0]]")
	}
	if len(f.Nodes) == 0 {
		for k := range f.Weights {
			f.Nodes = append(f.Nodes, fmt.Sprint("v", k+1))
		}
	}
	if len(slices.Compact(slices.Sorted(slices.Values(f.Nodes)))) < len(f.Nodes) || slices.Contains(f.Nodes, "") {
		return u, errors.New("nodes has an empty or a repeated name; give each node its own")
	}
	if u.Weights, err = f.matrix("weights", f.Weights); err != nil {
		return u, err
	}
	switch u.S = slices.Concat(f.S, f.Alpha); {
	case len(f.S) > 0 && len(f.Alpha) > 0:
		return u, errors.New("s and alpha are the same thing; remove one")
	case len(u.S) <= 1:
		u.S = slices.Repeat(append(u.S, 1)[:1], len(f.Nodes))
	case len(u.S) != len(f.Nodes):
		return u, fmt.Errorf("s or alpha has %d numbers; write one, or one for each of the %d nodes", len(u.S), len(f.Nodes))
	}
	if f.Root != "" {
		u.Root, err = f.node("root", f.Root)
	}
	return u, err
}

func (f *File) pairs(key string, rows [][]float64) ([][]float64, error) {
	switch {
	case len(rows) == 0:
		return nil, nil
	case len(rows) == 1 && len(rows[0]) == 1:
		return walk.Constant(len(f.Nodes), rows[0][0]), nil
	}
	_, err := f.matrix(key, rows)
	return rows, err
}

func (f *File) names(nodes []int) string {
	var names []string
	for _, i := range nodes {
		names = append(names, f.Nodes[i])
	}
	return strings.Join(names, ", ")
}
