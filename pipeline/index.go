package pipeline

import (
	"bytes"
	_ "embed"
	"fmt"
	"html/template"
	"os"
	"path"
	"path/filepath"

	"tradeurn/internal/sys/atomicfile"
)

//go:embed index.html
var indexSource string

var indexPage = template.Must(template.New("index").Parse(indexSource))

// indexMark tells our index from a page of the user's with the same name.
const indexMark = `<meta name="generator" content="tradeurn">`

// indexRow is one run on the index page.
type indexRow struct {
	*manifest
	Latest bool     // whether the link latest leads to it
	Pages  []string // the paths of its HTML files
	Lines  []string // its summary
}

func newIndexRow(m, latest *manifest) indexRow {
	row := indexRow{manifest: m, Latest: latest.isRun(m.Run), Lines: m.summary()}
	for _, o := range m.Outputs {
		if path.Ext(o.Path) == ".html" {
			row.Pages = append(row.Pages, o.Path)
		}
	}
	return row
}

// writeIndex lists the runs in the order given. It leaves the file alone if that would not change it.
func (r *run) writeIndex(runs []*manifest, latest *manifest) error {
	var rows []indexRow
	for _, m := range runs {
		rows = append(rows, newIndexRow(m, latest))
	}
	var page bytes.Buffer
	if err := indexPage.Execute(&page, rows); err != nil {
		return err
	}

	file := filepath.Join(r.Output, indexName)
	existing, err := os.ReadFile(file)
	if bytes.Equal(existing, page.Bytes()) {
		return nil
	}
	if err == nil && !bytes.Contains(existing, []byte(indexMark)) {
		return fmt.Errorf("%s was not written by this program and is left alone; move it to get the index", file)
	}
	return atomicfile.Replace(file, page.Bytes())
}
