package formats

import (
	"math"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"tradeurn/internal/ingest/tabular/tabulartest"
	"tradeurn/internal/settings"
	"tradeurn/internal/sys/phrase"
	"tradeurn/internal/testkit"
)

func TestSpellingsOfNumbers(t *testing.T) {
	for cell, want := range map[string]float64{
		"7":          7,
		".5":         0.5,
		"6.6E-5":     6.6e-5,
		"+3":         3,
		"\u22123":    -3,
		"$12.5":      12.5,
		"2,014.61 e": 2014.61,
		"1,234,567":  1234567,
		"12,34,567":  1234567,
		"1.234.567":  1234567,
		"1'234.5":    1234.5,
		"1 234,5":    1234.5,
		"0,125":      0.125,
		"1234,567":   1234.567,
	} {
		n := numberReader{delimiter: ';'}
		if got, err := n.parse(cell, 1); err != nil || got != want {
			t.Errorf("%q gave %v, %v; want %v", cell, got, err, want)
		}
	}
}

func TestWhatIsNoNumber(t *testing.T) {
	cells := strings.Fields("NaN Inf 0x1p4 1_000 1,2,345 1,234,56 12.34.567 1.2.3 ,123,456 1e0,000 1,23.5 5% (3) e")
	for _, cell := range cells {
		for _, mark := range []byte{unknownMark, '.', ','} {
			n := numberReader{delimiter: ';', decimal: mark}
			if got, err := n.parse(cell, 1); err == nil {
				t.Errorf("%q with the mark %q gave %v", cell, mark, got)
			}
		}
	}
}

func TestMarksOfMissingValues(t *testing.T) {
	for _, cell := range []string{"", ".", "...", "-", "—", "NA", "n/a", "#N/A", "NULL"} {
		n := numberReader{delimiter: ',', decimal: '.'}
		if got, err := n.parse(cell, 1); err != nil || !math.IsNaN(got) {
			t.Errorf("%q gave %v, %v", cell, got, err)
		}
	}
}

func TestNumbersInAnyLocale(t *testing.T) {
	type locale struct{ thousands, decimal string }
	locales := []locale{{",", "."}, {".", ","}, {" ", ","}, {"\u202F", ","}, {"'", "."}, {"", ","}, {"", "."}}
	testkit.Property(t, func(r *rapid.T) {
		want := float64(rapid.Int64Range(0, 1e13).Draw(r, "cents")) / 100
		marks := rapid.SampledFrom(locales).Draw(r, "marks")
		text := strings.NewReplacer(",", marks.thousands, ".", marks.decimal).Replace(phrase.Fixed(want, 2))

		n := numberReader{delimiter: ';'}
		if got, err := n.parse(text, 1); err != nil || got != want {
			r.Fatalf("%q gave %v, %v", text, got, err)
		}
	})
}

const semicolonHeader = "year;exporter;importer;value"

func TestOneNumberSettlesTheMarkForAll(t *testing.T) {
	expectRead(t, map[string]readable{
		"late comma": {
			content: lines(
				"sep=;",
				semicolonHeader,
				"2020;DEU;CIV;7,000",
				"2020;CIV;DEU;1.234,50",
			),
			want: "2020 DEU>CIV 7, 2020 CIV>DEU 1234.5",
		},
		"late point": {
			content: lines(semicolonHeader, "2020;DEU;CIV;7,000", "2020;CIV;DEU;1.5"),
			want:    "2020 DEU>CIV 7000, 2020 CIV>DEU 1.5",
		},
		"comma set": {
			content: lines(semicolonHeader, "2020;USA;CAN;1.234"),
			options: forAll(settings.File{Decimal: "comma"}),
			want:    "2020 USA>CAN 1234",
		},
		"point set": {
			content: lines(semicolonHeader, "2020;USA;CAN;1.234"),
			options: forAll(settings.File{Decimal: "point"}),
			want:    "2020 USA>CAN 1.234",
		},
		"commas between cells": {
			content: plainHeader + "2020,USA,CAN,1.234\n",
			want:    "2020 USA>CAN 1.234",
		},
		"spaces between cells": {
			content: lines("year exporter importer value", "2020 USA CAN 1.234"),
			want:    "2020 USA>CAN 1.234",
		},
		"a workbook": {
			content: tabulartest.Workbook(t, sheet("Data", plainHeaderCells, []any{2020, "USA", "CAN", 1.234})),
			want:    "2020 USA>CAN 1.234",
		},
	})
}

func TestADoubtfulCommaIsNoted(t *testing.T) {
	file := mustRead(t, plainHeader+`2020,USA,CAN,"1,234"`, Options{})
	testkit.Contains(t, observations(file), "USA>CAN 1234")
	testkit.Contains(t, strings.Join(file.Notes, "\n"), `"1,234" on line 2 is taken as a thousands separator`)
}

func TestNumbersThatCannotBeTrustedAreRefused(t *testing.T) {
	expectRefused(t, map[string]refused{
		"word": {
			content: plainCSV + "2020,USA,CAN,lots\n",
			want:    []string{"line 4", `"lots" is not a number`},
		},
		"nan": {
			content: plainHeader + "2020,USA,CAN,NaN\n",
			want:    []string{"line 2", "not a number"},
		},
		"infinity": {
			content: plainHeader + "2020,USA,CAN,1e999\n",
			want:    []string{"line 2", "not a number"},
		},
		"doubtful mark": {
			content: lines(semicolonHeader, "2020;USA;CAN;1.234", "2020;CAN;USA;2.345"),
			want:    []string{"line 2", `"1.234"`, "stages.ingest.decimal"},
		},
		"two marks": {
			content: lines(semicolonHeader, "2020;USA;CAN;1.5", "2020;CAN;USA;1,5"),
			want:    []string{"line 3", "line 2", "different decimal marks"},
		},
		"against the setting": {
			content: lines(semicolonHeader, "2020;USA;CAN;1.5"),
			options: forAll(settings.File{Decimal: "comma"}),
			want:    []string{"line 2", "does not have ',' as its decimal mark"},
		},
		"zero with the other mark": {
			content: lines(semicolonHeader, "2020;USA;CAN;1,5", "2020;CAN;USA;0.0"),
			want:    []string{"different decimal marks"},
		},
		"zero with the other mark, reversed": {
			content: lines(semicolonHeader, "2020;USA;CAN;1.5", "2020;CAN;USA;0,0"),
			want:    []string{"different decimal marks"},
		},
	})
}

func FuzzNumber(f *testing.F) {
	seeds := []string{"1,234.5", "1.234,5", "12,34,567", "1 234", ".5", "6.6E-5", "45.44 e", "0x10", "1_000", "−3"}
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, cell string) {
		n := numberReader{delimiter: ',', decimal: '.'}
		got, err := n.parse(cell, 1)
		if err != nil || missingMarks[strings.ToLower(cell)] {
			return
		}
		plain, err := strconv.ParseFloat(cell, 64)
		differsFromGo := err == nil && plain != got
		if math.IsNaN(got) || math.IsInf(got, 0) || differsFromGo {
			t.Errorf("%q gave %v", cell, got)
		}
	})
}
