package networkfile

import (
	"context"
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/stat/simplex"
	"tradeurn/internal/urn/probability"
)

// question is a query, with the file's defaults filled in, and the urns that it asks about.
// It has a method for each kind.
type question struct {
	Query
	file     *File
	urns     probability.Urns
	extended probability.Extended // the same urns with β and γ, for the kind walk
}

func (q question) answer(ctx context.Context) ([]Answer, error) {
	if err := q.checkKeys(); err != nil {
		return nil, err
	}
	if q.needsThreshold() && q.Threshold == 0 {
		return nil, errors.New("it needs a threshold above 0; set one in the query or at the top")
	}
	switch q.Kind {
	case kindRecurrence:
		return q.recurrence(), nil
	case kindRemoval:
		return q.removal()
	case kindWalk:
		return q.likelihood(ctx)
	case kindShareTail:
		return q.shareTail(ctx)
	}

	asked, err := q.file.matrix("weights", q.Weights)
	if err != nil {
		return nil, err
	}
	switch q.Kind {
	case kindFinite:
		return q.finite(asked)
	case kindTruncated:
		return q.truncated(ctx, asked)
	case kindDensity:
		return q.density(asked)
	case kindBound:
		return q.bound(asked)
	case kindTail:
		return q.tail(asked)
	case kindJointTail:
		return q.jointTail(ctx, asked)
	default: // kindDirected or kindUndirected
		return q.links(ctx, asked)
	}
}

// checkKeys refuses a walk or a list of links that the kind would ignore.
func (q question) checkKeys() error {
	switch {
	case len(q.Path)+len(q.Traversals) > 0 && q.Kind != kindWalk:
		return errors.New("only the kind walk takes path or traversals; change the kind, or remove them")
	case len(q.Links) > 0 && q.Kind != kindJointTail && q.Kind != kindShareTail:
		return errors.New("only the kinds joint_tail and share_tail take links; change the kind, or remove them")
	default:
		return nil
	}
}

func (q question) needsThreshold() bool {
	switch q.Kind {
	case kindTruncated, kindBound, kindRemoval, kindDirected, kindUndirected:
		return true
	default:
		return false
	}
}

func (q question) finite(final network.Matrix) ([]Answer, error) {
	finite, err := q.urns.Finite(final)
	if err != nil {
		return nil, err
	}
	return []Answer{
		answerFromLog("steps", math.Log(finite.Steps)),
		answerFromLog("probability of one walk", finite.LogOneWalk),
		answerFromLog("walks from the root", finite.LogWalks),
		answerFromLog("probability of the network", finite.LogNetwork),
	}, nil
}

func (q question) truncated(ctx context.Context, observed network.Matrix) ([]Answer, error) {
	if q.Steps == 0 {
		return nil, errors.New("it needs the number of steps; set steps")
	}
	truncated, err := q.urns.Truncated(ctx, observed, q.Steps, q.Threshold)
	if err != nil {
		return nil, err
	}
	return []Answer{
		answerFromLog("matrices of hidden steps", math.Log(float64(truncated.Matrices))),
		answerFromLog("probability of one walk for each matrix", truncated.LogOneWalk),
		answerFromLog("probability of the truncated network", truncated.LogNetwork),
	}, nil
}

func (q question) density(weights network.Matrix) ([]Answer, error) {
	logDensity, err := q.urns.LogDensity(weights.Shares())
	if err != nil {
		return nil, err
	}
	return []Answer{answerFromLog("density of the limit's shares", logDensity)}, nil
}

// shareSumSlack is how far above 1 a row of shares may sum: a round margin for the rounding of decimals.
const shareSumSlack = 1e-9

// bound takes rows of shares, which sum to less than 1 where links are removed. A row that sums to more is of weights.
func (q question) bound(shares network.Matrix) ([]Answer, error) {
	for i := range shares.N {
		if floats.Sum(shares.Row(i)) > 1+shareSumSlack {
			simplex.Normalise(shares.Row(i))
		}
	}
	logBound, err := q.urns.LogDensityBound(shares, q.Threshold)
	if err != nil {
		return nil, err
	}
	return []Answer{answerFromLog("bound on the densities that truncate to it", logBound)}, nil
}

