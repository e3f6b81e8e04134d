package stages_test

import (
	"regexp"
	"testing"

	"tradeurn/internal/sys/fault"
	"tradeurn/internal/testkit"
)

// remedy is a refusal's advice, and what must come of following it.
type remedy struct {
	content string
	before  []string // settings that lead to the refusal
	key     string   // the setting under stages.ingest that the advice names
	value   string   // what the user fills in; "" if the advice spells it out, and then it is copied from there
	also    []string // other settings that the advice calls for
	want    string   // the flows
}

const (
	byMode     = "year,exporter,importer,mode,value\n2020,CIV,DEU,Sea,3\n2020,CIV,DEU,Air,2\n"
	inFrench   = "year,pays,tiers,sens,value\n2020,CIV,DEU,Export,5\n2020,CIV,DEU,Import,7.42\n"
	twoCereals = "year,exporter,importer,product,value\n2020,CIV,DEU,Rice,3\n2020,CIV,DEU,Maize,2\n"
	fiveOut    = "2020 CIV>DEU 5"
	sevenBack  = "2020 DEU>CIV 7*"
	faoHeader  = "Reporter Countries,Partner Countries,Element,Item,Year,Unit,Value\n"
)

var remedies = map[string]remedy{
	"alternatives": {content: byMode, key: "where", want: "2020 CIV>DEU 3"},
	"parts":        {content: byMode, key: "sum", want: fiveOut},
	"one product":  {content: twoCereals, key: "products", want: "2020 CIV>DEU 3"},
	"all products": {content: twoCereals, key: "columns.product", want: fiveOut},
	"a publisher's product, in value and weight, both ways": {
		content: faoHeader + "Côte d'Ivoire,Germany,Export Quantity,Cocoa,2020,t,9\n" +
			"Côte d'Ivoire,Germany,Export Value,Cocoa,2020,1000 US$,5000\n" +
			"Côte d'Ivoire,Germany,Import Value,Cocoa,2020,1000 US$,7420\n",
		key:  "products",
		want: fiveOut + ", " + sevenBack,
	},
	"two currencies": {
		content: "year,exporter,importer,currency,value\n2020,CIV,DEU,EUR,5\n2020,CIV,DEU,XOF,9\n",
		key:     "measure",
		want:    fiveOut,
	},
	"an unknown unit": {
		content: "year,exporter,importer,unit,value\n2020,CIV,DEU,bags,5\n",
		key:     "measure",
		want:    fiveOut,
	},
	"unknown headers": {
		content: inFrench,
		key:     "columns",
		value:   "{reporter: pays, partner: tiers}",
		want:    fiveOut + ", " + sevenBack,
	},
	"a reporter named as the exporter": {
		content: inFrench,
		before:  []string{"ingest.columns={exporter: pays, importer: tiers}"},
		key:     "columns",
		value:   "{reporter: pays, partner: tiers}",
		want:    fiveOut + ", " + sevenBack,
	},
	"a reporter of imports named as the exporter": {
		content: "year,reporter,partner,imports\n2020,CIV,DEU,7.42\n",
		before:  []string{"ingest.columns={exporter: reporter}"},
		key:     "columns",
		value:   "{reporter: reporter}",
		want:    sevenBack,
	},
	"a reporter named as the importer": {
		content: "year,reporter,partner,flow,value\n2020,CIV,DEU,X,5\n2020,CIV,DEU,M,7.42\n",
		before:  []string{"ingest.columns={exporter: partner, importer: reporter}"},
		key:     "columns",
		value:   "{reporter: reporter, partner: partner}",
		want:    fiveOut + ", " + sevenBack,
	},
	"directions in numbers": {
		content: "year,reporter,partner,flow,value\n2020,CIV,DEU,1,7.42\n2020,CIV,DEU,2,5\n",
		key:     "where",
		also:    []string{"ingest.flow=imports"},
		want:    sevenBack,
	},
	"no direction": {
		content: "year,reporter,partner,value\n2020,CIV,DEU,7.42\n",
		key:     "flow",
		value:   "imports",
		want:    sevenBack,
	},
	"an unknown indicator": {
		content: "year,exporter,importer,indicator,value\n2020,CIV,DEU,TX1,5\n2020,CIV,DEU,TX2,9\n",
		key:     "where",
		want:    fiveOut,
	},
	"contradicting columns": {
		content: "year,exporter,importer,unit,currency,value\n2020,CIV,DEU,1000 USD,XOF,5000\n",
		key:     "ignore",
		value:   "[currency]",
		want:    fiveOut,
	},
	"an unknown value beside both directions": {
		content: "year,reporter,partner,flow,montant\n2020,CIV,DEU,Export,5\n2020,CIV,DEU,Import,7.42\n",
		key:     "columns.value",
		value:   "montant",
		want:    fiveOut + ", " + sevenBack,
	},
	"an unknown column of years": {
		content: "exercice,exporter,importer,value\n2019,CIV,DEU,4\n2020,CIV,DEU,5\n",
		key:     "columns.year",
		value:   "exercice",
		want:    "2019 CIV>DEU 4, " + fiveOut,
	},
	"no unit": {
		content: "REF_AREA,COUNTERPART_AREA,TRADE_FLOW,TIME_PERIOD,OBS_VALUE\nCIV,DEU,X,2020,5000\n",
		key:     "unit",
		value:   "thousands",
		want:    fiveOut,
	},
}

