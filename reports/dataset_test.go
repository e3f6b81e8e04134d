package reports

import (
	"math"
	"testing"

	"tradeurn/internal/testkit"
)

func TestLabelsStayTextInASpreadsheet(t *testing.T) {
	d := newDataset("name", "value")
	for _, name := range []string{"=1+1", " @SUM(A1)", "a;-2", "Guinea-Bissau", `"+x`, "a\t＝b", "a -b"} {
		d.add(name, -1.5)
	}
	d.add("none", nan)

	got, err := d.csv(false)
	testkit.OK(t, err)
	wantText(t, string(got), "\uFEFF"+`name,value
'=1+1,-1.5
" '@SUM(A1)",-1.5
a;'-2,-1.5
Guinea-Bissau,-1.5
"""'+x",-1.5
`+"a\t'＝b"+`,-1.5
a -b,-1.5
none,
`)
}

func TestSyntheticDataSaysSoInEveryRow(t *testing.T) {
	d := newDataset("year", "share", "kept")
	d.add(2004, 1.0/3, false)
	d.add(2005, math.Inf(1), true)

	got, err := d.csv(true)
	testkit.OK(t, err)
	wantText(t, string(got), "\uFEFFyear,share,kept,synthetic\n2004,0.3333333333333333,false,true\n2005,,true,true\n")
}
