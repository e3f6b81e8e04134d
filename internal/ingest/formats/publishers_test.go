package formats

import (
	"fmt"
	"strings"
	"testing"

	"tradeurn/internal/ingest/headers"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/statement"
)

// published is a file in one of the layouts of package headers, with invented values.
type published struct {
	format  string
	content string
	options Options
	want    string // as observations writes it
	covers  string // as coverage writes it
}

// coverage writes a batch's unit and goods.
func coverage(b *raw.Batch) string {
	goods := strings.TrimSpace(b.Goods.Classification + " " + strings.Join(b.Goods.Products, ", "))
	if b.Goods.All {
		goods = "all goods"
	}
	return strings.TrimSuffix(b.Unit+"; "+goods, "; ")
}

func measured(measure string, codes ...string) Options {
	return Options{Measure: measure, Products: codes}
}

var (
	comextBoth = lines(
		"DATAFLOW,LAST UPDATE,freq,reporter,partner,product,flow,indicators,TIME_PERIOD,OBS_VALUE,OBS_FLAG",
		"E,1,A,DE,CI,TOTAL,2,VALUE_IN_EUROS,2020,7000000,",
		"E,1,A,DE,CI,TOTAL,2,QUANTITY_IN_100KG,2020,35,p",
		"E,1,A,DE,CI,TOTAL,1,QUANTITY_IN_100KG,2020,20,",
		"E,1,A,DE,NA,TOTAL,1,VALUE_EUR,2020,2000000,",
		"E,1,M,DE,CI,TOTAL,2,VALUE_IN_EUROS,2020-01,9,",
	)
	faoBulk = lines(
		"Reporter Country Code,Reporter Country Code (M49),Reporter Countries,Partner Country Code,"+
			"Partner Country Code (M49),Partner Countries,Item Code,Item Code (CPC),Item,Element Code,Element,Unit,"+
			"Y2019,Y2019F,Y2020,Y2020F",
		"66,'242,Fiji,219,'776,Tonga,15,'0111,Wheat,5910,Export quantity,t,,,70,A",
		"66,'242,Fiji,219,'776,Tonga,15,'0111,Wheat,5922,Export value,1000 USD,4000,E,5000,A",
		"66,'242,Fiji,219,'776,Tonga,1057,'02151,Chickens,5909,Export quantity,1000 An,,,3,A",
	)
	tradeMapTitles = "List of supplying markets for a product imported by Fiji \n" +
		"Product: 0402 Milk, with 1.5% fat, in packings of 2 kg\n\nSources: ITC, from customs in tonnes.\n"
)

