package tabular

import (
	"context"
	"errors"
	"strings"
	"testing"

	"tradeurn/internal/ingest/tabular/tabulartest"
)

func TestKnownKindsOfFileGetTheirOwnAdvice(t *testing.T) {
	tar := "a.csv" + strings.Repeat("\x00", 252) + "ustar\x0000"
	expectErrors(t, roomyLimits, map[string]outcome{
		"xls":       {"\xD0\xCF\x11\xE0\xA1\xB1", "save it as .xlsx"},
		"pdf":       {"%PDF-1.7", "this is a PDF"},
		"7z":        {"7z\xBC\xAF\x27\x1C", "unpack it first"},
		"rar":       {"Rar!\x1A\x07", "unpack it first"},
		"xz":        {"\xFD7zXZ\x00", "unpack it first"},
		"bzip2":     {"BZh91AY", "unpack it first"},
		"zstandard": {"\x28\xB5\x2F\xFD", "unpack it first"},
		"tar.gz":    {tabulartest.Gzip(t, tar), "unpack it first"},
		"a member":  {tabulartest.Zip(t, "a.csv", "%PDF-1.7"), "file (a.csv): this is a PDF"},
	})
}

func TestAnInterruptEndsTheWalkWithinAFile(t *testing.T) {
	long := strings.Repeat(smallCSV, 20000)
	for name, content := range map[string]string{
		"text":    long,
		"parquet": parquetOf(t, mixedRecord(t)),
		// The inner archive is read from memory.
		"zip in gzip": tabulartest.Gzip(t, tabulartest.Zip(t, "a.csv", long)),
	} {
		ctx, cancel := context.WithCancel(t.Context())
		walker := Walker{Limits: roomyLimits, Skip: func(string) bool { return false }}
		walker.Visit = func(sheet *Sheet) error {
			return sheet.Rows(0, func(Row) error {
				cancel()
				return nil
			})
		}
		err := walker.Walk(ctx, strings.NewReader(content), int64(len(content)))
		if !errors.Is(err, context.Canceled) {
			t.Errorf("%s gave %v", name, err)
		}
		cancel()
	}
}
