package tabular

import (
	"fmt"
	"slices"
	"strings"

	"tradeurn/internal/ingest/tabular/dataset"
)

// visit hands a sheet to the visitor, with a column for each partition folder that it lies in.
// Every table passes through it.
func (w Walker) visit(sheet *Sheet) error {
	if err := dataset.CheckMember(sheet.Member); err != nil {
		return err
	}
	folders := slices.Concat(w.Partitions, dataset.PartitionFolders(sheet.Member))
	if len(folders) == 0 || len(sheet.Head) == 0 {
		return w.Visit(sheet)
	}

	header := likelyHeader(sheet.Head)
	if sheet.Name != "" && header.Line != sheet.Head[0].Line {
		// A sheet with titles is a publisher's or a person's, and its layout may count on the columns' places.
		tellAbout(w.Warn, sheet.Part(), fmt.Sprintf("the folder %s is not read as a column, since the sheet has "+
			"titles above its header; if it matters, add the column.", strings.Join(folders, "/")))
		return w.Visit(sheet)
	}
	keys, values, err := partitionsToAdd(folders, header)
	if err != nil {
		return err
	}
	if len(keys) == 0 {
		return w.Visit(sheet)
	}
	return w.Visit(sheet.withConstants(header, keys, values))
}

// likelyHeader returns the first row that is more than half as wide as the widest. Titles are narrower.
func likelyHeader(head []Row) Row {
	widest := 0
	for _, row := range head {
		widest = max(widest, row.Width())
	}
	return head[slices.IndexFunc(head, func(row Row) bool { return 2*row.Width() > widest })]
}

// partitionsToAdd leaves out the folders for which the table has a column of its own.
func partitionsToAdd(folders []string, header Row) (keys, values []string, err error) {
	for _, folder := range folders {
		key, value, ok := dataset.Partition(folder)
		isKey := func(name string) bool { return strings.EqualFold(name, key) }
		if !ok || slices.ContainsFunc(header.Filled(), isKey) {
			continue
		}
		earlier := slices.IndexFunc(keys, isKey)
		if earlier < 0 {
			keys = append(keys, key)
			values = append(values, value)
		} else if values[earlier] != value {
			return nil, nil, fmt.Errorf("its folders give %s as both %q and %q; rename the one that is wrong",
				key, values[earlier], value)
		}
	}
	return keys, values, nil
}

// withConstants returns the sheet with constant columns before its own. There they hide neither a row that is
// cut short nor one with a cell too many. Titles, blank rows and notes of one cell stay as they are.
func (s *Sheet) withConstants(header Row, keys, values []string) *Sheet {
	widen := func(dst []string, row Row) []string {
		isNote := len(row.Cells) == 1 && len(header.Cells) > 1
		switch {
		case row.Line == header.Line:
			dst = append(dst, keys...)
		case row.Line > header.Line && row.Width() > 0 && !isNote:
			dst = append(dst, values...)
		}
		return append(dst, row.Cells...)
	}

	wide := *s
	wide.Head = make([]Row, len(s.Head))
	for i, row := range s.Head {
		wide.Head[i] = Row{Line: row.Line, Cells: widen(nil, row)}
	}
	if s.Descriptions != nil {
		wide.Descriptions = append(make([]string, len(keys)), s.Descriptions...)
	}
	wide.each = func(visit func(Row) error) error {
		var cells []string
		return s.each(func(row Row) error {
			cells = widen(cells[:0], row)
			row.Cells = cells
			return visit(row)
		})
	}
	return &wide
}
