package packing

import (
	"bufio"
	"bytes"
	"cmp"
	"compress/gzip"
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"reflect"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"tradeurn/internal/testkit"
)

// valueOf follows the formula at Number.
func valueOf(n Number) float64 {
	if n.step == 0 {
		return 0
	}
	digits := (100+int(n.step-1)%900)*10_000 + int(n.remainder)
	x, _ := strconv.ParseFloat(fmt.Sprintf("%de%d", digits, (n.step-1)/900-44), 64)
	return x
}

func TestRoundKeepsTheDigitsAskedFor(t *testing.T) {
	for _, c := range []struct {
		x      float64
		digits int
		want   float64
	}{
		{123456.789, 3, 123000},
		{123456.789, 5, 123460},
		{123456.789, 7, 123456.8},
		{18.9, 7, 18.9},
		{12.3496, 4, 12.34}, // 12.35 could be written 12.4
		{12.3504, 4, 12.36},
		{12.25, 4, 12.25},
		{999.6, 3, 1000},
		{999.6, 7, 999.6},
		{0, 7, 0},
		{-1, 7, 0},
		{1e-60, 7, 0},
		{math.NaN(), 7, 0},
		{math.Inf(1), 7, 0},
	} {
		if got := valueOf(Round(c.x, c.digits)); got != c.want {
			t.Errorf("%v to %d digits is %v, want %v", c.x, c.digits, got, c.want)
		}
	}
}

func TestThreeDigitsAreAlwaysThoseOfTheTrueNumber(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		// Near a tie, where a second rounding goes wrong.
		tie := float64(rapid.SampledFrom([]int{100, 123, 500, 998, 999}).Draw(t, "mantissa")) + 0.5
		offset := rapid.SampledFrom([]float64{-0.3, -0.04, -0.004, -4e-5, 4e-5, 0.004, 0.04, 0.3}).Draw(t, "offset")
		x := (tie + offset) * math.Pow10(rapid.IntRange(-30, 30).Draw(t, "exponent"))
		digits := rapid.IntRange(FewestDigits, MostDigits).Draw(t, "digits")
		got := valueOf(Round(x, digits))
		if fmt.Sprintf("%.2e", got) != fmt.Sprintf("%.2e", x) || math.Abs(got/x-1) > math.Pow10(1-digits) {
			t.Fatalf("%v to %d digits is %v", x, digits, got)
		}
	})
}

type series struct {
	years   []int32
	numbers []Number // row by row
}

// unpack reads a table by the description at Packed.
func unpack(t testing.TB, p Packed) map[int]*series {
	open := func(stream []byte) *bufio.Reader {
		r, err := gzip.NewReader(bytes.NewReader(stream))
		testkit.OK(t, err)
		return bufio.NewReader(r)
	}
	unsigned := func(r io.ByteReader) int {
		x, err := binary.ReadUvarint(r)
		testkit.OK(t, err)
		return int(x)
	}
	next := func(r io.ByteReader) byte {
		b, err := r.ReadByte()
		testkit.OK(t, err)
		return b
	}
	signed := func(folded int) int32 { return int32(folded>>1 ^ -(folded & 1)) }
	keys := open(p.Keys)
	years := open(p.Years)
	low := open(p.Low)
	high := open(p.High)
	fine := open(p.Fine)
	finer := open(p.Finer)

	all := map[int]*series{}
	var key int
	var year int32
	above := make([]Number, p.Columns)
	for range p.Series {
		s := &series{}
		key += unsigned(keys)
		for range unsigned(keys) {
			year += signed(unsigned(years))
			s.years = append(s.years, year)
			var move int32
			for column := range p.Columns {
				move += signed(int(next(low)) + 256*unsigned(high))
				remainder := 100*int16(int8(next(fine))) + int16(int8(next(finer)))
				s.numbers = append(s.numbers, Number{step: above[column].step + move, remainder: remainder})
			}
			above = s.numbers[len(s.numbers)-p.Columns:]
		}
		above = s.numbers
		all[key] = s
	}
	return all
}

func TestATableComesBackWhole(t *testing.T) {
	testkit.Property(t, func(rt *rapid.T) {
		table := NewTable(rapid.IntRange(1, 3).Draw(rt, "columns"))
		want := map[int]*series{}
		for range rapid.IntRange(0, 20).Draw(rt, "rows") {
			row := make([]Number, table.columns)
			for k := range row {
				row[k] = Round(rapid.Float64Range(0, 1e15).Draw(rt, "x"), MostDigits)
			}
			key := rapid.SampledFrom([]int{0, 1, 300, 2048, 2049, math.MaxInt32}).Draw(rt, "key")
			year := rapid.IntRange(1, 9999).Draw(rt, "year")
			table.Add(key, year, row...)
			s := cmp.Or(want[key], &series{})
			want[key] = &series{years: append(s.years, int32(year)), numbers: append(s.numbers, row...)}
		}
		packed := table.Pack()
		if !reflect.DeepEqual(unpack(t, packed), want) {
			rt.Fatal("the table came back changed")
		}
	})
}

func TestASparseTableCostsByItsRowsInAnyOrder(t *testing.T) {
	const nodes = 5000
	up := NewTable(1)
	down := NewTable(1)
	for node := range nodes {
		up.Add(node*nodes, 2000, Round(float64(1+node), FewestDigits))
		down.Add((nodes-1-node)*nodes, 2000, Round(float64(nodes-node), FewestDigits))
	}
	p := up.Pack()
	if size := len(p.Keys) + len(p.Years) + len(p.Low) + len(p.High) + len(p.Fine) + len(p.Finer); size > nodes {
		t.Errorf("%d regular rows take %d bytes", nodes, size)
	}
	if !reflect.DeepEqual(p, down.Pack()) {
		t.Error("the order of adding changed the bytes")
	}
}
