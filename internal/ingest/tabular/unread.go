package tabular

import (
	"bytes"
	"errors"
)

// The advice for a kind of file that is not read names a command that keeps every row, digit and label,
// and writes beside the original, never over it.

func toCSV(kind, command string) string {
	return kind + ", which is not read; convert it to CSV with `" + command + "`, and give that in its place"
}

func toXLSX(kind string) string {
	return kind + ", which is not read; save it as .xlsx, for example with " +
		"`soffice --convert-to xlsx --outdir converted FILE`, and give that in its place"
}

func withPandas(reading string) string {
	return `python -c "import pandas; pandas.` + reading + `.to_csv('FILE.csv')"`
}

func withReadStat(function string) string {
	return `python -c "import pyreadstat; pyreadstat.` + function + `('FILE')[0].to_csv('FILE.csv', index=False)"`
}

// keepNamedRows writes the names of a matrix's rows, and leaves out the numbers of a data frame's.
const keepNamedRows = `row.names = !is.integer(attr(x, 'row.names'))`

const unpackFirst = "of archives only zip, tar, gzip, bzip2, xz and Zstandard are read; unpack it first"

// unreadKinds lists kinds of file that are not read, by the marks that they may start with.
var unreadKinds = []struct {
	offset int
	marks  []string
	advice string
}{
	{marks: []string{"\xD0\xCF\x11\xE0"}, advice: toXLSX("this is an old Excel file (.xls) or one with a password")},
	{marks: []string{"%PDF"}, advice: "this is a PDF; download the data as CSV or Excel"},
	{marks: []string{"7z\xBC\xAF", "Rar!\x1A", "\x04\x22\x4D\x18", "\x1F\x9D"}, advice: unpackFirst}, // LZ4, .Z
	{
		marks: []string{"RDX2\n", "RDX3\n", "RDA2\n", "RDA3\n", "RDB2\n", "RDB3\n"},
		advice: toCSV("this is an R workspace (.rda, .RData)", `Rscript -e "for (n in load('FILE')) `+
			`local({x <- get(n); write.csv(x, paste0('FILE.', n, '.csv'), `+keepNamedRows+`)})"`),
	},
	{
		marks: []string{"X\n\x00\x00\x00", "B\n\x02\x00\x00", "B\n\x03\x00\x00", "A\n2\n", "A\n3\n"},
		advice: toCSV("this is an R object (.rds)",
			`Rscript -e "x <- readRDS('FILE'); write.csv(x, 'FILE.csv', `+keepNamedRows+`)"`),
	},
	{marks: []string{"$FL2", "$FL3"}, advice: toCSV("this is an SPSS file", withPandas("read_spss('FILE')"))},
	{
		offset: 12,
		marks:  []string{"\xC2\xEA\x81\x60\xB3\x14\x11\xCF"},
		advice: toCSV("this is a SAS dataset", withReadStat("read_sas7bdat")),
	},
	{
		marks:  []string{"HEADER RECORD*******LIB"},
		advice: toCSV("this is a SAS transport file", withReadStat("read_xport")),
	},
	{
		marks: []string{"\x80\x02", "\x80\x03", "\x80\x04", "\x80\x05"},
		advice: toCSV("this is a Python pickle", withPandas("read_pickle('FILE')")) +
			"; a pickle can run any code when it is opened, so do that only with one of your own",
	},
	{marks: []string{"\x89HDF\r\n"}, advice: toCSV("this is an HDF5 file", withPandas("read_hdf('FILE')"))},
	{
		marks: []string{"SQLite format 3\x00"},
		advice: toCSV("this is an SQLite database",
			`sqlite3 -readonly -header -csv FILE "select * from NAME" > FILE.csv`),
	},
	{
		offset: 8,
		marks:  []string{"DUCK"},
		advice: toCSV("this is a DuckDB database", `duckdb -readonly FILE "copy NAME to 'FILE.csv'"`),
	},
}

var errJSON = errors.New("JSON is not read; download the data as CSV or XML, or convert a list of records with `" +
	withPandas("read_json('FILE', dtype=False, precise_float=True)") + "`")

// refuseBinary says what to do with a file of a kind that is known but not read. It returns nil for any other.
func refuseBinary(head []byte) error {
	for _, kind := range unreadKinds {
		if kind.offset > 0 && bytes.IndexByte(head, 0) < 0 {
			continue // text may hold any word there
		}
		for _, mark := range kind.marks {
			if startsWith(head[min(kind.offset, len(head)):], mark) {
				return errors.New(kind.advice)
			}
		}
	}
	return nil
}
