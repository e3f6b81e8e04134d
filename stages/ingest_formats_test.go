package stages_test

import (
	"bytes"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/apache/arrow/go/v17/arrow/ipc"

	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/testkit"
)

// Every layout below holds the same two invented flows.
const (
	twoFlows   = "2020 CIV>DEU 1234.5, 2020 DEU>CIV 7"
	plainCSV   = "year,exporter,importer,value\n2020,CIV,DEU,1234.5\n2020,DEU,CIV,7\n"
	sdmxReply  = `<?xml version='1.0' encoding='UTF-8'?><m:StructureSpecificData xmlns:m="urn:m"><m:DataSet UPDATE_DATE="2024-01-02T03:04:05.6Z"><Group INDICATOR="XG_FOB_USD"/><Series COUNTRY="CIV" INDICATOR="XG_FOB_USD" COUNTERPART_COUNTRY="ABW" FREQUENCY="A" SCALE="6"/><Series COUNTRY="CIV" INDICATOR="XG_FOB_USD" COUNTERPART_COUNTRY="DEU" FREQUENCY="A" SCALE="6"><Obs TIME_PERIOD="2020" OBS_VALUE="1234500000"/></Series><Series COUNTRY="DEU" INDICATOR="XG_FOB_USD" COUNTERPART_COUNTRY="CIV" FREQUENCY="A"><Obs TIME_PERIOD="2020" OBS_VALUE="7E6"/></Series><Series COUNTRY="DEU" INDICATOR="XG_FOB_USD" COUNTERPART_COUNTRY="CIV" FREQUENCY="M"><Obs TIME_PERIOD="2020-M01" OBS_VALUE="5"/></Series></m:DataSet></m:StructureSpecificData>`
	comtradeAt = "typeCode,freqCode,period,reporterCode,reporterISO,flowCode,partnerCode,partnerISO,partner2Code,cmdCode,customsCode,motCode,cifvalue,fobvalue,primaryValue\n"
	baciCSV    = "t,i,j,k,v,q\n2020,384,276,010121,1000000.5,1\n2020,276,384,270900,7000.000,NA\n2020,384,276,270900,234499.5,\n2020,384,276,10121,1000000.5,1\n"
)

func utf16le(text string) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune("\uFEFF" + text)) {
		data = append(data, byte(unit), byte(unit>>8))
	}
	return string(data)
}

func columnar(t *testing.T) (parquet, arrowStream string) {
	flows := table.From([]results.Flow{
		{Year: 2020, Exporter: "CIV", Importer: "DEU", Value: 1234.5, Origin: "reported"}, {Year: 2020, Exporter: "DEU", Importer: "CIV", Value: 7, Origin: "mirror"},
	})
	data, err := flows.Parquet()
	testkit.OK(t, err)
	var stream bytes.Buffer
	w := ipc.NewWriter(&stream, ipc.WithSchema(flows.Schema()))
	testkit.OK(t, w.Write(flows.Record))
	testkit.OK(t, w.Close())
	return string(data), stream.String()
}

func dotsSheet(title, reporter string, rows ...[]any) sheet {
	return sheet{title[:12], append([][]any{{}, {nil, title}, {}, {nil, reporter}, {nil, "US Dollars, Millions"}, {}, {nil, nil, "2020", "2020Q1"}}, rows...)}
}

