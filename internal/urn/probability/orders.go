package probability

import (
	"context"
	"slices"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/sampling"
)

// orders is the walks from a root that take each link a given number of times. There must be at least one.
type orders struct {
	exits      [][]int // for each node, where each of its steps leads; sorted
	root, last int     // where the walks start and end
	steps      int
}

func newOrders(counts network.Matrix, root, last int) *orders {
	o := &orders{exits: make([][]int, counts.N), root: root, last: last}
	for i := range counts.N {
		for j, count := range counts.Row(i) {
			o.exits[i] = append(o.exits[i], slices.Repeat([]int{j}, int(count))...)
			o.steps += int(count)
		}
	}
	return o
}

// mostSearchSteps bounds the listing of walks at a few seconds. Most of them may lead into blind alleys.
const mostSearchSteps = 100_000_000

// unwalked is a link, and how many more times a walk must take it.
type unwalked struct{ to, times int }

// unwalkedLinks returns each node's links before the first step.
func (o *orders) unwalkedLinks() [][]unwalked {
	links := make([][]unwalked, len(o.exits))
	for i, exits := range o.exits {
		for k, j := range exits {
			if k == 0 || j != exits[k-1] {
				links[i] = append(links[i], unwalked{to: j})
			}
			links[i][len(links[i])-1].times++
		}
	}
	return links
}

// each lists the walks depth first, and reports whether it got through all of them. visit must not keep the path.
func (o *orders) each(ctx context.Context, visit func(path []int)) (complete bool) {
	links := o.unwalkedLinks()
	path := make([]int, o.steps+1)
	effort := 0

	var extend func(step, i int) bool
	extend = func(step, i int) bool {
		effort++
		path[step] = i
		if step == o.steps {
			visit(path)
			return ctx.Err() == nil
		}
		goOn := effort <= mostSearchSteps
		for k := 0; k < len(links[i]) && goOn; k++ {
			link := &links[i][k]
			if link.times > 0 {
				link.times--
				goOn = extend(step+1, link.to)
				link.times++
			}
		}
		return goOn
	}
	return extend(0, o.root)
}

// draw returns one of the walks, each with the same chance. As in logWalkCount, a walk is a tree of last exits, and
// any order of each node's other exits.
func (o *orders) draw(stream *sampling.Stream) []int {
	lastExits := o.drawLastExits(stream)
	queues := make([][]int, len(o.exits))
	for i, exits := range o.exits {
		queue := slices.Clone(exits)
		swap := func(a, b int) { queue[a], queue[b] = queue[b], queue[a] }
		free := len(queue)
		if i != o.last && free > 0 {
			free--
			swap(lastExits[i], free)
		}
		stream.Shuffle(free, swap)
		queues[i] = queue
	}

	path := make([]int, o.steps+1)
	path[0] = o.root
	for step := range o.steps {
		i := path[step]
		path[step+1] = queues[i][0]
		queues[i] = queues[i][1:]
	}
	return path
}

// drawLastExits picks a uniform spanning tree into the last node, by Wilson's loop-erased walks (1996). It returns
// each node's place in its exits.
func (o *orders) drawLastExits(stream *sampling.Stream) []int {
	chosen := make([]int, len(o.exits))
	inTree := make([]bool, len(o.exits))
	inTree[o.last] = true
	for first, exits := range o.exits {
		if len(exits) == 0 {
			continue
		}
		for i := first; !inTree[i]; i = o.exits[i][chosen[i]] {
			chosen[i] = stream.IntN(len(o.exits[i])) // choosing again erases a loop
		}
		for i := first; !inTree[i]; i = o.exits[i][chosen[i]] {
			inTree[i] = true
		}
	}
	return chosen
}
