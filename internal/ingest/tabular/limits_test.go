package tabular

import (
	"errors"
	"strings"
	"testing"

	"github.com/apache/arrow/go/v17/arrow"

	"tradeurn/internal/ingest/tabular/tabulartest"
	"tradeurn/internal/testkit"
)

// longRecord holds one text of 20 kB.
func longRecord(t *testing.T) arrow.Record {
	rows := `[{"text": "` + strings.Repeat("x", 20_000) + `"}]`
	return recordOf(t, rows, arrow.Field{Name: "text", Type: arrow.BinaryTypes.String})
}

func TestTheLimitOnUnpacking(t *testing.T) {
	const remedy = "raise stages.ingest.limits.unpacked_mb (now 0.001)"
	limits := roomyLimits
	limits.UnpackedMB = 0.001
	atLimit := strings.Repeat("a,b,c,d,e\n", 100)

	_, err := dump(t.Context(), tabulartest.Gzip(t, atLimit), limits)
	testkit.OK(t, err)
	expectErrors(t, limits, map[string]outcome{
		"gzip":             {tabulartest.Gzip(t, atLimit+"\n"), remedy},
		"members together": {tabulartest.Zip(t, "a", atLimit, "b", smallCSV), remedy},
		"parquet":          {parquetOf(t, longRecord(t)), remedy},
	})
}

func TestTheLimitOnMemory(t *testing.T) {
	const remedy = "raise stages.ingest.limits.workbook_mb (now 0.001)"
	limits := roomyLimits
	limits.WorkbookMB = 0.001

	// Neither the archive nor its member is held in memory, though each is larger than the limit.
	streamed := tabulartest.Zip(t, strings.Repeat("long name ", 200), strings.Repeat(smallCSV, 1000))
	_, err := dump(t.Context(), streamed, limits)
	testkit.OK(t, err)
	expectErrors(t, limits, map[string]outcome{
		"workbook":        {tabulartest.Workbook(t), remedy},
		"parquet in gzip": {tabulartest.Gzip(t, parquetOf(t, longRecord(t))), "file: it unpacks to more than may"},
	})
}

// The allocator's panic is recovered by the library or by this package, depending on the format.
func TestALimitInAColumnarFileHasOnlyItsOwnRemedy(t *testing.T) {
	limits := roomyLimits
	limits.WorkbookMB = 0.01
	record := longRecord(t)
	for name, content := range map[string]string{
		"parquet":      parquetOf(t, record),
		"arrow file":   arrowFileOf(t, record),
		"arrow stream": tabulartest.ArrowStream(t, record),
	} {
		_, err := dump(t.Context(), content, limits)
		_, isLimit := errors.AsType[*limitError](err)
		if !isLimit || !strings.HasSuffix(err.Error(), "limits.workbook_mb (now 0.01)") {
			t.Errorf("%s gave %v", name, err)
		}
	}
}

func TestTheLimitOnALine(t *testing.T) {
	const problem = "a line is too long, or a quote is not closed; if that is right, raise stages.ingest.limits.line_kb"
	limits := roomyLimits
	limits.LineKB = 1

	for name, content := range map[string]string{
		"many short lines": strings.Repeat(smallCSV, 1000),
		"many short tags":  "<a>" + strings.Repeat("<b/>", 1000) + "</a>",
	} {
		if _, err := dump(t.Context(), content, limits); err != nil {
			t.Errorf("%s gave %v", name, err)
		}
	}
	expectErrors(t, limits, map[string]outcome{
		"long line":  {smallCSV + strings.Repeat("x", 5000), "file, line 3: " + problem},
		"open quote": {smallCSV + `"` + strings.Repeat(smallCSV, 1000), "file, line 3: " + problem},
		"long text":  {"<a>" + strings.Repeat("x", 5000) + "</a>", problem},
	})
}
