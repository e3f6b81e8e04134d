package formats

import (
	"strings"
	"testing"
)

func TestCompanions(t *testing.T) {
	companions := strings.Fields(`.DS_Store _SUCCESS ~$book.xlsx Thumbs.db d/README.txt LICENCE Codebook_v4.txt notes.MD
		country_codes_V202401.csv Countries_V202211.csv Label_legal_V202211.csv National_COW_4.0.csv
		clean.R pipeline.yaml a.csv.sha256 a.csv.part a.csv.crdownload a.csv~ __MACOSX/a.csv`)
	for _, name := range companions {
		if !IsCompanion(name) {
			t.Errorf("%s is taken for data", name)
		}
	}
	data := strings.Fields(`a.csv a.txt part.csv a.parquet a.rds my_readme.csv readme/a.csv Dyadic_COW_4.0.csv`)
	for _, name := range data {
		if IsCompanion(name) {
			t.Errorf("%s is passed over", name)
		}
	}
}
