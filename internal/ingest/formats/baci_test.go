package formats

import (
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"tradeurn/internal/ingest/tabular/tabulartest"
	"tradeurn/internal/testkit"
)

func TestBACI(t *testing.T) {
	expectRead(t, map[string]readable{
		"sample": {
			content: tabulartest.Zip(t,
				"BACI_HS92_Y2020_V202401.csv", sample(t, "baci.csv"),
				"country_codes_V202401.csv", "country_code,country_name\n4,x\n",
			),
			want: "2020 384>276 1234.5, 2020 276>384 7",
		},
		"one chapter": {
			content: sample(t, "baci.csv"),
			options: products("01"),
			want:    "2020 384>276 1000.0005",
			skipped: skipped{breakdowns: 2},
		},
		"spellings of a flow": {
			content: lines(
				"t,i,j,hs6,v",
				"2020,4,8,010121,1000",
				"2020.0,004,8.0,010129,2000",
				"2020,4,8,010130,NA",
				"2021,4,8,010121,4000",
			),
			want:    "2020 4>8 3, 2021 4>8 4",
			skipped: skipped{blank: 1},
		},
	})
}

func TestBACIRefusals(t *testing.T) {
	expectRefused(t, map[string]refused{
		"revised": {
			content: sample(t, "baci.csv") + "2020,276,384,270900,8,\n",
			want:    []string{"line 6", "product 270900 from 276 to 384", "twice"},
		},
		"negative": {
			content: lines("t,i,j,k,v", "2020,4,8,010121,5", "2020,4,8,010129,-1"),
			want:    []string{"line 3", "negative"},
		},
		"monthly": {
			content: lines("t,i,j,k,v", "202001,4,8,010121,5"),
			want:    []string{"line 2", "not a year"},
		},
		"huge": {
			content: lines("t,i,j,k,v", "2020,4,8,010121,1e300"),
			want:    []string{"line 2", "cannot be an amount"},
		},
		"other products": {
			content: sample(t, "baci.csv"),
			options: products("85"),
			want:    []string{"such as 010121 and 270900"},
		},
		"no year": {
			content: lines("t,i,j,k,v", "20x0,4,8,010121,5"),
			want:    []string{"line 2", "not a year"},
		},
		"no flow at all": {
			content: lines("t,i,j,k,v", ",,,010121,5"),
			want:    []string{"line 2", "not a year"},
		},
	})
}

func TestAProductIsCountedOnce(t *testing.T) {
	testkit.Property(t, func(r *rapid.T) {
		var sum productSum
		firstValue := map[uint16]float64{}
		total := 0.0
		for _, product := range rapid.SliceOfN(rapid.Uint16Range(0, 200), 0, 60).Draw(r, "products") {
			value := float64(rapid.IntRange(1, 2).Draw(r, "value"))
			if firstValue[product] == 0 {
				firstValue[product] = value
				total += value
			}
			if consistent := sum.add(product, value); consistent != (value == firstValue[product]) {
				r.Fatalf("product %d with %v is consistent: %v", product, value, consistent)
			}
		}
		if sum.total != total {
			r.Fatalf("got %v, want %v", sum.total, total)
		}
	})
}

func TestProductsBeyondAUint16AreRefused(t *testing.T) {
	rows := []string{"t,i,j,k,v"}
	for code := range mostProducts + 1 {
		rows = append(rows, "2020,4,8,"+strconv.Itoa(100000+code)+",1")
	}
	expectRefused(t, map[string]refused{"many": {content: lines(rows...), want: []string{"more than 65535 products"}}})
}