func TestFollowingARefusalsAdviceGivesTheRightFlows(t *testing.T) {
	for name, r := range remedies {
		t.Run(name, func(t *testing.T) {
			input := folder(t, "data.csv", r.content)
			_, err := execute(t, input, nil, r.before...)
			if fault.KindOf(err) != fault.Input {
				t.Fatalf("got %v", err)
			}
			testkit.Contains(t, err.Error(), "stages.ingest."+r.key)

			made := mustExecute(t, input, nil, append(r.also, "ingest."+r.key+"="+r.valueIn(t, err.Error()))...)
			if got := made.flows(); got != r.want {
				t.Errorf("after %q\ngot %s, want %s", err, got, r.want)
			}
		})
	}
}

func (r remedy) valueIn(t *testing.T, advice string) string {
	if r.value != "" {
		return r.value
	}
	spelt := regexp.MustCompile(regexp.QuoteMeta(r.key) + `: (\[\{.*?\}\]|\[.*?\]|".*?")`).FindStringSubmatch(advice)
	if spelt == nil {
		t.Fatalf("%q does not spell out %s", advice, r.key)
	}
	return spelt[1]
}

func TestFilesMustShareTheirMeasureAndTheirGoods(t *testing.T) {
	const (
		plain = "year,exporter,importer,value\n2019,CIV,DEU,4\n"
		imf   = "SERIES_CODE,2019\nCIV.XG_FOB_USD.DEU.A,4\n"
	)
	with := func(header, cells string) string {
		return "year,exporter,importer," + header + "\n2020,CIV,DEU," + cells + "\n"
	}
	for name, c := range map[string]struct {
		a, b    string
		set     []string
		refusal string
		warning string
	}{
		"euros beside dollars": {a: with("value_eur", "5e6"), b: plain, refusal: "stages.ingest.measure"},
		"once that is said":    {a: with("value_eur", "5e6"), b: plain, set: []string{"ingest.measure=euros"}},
		"weights":              {a: with("tonnes", "5"), b: with("kg", "5000"), refusal: "one measure"},
		"a product and all":    {a: with("product,value", "Cocoa,5"), b: imf, refusal: "covers only Cocoa"},
		"a product and any":    {a: with("product,value", "Cocoa,5"), b: plain, warning: "warning products"},
		"BACI's few products":  {a: "t,i,j,k,v\n2020,384,276,180100,5000\n", b: imf, warning: "covers all goods"},
		"classifications":      {a: with("hs2,value", "27,5"), b: with("sitc,value", "27,4"), refusal: "of the HS"},
		"a misspelt column": {
			a:       with("value", "5"),
			b:       plain,
			set:     []string{"ingest.sum=[mdoe]"},
			warning: `stages.ingest.sum names "mdoe"`,
		},
	} {
		t.Run(name, func(t *testing.T) {
			made, err := execute(t, folder(t, "a.csv", c.a, "b.csv", c.b), nil, c.set...)
			if c.refusal != "" {
				if fault.KindOf(err) != fault.Input {
					t.Fatalf("got %v", err)
				}
				testkit.Contains(t, err.Error(), "a.csv", "b.csv", c.refusal)
				return
			}
			testkit.OK(t, err)
			testkit.Contains(t, made.checks(), c.warning)
			if got := made.flows(); got != "2019 CIV>DEU 4, "+fiveOut {
				t.Errorf("got %s", got)
			}
		})
	}
}
