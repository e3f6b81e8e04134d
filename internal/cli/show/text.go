package show

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
)

const (
	gap = "  " // between columns
	// syntheticLine takes the place of the column that marks the demo's tables.
	syntheticLine = "Synthetic data: invented for the demo, not real trade."
)

// WriteText writes aligned columns, then their units and the number of rows. A table that is wider than the
// terminal is written as several, one below the other, with numbered rows.
func (v *View) WriteText(dst io.Writer, layout Layout) error {
	w := bufio.NewWriterSize(dst, bufferBytes)
	if v.synthetic {
		fmt.Fprint(w, syntheticLine+"\n\n")
	}
	rows := v.first(layout.Limit)
	for _, block := range v.blocks(rows, layout.Width) {
		if err := writeBlock(w, block, len(rows)); err != nil {
			return err
		}
	}
	for _, line := range v.footnotes(len(rows)) {
		fmt.Fprintln(w, harmless(line))
	}
	return w.Flush()
}

// blocks divides the columns into groups that fit the width. A width of 0 holds them all.
func (v *View) blocks(rows []int, width int) [][]textColumn {
	numbers := textColumn{
		name:    "#",
		width:   len(strconv.Itoa(len(rows))),
		isRight: true,
		cell:    func(row int) []string { return []string{strconv.Itoa(row + 1)} },
	}
	widest := widestText
	if width > 0 {
		widest = min(widest, width-numbers.width-len(gap))
	}
	var columns []textColumn
	for _, c := range v.columns {
		if c.name != results.SyntheticMark || len(v.columns) == 1 {
			columns = append(columns, c.layOut(rows, widest))
		}
	}
	if width == 0 || lineWidth(columns) <= width {
		return [][]textColumn{columns}
	}

	var blocks [][]textColumn
	block := []textColumn{numbers}
	for _, c := range columns {
		if len(block) > 1 && lineWidth(block)+len(gap)+c.width > width {
			blocks = append(blocks, block)
			block = []textColumn{numbers}
		}
		block = append(block, c)
	}
	return append(blocks, block)
}

func lineWidth(columns []textColumn) int {
	width := -len(gap)
	for _, c := range columns {
		width += len(gap) + c.width
	}
	return width
}

// writeBlock ends with an empty line.
func writeBlock(w io.Writer, columns []textColumn, rows int) error {
	cells := make([][]string, len(columns))
	for k, c := range columns {
		cells[k] = []string{c.name, strings.Repeat("-", c.width)}
	}
	if err := writeRow(w, columns, cells); err != nil {
		return err
	}
	for row := range rows {
		for k, c := range columns {
			cells[k] = c.cell(row)
		}
		if err := writeRow(w, columns, cells); err != nil {
			return err
		}
	}
	_, err := fmt.Fprintln(w)
	return err
}

// writeRow takes as many lines as the tallest cell.
func writeRow(w io.Writer, columns []textColumn, cells [][]string) error {
	tallest := slices.MaxFunc(cells, func(a, b []string) int { return len(a) - len(b) })
	padded := make([]string, len(columns))
	for n := range tallest {
		for k, c := range columns {
			text := ""
			if n < len(cells[k]) {
				text = cells[k][n]
			}
			padded[k] = c.pad(text)
		}
		if _, err := fmt.Fprintln(w, strings.TrimRight(strings.Join(padded, gap), " ")); err != nil {
			return err
		}
	}
	return nil
}

func (c textColumn) pad(text string) string {
	spaces := strings.Repeat(" ", c.width-widthOf(text))
	if c.isRight {
		return spaces + text
	}
	return text + spaces
}

// footnotes give the units, and say how much of the table was shown.
func (v *View) footnotes(shown int) []string {
	var units []string
	byUnit := map[string][]string{}
	for _, c := range v.columns {
		if c.unit != "" && byUnit[c.unit] == nil {
			units = append(units, c.unit)
		}
		byUnit[c.unit] = append(byUnit[c.unit], c.name)
	}
	var lines []string
	for _, unit := range units {
		lines = append(lines, strings.Join(byUnit[unit], ", ")+": "+unit)
	}
	return append(lines, v.count(shown))
}

func (v *View) count(shown int) string {
	all := phrase.Count(v.total, "row")
	if v.isList {
		all = phrase.Count(v.total, "table")
	}
	isFiltered := len(v.rows) < v.total
	const remedy = "For all of them, use --limit 0, or --csv without a limit."
	switch {
	case shown < len(v.rows) && isFiltered:
		return fmt.Sprintf("The first %s of %s that match. %s",
			phrase.Whole(shown), phrase.Count(len(v.rows), "row"), remedy)
	case shown < len(v.rows):
		return fmt.Sprintf("The first %s of %s. %s", phrase.Whole(shown), all, remedy)
	case isFiltered && shown == 0:
		return "No match among " + all + "."
	case isFiltered:
		return phrase.Whole(shown) + " of " + all + "."
	case v.isList:
		return all + ". See one with: tradeurn show TABLE"
	default:
		return all + "."
	}
}
