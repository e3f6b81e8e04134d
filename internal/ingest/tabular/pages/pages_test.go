package pages

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"testing"

	"github.com/apache/arrow/go/v17/parquet/file"
	"github.com/apache/thrift/lib/go/thrift"
	format "github.com/xitongsys/parquet-go/parquet"

	"tradeurn/internal/testkit"
)

func sectionOf(content []byte) *io.SectionReader {
	return io.NewSectionReader(bytes.NewReader(content), 0, int64(len(content)))
}

func TestPagesCountAsUnpackedWhateverTheFooterSays(t *testing.T) {
	whole := sectionOf([]byte(testkit.ReadFile(t, "../testdata/writers/rows_checksums.parquet")))
	reader, err := file.NewParquetReader(whole)
	testkit.OK(t, err)
	chunk, err := reader.MetaData().RowGroup(0).ColumnChunk(0) // 300 integers of 4 bytes
	testkit.OK(t, err)

	for most, want := range map[float64]error{1100: errTooMuch, 1300: nil} {
		budget := &Budget{MostHeld: 1e6, MostUnpacked: most, TooMuchUnpacked: errTooMuch}
		pages := NewReader(whole, reader.MetaData().Schema.Column(0), chunk, budget)
		if pages.Next() != (want == nil) || !errors.Is(pages.Err(), want) {
			t.Errorf("a limit of %v gave %v", most, pages.Err())
		}
	}
}

func TestAFooterMustListTheColumnsThatItCounts(t *testing.T) {
	serializer := thrift.NewTSerializer()
	serializer.Protocol = thrift.NewTCompactProtocolConf(serializer.Transport, nil)
	for columns, want := range map[int32]error{1: nil, 2: errFooter} {
		footer := &format.FileMetaData{Schema: []*format.SchemaElement{{NumChildren: &columns}, {Name: "a"}}}
		content, err := serializer.Write(t.Context(), footer)
		testkit.OK(t, err)
		content = append(binary.LittleEndian.AppendUint32(content, uint32(len(content))), "PAR1"...)
		if err := CheckFooter(sectionOf(content), &Budget{MostHeld: 1e6}); !errors.Is(err, want) {
			t.Errorf("%d columns gave %v", columns, err)
		}
	}
}
