package table

import "io"

// Stream writes a table as Parquet while its rows arrive, and holds only one row group. The bytes are those of
// [Table.Parquet].
type Stream[T Row] struct {
	dst     io.Writer
	empty   Table // gives the schema and the marks
	pages   *pager
	pending []T // fewer than a row group
}

// NewStream starts a file. empty is a table of T without rows, which has the marks that the file is to have.
func NewStream[T Row](dst io.Writer, empty Table) (*Stream[T], error) {
	pages, err := empty.newPager(dst)
	if err != nil {
		return nil, err
	}
	return &Stream[T]{dst: dst, empty: empty, pages: pages}, nil
}

// Append adds rows to the file.
func (s *Stream[T]) Append(rows []T) error {
	for len(s.pending)+len(rows) >= rowGroupRows {
		room := rowGroupRows - len(s.pending)
		if err := s.pages.writeRowGroup(From(s.pending, rows[:room]).Record); err != nil {
			return err
		}
		s.pending = s.pending[:0]
		rows = rows[room:]
	}
	s.pending = append(s.pending, rows...)
	return nil
}

// Finish writes the last rows and the footer, without which the file cannot be read.
func (s *Stream[T]) Finish() error {
	if len(s.pending) > 0 {
		if err := s.pages.writeRowGroup(From(s.pending).Record); err != nil {
			return err
		}
	}
	s.pages.writer.RenameSchema()
	ending, err := s.empty.ending(*s.pages.writer.Footer)
	if err != nil {
		return err
	}
	_, err = s.dst.Write(ending)
	return err
}