var publishedFiles = map[string]published{
	"comtrade by weight": {
		format: "UN Comtrade",
		content: lines(
			"ref_year,reporter_iso,flow_code,partner_iso,cmd_code,qty_unit_abbr,qty,net_wgt,primary_value",
			"2020,CIV,M,DEU,1801,u,4,2500,9",
		),
		options: measured("tonnes", "18"),
		want:    "2020 CIV<DEU 2.5 FOB #1801",
		covers:  "kg; HS 1801",
	},
	"comtrade by number": {
		format: "UN Comtrade",
		content: lines(
			"period,reporterCode,flowCode,partnerCode,cmdCode,qtyUnitCode,qtyUnitAbbr,qty,netWgt,primaryValue",
			"2020,384,X,276,8703,5,u,4,2500,9",
			"2020,384,X,4,8703,-1,N/A,1,2500,9",
		),
		options: measured("items", "87"),
		want:    "2020 384>276 4 #8703",
		covers:  "items; HS 8703",
	},
	"comtrade in the SITC, through a spreadsheet": {
		format: "UN Comtrade (legacy)",
		content: lines(
			"Classification,Year,Aggregate Level,Trade Flow,Reporter Code,Partner Code,Commodity Code,"+
				"Trade Value (US$)",
			"S3,2020,3,Export,579,276,34,1000000",
			"S3,2020,3,Export,579,276,333,9",
		),
		options: products("03"),
		want:    "2020 579>276 1 #034",
		covers:  "dollars; SITC 034",
	},
	"wits gross and net": {
		format: "WITS",
		content: lines(
			"ReporterISO3,PartnerISO3,Year,TradeFlowCode,TradeValue in 1000 USD",
			"FJI,TON,2020,6,4000",
			"FJI,TON,2020,2,5000",
			"FJI,TON,2020,3,1000",
			"FJI,NZL,2020,6,3000",
		),
		want:   "2020 FJI>TON 5, 2020 FJI>NZL 3",
		covers: "thousands; all goods",
	},
	"wits profile": {
		format: "WITS country profile",
		content: lines(
			"Reporter Name,Partner Name,Year,Trade Flow,Trade Balance (US$ Thousand),Export (US$ Thousand),"+
				"Import (US$ Thousand),AHS Dutiable Imports (US$ Thousand)",
			"Fiji,Tonga,2020,Exports & Imports,3000,5000,2000,9",
		),
		want:   "2020 Fiji>Tonga 5, 2020 Fiji<Tonga 2 CIF",
		covers: "thousands; all goods",
	},
	"wits time series": {
		format: "WITS time series",
		content: lines(
			"Reporter Name,Partner Name,Trade Flow,Product Group,Indicator,2019,2020",
			"Fiji,Tonga,Export,Fuels,Export (US$ Thousand),,2000",
			"Fiji,Tonga,Export,Fuels,Export Product Share (%),20,22",
		),
		options: products("fuels"),
		want:    "2020 Fiji>Tonga 2 #27",
		covers:  "thousands; HS 27 Fuels",
	},
	"wits summary": {
		format: "WITS trade summary",
		content: lines(
			"Reporter,Partner,Product categories,Indicator Type,Indicator,2020",
			"Fiji,...,...,Development,GDP (current US$ Mil),9",
			"Fiji,Tonga,All Products,Export,Trade (US$ Mil)-Top 5 Export Partner,5",
			"Fiji,World,All Products,Tariff,Duty Free Imports (US$ Thousand),9",
		),
		want:   "2020 Fiji>Tonga 5",
		covers: "millions; all goods",
	},
	"wits api": {
		format: "WITS API",
		content: lines(
			"FREQ,REPORTER,PARTNER,PRODUCTCODE,INDICATOR,TIME_PERIOD,OBS_VALUE",
			"A,FJI,TON,999999,XPRT-TRD-VL,2020,5000",
			"A,FJI,TON,999999,XPRT-PRTNR-SHR,2020,9",
		),
		want:   "2020 FJI>TON 5",
		covers: "thousands; all goods",
	},
	"comext prefers money": {
		format:  "Eurostat Comext",
		content: comextBoth,
		want:    "2020 DE>CI 7, 2020 DE<NA 2 CIF",
		covers:  "euros; all goods",
	},
	"comext by weight": {
		format:  "Eurostat Comext",
		content: comextBoth,
		options: measured("100 kg"),
		want:    "2020 DE>CI 35, 2020 DE<CI 20 FOB",
		covers:  "100 kg; all goods",
	},
	"comext with only weights": {
		format: "Eurostat Comext",
		content: lines(
			"DATAFLOW,freq,reporter,partner,product,flow,indicators,TIME_PERIOD,OBS_VALUE",
			"E,A:Annual,DE:Germany,CI:Côte d'Ivoire,TOTAL:Total,2:EXPORT,QUANTITY_IN_100KG:QUANTITY_IN_100KG,2020,35",
		),
		want:   "2020 DE>CI 35",
		covers: "100 kg; all goods",
	},
	"comext with columns of names": {
		format: "Eurostat Comext",
		content: lines(
			"STRUCTURE,STRUCTURE_ID,STRUCTURE_NAME,freq,Frequency,reporter,REPORTER,partner,PARTNER,product,PRODUCT,"+
				"flow,FLOW,indicators,INDICATORS,TIME_PERIOD,TIME_PERIOD,OBS_VALUE,Observation Value",
			"dataflow,E,Trade,A,Annual,DE,Germany,CI,Ivory Coast,0901,Coffee,1,IMPORT,VALUE_EUR,VALUE_EUR,2020,,3e6,",
		),
		options: products("coffee"),
		want:    "2020 DE<CI 3 CIF #0901",
		covers:  "euros; HS 0901 Coffee",
	},
	"comext tsv": {
		format: "Eurostat Comext",
		content: lines(
			"freq,reporter,partner,product,flow,indicators\\TIME_PERIOD\t2018 \t2019 \t2020 ",
			"A,DE,CI,TOTAL,2,VALUE_IN_EUROS\t: c\t6000000 \t7000000 p",
		),
		want:   "2019 DE>CI 6, 2020 DE>CI 7",
		covers: "euros; all goods",
	},
	"easy comext": {
		format: "Eurostat Comext",
		content: lines(
			"PERIOD_LAB,REPORTER_LAB,PARTNER_LAB,PRODUCT_LAB,FLOW_LAB,INDICATORS_LAB,INDICATOR_VALUE",
			"Jan.-Dec. 2020,Malta,Iceland,Total,EXPORT,VALUE_IN_EUROS,2000000",
			"Jan. 2020,Malta,Iceland,Total,EXPORT,VALUE_IN_EUROS,9",
		),
		want:   "2020 Malta>Iceland 2",
		covers: "euros; all goods",
	},
	"comext bulk": {
		format: "Eurostat Comext, bulk",
		content: lines(
			"DECLARANT,DECLARANT_ISO,PARTNER,PARTNER_ISO,TRADE_TYPE,PRODUCT_NC,FLOW,STAT_REGIME,PERIOD,VALUE_IN_EUROS",
			"004,DE,0272,CI,E,TOTAL,2,1,202052,6000000",
			"004,DE,0272,CI,E,TOTAL,2,2,202052,1000000",
			"004,DE,0272,CI,E,18010000,2,1,202052,9",
			"004,DE,0272,CI,E,TOTAL,2,1,202001,9",
		),
		want:   "2020 DE>CI 7",
		covers: "euros; all goods",
	},
	"eurostat's main tables": {
		format: "Eurostat",
		content: lines(
			"DATAFLOW,freq,indic_et,sitc06,partner,geo,TIME_PERIOD,OBS_VALUE",
			"E,A,MIO_EXP_VAL,TOTAL,US,DE,2020,7",
			"E,A,MIO_BAL_VAL,TOTAL,US,DE,2020,9",
			"E,A,PC_EXP_EU,TOTAL,US,DE,2020,9",
		),
		want:   "2020 DE>US 7",
		covers: "millions of euros; all goods",
	},
	"faostat bulk": {
		format:  "FAOSTAT",
		content: faoBulk,
		options: products("Wheat"),
		want:    "2019 242>776 4 #0111, 2020 242>776 5 #0111",
		covers:  "thousands; CPC 0111 Wheat",
	},
	"faostat's animals": {
		format:  "FAOSTAT",
		content: faoBulk,
		options: products("02151"),
		want:    "2020 242>776 3000 #02151",
		covers:  "thousands of head; CPC 02151 Chickens",
	},
	"faostat's own codes": {
		format: "FAOSTAT",
		content: lines(
			"Reporter Country Code,Reporter Countries,Partner Country Code,Partner Countries,"+
				"Item Code,Item,Element,Year,Unit,Value",
			"66,Fiji,219,Tonga,15,Wheat,Export Value,2020,1000 US$,5000",
			"66,Fiji,219,Tonga,156,Sugar cane,Export Value,2020,1000 US$,9",
		),
		options: products("15"),
		want:    "2020 66>219 5 #FAO 15",
		covers:  "thousands; FAO 15 Wheat",
	},
	"census, with a year that has not ended": {
		format: "US Census Bureau",
		content: lines(
			"year,CTY_CODE,CTYNAME,IJAN,IDEC,IYR,EJAN,EDEC,EYR",
			"2020,6863,Fiji,1,0,12,2,2,24",
			"2020,6864,Tonga,1,0,1,0,0,0",
			"2021,6863,Fiji,1,0,1,2,0,2",
		),
		want:   "2020 USA>6863 24, 2020 USA<6863 12 FOB, 2020 USA>6864 0, 2020 USA<6864 1 FOB",
		covers: "millions; all goods",
	},
	"census api": {
		format: "US Census Bureau API",
		content: lines(
			"CTY_CODE,CTY_NAME,ALL_VAL_MO,ALL_VAL_YR,time",
			"6863,FIJI,9,22000000,2020-11",
			"6863,FIJI,9,24000000,2020-12",
		),
		want:   "2020 USA>6863 24",
		covers: "dollars; all goods",
	},
	"census api, by month": {
		format:  "US Census Bureau API",
		content: lines("CTY_CODE,GEN_VAL_YR,YEAR,MONTH", "6863,9,2020,11", "6863,12000000,2020,12"),
		want:    "2020 USA<6863 12 FOB",
		covers:  "dollars; all goods",
	},
	"usa trade online": {
		format: "USA Trade Online",
		content: lines(
			`"Current date: 04/03/2025"`, `"Commodity: All Commodities"`, `"Time: 2020"`,
			"Country,Total Exports Value ($US),Domestic Exports Value ($US),Customs Import Value (Gen) ($US),",
			`Fiji,"24,000,000",9,"12,000,000"`,
		),
		want:   "2020 USA>Fiji 24, 2020 USA<Fiji 12 FOB",
		covers: "dollars; all goods",
	},
	"usa trade online, long": {
		format: "USA Trade Online",
		content: lines(
			"Country,Commodity,Time,Value ($US)",
			`Fiji,50 Silk,2020,"2,000,000"`,
			"Fiji,50 Silk,2021 through October,9",
		),
		options: Options{BaseName: "Standard Report - Imports (2).csv", Products: []string{"50"}},
		want:    "2020 USA<Fiji 2 FOB #50",
		covers:  "dollars; 50 Silk",
	},
	"trade map in euros": {
		format: "ITC Trade Map",
		content: tradeMapTitles + lines(
			"Unit : Euro thousand",
			"Exporters,Imported value in 2020,Imported value in 2021-M03",
			"Tonga,5000,9",
		),
		options: products("04"),
		want:    "2020 Fiji<Tonga 5 CIF #0402",
		covers:  "thousands of euros; HS 0402 Milk, with 1.5% fat, in packings of 2 kg",
	},
	"trade map's mirror data": {
		format: "ITC Trade Map",
		content: lines(
			"List of importing markets for the product exported by Fiji in 2020 (Mirror)",
			"Product: TOTAL All products",
			"Importers,Value exported in 2020 (USD thousand),Trade balance 2020 (USD thousand),"+
				"Growth in exported value between 2016-2020 (%)",
			"Tonga,5000,9,9",
		),
		want:   "2020 Tonga<Fiji 5 FOB",
		covers: "thousands; all goods",
	},
	"trade map in french": {
		format: "ITC Trade Map",
		content: lines(
			"Liste des marchés importateurs pour un produit exporté par l'Algérie",
			"Produit : TOTAL Tous produits",
			"Unité : milliers Dollar Américain",
			"Importateurs;Valeur exportée en 2020",
			"Italie;5000",
		),
		want:   "2020 Algérie>Italie 5",
		covers: "thousands; all goods",
	},
	"trade map's text": {
		format:  "ITC Trade Map",
		content: lines("Importers\tExported value in 2020\t", "\"Tonga\"\t5000\t"),
		options: Options{
			BaseName: "Trade_Map_-_List_of_importing_markets_for_a_product_exported_by_New_Zealand (1).txt",
		},
		want:   "2020 New Zealand>Tonga 5",
		covers: "thousands",
	},
	"trade map's newer site": {
		format: "ITC Trade Map",
		content: lines(
			"reporterCd,reporterLabel,partnerCd,partnerLabel,productCd,productLabel,Value (kUSD),Balance (kUSD)",
			"242,Fiji,776,Tonga,71,Pearls,5000,9",
		),
		options: Options{BaseName: "fijis-imports-from-world-in-2020-by-exporter_71.csv", Products: []string{"71"}},
		want:    "2020 242<776 5 CIF #71",
		covers:  "thousands; HS 71 Pearls",
	},
	"wto's groups": {
		format: "WTO Stats",
		content: lines(
			"IndicatorCode,Indicator,ReportingEconomyCode,PartnerEconomyCode,ProductOrSectorCode,ProductOrSector,"+
				"PeriodCode,FrequencyCode,UnitCode,Unit,Year,Value",
			"A,Merchandise imports by product group - annual,242,776,MA,Manufactures,A,A,USM,Million US dollar,2020,5",
			"A,Merchandise imports by product group - annual,242,776,MACH,Chemicals,A,A,USM,Million US dollar,2020,2",
		),
		options: products("MA"),
		want:    "2020 242<776 5 CIF #MA",
		covers:  "millions; WTO MA Manufactures",
	},
	"wto bulk": {
		format: "WTO Stats",
		content: lines(
			"IndicatorCode,Indicator,ReporterCode,ReporterISO3A,PartnerCode,ProductCode,Unit,Year,Value",
			"A,Merchandise exports,242,FJI,776,TO,US dollar,2020,5000000",
		),
		want:   "2020 242>776 5",
		covers: "dollars; all goods",
	},
	"oecd": {
		format: "OECD Data Explorer",
		content: lines(
			"DATAFLOW,FREQ,REF_AREA,TRADE_FLOW,END_USE,PRODUCT,COUNTERPART_AREA,UNIT_MEASURE,TIME_PERIOD,OBS_VALUE,"+
				"UNIT_MULT",
			"O,A,NZL,X,TOTAL,_T,FJI,USD,2020,5000,3",
			"O,A,NZL,X,INT,_T,FJI,USD,2020,9,3",
			"O,A,NZL,M,TOTAL,_T,FJI,USD_EXC,2020,2,6",
		),
		want:   "2020 NZL>FJI 5, 2020 NZL<FJI 2 CIF",
		covers: "thousands, millions; all goods",
	},
	"oecd.stat": {
		format: "OECD.Stat",
		content: lines(
			"COU,Reporting country,FLW,Flow,PAR,Partner country,EUC,IND,TIME,Time,Unit,PowerCode Code,Value",
			"NZL,New Zealand,EXPO,Exports,FJI,Fiji,TOTAL,DTOTAL,2020,2020,US Dollar,3,5000",
			"NZL,New Zealand,REXP,Re-exports,FJI,Fiji,TOTAL,DTOTAL,2020,2020,US Dollar,3,9",
		),
		want:   "2020 NZL>FJI 5",
		covers: "thousands; all goods",
	},
	"every product of the atlas": {
		format: "Atlas of Economic Complexity",
		content: lines(
			"country_iso3_code,partner_iso3_code,product_id,product_sitc_code,year,export_value,import_value",
			"FJI,TON,7,333,2020,3000000,1000000",
		),
		options: products("*"),
		want:    "2020 FJI>TON 3 #333, 2020 FJI<TON 1 FOB #333",
		covers:  "dollars; SITC 333",
	},
	"oec's old files": {
		format:  "Observatory of Economic Complexity",
		content: lines("year\torigin\tdest\ths07\texport_val\timport_val", "2020\tfji\tton\t10110\tNULL\t2000000"),
		options: products("01"),
		want:    "2020 fji<ton 2 FOB #010110",
		covers:  "dollars; HS 010110",
	},
	"oec's api": {
		format: "Observatory of Economic Complexity",
		content: lines(
			"Year,Exporter Country ID,Exporter Country,Importer Country ID,Importer Country,HS4 ID,HS4,Trade Value",
			"2020,ocfji,Fiji,octon,Tonga,52709,Crude Petroleum,5000000",
			"2020,ocfji,Fiji,octon,Tonga,115201,Raw Cotton,9",
		),
		options: products("27"),
		want:    "2020 ocfji>octon 5 #2709",
		covers:  "dollars; HS 2709 Crude Petroleum",
	},
	"oec bulk": {
		format: "Observatory of Economic Complexity",
		content: lines(
			"year,exporter_id,exporter_name,importer_id,importer_name,hs_code,product_name,value",
			"2020,fji,Fiji,ton,Tonga,270900,Crude,5000000",
		),
		options: products("27"),
		want:    "2020 fji>ton 5 #270900",
		covers:  "dollars; HS 270900 Crude",
	},
	"unctad": {
		format: "UNCTADstat",
		content: lines(
			"Year,Economy,Economy Label,Partner,Partner Label,Product,Product Label,Flow,Flow Label,"+
				"US$ at current prices in thousands,US$ at current prices in thousands Footnote",
			"2020,242,Fiji,776,Tonga,TOTAL,TOTAL ALL PRODUCTS,02,Exports,5000,",
		),
		want:   "2020 242>776 5",
		covers: "thousands; all goods",
	},
	"tradhist": {
		format:  "CEPII TRADHIST",
		content: lines("iso_o,iso_d,year,FLOW,FLOW_0", "GBR,FRA,1900,5000000,"),
		want:    "1900 GBR>FRA 5",
		covers:  "pounds sterling; all goods",
	},
}

