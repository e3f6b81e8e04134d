package networkfile

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/stat/simplex"
	"tradeurn/internal/urn/probability"
)

// Query is one question. Its threshold and steps, if not given, are the file's.
type Query struct {
	Kind      string      `json:"kind" required:"true" oneof:"finite truncated density bound removal directed undirected tail recurrence"`
	Name      string      `json:"name"`
	Weights   [][]float64 `json:"weights" range:"0..1e15"`
	Threshold float64     `json:"threshold" range:"1e-300..1"`
	Steps     int         `json:"steps" range:"1..2000000000"`
	From      string      `json:"from"`
	To        string      `json:"to"`
}

// Answer is one figure. Log is the natural logarithm of a value that may be too small or large to write,
// and is nil for 0. Error is the Monte Carlo error relative to the value, and 0 if it is exact.
type Answer struct {
	Query    string   `json:"query"`
	Quantity string   `json:"quantity"`
	Value    *float64 `json:"value"`
	Log      *float64 `json:"log"`
	Error    float64  `json:"relative_error"`
	Note     string   `json:"note,omitempty"`
}

func answer(quantity string, log float64) Answer {
	a := Answer{Quantity: quantity}
	if value := math.Exp(log); !math.IsInf(value, 1) {
		a.Value = &value
	}
	if !math.IsInf(log, -1) {
		a.Log = &log
	}
	return a
}

// Text writes the value to ten digits at any size.
func (a Answer) Text() string {
	switch {
	case a.Log == nil:
		return "0"
	case a.Error > 0:
		return fmt.Sprintf("%s ± %.2g%% (estimated)", a.digits(4), 100*a.Error)
	}
	return a.digits(10)
}

func (a Answer) digits(n int) string {
	if math.Abs(*a.Log) < 700 {
		return fmt.Sprintf("%.*g", n, *a.Value)
	}
	exponent := math.Floor(*a.Log / math.Ln10)
	return fmt.Sprintf("%.*fe%+.0f", min(n, 7)-1, math.Exp(*a.Log-exponent*math.Ln10), exponent)
}

// Answers answers the file's queries.
func (f *File) Answers(ctx context.Context) (answers []Answer, err error) {
	u, err := f.urns()
	switch {
	case err != nil:
		return nil, f.errorf("%v", err)
	case slices.Min(u.S) <= 0 || slices.ContainsFunc(slices.Concat(slices.Concat(f.Beta, f.Gamma)...), func(x float64) bool { return x != 0 }):
		return nil, f.errorf("exact probabilities need a positive s, and no beta or gamma; use `tradeurn simulate` for those")
	case len(f.Queries) == 0:
		return nil, f.errorf("there are no queries; add some, as in `queries: [{kind: recurrence}]`")
	}
	for k, q := range f.Queries {
		q.Name, q.Threshold, q.Steps = cmp.Or(q.Name, fmt.Sprintf("query %d (%s)", k+1, q.Kind)), cmp.Or(q.Threshold, f.Threshold), cmp.Or(q.Steps, f.Steps)
		own, err := f.ask(ctx, u, q)
		if cell, ok := errors.AsType[probability.CellError](err); ok {
			return nil, f.errorf("%s: the weight from %s to %s %v", q.Name, f.Nodes[cell.From], f.Nodes[cell.To], err)
		} else if err != nil {
			return nil, f.errorf("%s: %v", q.Name, err)
		}
		for _, a := range own {
			a.Query = q.Name
			answers = append(answers, a)
		}
	}
	return answers, nil
}

