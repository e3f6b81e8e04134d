package networkfile

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/urn/probability"
)

// Link is one of the links of a joint tail.
type Link struct {
	// From names the node where the link starts.
	From string `json:"from" required:"true"`
	// To names the node where it ends.
	To string `json:"to" required:"true"`
	// Threshold is the share that it must reach, for the kind share_tail; 0 means the query's.
	Threshold float64 `json:"threshold" range:"1e-300..1"`
}

// linkedRow is a query's links from one node.
type linkedRow struct {
	from       int
	targets    []int
	thresholds []float64 // for every node; 0 where there is no link
}

// linkedRows groups the query's links by the node where they start, in the order of first mention.
func (q question) linkedRows() ([]*linkedRow, error) {
	if len(q.Links) == 0 || q.From != "" || q.To != "" {
		return nil, errors.New("it takes its links as a list, as in `links: [{from: A, to: B}, {from: A, to: C}]`")
	}
	var rows []*linkedRow
	rowOf := map[int]*linkedRow{}
	for k, link := range q.Links {
		i, err := q.file.node(fmt.Sprintf("from of link %d", k+1), link.From)
		if err != nil {
			return nil, err
		}
		j, err := q.file.node(fmt.Sprintf("to of link %d", k+1), link.To)
		if err != nil {
			return nil, err
		}
		if rowOf[i] == nil {
			rowOf[i] = &linkedRow{from: i, thresholds: make([]float64, len(q.file.Nodes))}
			rows = append(rows, rowOf[i])
		}
		row := rowOf[i]
		if slices.Contains(row.targets, j) {
			return nil, fmt.Errorf("links has %s → %s twice; remove one", link.From, link.To)
		}
		row.targets = append(row.targets, j)
		row.thresholds[j] = cmp.Or(link.Threshold, q.Threshold)
	}
	return rows, nil
}

// revisitNote says what a row's law takes for granted, if the network does not ensure it.
func (q question) revisitNote(rows []*linkedRow) string {
	revisited := q.urns.Revisited()
	var doubtful []int
	for _, row := range rows {
		if !revisited[row.from] {
			doubtful = append(doubtful, row.from)
		}
	}
	if len(doubtful) == 0 {
		return ""
	}
	return "if the walk keeps returning to " + q.file.names(doubtful)
}

// shareTail answers the kind share_tail.
func (q question) shareTail(ctx context.Context) ([]Answer, error) {
	rows, err := q.linkedRows()
	if err != nil {
		return nil, err
	}
	if len(q.Weights) > 0 {
		return nil, errors.New("it takes no weights; give each link a threshold, or use the kind joint_tail")
	}
	k := slices.IndexFunc(q.Links, func(link Link) bool { return link.Threshold == 0 })
	if k >= 0 && q.Threshold == 0 {
		return nil, fmt.Errorf("%s → %s needs a threshold above 0; set one in the link, in the query or at the top",
			q.Links[k].From, q.Links[k].To)
	}

	logProb := 0.0
	for _, row := range rows {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		logRow, err := q.urns.LogShareTail(row.from, row.thresholds)
		if err != nil {
			return nil, err
		}
		logProb += logRow
	}
	answer := answerFromLog("probability that all reach their thresholds", logProb)
	answer.Note = q.revisitNote(rows)
	return []Answer{answer}, nil
}

// jointTail answers the kind joint_tail by the walk's law and by the paper's. If only one applies, a note says why.
func (q question) jointTail(ctx context.Context, final network.Matrix) ([]Answer, error) {
	rows, err := q.linkedRows()
	if err != nil {
		return nil, err
	}
	if slices.ContainsFunc(q.Links, func(link Link) bool { return link.Threshold > 0 }) {
		return nil, errors.New("its links take no threshold; remove it, or use the kind share_tail")
	}

	ofPaper, paperErr := q.paperTail(final, rows)
	ofWalk, walkErr := q.walkTail(ctx, final, rows)
	switch {
	case walkErr != nil && (paperErr != nil || ctx.Err() != nil):
		return nil, walkErr
	case walkErr != nil:
		addNote(&ofPaper[0], "the walk's own law is left out: "+q.file.explain(walkErr))
	case paperErr != nil:
		addNote(&ofWalk[0], paperErr.Error())
	}
	return append(ofWalk, ofPaper...), nil
}

func addNote(answer *Answer, note string) {
	answer.Note = strings.Trim(answer.Note+"; "+note, "; ")
}

// walkTail gives the law that the weights follow under the walk.
func (q question) walkTail(ctx context.Context, final network.Matrix, rows []*linkedRow) ([]Answer, error) {
	tails := make([]probability.JointTail, len(rows))
	logGivenDraws := 0.0
	for k, row := range rows {
		tail, err := q.urns.JointTail(final, row.from, row.targets)
		if err != nil {
			return nil, err
		}
		tails[k] = tail
		logGivenDraws += tail.LogProbGivenDraws()
	}
	givenDraws := answerFromLog("probability of these, given each row's total", logGivenDraws)
	givenDraws.Note = q.revisitNote(rows)

	k := slices.IndexFunc(tails, func(tail probability.JointTail) bool { return tail.RestCount == 0 })
	if k >= 0 {
		addNote(&givenDraws, "there is no law given the rest, as no other link from "+
			q.file.Nodes[rows[k].from]+" has grown")
		return []Answer{givenDraws}, nil
	}

	var logProb, logSurvival float64
	var indexes []Answer
	for k, tail := range tails {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		logProb += tail.LogProbGivenRest()
		logSurvival += tail.LogSurvivalGivenRest()
		quantity := "tail index of their sum from " + q.file.Nodes[rows[k].from]
		indexes = append(indexes, answerFromLog(quantity, math.Log(tail.RestShape)))
	}
	return append([]Answer{
		givenDraws,
		answerFromLog("probability of these, given the rest", logProb),
		answerFromLog("probability of at least these, given the rest", logSurvival),
	}, indexes...), nil
}

// paperTail gives the paper's formulas, which count one walk for each network.
func (q question) paperTail(final network.Matrix, rows []*linkedRow) ([]Answer, error) {
	var logFormula, logProb float64
	var indexes []Answer
	for _, row := range rows {
		name := q.file.Nodes[row.from]
		tail := q.urns.PaperTail(final, row.from, row.targets)
		if !tail.Exists() {
			return nil, fmt.Errorf("the paper's law is left out: from %s, a weight is below s or the rest too light",
				name)
		}
		logFormula += tail.LogFormula()
		logProb += tail.LogProb()
		indexes = append(indexes, answerFromLog("the paper's tail index from "+name, math.Log(tail.Index())))
	}
	return append([]Answer{
		answerFromLog("the paper's formula, up to a constant", logFormula),
		answerFromLog("the paper's mass at these weights", logProb),
	}, indexes...), nil
}
