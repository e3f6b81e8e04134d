package tabular

import (
	"encoding/binary"
	"errors"
	"io"

	flatbuffers "github.com/google/flatbuffers/go"
)

// The Arrow library allocates as many items as a file's metadata states, without asking its allocator, and
// takes a stream that stops in a message for one that has ended. So the metadata is checked first. It is in
// FlatBuffers, and these are the places of the fields in Arrow's File.fbs, Message.fbs and Schema.fbs.
const (
	footerSchema, footerDictionaries, footerBatches   = 1, 2, 3
	messageKind, messageHeader, messageBodyLength     = 1, 2, 3
	schemaFields, schemaMetadata                      = 1, 2
	fieldChildren, fieldMetadata                      = 5, 6
	dictionaryBatch                                   = 1
	batchVariadicCounts                               = 4
	kindSchema, kindDictionaryBatch, kindRecordsBatch = 1, 2, 3 // the values of messageKind
)

// arrowWord is the size of a length in Arrow's framing, and of an offset in FlatBuffers.
const arrowWord = 4

var errArrowDamaged = errors.New("it is damaged or cut short")

// checkArrowFile checks the footer, and the messages that it points to.
func (w Walker) checkArrowFile(whole *io.SectionReader) error {
	const blockBytes = 24 // a block starts with the offset of its message
	end := whole.Size() - int64(len(magicArrowFile)) - arrowWord
	size, err := wordAt(whole, end)
	if err != nil {
		return err
	}
	footer, err := w.flatTableAt(whole, end-size, size)
	if err != nil {
		return err
	}
	if !schemaFits(footer.child(footerSchema)) {
		return errArrowDamaged
	}
	for _, field := range []int{footerDictionaries, footerBatches} {
		start, blocks := footer.vector(field)
		for i := range blocks {
			offset := footer.GetInt64(start + flatbuffers.UOffsetT(i*blockBytes))
			if _, _, err := w.checkArrowMessage(whole, offset); err != nil {
				return err
			}
		}
	}
	return nil
}

// checkArrowStream checks every message, and reports whether the last is the mark of the end.
func (w Walker) checkArrowStream(whole *io.SectionReader) (hasEnd bool, err error) {
	for offset := int64(0); offset < whole.Size() && !hasEnd && err == nil; {
		offset, hasEnd, err = w.checkArrowMessage(whole, offset)
	}
	return hasEnd, err
}

// checkArrowMessage returns where the next message starts.
func (w Walker) checkArrowMessage(whole *io.SectionReader, offset int64) (next int64, isEnd bool, err error) {
	const continuation = 0xFFFFFFFF // stands before the length, except in files from before Arrow 0.15
	size, err := wordAt(whole, offset)
	if size == continuation {
		offset += arrowWord
		size, err = wordAt(whole, offset)
	}
	offset += arrowWord
	if err != nil || size == 0 {
		return offset, err == nil, err
	}
	message, err := w.flatTableAt(whole, offset, size)
	if err != nil {
		return 0, false, err
	}

	header := message.child(messageHeader)
	fits := false
	switch message.GetByteSlot(flatSlot(messageKind), 0) {
	case kindSchema:
		fits = schemaFits(header)
	case kindDictionaryBatch:
		fits = batchFits(header.child(dictionaryBatch))
	case kindRecordsBatch:
		fits = batchFits(header)
	}
	body := message.GetInt64Slot(flatSlot(messageBodyLength), 0)
	if !fits || body < 0 || body > whole.Size()-offset-size {
		return 0, false, errArrowDamaged
	}
	return offset + size + body, false, nil
}

// schemaFits reports whether a schema has room for all the fields and metadata that it states.
func schemaFits(schema flatTable) bool {
	const deepest = 64 // the nesting that Arrow reads
	room := len(schema.Bytes) / arrowWord
	var fits func(table flatTable, childrenField, metadataField, depth int) bool
	fits = func(table flatTable, childrenField, metadataField, depth int) bool {
		start, children := table.vector(childrenField)
		_, entries := table.vector(metadataField)
		room -= children + entries
		for i := 0; i < children && room >= 0 && depth <= deepest; i++ {
			child := table.at(start + flatbuffers.UOffsetT(i*arrowWord))
			if !fits(child, fieldChildren, fieldMetadata, depth+1) {
				return false
			}
		}
		return room >= 0 && depth <= deepest
	}
	return fits(schema, schemaFields, schemaMetadata, 0)
}

// batchFits reports whether a batch has room to describe the buffers that it states for its string views.
func batchFits(batch flatTable) bool {
	start, counts := batch.vector(batchVariadicCounts)
	for i := range counts {
		if batch.GetUint64(start+flatbuffers.UOffsetT(i*flatbuffers.SizeInt64)) > uint64(len(batch.Bytes)) {
			return false
		}
	}
	return true
}

func wordAt(whole *io.SectionReader, offset int64) (int64, error) {
	var word [arrowWord]byte
	if n, _ := whole.ReadAt(word[:], offset); n < arrowWord {
		return 0, errArrowDamaged
	}
	return int64(binary.LittleEndian.Uint32(word[:])), nil
}

// flatTable is a table of FlatBuffers. Reading outside its bytes causes a panic.
type flatTable struct{ *flatbuffers.Table }

// flatTableAt reads a part of a file, and returns its root table.
func (w Walker) flatTableAt(whole *io.SectionReader, offset, size int64) (flatTable, error) {
	if offset < 0 || size < arrowWord || size > whole.Size()-offset {
		return flatTable{}, errArrowDamaged
	}
	if float64(size) > w.Limits.WorkbookMB*megabyte {
		return flatTable{}, w.tooLargeForMemory()
	}
	data := make([]byte, size)
	if n, _ := whole.ReadAt(data, offset); n < len(data) {
		return flatTable{}, errArrowDamaged
	}
	return flatTable{&flatbuffers.Table{Bytes: data}}.at(0), nil
}

// flatSlot is where a field's offset is listed, after the two sizes that open the list.
func flatSlot(field int) flatbuffers.VOffsetT {
	return flatbuffers.VOffsetT((flatbuffers.VtableMetadataFields + field) * flatbuffers.SizeVOffsetT)
}

// at follows the offset at a position to a table.
func (t flatTable) at(position flatbuffers.UOffsetT) flatTable {
	return flatTable{&flatbuffers.Table{Bytes: t.Bytes, Pos: t.Indirect(position)}}
}

func (t flatTable) child(field int) flatTable {
	return t.at(t.Pos + flatbuffers.UOffsetT(t.Offset(flatSlot(field))))
}

// vector returns where a field's items start, and their number.
func (t flatTable) vector(field int) (start flatbuffers.UOffsetT, length int) {
	offset := flatbuffers.UOffsetT(t.Offset(flatSlot(field)))
	if offset == 0 {
		return 0, 0
	}
	return t.Vector(offset), t.VectorLen(offset)
}