func TestPublishersLayouts(t *testing.T) {
	for name, c := range publishedFiles {
		t.Run(name, func(t *testing.T) {
			file := mustRead(t, c.content, c.options)
			batch := file.Batches[0]
			got := fmt.Sprintf("%s: %s (%s)", batch.Format, observations(file), coverage(batch))
			if want := fmt.Sprintf("%s: %s (%s)", c.format, c.want, c.covers); got != want {
				t.Errorf("got  %s\nwant %s", got, want)
			}
			if len(file.Warnings) > 0 {
				t.Errorf("warned: %q", file.Warnings)
			}
		})
	}
}

func TestEveryPublisherIsTestedAndUnderstood(t *testing.T) {
	tested := map[string]bool{}
	for _, c := range publishedFiles {
		tested[c.format] = true
	}
	for _, p := range headers.Publishers() {
		if !tested[p.Name] || p.Credit == "" {
			t.Errorf("%s lacks a test or a credit", p.Name)
		}
		texts := []string{p.Unit}
		for _, value := range p.Values {
			texts = append(texts, value.Means)
		}
		for _, text := range texts {
			if _, unknown := statement.OfIndicator(text); unknown != "" {
				t.Errorf("%s: %q is not understood in %q", p.Name, unknown, text)
			}
		}
	}
}

