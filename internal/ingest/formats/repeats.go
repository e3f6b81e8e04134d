package formats

import (
	"cmp"
	"errors"
	"fmt"
	"hash/maphash"
	"slices"

	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/tabular"
	"tradeurn/internal/sys/phrase"
)

// figureKey is what two figures share if they are for the same thing.
type figureKey struct {
	reporter, partner, product int32
	year                       int16
	side                       raw.Side
}

func keyOfFigure(o *raw.Observation) figureKey {
	return figureKey{reporter: o.Reporter, partner: o.Partner, product: o.Product, year: o.Year, side: o.Side}
}

// repeatedFigures returns the indices of each set of figures that are for the same thing, in the order of their rows.
func repeatedFigures(all raw.Observations) [][]int32 {
	order := make([]int32, len(all))
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortFunc(order, func(i, j int32) int {
		a, b := &all[i], &all[j]
		if a.Reporter != b.Reporter { // settles most comparisons, without the cost of the others
			return int(a.Reporter - b.Reporter)
		}
		return cmp.Or(int(a.Partner-b.Partner), int(a.Year-b.Year), int(a.Product-b.Product),
			int(a.Side)-int(b.Side), int(i-j))
	})

	var sets [][]int32
	for len(order) > 0 {
		key := keyOfFigure(&all[order[0]])
		end := 1
		for end < len(order) && keyOfFigure(&all[order[end]]) == key {
			end++
		}
		if end > 1 {
			sets = append(sets, order[:end])
		}
		order = order[end:]
	}
	slices.SortFunc(sets, func(a, b []int32) int { return int(a[0] - b[0]) })
	return sets
}

// A sheet of millions of figures that are mostly for the same flows is a mistake, and is refused before it fills
// the memory. Both limits are round margins: an honest table repeats a few rows, or a whole download once.
const (
	firstRepeatCheck = 1 << 22 // figures; it is made again whenever their number has doubled
	mostTimesEach    = 4
)

// checkGrowth is called before each figure is recorded.
func (r *reading) checkGrowth() error {
	count := len(r.batch.Observations)
	if limit := r.options.Limits.Values; limit > 0 && r.earlierFigures+count >= limit {
		return fmt.Errorf("it has more than %s annual figures; if that is right, and the memory allows, "+
			"raise stages.ingest.limits.values", phrase.Whole(limit))
	}
	isDue := count >= firstRepeatCheck && count&(count-1) == 0
	if !isDue || len(r.parts.columns) > 0 {
		return nil
	}
	if distinct := countDistinct(r.batch.Observations); count > mostTimesEach*distinct {
		return fmt.Errorf("%s. If rows are repeated, remove them; if they are products or other parts of a flow, "+
			"name that column in stages.ingest.columns.product or stages.ingest.sum", tooManyRepeats(count, distinct))
	}
	return nil
}

func tooManyRepeats(figures, distinct int) string {
	return fmt.Sprintf("its first %s figures are for only %s, which is beyond the limit of %d each",
		phrase.Whole(figures), phrase.Count(distinct, "flow"), mostTimesEach)
}

// countDistinct counts the different things that figures are for, by hashes of 64 bits, which as good as never collide.
func countDistinct(all raw.Observations) int {
	seed := maphash.MakeSeed()
	hashes := make([]uint64, len(all))
	for i := range all {
		hashes[i] = maphash.Comparable(seed, keyOfFigure(&all[i]))
	}
	slices.Sort(hashes)
	return len(slices.Compact(hashes))
}

// checkRepeats looks for two rows that give the same flow, and differ in a column that is not understood. They may be
// parts to add, or alternatives to choose from; only the user knows. Plain repeats are left to reconciling.
func (r *reading) checkRepeats() error {
	suspects := r.suspectColumns()
	if len(suspects) == 0 {
		return nil
	}
	all := r.batch.Observations
	sets := repeatedFigures(all)
	if len(sets) == 0 {
		return nil
	}

	// Rows with different values come first, since equal ones may be mere repeats.
	first, second := &all[sets[0][0]], &all[sets[0][1]]
	for _, set := range sets {
		differs := func(i int32) bool { return all[i].Value != all[set[0]].Value }
		if i := slices.IndexFunc(set, differs); i >= 0 {
			first, second = &all[set[0]], &all[set[i]]
			break
		}
	}
	cells, err := r.cellsOnLines(int(first.Line), int(second.Line))
	if err != nil {
		return err
	}
	column, found := likeliestColumn(suspects, cells)
	if !found {
		return nil
	}

	name := r.tableHeader.At(column)
	finding := fmt.Sprintf("lines %d and %d give the same flow, and differ in column %q (%.40q and %.40q), which is "+
		"not understood. If they are alternatives, keep one, as with %s. If they are parts of the flow, add them up "+
		"with stages.ingest.sum: [%[3]q]", first.Line, second.Line, name, cells[0].At(column), cells[1].At(column),
		whereAdvice(name, cells[0].At(column)))
	if first.Value == second.Value || r.options.KeepsOneOfTwo {
		r.warn(finding + ". As it is, only one counts.")
		return nil
	}
	return errors.New(finding)
}

// suspectColumn is one that varies and is not wholly understood.
type suspectColumn struct {
	column int
	rank   int // the lower, the likelier it is to tell rows apart: words before numbers, and few before many
}

func (r *reading) suspectColumns() []suspectColumn {
	var suspects []suspectColumn
	for _, d := range r.descriptors {
		if d.texts > 1 && (d.vouched || len(d.unknownWords()) > 0) {
			suspects = append(suspects, suspectColumn{column: d.first()})
		}
	}
	for _, c := range r.unread {
		rank := len(c.texts)
		if !c.isText {
			rank += mostCategories + 1
		}
		if c.varies() {
			suspects = append(suspects, suspectColumn{column: c.column, rank: rank})
		}
	}
	slices.SortStableFunc(suspects, func(a, b suspectColumn) int { return a.rank - b.rank })
	return suspects
}

func likeliestColumn(suspects []suspectColumn, rows [2]tabular.Row) (column int, found bool) {
	for _, suspect := range suspects {
		if rows[0].At(suspect.column) != rows[1].At(suspect.column) {
			return suspect.column, true
		}
	}
	return noColumn, false
}

var errRowsFound = errors.New("the rows are found")

// cellsOnLines reads the sheet again, as far as the later of two lines.
func (r *reading) cellsOnLines(first, second int) (rows [2]tabular.Row, err error) {
	err = r.rows(first-1, func(row tabular.Row) error {
		for i, line := range []int{first, second} {
			if row.Line == line {
				rows[i] = tabular.Row{Line: line, Cells: cloneCells(row.Cells)}
			}
		}
		if row.Line >= second {
			return errRowsFound
		}
		return nil
	})
	if errors.Is(err, errRowsFound) {
		return rows, nil
	}
	return rows, err
}
