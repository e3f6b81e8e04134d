package tabular

import (
	"errors"
	"fmt"
	"strings"

	"tradeurn/internal/ingest/tabular/stata"
)

const lacksLabels = "the value labels of %q are not in the file, so its numbers are read; " +
	"if they stand for names, save the file with its labels."

// walkStata visits a .dta file. The variables' names are its first line, as they would be in CSV.
func (w Walker) walkStata(b blob) error {
	dataset, err := stata.Open(b.open, int64(w.Limits.WorkbookMB*megabyte))
	if errors.Is(err, stata.ErrTooLarge) {
		return w.tooLargeForMemory()
	}
	if err != nil {
		return err
	}

	sheet := &Sheet{Member: b.member, Title: dataset.Label}
	var names []string
	for _, variable := range dataset.Variables {
		names = append(names, variable.Name)
		sheet.Descriptions = append(sheet.Descriptions, variable.Label)
		if variable.LacksLabels {
			tellAbout(w.Warn, b.member, fmt.Sprintf(lacksLabels, variable.Name))
		}
	}

	sheet.each = func(visit func(Row) error) error {
		line := 0
		next := func(cells []string) error {
			line++
			return Locate(visit(Row{Line: line, Cells: cells}), "", line)
		}
		if err := next(names); err != nil {
			return err
		}
		return dataset.Rows(next)
	}
	if err := sheet.readHead(); err != nil {
		return err
	}
	var head strings.Builder
	for _, row := range sheet.Head {
		fmt.Fprintln(&head, row.Cells)
	}
	w.doubtEncoding(b.member, head.String(), "in Stata, run `unicode encoding set` and `unicode translate` on it")
	return w.visit(sheet)
}
