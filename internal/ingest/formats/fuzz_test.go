package formats

import (
	"math"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"tradeurn/internal/settings"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/phrase"
	"tradeurn/internal/testkit"
)

var testOptions = Options{GravityFlow: "imf", Limits: settings.Limits{UnpackedMB: 1e4, WorkbookMB: 10, LineKB: 64, Economies: 500}}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{
		"title\nyear;exporter;importer;value\n2020;USA;\"CAN\";1.234,5\n", "2020,USA,CAN\nUSA,,1\nCAN,2,\n", "reporter,partner,flow,2019,2020\nUSA,CAN,Export,1,2\n",
		"t,i,j,k,v\n2020,4,8,10121,1.5\n", "acra acrb year expab impab\nUSA CAN 2000 .5 .\n", "ccode1,ccode2,year,flow1,flow2\n2,20,2000,-9,1\n",
		",\"Exports, FOB to Partner Countries\"\n,Aruba\n,\"US Dollars, Millions\"\n,,2020\n,Chad,1.00 e\n",
		"Direction of Trade Statistics exports 2020\n,USA,CAN\nUSA,,1\nCAN,2,\nScale: Millions\n",
		"Country Code,Indicator Code,Counterpart Country Code,Attribute,2020\n111,TXG_FOB_USD,156,Value,5\n",
		"SERIES_CODE,SCALE,2020\nUSA.XG_FOB_USD.CAN.A,Units,1\n", "DATAFLOW,COUNTRY,INDICATOR,COUNTERPART_COUNTRY,TIME_PERIOD,OBS_VALUE\nx,USA,XG_FOB_USD,CAN,2020,1\n",
		"period,reporterCode,flowCode,partnerCode,cmdCode,primaryValue\n2020,842,X,124,TOTAL,1\n", "year,iso3_o,iso3_d,tradeflow_imf_o\n2020,USA,CAN,1\n",
		`<StructureSpecificData><Series COUNTRY="A" COUNTERPART_COUNTRY="B" INDICATOR="XG_FOB_USD"><Obs TIME_PERIOD="2020" OBS_VALUE="1"/></Series></StructureSpecificData>`,
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, content string) {
		file, err := Read(t.Context(), "a.csv", strings.NewReader(content), int64(len(content)), testOptions)
		if err != nil {
			if fault.KindOf(err) != fault.Input || !strings.HasPrefix(err.Error(), "a.csv") {
				t.Fatalf("got %v", err)
			}
			return
		}
		for _, batch := range file.Batches {
			for _, o := range batch.Observations {
				if !(math.Abs(o.Value) <= largestValue) || o.Year < 1000 || batch.Labels[o.Reporter].Text == "" || batch.Labels[o.Partner].Text == "" {
					t.Fatalf("got %+v", o)
				}
			}
		}
	})
}

func FuzzNumber(f *testing.F) {
	for _, seed := range []string{"1,234.5", "1.234,5", "12,34,567", "1 234", ".5", "6.6E-5", "45.44 e", "0x10", "1_000", "−3"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, cell string) {
		x, err := (&numberReader{delimiter: ',', decimal: '.'}).parse(cell, 1)
		if err != nil || missingMarks[strings.ToLower(cell)] {
			return
		}
		if plain, plainErr := strconv.ParseFloat(cell, 64); math.IsNaN(x) || math.IsInf(x, 0) || plainErr == nil && plain != x {
			t.Errorf("%q gave %v", cell, x)
		}
	})
}

func TestNumbersInAnyLocale(t *testing.T) {
	testkit.Property(t, func(r *rapid.T) {
		want := float64(rapid.Int64Range(0, 1e13).Draw(r, "cents")) / 100
		marks := rapid.SampledFrom([][2]string{{",", "."}, {".", ","}, {" ", ","}, {"\u202F", ","}, {"'", "."}, {"", ","}, {"", "."}}).Draw(r, "marks")
		text := strings.NewReplacer(",", marks[0], ".", marks[1]).Replace(phrase.Fixed(want, 2))
		if got, err := (&numberReader{delimiter: ';'}).parse(text, 1); err != nil || got != want {
			r.Fatalf("%q gave %v, %v", text, got, err)
		}
	})
}
