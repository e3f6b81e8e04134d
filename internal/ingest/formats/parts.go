package formats

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/tabular"
)

// partsReader follows what makes several of a sheet's rows one figure: columns that break a flow down, such as the
// mode of transport, and gross flows beside net ones.
type partsReader struct {
	columns []int // those of the setting `sum`, and the publisher's

	current  part
	byCells  map[string]part // by the cells in those columns
	ofFigure []part          // for each observation, if there are columns
	gross    []int32         // the indices of the observations that are expressly gross
}

// part is which part of its flow a row is.
type part struct {
	number int32
	totals int32 // how many of its columns say "total"; the rows with the most hold
}

func (r *reading) findParts(h header) {
	for _, name := range slices.Concat(r.options.Sum, r.publisher.Parts) {
		if column := h.column(keyOf(name)); column != noColumn {
			r.parts.columns = append(r.parts.columns, column)
			r.conditionsMet = append(r.conditionsMet, name)
		}
	}
}

// allParts matches the start of "Total (all modes)", "All firms" and their like.
var allParts = regexp.MustCompile(`(?i)^(_T$|(totale?|all|insgesamt|gesamt|ensemble|tous|toutes|todos)($|[ :(]))`)

func namesAllParts(cell string) bool {
	isTheRest := strings.Contains(strings.ToLower(cell), "other") // "All other modes"
	return namesATotal(cell) || !isTheRest && allParts.MatchString(cell)
}

func (p *partsReader) readRow(row tabular.Row) {
	cells := make([]string, len(p.columns))
	for i, column := range p.columns {
		cells[i] = row.At(column)
	}
	key := strings.Join(cells, "\x00")
	known, seen := p.byCells[key]
	if !seen {
		known.number = int32(len(p.byCells))
		for _, cell := range cells {
			if namesAllParts(cell) {
				known.totals++
			}
		}
		p.byCells[strings.Clone(key)] = known
	}
	p.current = known
}

// noteFigure is told of each observation, by its index.
func (p *partsReader) noteFigure(index int, isGross bool) {
	if len(p.columns) > 0 {
		p.ofFigure = append(p.ofFigure, p.current)
	}
	if isGross {
		p.gross = append(p.gross, int32(index))
	}
}

// joinParts prefers a gross flow, with its re-exports, to the net one, as other sources do; and adds up parts.
func (r *reading) joinParts() error {
	p := &r.parts
	all := r.batch.Observations
	hasGrossAndNet := len(p.gross) > 0 && len(p.gross) < len(all)
	if len(p.columns) == 0 && !hasGrossAndNet {
		return nil
	}

	drop := func(i int32) { all[i].Value = math.NaN() }
	isGross := func(i int32) bool {
		_, found := slices.BinarySearch(p.gross, i)
		return found
	}
	for _, set := range repeatedFigures(all) {
		if slices.ContainsFunc(set, isGross) {
			set = r.keepOnly(set, isGross, drop)
		}
		if len(p.columns) > 0 {
			if err := r.addUp(set, drop); err != nil {
				return err
			}
		}
	}
	r.batch.Observations = slices.DeleteFunc(all, func(o raw.Observation) bool { return math.IsNaN(o.Value) })
	return nil
}

// keepOnly returns those of a set of figures that hold, and drops the others as breakdowns.
func (r *reading) keepOnly(set []int32, holds func(int32) bool, drop func(int32)) []int32 {
	var kept []int32
	for _, i := range set {
		if holds(i) {
			kept = append(kept, i)
			continue
		}
		drop(i)
		r.batch.Breakdowns++
	}
	return kept
}

// addUp puts the sum of a flow's parts in place of the first. A part that is repeated counts once.
func (r *reading) addUp(set []int32, drop func(int32)) error {
	all, parts := r.batch.Observations, r.parts.ofFigure
	fullest := slices.MaxFunc(set, func(i, j int32) int { return int(parts[i].totals - parts[j].totals) })
	set = r.keepOnly(set, func(i int32) bool { return parts[i].totals == parts[fullest].totals }, drop)

	sum := 0.0
	seen := map[int32]raw.Observation{}
	for _, i := range set {
		earlier, isRepeat := seen[parts[i].number]
		if isRepeat && earlier.Value != all[i].Value {
			err := fmt.Errorf("the same part of a flow is on line %d, with another value; remove one, "+
				"or list the column that tells them apart in stages.ingest.sum too", earlier.Line)
			return tabular.Locate(err, "", int(all[i].Line))
		}
		if !isRepeat {
			seen[parts[i].number] = all[i]
			sum += all[i].Value
		}
		drop(i)
	}
	all[set[0]].Value = sum
	return nil
}
