package reports

import (
	"bytes"
	"context"

	"tradeurn/config"
	"tradeurn/internal/sys/parallel"
	"tradeurn/pipeline"
)

// About is what the page says that no table holds. The zero value gives a page without a title, and figures in PNG.
type About struct {
	// Report holds the title, the credit and the products of plain tables, the economy to open on, the group of
	// economies to draw, and the formats of the figures besides PNG, which may be "svg" and "pdf".
	// Build does not look at Enabled.
	config.Report
	// Version is that of the program that made the tables. The page quotes it.
	Version string `json:"version"`
	// Seed is that of the run that made the tables. The page quotes it; Build itself draws nothing at random.
	Seed uint64 `json:"seed"`
	// Notices are those of the stages that made the tables. The page shows those of the forecasts, their backtests,
	// events and abc as cautions, lists those of groups, estimate, scenarios and changes under the data checks, and
	// leaves out any others.
	Notices []pipeline.Notice `json:"-"`
}

// Build returns the files of a report by their slash-separated paths: report.html, which needs no other file, and
// figures/NAME.FORMAT for each figure and format. The pool draws the figures, and has no effect on the result.
//
// The source must have the tables countries, flows and years, as the stage ingest makes them. Of each later stage it
// may have all tables or none; the page leaves out what it lacks. Tables that do not fit together can give an error,
// but not a panic.
func Build(ctx context.Context, source pipeline.Tables, about About, pool pipeline.Pool) (map[string][]byte, error) {
	var files map[string][]byte
	// The sections trust a stage's tables to agree with each other, which another program's need not.
	err := parallel.Guard(func() error {
		var err error
		files, err = build(ctx, source, about, pool)
		return err
	})
	return files, err
}

func build(ctx context.Context, source pipeline.Tables, about About, pool pipeline.Pool) (map[string][]byte, error) {
	r, err := load(source, about)
	if err != nil {
		return nil, err
	}
	p := r.page()
	p.Trade, err = r.packTrade(source, pageLimits)
	if err != nil {
		return nil, err
	}

	files, err := p.drawFigures(ctx, about.Formats, pool)
	if err != nil {
		return nil, err
	}

	var html bytes.Buffer
	if err := pageTemplate.ExecuteTemplate(&html, "page.html", p); err != nil {
		return nil, err
	}
	files["report.html"] = html.Bytes()
	return files, nil
}

// page gives all that the page shows, but for the images of its figures.
func (r *report) page() *page {
	return &page{
		Title:     r.title(),
		Subtitle:  r.subtitle(),
		Credit:    r.credit(),
		Synthetic: r.synthetic,
		Overview:  r.overview(),
		Cards:     r.cards(),
		Views:     r.views(),
		Site:      r.site(),
	}
}
