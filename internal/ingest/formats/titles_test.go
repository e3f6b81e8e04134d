package formats

import (
	"testing"

	"tradeurn/internal/settings"
)

func TestADoubtAboutATitleIsToldAndCanBeSettled(t *testing.T) {
	confirmed := Options{Override: settings.File{Unit: millions}}
	titled := func(title string, options Options, value, covers, warns string) understood {
		return understood{
			content: title + "\n" + tableWith("value", "5"),
			options: options,
			want:    "2020 CIV>DEU " + value,
			covers:  covers,
			warns:   warns,
		}
	}
	expectUnderstood(t, map[string]understood{
		"unknown":       titled("In thousand bags", Options{}, "0.005", "thousands", `"bags"`),
		"named":         titled("In thousand bags", measured("bags"), "5000", "thousands of bags", ""),
		"sterling":      titled("Million pounds", measured("GBP"), "5", "millions of pounds sterling", ""),
		"whose pesos":   titled("Thousand pesos", measured("MXN"), "0.005", "thousands of Mexican pesos", ""),
		"second of two": titled("USD or EUR thousand", measured("EUR"), "0.005", "thousands of euros", ""),
		"whose dollars": titled("Million Guyana dollars", measured("GYD"), "5", "millions of GYD", ""),
		"a header": {
			content: tableWith("million_bags", "5"),
			options: forAll(settings.File{Columns: settings.Columns{Value: "million_bags"}}),
			want:    five,
			covers:  "millions",
			warns:   `"bags"`,
		},
		"a part":        titled("Re-exports", Options{}, "5", "millions", "whole flows"),
		"some months":   titled("Exports January-June 2020", Options{}, "5", "millions", "months"),
		"twelve months": titled("Exports July-June 2020", Options{}, "5", "millions", ""),
		"confirmed":     titled("Monthly re-exports", confirmed, "5", "millions", ""),
		"overruled":     titled("Tariffs", confirmed, "5", "millions", ""),
	})
	expectRefused(t, map[string]refused{
		"a balance": {content: "Trade balance\n" + tableWith("value", "5"), want: []string{"after all"}},
		"a publisher's percentages": {
			content: lines("List of importing markets for a product exported by Fiji", "Unit : %",
				"Importers,Exported value in 2020", "Tonga,5"),
			want: []string{"no amounts"},
		},
		"a unit below":     {content: tableWith("value", "5") + "Unit: %\n", want: []string{"no amounts"}},
		"pesos as dollars": {content: tableWith("value_pesos", "5"), options: measured("USD"), want: []string{"pesos"}},
	})
}

func TestOrdinaryResearchTablesAreReadAsTheyStand(t *testing.T) {
	beside := func(header, first, second, warns string) understood {
		return understood{
			content: tableWith("value,"+header, "5,"+first) + "2021,CIV,DEU,4," + second + "\n",
			want:    five + ", 2021 CIV>DEU 4",
			covers:  "millions",
			warns:   warns,
		}
	}
	expectUnderstood(t, map[string]understood{
		"an identifier":      beside("unit", "1", "2", `"unit"`),
		"a dummy":            beside("currency", "1", "0", `"currency"`),
		"a constant dummy":   beside("currency", "1", "1", `"currency"`),
		"a class":            beside("scale", "1", "2", `"scale"`),
		"a bloc":             beside("bloc", "Euro", "Euro", ""),
		"a method":           beside("imputed", "mean", "mean", ""),
		"a country's status": beside("position", "surplus", "surplus", ""),
		"multipliers": {
			content: tableWith("value,scale", "5000,3") + "2021,CIV,DEU,4,6\n",
			want:    five + ", 2021 CIV>DEU 4",
			covers:  "thousands, millions",
		},
		"an average": {
			content: tableWith("mean_flow", "5"),
			options: forAll(settings.File{Columns: settings.Columns{Value: "mean_flow"}}),
			want:    five,
			covers:  "millions",
		},
		"marked years": {
			content: lines("exporter,importer,2020*,2021 (p)", "CIV,DEU,5,4"),
			want:    five + ", 2021 CIV>DEU 4",
			covers:  "millions",
		},
		"a bare unit below": {
			content: tableWith("value", "5") + "Millions of euros\n",
			want:    five,
			covers:  "millions of euros",
		},
	})
}

func TestARowForAllPartsIsNotAddedToThem(t *testing.T) {
	cases := map[string]understood{}
	for cell, value := range map[string]string{"All modes": "5", "Total (any)": "5", "All other": "8", "Allied": "8"} {
		cases[cell] = understood{
			content: tableWith("mode,value", "Sea,3", cell+",5"),
			options: Options{Sum: []string{"mode"}},
			want:    "2020 CIV>DEU " + value,
			covers:  "millions",
		}
	}
	expectUnderstood(t, cases)
}

func TestChoosingAmongCodesThatSeemShortWarns(t *testing.T) {
	among := func(other, warns string) understood {
		return understood{
			content: tableWith("sitc,value", "333,5", other+",9"),
			options: Options{Products: []string{"333"}},
			want:    five + " #333",
			covers:  "millions; SITC 333",
			warns:   warns,
		}
	}
	expectUnderstood(t, map[string]understood{
		"lost":      among("34", "If it is 034"),
		"kept":      among("03", ""),
		"a heading": among("33", ""),
	})
}