func TestEveryLayoutGivesTheSameFlows(t *testing.T) {
	parquet, arrowStream := columnar(t)
	for name, c := range map[string]struct {
		content string
		set     []string
	}{
		"plain":           {content: plainCSV},
		"gzip":            {content: gzipped(t, plainCSV)},
		"zip":             {content: zipped(t, "d/README.txt", "hello", "d/a.csv.gz", gzipped(t, plainCSV), "__MACOSX/._a", "\x00")},
		"parquet":         {content: parquet},
		"parquet in gzip": {content: gzipped(t, parquet)},
		"arrow":           {content: arrowStream},
		"bom and crlf":    {content: "\uFEFF" + strings.ReplaceAll(plainCSV, "\n", "\r\n")},
		"old mac":         {content: strings.ReplaceAll(plainCSV, "\n", "\r")},
		"utf-16 tabs":     {content: utf16le("Year\tExporter\tImporter\tValue\n2020\tCôte d’Ivoire\tGermany\t1234,5\n2020\tGermany\tCôte d’Ivoire\t7\n")},
		"windows-1252":    {content: "year;exporter;importer;value\n2020;C\xF4te d\x92Ivoire;Germany;1\xA0234,5\n2020;Germany;C\xF4te d'Ivoire;7\n"},
		"late comma":      {content: "sep=;\nyear;exporter;importer;value\n2020;DEU;CIV;7,000\n2020;CIV;DEU;1.234,50\n"},
		"untidy":          {content: "Trade of 2020, by partner\n\n,,\n YEAR , Exporter , Importer , Value ,\n2020.0, civ ,de, \"1,234.5\",\n\n2020,DE,CI,7e0,\n2020,DE,FR,NA,\nyear,exporter,importer,value\nTotal,,,1241.5\nSource: invented\n"},
		"numeric codes":   {content: "t,from,to,weight\n2020,384,276,1234.5\n2020,0276,384.0,7\n", set: []string{"ingest.codes=iso"}},
		"unit in header":  {content: "year,iso3_o,iso3_d,value_usd\n2020,CIV,DEU,1234500000\n2020,DEU,CIV,7000000\n"},
		"unit set":        {content: "year,exporter,importer,value\n2020,CIV,DEU,1234500\n2020,DEU,CIV,7000\n", set: []string{"ingest.unit=thousands"}},
		"mapped":          {content: "when,a,b,x,value\n2020,CIV,DEU,1234.5,1\n2020,DEU,CIV,7,1\n", set: []string{"ingest.columns={year: when, exporter: a, importer: b, value: x}"}},
		"products":        {content: "year,exporter,importer,hs,value\n2020,CIV,DEU,18,1000\n2020,CIV,DEU,1801,900\n2020,CIV,DEU,27,234.5\n2020,DEU,CIV,27,7\n", set: []string{"ingest.columns.product=hs"}},
		"years across":    {content: "exporter,importer,2019,2020,2020Q1\nCIV,DEU,,1234.5,9\nDEU,CIV,..,7,9\n"},
		"months":          {content: "year,month,exporter,importer,value\n2020,,CIV,DEU,1234.5\n2020,3,CIV,DEU,9\n2020,,DEU,CIV,7\n2020-03,,DEU,CIV,9\n"},
		"reporters":       {content: "year,reporter,partner,flow,value\n2020,CIV,DEU,Export,1234.5\n2020,DEU,CIV,exports,7\n2020,DEU,CIV,Re-export,2\n2020,DEU,CIV,Import,1300\n"},
		"matrix":          {content: "Exported on 3 May\n2020,CIV,DEU\nCIV,,1234.5\nDEU,7,-\n"},
		"matrix of years": {content: "year,from,CIV,DEU,Total\n2020,CIV,0,1234.5,1234.5\n2020,DEU,7,0,7\n"},
		"matrix turned":   {content: "importer/exporter;CIV;DEU\nCIV;;7\nDEU;1234,5;\n", set: []string{"ingest.year=2020"}},
		"xlsx":            {content: workbook(t, sheet{"Notes", [][]any{{"none"}}}, sheet{"Data", [][]any{{"year", "exporter", "importer", "value"}, {2020, "CIV", "DEU", 1234.5}, {"2020", "DEU", "CIV", "7"}}})},
		"the paper's workbook": {content: workbook(t, sheet{"Country codes", [][]any{{"Acronym", "Name"}, {"CDI", "Ivory Coast"}}},
			sheet{"2020", [][]any{{"Year", "No", "Name", "Acronym", "CDI", "GFR"}, {2020, 437, "Ivory Coast", "CDI", nil, 1234.5}, {2020, 260, "Germany", "GFR", 7}}})},
		"dots workbooks": {content: zipped(t,
			"a.xlsx", workbook(t, dotsSheet("Exports, FOB to Partner Countries", "Côte d'Ivoire", []any{nil, "Germany", "1,234.50 e", 9}, []any{nil, "Memorandum Items"}, []any{nil, "Euro Area", 1234.5}, []any{nil, "Germany", 1234.5})),
			"b.xlsx", workbook(t, dotsSheet("Exports, FOB to Partner Countries", "Germany", []any{nil, "Côte d'Ivoire", 7}), dotsSheet("Imports, CIF from Partner Countries", "Germany", []any{nil, "Côte d'Ivoire", 1400})))},
		"dots matrix": {
			content: workbook(t, sheet{"Direction of Trade Statistics ", [][]any{{"Direction of Trade Statistics (DOTS)"}, {nil, "Côte d'Ivoire", "Germany"}, {"Côte d'Ivoire", nil, 1234.5}, {"Germany", 7}, {"Scale: Millions"}}}),
			set:     []string{"ingest.files=[{match: '*', year: 2020, flow: exports}]"},
		},
		"dots series": {content: "Country Name,Country Code,Indicator Name,Indicator Code,Counterpart Country Name,Counterpart Country Code,Attribute,2020,2020Q1,\n" +
			"x,662,,TXG_FOB_USD,y,134,Value,1234500000,,\nx,662,,TXG_FOB_USD,y,134,Status,e,,\nx,662,,TXG_FOB_USD,y,134,Value,,9,\nx,662,,TBG_USD,y,134,Value,-5,,\ny,134,,TXG_FOB_USD,x,662,Value,7000000,,\ny,134,,TXG_FOB_USD,World,001,Value,7000000,,"},
		"dots panel": {content: "Country Name,Country Code,Counterpart Country Name,Counterpart Country Code,Time Period,\"Goods, Value of Trade Balance, US Dollars (TBG_USD)\",Status,\"Goods, Value of Exports, Free on board (FOB), US Dollars (TXG_FOB_USD)\",Status,\n" +
			"x,662,y,134,2020,-3,,1234500000,e,\ny,134,x,662,2020,,,7000000,,\ny,134,x,662,2020M1,,,9,,\n"},
		"portal wide":  {content: "DATASET,SERIES_CODE,OBS_MEASURE,COUNTRY,2020\nIMTS,CIV.XG_FOB_USD.DEU.A,OBS_VALUE,x,1234.5\nIMTS,DEU.XG_FOB_USD.CIV.A,OBS_VALUE,y,7\nIMTS,DEU.XG_FOB_USD.TX898.A,OBS_VALUE,y,9\n"},
		"portal names": {content: "COUNTRY,INDICATOR,COUNTERPART_COUNTRY,FREQUENCY,TIME_PERIOD,OBS_VALUE,SCALE\nCôte d'Ivoire,\"Exports of goods, Free on board (FOB), US dollar\",Germany,Annual,2020,1234.5,Millions\nGermany,\"Exports of goods, Free on board (FOB), US dollar\",Côte d'Ivoire,Annual,2020,7000000,Units\nGermany,Exports,France,Annual,,,\n"},
		"sdmx 2.1":     {content: "DATAFLOW,COUNTRY,INDICATOR,COUNTERPART_COUNTRY,FREQUENCY,TIME_PERIOD,OBS_VALUE,SCALE\nIMTS,CIV,XG_FOB_USD,DEU,A,2020,1234500000,6\nIMTS,DEU,XG_FOB_USD,CIV,A,2020,7000000,6\nIMTS,,XG_FOB_USD,,,,,6\n"},
		"sdmx 3.0":     {content: "STRUCTURE[;],STRUCTURE_ID,ACTION,COUNTRY,INDICATOR,COUNTERPART_COUNTRY,FREQUENCY,TIME_PERIOD,OBS_VALUE,SCALE\ndataflow,IMTS,R,CIV,XG_FOB_USD,DEU,A,2020,1234500000,6\ndataflow,IMTS,R,DEU,XG_FOB_USD,CIV,A,2020,7000000,6\n", set: []string{"ingest.unit=millions"}},
		"sdmx xml":     {content: sdmxReply},
		"comtrade": {content: comtradeAt + "C,A,2020,384,,X,276,,0,TOTAL,C00,0,,,1234500000,\nC,A,2020,384,,X,276,,0,TOTAL,C00,2100,,,9,\nC,A,2020,384,,X,276,,251,TOTAL,C00,0,,,9,\nC,A,2020,384,,RX,276,,0,TOTAL,C00,0,,,9,\n" +
			"C,M,202001,384,,X,276,,0,TOTAL,C00,0,,,9,\nC,A,2020,384,,X,276,,0,18,C00,0,,,9,\nC,A,2020,276,,X,384,,0,TOTAL,C00,0,,,7000000,\nC,A,2020,276,,X,899,,0,TOTAL,C00,0,,,9,\n"},
		"comtrade legacy": {content: "Year,Period,Trade Flow Code,Reporter Code,Partner Code,Commodity Code,Trade Value (US$)\n2020,2020,2,384,276,901,1234000000\n2020,2020,2,384,276,0902,500000\n2020,2020,2,384,276,TOTAL,9\n2020,2020,2,276,384,09,7000000\n", set: []string{"ingest.products=09"}},
		"wits":            {content: "ReporterISO3,PartnerISO3,Year,ProductCode,TradeFlowName,TradeValue in 1000 USD\nCIV,DEU,2020,Total,Gross Exports,1234500\nDEU,CIV,2020,Total,Export,7000\nDEU,WLD,2020,Total,Export,7000\n"},
		"cow":             {content: "ccode1,ccode2,year,importer1,importer2,flow1,flow2,smoothflow1\n255,437,2020,Germany,Ivory Coast,1234.5,7,9\n255,437,2019,Germany,Ivory Coast,-9.0E0,0,9\n"},
		"gleditsch":       {content: "acra numa acrb numb year expab eabo impab iabo expba ebao impba ibao\nGFR 260 CDI 437 2020 7 0 .13e4 0 1234.5 0 . 0\n"},
		"baci":            {content: zipped(t, "BACI_HS92_Y2020_V202401.csv", baciCSV, "country_codes_V202401.csv", "country_code,country_name\n4,x\n")},
		"gravity": {content: "year,country_id_o,country_id_d,iso3_o,iso3_d,country_exists_o,country_exists_d,tradeflow_baci,tradeflow_imf_o,tradeflow_imf_d\n" +
			"2020,CIV,DEU.2,CIV,DEU,1,1,9,1234500,\n2020,CIV,DEU.1,CIV,DEU,1,0,9,9,\n2020,DEU.2,CIV,DEU,CIV,1,1,9,7000,8000\n2020,CIV,CIV,CIV,CIV,1,1,,,\n"},
	} {
		t.Run(name, func(t *testing.T) {
			made := mustExecute(t, folder(t, "data.bin", c.content), nil, c.set...)
			if got := made.flows(); got != twoFlows {
				t.Errorf("got %s\n%s", got, made.checks())
			}
			if strings.Contains(made.checks(), "warning") {
				t.Error(made.checks())
			}
		})
	}
}

