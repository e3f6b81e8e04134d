package pages

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"sync"

	"github.com/andybalholm/brotli"
	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/snappy"
	"github.com/klauspost/compress/zstd"
	"github.com/pierrec/lz4/v4"
	format "github.com/xitongsys/parquet-go/parquet"
)

// zstdDecoder never unpacks more than its destination has room for.
var zstdDecoder = sync.OnceValues(func() (*zstd.Decoder, error) {
	return zstd.NewReader(nil, zstd.WithDecodeAllCapLimit(true))
})

// decompress unpacks a page that must come to a given size.
func decompress(codec format.CompressionCodec, stored []byte, size int) ([]byte, error) {
	if size == 0 { // some writers store nothing for it, and others an empty stream
		return nil, nil
	}
	data, err := decompressInto(make([]byte, size), codec, stored)
	if err != nil {
		// Not wrapped: io.EOF must not pass for the end of the rows.
		return nil, fmt.Errorf("a page cannot be unpacked (%s)", err.Error())
	}
	if len(data) != size {
		return nil, errLength
	}
	return data, nil
}

func decompressInto(dst []byte, codec format.CompressionCodec, stored []byte) ([]byte, error) {
	switch codec {
	case format.CompressionCodec_UNCOMPRESSED:
		return stored, nil
	case format.CompressionCodec_SNAPPY:
		size, err := snappy.DecodedLen(stored)
		if err != nil || size != len(dst) {
			return nil, errLength
		}
		return snappy.Decode(dst, stored)
	case format.CompressionCodec_ZSTD:
		decoder, err := zstdDecoder()
		if err != nil {
			return nil, err
		}
		return decoder.DecodeAll(stored, dst[:0])
	case format.CompressionCodec_GZIP:
		stream, err := gzip.NewReader(bytes.NewReader(stored))
		if err != nil {
			return nil, err
		}
		return readExactly(dst, stream)
	case format.CompressionCodec_BROTLI:
		return readExactly(dst, brotli.NewReader(bytes.NewReader(stored)))
	case format.CompressionCodec_LZ4, format.CompressionCodec_LZ4_RAW:
		// Under the name LZ4, Spark writes Hadoop's frames and fastparquet a bare block.
		if codec == format.CompressionCodec_LZ4 && unpackHadoop(dst, stored) {
			return dst, nil
		}
		n, err := lz4.UncompressBlock(stored, dst)
		return dst[:n], err
	}
	return nil, fmt.Errorf("the compression %s is not read", codec)
}

// readExactly fills dst, and reads on to the end of the stream, where its checksum is verified.
func readExactly(dst []byte, stream io.Reader) ([]byte, error) {
	if _, err := io.ReadFull(stream, dst); err != nil {
		return nil, err
	}
	rest, err := io.ReadAll(io.LimitReader(stream, 1))
	if len(rest) > 0 {
		return nil, errLength
	}
	return dst, err
}

// unpackHadoop reports whether stored is in Hadoop's frames and fills dst. A frame is its unpacked size,
// and then LZ4 blocks, each after its own length.
func unpackHadoop(dst, stored []byte) bool {
	for len(stored) >= lengthBytes {
		size := int(binary.BigEndian.Uint32(stored))
		stored = stored[lengthBytes:]
		if size > len(dst) {
			return false
		}
		for frame := dst[:size]; len(frame) > 0; {
			if len(stored) < lengthBytes {
				return false
			}
			end := lengthBytes + int(binary.BigEndian.Uint32(stored))
			if end > len(stored) {
				return false
			}
			n, err := lz4.UncompressBlock(stored[lengthBytes:end], frame)
			if err != nil {
				return false
			}
			frame, stored = frame[n:], stored[end:]
		}
		dst = dst[size:]
	}
	return len(dst) == 0 && len(stored) == 0
}
