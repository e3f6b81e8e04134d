package networkfile

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"tradeurn/internal/sys/phrase"
	"tradeurn/internal/urn/probability"
)

// Query is one question for prob.
type Query struct {
	// Kind is one of queryKinds.
	Kind string `json:"kind" required:"true"`
	// Name heads the answers, and names the query's random stream. Empty means its number and kind.
	Name string `json:"name" text:"prose"`
	// Weights is the network asked about: by kind its final weights, its shares, or 0 or 1 for each link.
	Weights [][]float64 `json:"weights" range:"0..1e15"`
	// Threshold is ξ; 0 means the file's.
	Threshold float64 `json:"threshold" range:"1e-300..1"`
	// Steps is the length of the walk, for the kind truncated; 0 means the file's.
	Steps int `json:"steps" range:"1..2000000000"`
	// From names the node where a link starts, for the kinds tail and removal. For removal, empty means any.
	From string `json:"from"`
	// To names the node where that link ends.
	To string `json:"to"`
	// Links are the links asked about, for the kinds joint_tail and share_tail.
	Links []Link `json:"links"`
	// Path names the nodes that a walk visits, its start included, for the kind walk.
	Path []string `json:"path"`
	// Traversals stands in for Path where the order is not known: how often the walk takes each link.
	Traversals [][]float64 `json:"traversals" range:"0..1e15"`
}

// The kinds of query, and the part of the paper's Section 2 that each asks for.
const (
	kindFinite     = "finite"     // equation 1
	kindTruncated  = "truncated"  // equation 2
	kindDensity    = "density"    // equation 3
	kindBound      = "bound"      // the bound on equation 3 for a truncated network
	kindRemoval    = "removal"    // equation 4
	kindDirected   = "directed"   // equation 5
	kindUndirected = "undirected" // equation 6
	kindTail       = "tail"       // the Yule-Simon law of one weight
	kindRecurrence = "recurrence" // the recurrence condition
	kindJointTail  = "joint_tail" // the joint law of several weights
	kindShareTail  = "share_tail" // its counterpart for shares in the limit
	kindWalk       = "walk"       // the likelihood of Section 4
)

var queryKinds = []string{
	kindFinite, kindTruncated, kindDensity, kindBound, kindRemoval,
	kindDirected, kindUndirected, kindTail, kindRecurrence, kindJointTail, kindShareTail, kindWalk,
}

func parseKind(text string) (string, error) {
	kind := strings.ToLower(text)
	if !slices.Contains(queryKinds, kind) {
		return "", errors.New("one of " + strings.Join(queryKinds, ", "))
	}
	return kind, nil
}

// mostAnswers bounds the answers, which are held until all are known. It is a round figure that leaves room for
// every link among 500 nodes.
const mostAnswers = 250_000

// Answers answers the file's queries, in their order. A query may have several answers.
func (f *File) Answers(ctx context.Context) ([]Answer, error) {
	urns, err := f.urns()
	if err != nil {
		return nil, f.errorf("%v", err)
	}
	reinforcement, err := f.extendedReinforcement(urns.S)
	if err != nil {
		return nil, f.errorf("%v", err)
	}
	extended := probability.Extended{Weights: urns.Weights, Reinforcement: reinforcement, Root: urns.Root}
	isSimple := extended.IsSimple()
	if len(f.Queries) == 0 {
		return nil, f.errorf("there are no queries; add some, as in `queries: [{kind: recurrence}]`")
	}

	var all []Answer
	for k, query := range f.Queries {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		query.Name = cmp.Or(query.Name, fmt.Sprintf("query %d (%s)", k+1, query.Kind))
		query.Threshold = cmp.Or(query.Threshold, f.Threshold)
		query.Steps = cmp.Or(query.Steps, f.Steps)

		if !isSimple && query.Kind != kindWalk {
			return nil, f.errorf("%s needs a positive s, and no beta or gamma; "+
				"with those, ask for the kind walk, or use `tradeurn simulate`", query.Name)
		}
		answers, err := question{Query: query, file: f, urns: urns, extended: extended}.answer(ctx)
		if err != nil {
			return nil, f.errorf("%s: %s", query.Name, f.explain(err))
		}
		if len(all)+len(answers) > mostAnswers {
			return nil, f.errorf("%s brings the answers to more than %s; ask fewer queries, or give a removal its from",
				query.Name, phrase.Whole(mostAnswers))
		}
		for _, answer := range answers {
			answer.Query = query.Name
			all = append(all, answer)
		}
	}
	return all, nil
}

// explain puts an error into words, with the name of the cell if one is at fault.
func (f *File) explain(err error) string {
	if cell, ok := errors.AsType[probability.CellError](err); ok {
		return fmt.Sprintf("the weight from %s to %s %v", f.Nodes[cell.From], f.Nodes[cell.To], err)
	}
	return err.Error()
}
