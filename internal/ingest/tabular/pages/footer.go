package pages

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"io"

	"github.com/apache/thrift/lib/go/thrift"
	format "github.com/xitongsys/parquet-go/parquet"
)

var errFooter = errors.New("its footer is missing or damaged")

// CheckFooter refuses a footer that states more items than it has room for. Arrow would allocate them all.
func CheckFooter(whole *io.SectionReader, budget *Budget) error {
	var tail [lengthBytes + len("PAR1")]byte
	end := whole.Size() - int64(len(tail))
	_, err := whole.ReadAt(tail[:], end)
	size := int64(binary.LittleEndian.Uint32(tail[:]))
	if err != nil || size == 0 || size > end {
		return errFooter
	}
	if float64(size) > budget.MostHeld {
		return budget.TooMuchHeld
	}
	encoded := make([]byte, size)
	if _, err := whole.ReadAt(encoded, end-size); err != nil {
		return errFooter
	}

	transport := &thrift.TMemoryBuffer{Buffer: bytes.NewBuffer(encoded)}
	protocol := thrift.NewTCompactProtocolConf(transport, &thrift.TConfiguration{MaxMessageSize: int32(size)})
	footer := format.NewFileMetaData()
	if err := footer.Read(context.Background(), protocol); err != nil {
		return errFooter
	}
	children := 0
	for _, element := range footer.Schema {
		children += max(0, int(element.GetNumChildren()))
	}
	if children >= len(footer.Schema) {
		return errFooter
	}
	return nil
}