func TestPublishersFilesThatSayTooLittle(t *testing.T) {
	expectRefused(t, map[string]refused{
		"trade with the world": {
			content: lines("List of exporters for the selected product", "Exporters,Exported value in 2020", "Fiji,9"),
			want:    []string{"whose trade it shows"},
		},
		"no direction": {
			content: lines("reporterCd,partnerCd,2020 (USD Thousand)", "242,776,9"),
			want:    []string{"stages.ingest.flow"},
		},
		"no unit": {
			content: lines("REF_AREA,COUNTERPART_AREA,TRADE_FLOW,TIME_PERIOD,OBS_VALUE", "NZL,FJI,X,2020,9"),
			want:    []string{"does not give its unit"},
		},
		"an unknown indicator": {
			content: lines(
				"Reporter Name,Partner Name,Trade Flow,Product Group,Indicator,2020",
				"Fiji,Tonga,Export,All Products,Herfindahl,9",
			),
			want: []string{"line 2", `"Herfindahl" in column "Indicator"`},
		},
		"national currencies": {
			content: lines(
				"reporter,partner,flow,indicators,TIME_PERIOD,OBS_VALUE",
				"SE,US,2,VALUE_NAC,2020,9",
				"DK,US,2,VALUE_NAC,2020,9",
			),
			want: []string{"national currency"},
		},
		"only the world": {
			content: lines(
				"reporter,partner,product,flow,indicators,TIME_PERIOD,OBS_VALUE",
				"DE,WORLD,27,2,VALUE_EUR,2020,9",
			),
			want: []string{"no flow between two economies"},
		},
		"two units of quantity": {
			content: strings.Replace(faoBulk, "Export value,1000 USD", "Export quantity,No", 1),
			options: products("Wheat"),
			want:    []string{"tonnes and items", "stages.ingest.measure"},
		},
	})
}
