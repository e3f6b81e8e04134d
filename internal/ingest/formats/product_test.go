package formats

import (
	"testing"

	"tradeurn/internal/settings"
)

func TestWhichProductsAreKept(t *testing.T) {
	byHS := settings.File{Columns: settings.Columns{Product: "hs"}}
	expectRead(t, map[string]readable{
		"all of a plain table": {
			content: sample(t, "plain_products.csv"),
			options: Options{Plain: byHS},
			want:    "2020 CIV>DEU 1000 #18, 2020 CIV>DEU 900 #1801, 2020 CIV>DEU 234.5 #27, 2020 DEU>CIV 7 #27",
		},
		"some of a plain table": {
			content: sample(t, "plain_products.csv"),
			options: Options{Plain: byHS, Products: []string{"18"}},
			want:    "2020 CIV>DEU 1000 #18, 2020 CIV>DEU 900 #1801",
			skipped: skipped{breakdowns: 2},
		},
		"a plain table's lost zero": {
			content: lines("year,exporter,importer,hs,value", "2020,CIV,DEU,901,1", "2020,CIV,DEU,All,2"),
			options: Options{Plain: byHS},
			want:    "2020 CIV>DEU 1 #0901, 2020 CIV>DEU 2",
		},
		"a publisher's totals": {
			content: sample(t, "comtrade_legacy.csv"),
			want:    "2020 384>276 9e-06",
			skipped: skipped{breakdowns: 3},
		},
		"letters get no zero": {
			content: lines(comtradeHeader, "C,A,2020,384,,X,276,,0,AG2,C00,0,,,1000000"),
			options: products("AG2"),
			want:    "2020 384>276 1 #AG2",
		},
	})
}

func TestAFileAboutOtherGoodsIsRefused(t *testing.T) {
	cocoa := lines(comtradeHeader, "C,A,2020,384,,X,276,,0,1801,C00,0,,,9", "C,A,2020,384,,X,4,,0,1801,C00,0,,,9")
	expectRefused(t, map[string]refused{
		"only products": {
			content: cocoa,
			want:    []string{"no totals", "1801", "stages.ingest.products"},
		},
		"other products": {
			content: cocoa,
			options: products("27", "85"),
			want:    []string{"none of stages.ingest.products (27, 85)", "such as 1801;"},
		},
		"not by product": {
			content: plainCSV,
			options: products("27"),
			want:    []string{"all goods"},
		},
	})
}
