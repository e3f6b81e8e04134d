package countries

import (
	"strings"
	"testing"
)

func TestPublishersCodes(t *testing.T) {
	for scheme, pairs := range map[Scheme]string{
		ISO: "S19=TWN OAS=TWN SER=SRB XS=SRB _KS=KOS 412=KOS ZA1=TX198 849=PUS PUS=PUS XI=XI eudeu=DEU nausa=USA " +
			"X1=unallocated R91=unallocated ANS=unallocated EAS=group EU27_2020=group W=world China=? Nauru=?",
		Eurostat: "GR=GRC EL=GRC XU=XU CS=SCG 001=FRA 0400=USA QS=unallocated EXT_EU27_2020=group INT_EA=group 276=GHA",
		FAO:      "41=CHN 351=F351 F41=CHN 231=USA 206=SDN 5000=world 5100=group 252=unallocated DEU=DEU 840=?",
		FAOM49:   "'156=CHN '159=F351 '004=AFG 001=world 002=group 896=unallocated 231=ETH",
		Census:   "1220=CAN 5700=CHN 0015=world 0003=group 4XXX=group 8220=unallocated MX=MEX 124=?",
		WITS:     "891=SRB 688=SRB 842=USA 918=group 000=world ROM=ROU",
		WTO:      "CHT=TWN 158=TWN 918=group 276=DEU",
		COW:      "OAS=? eudeu=?",
	} {
		for pair := range strings.FieldsSeq(pairs) {
			label, want, _ := strings.Cut(pair, "=")
			if got := codeOf(scheme.Lookup(label)); got != want {
				t.Errorf("%s %s is %s, want %s", scheme, label, got, want)
			}
		}
	}
}

func TestNoFurtherCodeOrNameIsTaken(t *testing.T) {
	for _, row := range records(publishersCSV) {
		for i, scheme := range publisherColumns {
			for code := range strings.FieldsSeq(row[i+1]) {
				if got := codeOf(scheme.Lookup(code)); got != row[0] {
					t.Errorf("%s %s is %s, not %s", scheme, code, got, row[0])
				}
			}
		}
	}
	for _, row := range records(territoriesCSV) {
		for code := range strings.FieldsSeq(row[codeColumn] + " " + row[isoColumn]) {
			if got := codeOf(ISO.Lookup(code)); got != row[codeColumn] {
				t.Errorf("%s is %s, not %s", code, got, row[codeColumn])
			}
		}
		expectNames(t, row[nameColumn]+"|"+row[otherNamesColumn], row[codeColumn])
	}
	for _, row := range records(translationsCSV) {
		expectNames(t, strings.Join(row[1:], "|"), row[0])
	}
	for _, row := range records(areasCSV) {
		expectNames(t, row[areaNamesColumn], row[areaKindColumn])
	}
}

func expectNames(t *testing.T, names, want string) {
	t.Helper()
	for name := range strings.SplitSeq(names, "|") {
		if got := codeOf(ByName(name)); name != "" && got != want {
			t.Errorf("%s is %s, not %s", name, got, want)
		}
	}
}