func (f *File) ask(ctx context.Context, u probability.Urns, q Query) ([]Answer, error) {
	if q.Threshold == 0 && slices.Contains([]string{"truncated", "bound", "removal", "directed", "undirected"}, q.Kind) {
		return nil, errors.New("it needs a threshold above 0; set one in the query or at the top")
	}
	switch q.Kind {
	case "recurrence":
		return f.recurrence(u), nil
	case "removal":
		return f.removal(u, q)
	}
	final, err := f.matrix("weights", q.Weights)
	if err != nil {
		return nil, err
	}
	switch q.Kind {
	case "finite":
		return finite(u, final)
	case "truncated":
		return truncated(ctx, u, final, q)
	case "density":
		log, err := u.Density(final.Shares())
		return []Answer{answer("density of the limit's shares", log)}, err
	case "bound":
		return bound(u, final, q)
	case "tail":
		return f.tail(u, final, q)
	}
	probability := u.Directed
	if q.Kind == "undirected" {
		probability = u.Undirected
	}
	estimate, err := probability(ctx, final, q.Threshold, sampling.NewStream(f.Seed, "prob", q.Name))
	a := answer("probability of the "+q.Kind+" links", estimate.Log)
	a.Error = estimate.Error
	return []Answer{a}, err
}

func finite(u probability.Urns, final network.Matrix) ([]Answer, error) {
	counts, err := u.Counts(final, false)
	if err != nil {
		return nil, err
	}
	one, walks := u.OneWalk(counts), u.Walks(counts)
	return []Answer{
		answer("steps", math.Log(floats.Sum(counts.Cells))), answer("probability of one walk", one),
		answer("walks from the root", walks), answer("probability of the network", one+walks),
	}, nil
}

func truncated(ctx context.Context, u probability.Urns, final network.Matrix, q Query) ([]Answer, error) {
	if q.Steps == 0 {
		return nil, errors.New("it needs the number of steps; set steps")
	}
	t, err := u.Truncate(ctx, final, q.Steps, q.Threshold)
	return []Answer{
		answer("matrices of hidden steps", math.Log(float64(t.Matrices))),
		answer("probability of one walk for each matrix", t.OneWalk), answer("probability of the truncated network", t.Network),
	}, err
}

func bound(u probability.Urns, shares network.Matrix, q Query) ([]Answer, error) {
	for i := range shares.N {
		if floats.Sum(shares.Row(i)) > 1+1e-9 {
			simplex.Normalise(shares.Row(i))
		}
	}
	log, err := u.DensityBound(shares, q.Threshold)
	return []Answer{answer("bound on the densities that truncate to it", log)}, err
}

func (f *File) removal(u probability.Urns, q Query) (answers []Answer, err error) {
	for key, name := range map[string]string{"from": q.From, "to": q.To} {
		if _, err := f.node(key, cmp.Or(name, f.Nodes[0])); err != nil {
			return nil, err
		}
	}
	for i, from := range f.Nodes {
		for j, to := range f.Nodes {
			named := q.From != "" && q.To != ""
			if from != cmp.Or(q.From, from) || to != cmp.Or(q.To, to) || u.Weights.At(i, j) == 0 && !named {
				continue
			}
			answers = append(answers, answer(fmt.Sprintf("probability that %s → %s is removed", from, to), u.Removal(i, j, q.Threshold)))
			if named && i != j {
				answers = append(answers, answer("probability that both directions are removed", u.Removal(i, j, q.Threshold)+u.Removal(j, i, q.Threshold)))
			}
		}
	}
	return answers, nil
}

func (f *File) tail(u probability.Urns, final network.Matrix, q Query) ([]Answer, error) {
	i, fromErr := f.node("from", q.From)
	j, toErr := f.node("to", q.To)
	if err := cmp.Or(fromErr, toErr); err != nil {
		return nil, err
	}
	law, k := u.ConditionalTail(final, i, j), final.At(i, j)/u.S[i]
	if law.Rho <= 0 || k < 1 {
		return nil, errors.New("the Yule-Simon law needs this weight to be at least s, and the row's other weights to sum to more than s")
	}
	return []Answer{answer("Yule-Simon ρ", math.Log(law.Rho)), answer("its mass at this weight", law.Mass(k)), answer("its probability of a larger weight", law.Above(k))}, nil
}

func (f *File) recurrence(u probability.Urns) []Answer {
	a := answer("recurrent (1 yes, 0 no)", 0)
	if traps := u.Traps(); len(traps) > 0 {
		a = answer(a.Quantity, math.Inf(-1))
		a.Note = fmt.Sprintf("from %s the walk cannot return to %s", f.names(traps), f.Nodes[u.Root])
	}
	return []Answer{a}
}
