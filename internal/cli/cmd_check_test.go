package cli

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/testkit"
)

const nordicFlows = `year,exporter,importer,value
2019,DNK,FIN,7000
2020,DNK,World,90000
2020,FIN,DNK,500
2020,DNK,SWE,6000
2020,SWE,FIN,1
`

func TestCheckShowsHowAFileWasRead(t *testing.T) {
	p := newProject(t, nordicFlows)
	args := p.args("check", "--set", "stages.ingest.unit=thousands")
	testkit.Contains(t, succeed(t, args...).stdout, "a.csv\n  format  ", `
  measure    US dollars
  unit       thousands of US dollars
  direction  exports
  codes      iso
  products   not stated
  years      2019–2020
  largest    Denmark to Finland, 2019, $7.00 million
             Denmark to Sweden, 2020, $6.00 million
             Finland to Denmark, 2020, $500,000
`)

	var printed struct {
		Files []struct {
			Measure, Unit string
			LargestFlows  []struct {
				Exporter, Importer string
				Year               int
				Value              float64
			} `json:"largest_flows"`
		}
	}
	testkit.OK(t, json.Unmarshal([]byte(succeed(t, append(args, "--log-format", "json")...).stdout), &printed))
	testkit.Contains(t, fmt.Sprint(printed.Files), "[{millions of US dollars thousands "+
		"[{Denmark Finland 2019 7} {Denmark Sweden 2020 6} {Finland Denmark 2020 0.5}]}]")
}

func TestCheckShowsTheFilesThatDoNotFitTogether(t *testing.T) {
	p := newProject(t, nordicFlows)
	testkit.WriteFile(t, p.dir, "data/b.csv", "year,exporter,importer,value\n2019,DNK,FIN,7\n")
	r := invoke(t, p.args("check", "--set", "stages.ingest.conflicts=error")...)
	if r.code != 3 {
		t.Errorf("exited with %d, want 3", r.code)
	}
	testkit.Contains(t, r.stdout, "Denmark to Finland, 2019, $7.00 billion", "Denmark to Finland, 2019, $7.00 million")
}

func TestManyFilesReadAlikeShareAParagraphAndAnOddOneHasItsOwn(t *testing.T) {
	var sources []results.Source
	var flows []results.SourceFlow
	add := func(file, part, unit string, year int) {
		flows = append(flows, results.SourceFlow{
			Source: len(sources), Year: year, Exporter: "A", Importer: "B", Value: float64(year - 2000),
		})
		sources = append(sources, results.Source{
			File: file, Part: part, Unit: unit, Measure: "tonnes", FirstYear: year, LastYear: year,
		})
	}
	for year := 2001; year <= 2005; year++ {
		add("book.xlsx", fmt.Sprint(year), "tonnes", year)
	}
	add("book.xlsx", "odd\nsheet", "thousands of tonnes", 2009)
	for _, file := range []string{"a.csv", "b.csv", "c.csv"} {
		add(file, "", "tonnes", 2002)
	}

	readings, err := loadReadings(table.Of(table.From(sources), table.From(flows)))
	testkit.OK(t, err)
	paragraphs := readingsAsText(readings)
	if len(paragraphs) != 2 {
		t.Fatalf("got %q, want two paragraphs", paragraphs)
	}
	testkit.Contains(t, strings.Join(paragraphs[0], "\n"), "4 files, read alike\n",
		"\n    book.xlsx (5 tables, from 2001 to 2005), 2001–2005: "+
			"A to B, 2005, 5 tonnes; A to B, 2004, 4 tonnes; A to B, 2003, 3 tonnes\n    a.csv, 2002: A to B",
		"\n    c.csv, 2002")
	testkit.Contains(t, strings.Join(paragraphs[1], "\n"), "book.xlsx (odd sheet)\n",
		"unit       thousands of tonnes\n")
}
