package pages

import (
	"encoding/binary"
	"errors"

	"github.com/apache/arrow/go/v17/parquet"
	format "github.com/xitongsys/parquet-go/parquet"
)

var errDelta = errors.New("a page's delta encoding is damaged")

// simplify rewrites the values of a page in the plain encoding, unless Arrow can be trusted with theirs.
func (r *Reader) simplify(values []byte, encoding format.Encoding, rows int) ([]byte, format.Encoding, error) {
	var err error
	switch {
	case len(values) == 0: // every row is a gap
	case encoding == format.Encoding_BYTE_STREAM_SPLIT:
		values, err = joinStreams(values, r.valueBytes())
	case encoding == format.Encoding_DELTA_BINARY_PACKED:
		values, err = r.plainIntegers(values, rows)
	case encoding == format.Encoding_DELTA_LENGTH_BYTE_ARRAY:
		values, err = r.plainTexts(values, nil, rows)
	case encoding == format.Encoding_DELTA_BYTE_ARRAY:
		values, err = r.plainPrefixedTexts(values, rows)
	default:
		return values, encoding, nil
	}
	return values, format.Encoding_PLAIN, err
}

// valueBytes is the size of one value, or 0 if that varies.
func (r *Reader) valueBytes() int {
	switch r.column.PhysicalType() {
	case parquet.Types.Int32, parquet.Types.Float:
		return 4
	case parquet.Types.Int64, parquet.Types.Double:
		return 8
	case parquet.Types.FixedLenByteArray:
		return r.column.TypeLength()
	}
	return 0
}

// joinStreams undoes BYTE_STREAM_SPLIT, which stores the first byte of every value, then the second, and so on.
func joinStreams(streams []byte, width int) ([]byte, error) {
	if width <= 0 || len(streams)%width != 0 {
		return nil, errLength
	}
	count := len(streams) / width
	plain := make([]byte, len(streams))
	for k := range width {
		for i, b := range streams[k*count : (k+1)*count] {
			plain[i*width+k] = b
		}
	}
	return plain, nil
}

func (r *Reader) plainIntegers(data []byte, rows int) ([]byte, error) {
	numbers, _, err := r.readDeltas(data, rows)
	if err != nil {
		return nil, err
	}
	width := r.valueBytes()
	if width != 4 && width != 8 {
		return nil, errDelta
	}
	plain := make([]byte, 0, len(numbers)*width+8)
	for i, number := range numbers {
		plain = binary.LittleEndian.AppendUint64(plain, uint64(number))[:(i+1)*width]
	}
	return plain, nil
}

// plainPrefixedTexts undoes DELTA_BYTE_ARRAY: how much each text shares with the one before, and then the rests.
func (r *Reader) plainPrefixedTexts(data []byte, rows int) ([]byte, error) {
	shared, data, err := r.readDeltas(data, rows)
	if err != nil {
		return nil, err
	}
	return r.plainTexts(data, shared, rows)
}

// plainTexts undoes DELTA_LENGTH_BYTE_ARRAY: all the lengths, and then all the texts. Unless shared is nil,
// it says how many bytes of the text before go in front of each.
func (r *Reader) plainTexts(data []byte, shared []int64, rows int) ([]byte, error) {
	lengths, data, err := r.readDeltas(data, rows)
	if err != nil {
		return nil, err
	}
	if shared != nil && len(shared) != len(lengths) {
		return nil, errDelta
	}

	var plain, previous []byte
	for i := range lengths {
		own, prefix := int(int32(lengths[i])), 0
		if shared != nil {
			prefix = int(int32(shared[i]))
		}
		if own < 0 || own > len(data) || prefix < 0 || prefix > len(previous) {
			return nil, errDelta
		}
		if err := r.reserve(int64(prefix)); err != nil {
			return nil, err
		}
		if r.column.PhysicalType() == parquet.Types.ByteArray {
			plain = binary.LittleEndian.AppendUint32(plain, uint32(prefix+own))
		}
		start := len(plain)
		plain = append(plain, previous[:prefix]...)
		plain = append(plain, data[:own]...)
		previous, data = plain[start:], data[own:]
	}
	return plain, nil
}

// readDeltas undoes DELTA_BINARY_PACKED for at most a number of values, and returns the bytes after them.
// A header gives the first value. Each block then has its least difference, the bit width of each of its
// miniblocks, and the miniblocks: by how much each difference exceeds the least. Sums wrap around.
func (r *Reader) readDeltas(data []byte, most int) (numbers []int64, rest []byte, err error) {
	const (
		longestBlock  = 1 << 24 // far above the 128 to 2,048 that writers use; it keeps sizes from overflowing
		bytesPerValue = 16      // as a number here, and in the plain page
	)
	in := cursor{rest: data}
	blockLength := in.unsigned()
	miniblocks := in.unsigned()
	count := in.unsigned()
	value := in.signed()
	fits := blockLength <= longestBlock && miniblocks > 0 && miniblocks <= blockLength && count <= uint64(most)
	if in.failed || !fits || blockLength%(8*miniblocks) != 0 {
		return nil, nil, errDelta
	}
	if err := r.reserve(int64(count) * bytesPerValue); err != nil {
		return nil, nil, err
	}

	length := int(blockLength / miniblocks)
	numbers = append(make([]int64, 0, count+1), value)
	for len(numbers) < int(count) && !in.failed {
		least := in.signed()
		for _, width := range in.take(int(miniblocks)) {
			wanted := min(length, int(count)-len(numbers))
			if wanted == 0 { // the last block's other miniblocks are not stored
				break
			}
			packed := in.take(length * int(width) / 8)
			if in.failed || width > 64 {
				return nil, nil, errDelta
			}
			for i := range wanted {
				value += least + int64(bitsAt(packed, i*int(width), int(width)))
				numbers = append(numbers, value)
			}
		}
	}
	if in.failed {
		return nil, nil, errDelta
	}
	return numbers[:count], in.rest, nil
}

// bitsAt reads a number of up to 64 bits, with the lowest bit first.
func bitsAt(packed []byte, offset, width int) uint64 {
	var number uint64
	for done := 0; done < width; {
		position := offset + done
		number |= uint64(packed[position/8]>>(position%8)) << done
		done += 8 - position%8
	}
	return number & (1<<width - 1)
}

// cursor takes bytes and integers of variable length from the front of a slice.
type cursor struct {
	rest   []byte
	failed bool // something was missing
}

func (c *cursor) take(n int) []byte {
	if n < 0 || n > len(c.rest) {
		c.failed = true
		return nil
	}
	taken := c.rest[:n]
	c.rest = c.rest[n:]
	return taken
}

func (c *cursor) unsigned() uint64 {
	number, n := binary.Uvarint(c.rest)
	if n <= 0 {
		c.failed = true
		return 0
	}
	c.rest = c.rest[n:]
	return number
}

// signed reads the zigzag form, in which 0, 1, 2, 3 stand for 0, -1, 1, -2.
func (c *cursor) signed() int64 {
	zigzag := c.unsigned()
	return int64(zigzag>>1) ^ -int64(zigzag&1)
}
