package tabular

import (
	"strings"
	"testing"

	"tradeurn/internal/ingest/tabular/tabulartest"
)

func TestKnownKindsOfFileGetTheirOwnAdvice(t *testing.T) {
	expectErrors(t, roomyLimits, map[string]outcome{
		"xls":      {"\xD0\xCF\x11\xE0\xA1\xB1", "save it as .xlsx"},
		"pdf":      {"%PDF-1.7", "this is a PDF"},
		"7z":       {"7z\xBC\xAF\x27\x1C", "unpack it first"},
		"rar":      {"Rar!\x1A\x07", "unpack it first"},
		"rda":      {tabulartest.Gzip(t, "RDX3\nX\n\x00\x00\x00\x03"), "load('FILE')"},
		"rds":      {tabulartest.Gzip(t, "X\n\x00\x00\x00\x03"), "readRDS('FILE')"},
		"spss":     {"$FL2@(#) SPSS", "read_spss"},
		"sas":      {strings.Repeat("\x00", 12) + "\xC2\xEA\x81\x60\xB3\x14\x11\xCF", "read_sas7bdat"},
		"xport":    {"HEADER RECORD*******LIBRARY", "read_xport"},
		"pickle":   {"\x80\x05\x95", "can run any code"},
		"hdf5":     {"\x89HDF\r\n\x1A\n", "read_hdf"},
		"sqlite":   {"SQLite format 3\x00", "sqlite3 -readonly"},
		"duckdb":   {"12345678DUCK\x40\x00", "duckdb -readonly"},
		"a member": {tabulartest.Zip(t, "a.csv", "%PDF-1.7"), "file (a.csv): this is a PDF"},
	})
}

func TestTextMayStartLikeABinaryFile(t *testing.T) {
	padded := strings.Repeat("m", 257) + "ustard"
	expectRows(t, map[string]outcome{
		"duckdb": {"product,DUCKS,a", "1:product|DUCKS|a"},
		"bzip2":  {"BZh9,a,b", "1:BZh9|a|b"},
		"tar":    {padded, "1:" + padded},
	})
}
