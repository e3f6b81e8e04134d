package networkfile

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/urn/probability"
	"tradeurn/internal/urn/walk"
)

// defaultReinforcement is the s of the paper's worked example.
const defaultReinforcement = 1

const (
	// MostNodes is a round bound on a network, at which a walk or a query takes some hundred megabytes.
	MostNodes = 1000
	// longestName bounds a node's name, in bytes, since every row of the walks' table has two. It is a round figure
	// several times the longest name of an economy.
	longestName = 200
)

// urns checks what both commands need. It names the nodes if the file does not.
func (f *File) urns() (probability.Urns, error) {
	if len(f.Weights) == 0 {
		return probability.Urns{}, errors.New(
			"weights is missing; give the starting network row by row, as in [[0, 2], [1, 0]]")
	}
	if len(f.Weights) > MostNodes {
		return probability.Urns{}, fmt.Errorf("weights has %d rows; use at most %d nodes", len(f.Weights), MostNodes)
	}
	if err := f.nameNodes(); err != nil {
		return probability.Urns{}, err
	}
	weights, err := f.matrix("weights", f.Weights)
	if err != nil {
		return probability.Urns{}, err
	}
	s, err := f.reinforcements()
	if err != nil {
		return probability.Urns{}, err
	}
	root, err := f.root()
	if err != nil {
		return probability.Urns{}, err
	}
	return probability.Urns{Weights: weights, S: s, Root: root}, nil
}

// nameNodes sees that every node has a name of its own.
func (f *File) nameNodes() error {
	if len(f.Nodes) == 0 {
		for i := range f.Weights {
			f.Nodes = append(f.Nodes, fmt.Sprint("v", i+1))
		}
	}
	distinct := slices.Compact(slices.Sorted(slices.Values(f.Nodes)))
	if len(distinct) < len(f.Nodes) || slices.Contains(f.Nodes, "") {
		return errors.New("nodes has an empty or a repeated name; give each node its own")
	}
	if slices.ContainsFunc(f.Nodes, func(name string) bool { return len(name) > longestName }) {
		return fmt.Errorf("nodes has a name of more than %d bytes; shorten it", longestName)
	}
	return nil
}

// reinforcements returns each node's s.
func (f *File) reinforcements() ([]float64, error) {
	if len(f.S) > 0 && len(f.Alpha) > 0 {
		return nil, errors.New("s and alpha are the same thing; remove one")
	}
	given := slices.Concat(f.S, f.Alpha)
	n := len(f.Nodes)
	switch len(given) {
	case 0:
		return slices.Repeat([]float64{defaultReinforcement}, n), nil
	case 1:
		return slices.Repeat(given, n), nil
	case n:
		return given, nil
	default:
		return nil, fmt.Errorf("s or alpha has %d numbers; write one, or one for each of the %d nodes", len(given), n)
	}
}

func (f *File) root() (int, error) {
	if f.Root == "" {
		return 0, nil
	}
	return f.node("root", f.Root)
}

// node returns the index of the node that a key names.
func (f *File) node(key, name string) (int, error) {
	i := slices.Index(f.Nodes, name)
	if i < 0 {
		return 0, fmt.Errorf("%s is %q; it must be one of the nodes, such as %s", key, name, f.Nodes[0])
	}
	return i, nil
}

// names lists nodes for a message.
func (f *File) names(nodes []int) string {
	names := make([]string, len(nodes))
	for k, i := range nodes {
		names[k] = f.Nodes[i]
	}
	return strings.Join(names, ", ")
}

// matrix copies a key's rows, which must hold a number for each pair of nodes.
func (f *File) matrix(key string, rows [][]float64) (network.Matrix, error) {
	if err := f.checkSquare(key, rows); err != nil {
		return network.Matrix{}, err
	}
	return network.FromRows(rows), nil
}

// perPair returns a key's value for each pair of nodes, given one number or a matrix. It is nil if nothing is given.
func (f *File) perPair(key string, rows [][]float64) ([][]float64, error) {
	switch {
	case len(rows) == 0:
		return nil, nil
	case len(rows) == 1 && len(rows[0]) == 1:
		return walk.Constant(len(f.Nodes), rows[0][0]), nil
	default:
		return rows, f.checkSquare(key, rows)
	}
}

func (f *File) checkSquare(key string, rows [][]float64) error {
	n := len(f.Nodes)
	if len(rows) != n {
		return fmt.Errorf("%s has %d rows; write one for each of the %d nodes, as in [[0, 2], [1, 0]]",
			key, len(rows), n)
	}
	for i, row := range rows {
		if len(row) != n {
			return fmt.Errorf("%s: the row of %s has %d numbers; write one for each of the %d nodes",
				key, f.Nodes[i], len(row), n)
		}
	}
	return nil
}
