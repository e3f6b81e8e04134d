package networkfile

import (
	"context"
	"errors"
	"fmt"
	"math"

	"tradeurn/internal/stat/sampling"
)

// likelihood answers the kind walk.
func (q question) likelihood(ctx context.Context) ([]Answer, error) {
	if err := q.file.checkTotals(); err != nil {
		return nil, err
	}
	switch {
	case len(q.Weights) > 0:
		return nil, errors.New("it takes no weights; give the walk as path or as traversals")
	case len(q.Path) > 0 && len(q.Traversals) > 0:
		return nil, errors.New("path and traversals both describe the walk; remove one")
	case len(q.Traversals) > 0:
		return q.traversals(ctx)
	case len(q.Path) < 2:
		return nil, fmt.Errorf("it needs a path of at least two nodes, as in `path: [%s, …]`, "+
			"or traversals, the number of steps along each link", q.file.Nodes[q.urns.Root])
	default:
		return q.path()
	}
}

func (q question) path() ([]Answer, error) {
	path := make([]int, len(q.Path))
	for k, name := range q.Path {
		i, err := q.file.node(fmt.Sprintf("node %d of path", k+1), name)
		if err != nil {
			return nil, err
		}
		path[k] = i
	}
	if q.file.Root != "" && path[0] != q.urns.Root {
		return nil, fmt.Errorf("path starts at %s, but root is %s; start it there, or remove root",
			q.Path[0], q.file.Root)
	}

	answer := likelihoodAnswer("probability of the walk", q.extended.LogProbPath(path))
	for step := 1; step < len(path); step++ {
		if q.urns.Weights.At(path[step-1], path[step]) == 0 {
			answer.Note = fmt.Sprintf("step %d, %s → %s, has no starting weight", step, q.Path[step-1], q.Path[step])
			break
		}
	}
	return []Answer{answerFromLog("steps", math.Log(float64(len(path)-1))), answer}, nil
}

func (q question) traversals(ctx context.Context) ([]Answer, error) {
	counts, err := q.file.matrix("traversals", q.Traversals)
	if err != nil {
		return nil, err
	}
	sum, err := q.extended.Traversals(ctx, counts, sampling.NewStream(q.file.Seed, "prob", q.Name))
	if err != nil {
		return nil, err
	}
	answer := likelihoodAnswer("probability of the traversals, in any order", sum.LogProb)
	answer.RelativeError = sum.RelativeError
	return []Answer{
		answerFromLog("steps", math.Log(sum.Steps)),
		answerFromLog("walks from the root", sum.LogWalks),
		answer,
	}, nil
}

// likelihoodAnswer notes the logarithm, by which a reader compares parameters.
func likelihoodAnswer(quantity string, logProb float64) Answer {
	answer := answerFromLog(quantity, logProb)
	if answer.Log != nil {
		answer.Note = fmt.Sprintf("log-likelihood %.*g", exactDigits, logProb)
	}
	return answer
}
