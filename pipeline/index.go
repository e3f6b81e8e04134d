package pipeline

import (
	"bytes"
	_ "embed"
	"fmt"
	"html/template"
	"os"
	"path"
	"path/filepath"
	"strings"

	"tradeurn/internal/sys/atomicfile"
)

//go:embed index.html
var indexSource string

var indexPage = template.Must(template.New("index").Parse(indexSource))

const indexMark = `<meta name="generator" content="tradeurn">`

func (r *run) writeIndex(runs []*manifest, latest *manifest) error {
	type row struct {
		*manifest
		Latest bool
		Pages  []string
		Lines  []string
	}
	var rows []row
	for _, m := range runs {
		entry := row{manifest: m, Latest: latest != nil && latest.Run == m.Run, Lines: m.summary()}
		for _, o := range m.Outputs {
			if path.Ext(o.Path) == ".html" {
				entry.Pages = append(entry.Pages, o.Path)
			}
		}
		rows = append(rows, entry)
	}
	var page bytes.Buffer
	if err := indexPage.Execute(&page, rows); err != nil {
		return err
	}
	file := filepath.Join(r.Output, "index.html")
	switch existing, err := os.ReadFile(file); {
	case bytes.Equal(existing, page.Bytes()):
		return nil
	case err == nil && !strings.Contains(string(existing), indexMark):
		return fmt.Errorf("%s was not written by this program and is left alone; move it to get the index", file)
	}
	return atomicfile.Replace(file, page.Bytes())
}
