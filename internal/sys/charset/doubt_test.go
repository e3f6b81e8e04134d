package charset

import (
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/simplifiedchinese"
)

func TestOtherCodePagesAreNoticed(t *testing.T) {
	for _, c := range []struct {
		text     string
		page     encoding.Encoding
		doubtful bool
	}{
		{"Côte d’Ivoire,São Tomé,Curaçao,Åland,exportação", charmap.Windows1252, false},
		{"1\u00A0000 €,Belgium–Luxembourg,m³", charmap.Windows1252, false},
		{"Россия,中国", encoding.Nop, false},
		{"2020,Россия,5", charmap.Windows1251, true},
		{"Ελλάδα", charmap.Windows1253, true},
		{"Białoruś", charmap.Windows1250, true},
		{"Côte", charmap.Macintosh, true},
		{"Curaçao", charmap.CodePage850, true},
		{"中国", simplifiedchinese.GBK, true},
		{"日本国", japanese.ShiftJIS, true},
	} {
		encoded, err := c.page.NewEncoder().String(c.text)
		if word := DoubtfulWord(encoded); err != nil || (word != "") != c.doubtful {
			t.Errorf("%s in %v gave %q, %v", c.text, c.page, word, err)
		}
	}
}
