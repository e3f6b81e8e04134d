// Package reports makes the figures and the HTML page from the result tables alone.
package reports

import (
	"bytes"
	"context"
	"embed"
	"encoding/base64"
	"html/template"
	"slices"

	"tradeurn/internal/data/table"
	"tradeurn/internal/settings"
	"tradeurn/internal/sys/parallel"
	"tradeurn/pipeline"
	"tradeurn/reports/internal/chart"
)

// About is what the page says that no table holds.
type About struct {
	settings.Report
	Version string            `json:"version"`
	Seed    uint64            `json:"seed"`
	Notices []pipeline.Notice `json:"-"`
}

//go:embed assets
var assets embed.FS

func asset(name string) string {
	data, _ := assets.ReadFile("assets/" + name) // embedded, so it is there
	return string(data)
}

var pageTemplate = template.Must(template.New("page").Parse(asset("page.html")))

// Build returns report.html and the figures, by their paths. A stage whose tables are missing is left out.
func Build(ctx context.Context, source table.Source, about About, pool parallel.Pool) (map[string][]byte, error) {
	r, err := load(source, about)
	if err != nil {
		return nil, err
	}
	p := r.page()
	files, err := r.drawFigures(ctx, p.figures(), pool)
	if err != nil {
		return nil, err
	}
	var html bytes.Buffer
	err = pageTemplate.Execute(&html, p)
	files["report.html"] = html.Bytes()
	return files, err
}

func (r *report) page() *page {
	p := &page{
		Title: r.Title, Subtitle: r.subtitle(), Credit: r.credit(), Synthetic: r.synthetic, Cards: r.cards(), Explorer: r.explorer(),
		Style: template.CSS(asset("report.css")), Script: template.JS(asset("tables.js") + asset("explorer.js")),
	}
	p.Sections = slices.DeleteFunc([]*section{
		r.networkSection(), r.reinforcementSection(), r.forecastSection(), r.paperSection(), r.modelsSection(),
		r.explorerSection(), r.changesSection(), r.checksSection(), r.methodSection(),
	}, func(s *section) bool { return len(s.Blocks) == 0 })
	return p
}

func dataURL(mediaType string, data []byte) template.URL {
	return template.URL("data:" + mediaType + ";base64," + base64.StdEncoding.EncodeToString(data))
}

// drawFigures renders each figure for the page, wide and narrow, and with its title and credit for the files.
func (r *report) drawFigures(ctx context.Context, figures []*figure, pool parallel.Pool) (map[string][]byte, error) {
	formats := slices.Compact(slices.Sorted(slices.Values(append([]string{"png"}, r.Formats...))))
	credit := r.credit()
	drawn, err := parallel.Map(ctx, pool, len(figures), func(i int) (files [][]byte, err error) {
		f := figures[i]
		for _, format := range formats {
			image, err := f.chart.Render(format, chart.Frame{Title: f.Title, Credit: credit, Synthetic: r.synthetic})
			if err != nil {
				return nil, err
			}
			files = append(files, image.Data)
		}
		for k := range f.Images {
			image, err := f.chart.Render("svg", chart.Frame{Narrow: k == 1, Synthetic: r.synthetic})
			if err != nil {
				return nil, err
			}
			f.Images[k] = picture{dataURL("image/svg+xml", image.Data), image.Width, image.Height}
		}
		data, err := f.data.csv(r.synthetic)
		f.CSV = dataURL("text/csv;charset=utf-8", data)
		return files, err
	})
	files := map[string][]byte{}
	for i, own := range drawn {
		for k, data := range own {
			files["figures/"+figures[i].Name+"."+formats[k]] = data
		}
	}
	return files, err
}
