package tabular

import (
	"strings"
	"testing"

	"tradeurn/internal/ingest/tabular/tabulartest"
	"tradeurn/internal/testkit"
)

func TestXMLIsToldFromATable(t *testing.T) {
	expectRows(t, map[string]outcome{
		"xml":           {"\n<a>1,2,3</a>", "XML:\n<a>1,2,3</a>"},
		"xml in utf-16": {tabulartest.UTF16("<a>é</a>"), "XML:<a>é</a>"},
		"a table":       {"<5,5-10,>10\n", "1:<5|5-10|>10"},
	})
}

func TestTextThatIsNoTable(t *testing.T) {
	expectErrors(t, roomyLimits, map[string]outcome{
		"empty":       {"", "the file is empty"},
		"blank":       {"\uFEFF \r\n", "the file is empty"},
		"binary":      {"a,b\x00c", "not text"},
		"web page":    {"\n<!DOCTYPE html><html>Sign in", "web page"},
		"xhtml":       {`<?xml version="1.0"?> <html>`, "web page"},
		"git lfs":     {"version https://git-lfs.github.com/spec/v1\n", "git lfs pull"},
		"json object": {`{"data": []}`, "JSON is not read"},
		"json array":  {`[{"year": 2020}]`, "JSON is not read"},
	})
}

func TestAnotherCodePageIsWarnedOf(t *testing.T) {
	testkit.Contains(t, told(t, "a,b,\xD0\xEE\xF1\xF1\xE8\xFF\n"), `warning: the text is not UTF-8`, `"Ðîññèÿ"`)

	// The sniffed bytes end within a character.
	cyrillic := "a,b,c\n" + strings.Repeat("x", sniffedBytes-15) + "Россия"
	if got := told(t, cyrillic); got != "<>" {
		t.Errorf("UTF-8 gave %q", got)
	}
}