func TestBadInputNamesThePlaceAndTheRemedy(t *testing.T) {
	const header = "year,exporter,importer,value\n"
	parquet, _ := columnar(t)
	book := workbook(t, sheet{"Data", [][]any{{"year", "exporter", "importer", "value"}, {2020, "USA", "CAN", "many"}}})
	for name, c := range map[string]struct {
		content string
		want    []string
		set     []string
	}{
		"word":            {content: plainCSV + "2020,USA,CAN,lots\n", want: []string{"line 4", `"lots" is not a number`}},
		"nan":             {content: header + "2020,USA,CAN,NaN\n", want: []string{"line 2", "not a number"}},
		"infinity":        {content: header + "2020,USA,CAN,1e999\n", want: []string{"line 2", "not a number"}},
		"huge":            {content: header + "2020,USA,CAN,1e300\n", want: []string{"line 2", "cannot be an amount"}},
		"negative":        {content: header + "2020,USA,CAN,-4\n", want: []string{"line 2", "negative"}},
		"year":            {content: header + "20x0,USA,CAN,4\n", want: []string{"line 2", "not a year"}},
		"no country":      {content: header + "2020,,CAN,4\n", want: []string{"line 2", "country is missing"}},
		"short row":       {content: plainCSV + "2020,USA", want: []string{"line 4", "cut short"}},
		"unquoted comma":  {content: header + "2020,USA,CAN,1,234\n", want: []string{"line 2", "5 cells"}},
		"open quote":      {content: plainCSV + "2020,\"USA,CAN,1\n", want: []string{"line 4", "quote"}},
		"doubtful mark":   {content: "year;exporter;importer;value\n2020;USA;CAN;1.234\n", want: []string{"line 2", "stages.ingest.decimal"}},
		"two marks":       {content: "year;exporter;importer;value\n2020;USA;CAN;1.5\n2020;CAN;USA;1,5\n", want: []string{"line 3", "line 2", "different decimal marks"}},
		"two values":      {content: plainCSV + "2020,DEU,CIV,8\n", want: []string{"line 4", "line 3", "stages.ingest.conflicts"}},
		"value columns":   {content: "year,exporter,importer,value,weight\n2020,USA,CAN,1,2\n", want: []string{"line 1", "columns.value"}},
		"no direction":    {content: "year,reporter,partner,value\n2020,USA,CAN,1\n", want: []string{"stages.ingest.flow"}},
		"odd direction":   {content: "year,reporter,partner,flow,value\n2020,USA,CAN,Export,1\n2020,CAN,USA,Ausfuhr,1\n", want: []string{"line 3", "Ausfuhr"}},
		"odd indicator":   {content: strings.Replace(sdmxReply, `"CIV" INDICATOR="XG_FOB_USD" COUNTERPART_COUNTRY="DEU"`, `"CIV" INDICATOR="GDP" COUNTERPART_COUNTRY="DEU"`, 1), want: []string{`"GDP" is not a known`}},
		"no year":         {content: "exporter,importer,value\nUSA,CAN,1\n", want: []string{"which year"}},
		"headers":         {content: "a,b,c,d\n2020,USA,CAN,1\n", want: []string{"not recognised", "a, b, c and d", "stages.ingest.columns"}},
		"no header":       {content: "2020,2,20,2\n2020,20,2,20\n2020,2,200,3\n2020,200,2,3\n2020,220,2,3\n2020,710,2,3\n", want: []string{"not recognised"}},
		"numeric codes":   {content: header + "2020,124,156,1\n", want: []string{"Canada", "Belgium", "stages.ingest.codes"}},
		"monthly":         {content: header + "2020M1,USA,CAN,1\n", want: []string{"monthly or quarterly"}},
		"only groups":     {content: header + "2020,USA,World,1\n", want: []string{"only totals"}},
		"only products":   {content: comtradeAt + "C,A,2020,384,,X,276,,0,1801,C00,0,,,9\n", want: []string{"1801", "stages.ingest.products"}},
		"not by product":  {content: plainCSV, set: []string{"ingest.products=27"}, want: []string{"all goods"}},
		"baci revised":    {content: baciCSV + "2020,276,384,270900,8,\n", want: []string{"line 6", "twice"}},
		"api or portal":   {content: "COUNTRY,INDICATOR,COUNTERPART_COUNTRY,TIME_PERIOD,OBS_VALUE\nUSA,XG_FOB_USD,CAN,2020,5\n", want: []string{"stages.ingest.unit"}},
		"empty":           {content: "", want: []string{"empty"}},
		"header only":     {content: header, want: []string{"no values"}},
		"web page":        {content: "<!DOCTYPE html><html>Sign in", want: []string{"web page"}},
		"xls":             {content: "\xD0\xCF\x11\xE0\xA1\xB1", want: []string{"save it as .xlsx"}},
		"cut xml":         {content: sdmxReply[:500], want: []string{"cut short"}},
		"cut gzip":        {content: gzipped(t, plainCSV)[:50], want: []string{"cut short"}},
		"cut workbook":    {content: book[:len(book)/2], want: []string{"cut short"}},
		"cut parquet":     {content: parquet[:len(parquet)-20], want: []string{"write it again"}},
		"cell in a sheet": {content: zipped(t, "b.xlsx", book), want: []string{`(b.xlsx, sheet "Data"), line 2`, `"many"`}},
		"file limit":      {content: strings.Repeat(plainCSV, 50), set: []string{"ingest.limits.file_mb=0.001"}, want: []string{"limits.file_mb"}},
		"gzip limit":      {content: gzipped(t, strings.Repeat(plainCSV, 50)), set: []string{"ingest.limits.unpacked_mb=0.001"}, want: []string{"limits.unpacked_mb"}},
		"zip limit":       {content: zipped(t, "a", strings.Repeat(plainCSV, 50)), set: []string{"ingest.limits.unpacked_mb=0.001"}, want: []string{"limits.unpacked_mb"}},
		"workbook limit":  {content: book, set: []string{"ingest.limits.workbook_mb=0.001"}, want: []string{"limits.workbook_mb"}},
		"line limit":      {content: plainCSV + strings.Repeat("x", 5000), set: []string{"ingest.limits.line_kb=1"}, want: []string{"line 4", "limits.line_kb"}},
		"economy limit":   {content: plainCSV + "2020,USA,CAN,1\n", set: []string{"ingest.limits.economies=3"}, want: []string{"limits.economies"}},
	} {
		t.Run(name, func(t *testing.T) {
			_, err := execute(t, folder(t, "data.bin", c.content), nil, c.set...)
			if fault.KindOf(err) != fault.Input {
				t.Fatalf("got %v", err)
			}
			testkit.Contains(t, err.Error(), append(c.want, "data.bin")...)
		})
	}
}
