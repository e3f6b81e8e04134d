package raw

import (
	"bytes"
	"encoding/binary"
	"encoding/gob"
	"errors"
	"math"
)

// Encode serialises the file for the cache. Only the same executable reads it back, so the encoding is free to change.
func (f *File) Encode() ([]byte, error) {
	var buffer bytes.Buffer
	if err := gob.NewEncoder(&buffer).Encode(f); err != nil {
		return nil, err
	}
	return buffer.Bytes(), nil
}

// DecodeFile reverses [File.Encode].
func DecodeFile(data []byte) (*File, error) {
	var file File
	if err := gob.NewDecoder(bytes.NewReader(data)).Decode(&file); err != nil {
		return nil, err
	}
	return &file, nil
}

// Observations is a list with an encoding of its own, since gob's takes ten times as long.
type Observations []Observation

// Where each field starts in an encoded observation. Numbers are little-endian.
const (
	valueAt          = 0
	reporterAt       = valueAt + 8
	partnerAt        = reporterAt + 4
	productAt        = partnerAt + 4
	lineAt           = productAt + 4
	yearAt           = lineAt + 4
	sideAt           = yearAt + 2
	observationBytes = sideAt + 1
)

// GobEncode implements [gob.GobEncoder].
func (all Observations) GobEncode() ([]byte, error) {
	data := make([]byte, len(all)*observationBytes)
	for i := range all {
		all[i].encode((*[observationBytes]byte)(data[i*observationBytes:]))
	}
	return data, nil
}

// GobDecode implements [gob.GobDecoder].
func (all *Observations) GobDecode(data []byte) error {
	if len(data)%observationBytes != 0 {
		return errors.New("observations are cut short")
	}
	decoded := make(Observations, len(data)/observationBytes)
	for i := range decoded {
		decoded[i].decode((*[observationBytes]byte)(data[i*observationBytes:]))
	}
	*all = decoded
	return nil
}

func (o *Observation) encode(dst *[observationBytes]byte) {
	binary.LittleEndian.PutUint64(dst[valueAt:], math.Float64bits(o.Value))
	binary.LittleEndian.PutUint32(dst[reporterAt:], uint32(o.Reporter))
	binary.LittleEndian.PutUint32(dst[partnerAt:], uint32(o.Partner))
	binary.LittleEndian.PutUint32(dst[productAt:], uint32(o.Product))
	binary.LittleEndian.PutUint32(dst[lineAt:], uint32(o.Line))
	binary.LittleEndian.PutUint16(dst[yearAt:], uint16(o.Year))
	dst[sideAt] = byte(o.Side)
}

func (o *Observation) decode(src *[observationBytes]byte) {
	o.Value = math.Float64frombits(binary.LittleEndian.Uint64(src[valueAt:]))
	o.Reporter = int32(binary.LittleEndian.Uint32(src[reporterAt:]))
	o.Partner = int32(binary.LittleEndian.Uint32(src[partnerAt:]))
	o.Product = int32(binary.LittleEndian.Uint32(src[productAt:]))
	o.Line = int32(binary.LittleEndian.Uint32(src[lineAt:]))
	o.Year = int16(binary.LittleEndian.Uint16(src[yearAt:]))
	o.Side = Side(src[sideAt])
}
