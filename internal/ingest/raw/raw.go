// Package raw holds what a file says, before its labels are resolved and its figures are reconciled with other files.
package raw

import (
	"bytes"
	"encoding/binary"
	"encoding/gob"
	"errors"
	"math"
	"time"

	"tradeurn/internal/data/countries"
)

// Side says whose report an observation is.
type Side uint8

// The sides, in order of preference.
const (
	Exports Side = iota
	ImportsFOB
	ImportsCIF
	Sides // how many there are
)

// Label is an area as a file gives it. Name is tried if Text is unknown.
type Label struct{ Text, Name string }

// Observation is one annual figure, in millions of dollars.
type Observation struct {
	Value             float64
	Reporter, Partner int32 // into Labels
	Product           int32 // 1 + the index into Products; 0 is everything asked for
	Line              int32
	Year              int16
	Side              Side
}

// Batch is what one table of a file holds.
type Batch struct {
	Part, Format string
	Credit       string
	Unit         string
	UnitNote     string           // why that unit, where the format does not fix it
	Scheme       countries.Scheme // empty where it must be detected
	Release      time.Time        // zero if unknown
	Labels       []Label
	Products     []string
	Observations Observations
	// Counts of what was passed over.
	SubAnnual, Blank, Breakdowns int
}

// File is what one input holds. It depends on the content and base name alone, so it can be cached.
type File struct {
	Name, Path string
	Batches    []*Batch
	Notes      []string // about the parts that were passed over
	Warnings   []string
}

// Observations is encoded by hand, since gob takes ten times as long.
type Observations []Observation

const observationBytes = 27

// GobEncode implements gob.GobEncoder.
func (all Observations) GobEncode() ([]byte, error) {
	data, le := make([]byte, 0, len(all)*observationBytes), binary.LittleEndian
	for _, o := range all {
		data = le.AppendUint64(data, math.Float64bits(o.Value))
		data = le.AppendUint32(le.AppendUint32(data, uint32(o.Reporter)), uint32(o.Partner))
		data = le.AppendUint32(le.AppendUint32(data, uint32(o.Product)), uint32(o.Line))
		data = append(le.AppendUint16(data, uint16(o.Year)), byte(o.Side))
	}
	return data, nil
}

// GobDecode implements gob.GobDecoder.
func (all *Observations) GobDecode(data []byte) error {
	if len(data)%observationBytes != 0 {
		return errors.New("observations are cut short")
	}
	*all = make(Observations, len(data)/observationBytes)
	for i := range *all {
		d, le := data[i*observationBytes:], binary.LittleEndian
		(*all)[i] = Observation{
			math.Float64frombits(le.Uint64(d)), int32(le.Uint32(d[8:])), int32(le.Uint32(d[12:])),
			int32(le.Uint32(d[16:])), int32(le.Uint32(d[20:])), int16(le.Uint16(d[24:])), Side(d[26]),
		}
	}
	return nil
}

// Encode serialises the file for the cache.
func (f *File) Encode() ([]byte, error) {
	var buffer bytes.Buffer
	err := gob.NewEncoder(&buffer).Encode(f)
	return buffer.Bytes(), err
}

// DecodeFile reverses Encode.
func DecodeFile(data []byte) (*File, error) {
	var f File
	return &f, gob.NewDecoder(bytes.NewReader(data)).Decode(&f)
}

// YearRange returns the first and the last year observed, or zeros if there is none.
func (b *Batch) YearRange() (first, last int) {
	for _, o := range b.Observations {
		if year := int(o.Year); first == 0 {
			first, last = year, year
		} else {
			first, last = min(first, year), max(last, year)
		}
	}
	return first, last
}
