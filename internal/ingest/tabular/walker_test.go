package tabular

import (
	"context"
	"errors"
	"strings"
	"testing"

	"tradeurn/internal/ingest/tabular/tabulartest"
)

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