// removal answers for the link that From and To name. If either is left out, it answers for every link that fits
// the other and has a starting weight.
func (q question) removal() ([]Answer, error) {
	sources, err := q.nodeOrAll("from", q.From)
	if err != nil {
		return nil, err
	}
	targets, err := q.nodeOrAll("to", q.To)
	if err != nil {
		return nil, err
	}

	oneLink := q.From != "" && q.To != ""
	var answers []Answer
	for _, i := range sources {
		for _, j := range targets {
			if oneLink || q.urns.Weights.At(i, j) > 0 {
				quantity := fmt.Sprintf("probability that %s → %s is removed", q.file.Nodes[i], q.file.Nodes[j])
				answers = append(answers, answerFromLog(quantity, q.urns.LogProbRemoved(i, j, q.Threshold)))
			}
			if oneLink && i != j {
				logProb := q.urns.LogProbBothRemoved(i, j, q.Threshold)
				answers = append(answers, answerFromLog("probability that both directions are removed", logProb))
			}
		}
	}
	return answers, nil
}

// nodeOrAll returns the node that a key names, or every node if it names none.
func (q question) nodeOrAll(key, name string) ([]int, error) {
	if name != "" {
		i, err := q.file.node(key, name)
		return []int{i}, err
	}
	all := make([]int, len(q.file.Nodes))
	for i := range all {
		all[i] = i
	}
	return all, nil
}

// mostUndirectedNodes bounds a query of the kind undirected, which remembers up to some 4,000 rows of n bytes for each
// of n nodes: about 400 MB.
const mostUndirectedNodes = 300

// links answers the kinds directed and undirected.
func (q question) links(ctx context.Context, links network.Matrix) ([]Answer, error) {
	probabilityOf := q.urns.Directed
	if q.Kind == kindUndirected {
		if links.N > mostUndirectedNodes {
			return nil, fmt.Errorf("it takes at most %d nodes; ask for the directed network", mostUndirectedNodes)
		}
		probabilityOf = q.urns.Undirected
	}
	estimate, err := probabilityOf(ctx, links, q.Threshold, sampling.NewStream(q.file.Seed, "prob", q.Name))
	if err != nil {
		return nil, err
	}
	answer := answerFromLog("probability of the "+q.Kind+" links", estimate.LogProb)
	answer.RelativeError = estimate.RelativeError
	return []Answer{answer}, nil
}

func (q question) tail(final network.Matrix) ([]Answer, error) {
	i, err := q.file.node("from", q.From)
	if err != nil {
		return nil, err
	}
	j, err := q.file.node("to", q.To)
	if err != nil {
		return nil, err
	}

	law := q.urns.ConditionalTail(final, i, j)
	k := final.At(i, j) / q.urns.S[i]
	if law.Rho <= 0 || k < 1 {
		return nil, errors.New("the Yule-Simon law needs this weight to be at least s, " +
			"and the row's other weights to sum to more than s")
	}
	return []Answer{
		answerFromLog("Yule-Simon ρ", math.Log(law.Rho)),
		answerFromLog("its mass at this weight", law.LogProb(k)),
		answerFromLog("its probability of a larger weight", law.LogSurvival(k)),
	}, nil
}

func (q question) recurrence() []Answer {
	const quantity = "recurrent (1 yes, 0 no)"
	traps := q.urns.Traps()
	if len(traps) == 0 {
		return []Answer{answerFromLog(quantity, math.Log(1))}
	}
	answer := answerFromLog(quantity, math.Log(0))
	answer.Note = fmt.Sprintf("from %s the walk cannot return to %s", q.file.names(traps), q.file.Nodes[q.urns.Root])
	return []Answer{answer}
}
