package reports

import (
	"context"
	"encoding/base64"
	"html/template"
	"slices"
	"strings"

	"tradeurn/internal/sys/parallel"
	"tradeurn/reports/internal/chart"
)

// figure is a chart with its words and its data.
//
// The heights of charts and the sizes of their marks are in points. Throughout the package they were chosen by eye.
type figure struct {
	Name    string // of its files and of its anchor in the page
	Title   string // above it, in the page and in its files
	Caption string // below it, in the page only
	Alt     string // for those who cannot see it

	chart chart.Chart
	data  dataset // what a reader can download
	// Drawing tells the script how to draw a chart that has a Drawing of its own. Without it, the page shows the Image.
	Drawing *widget

	Image picture      // for readers without JavaScript; set by embed
	CSV   template.URL // the data as a file; set by embed
}

// Description is the chart as the script draws it.
func (f *figure) Description() chart.Description { return f.chart.Describe() }

// Scripted says whether the script draws the chart.
func (f *figure) Scripted() bool { return f.chart.Drawing == nil || f.Drawing != nil }

// picture is an image inside the page.
type picture struct {
	URL           template.URL // holds the image itself
	Width, Height int          // in CSS pixels
}

// drawFigures gives each figure its image for the page, and returns its files, in PNG and the other formats, by
// their paths.
func (p *page) drawFigures(ctx context.Context, otherFormats []string, pool parallel.Pool) (map[string][]byte, error) {
	formats := append([]string{"png"}, otherFormats...)
	slices.Sort(formats)
	formats = slices.Compact(formats)

	figures := p.figures()
	drawn, err := parallel.Map(ctx, pool, len(figures), func(i int) ([][]byte, error) {
		f := figures[i]
		// A file travels without the page, so it carries its own title and credit.
		frame := chart.Frame{Title: f.Title, Credit: p.Credit, Synthetic: p.Synthetic}
		f.Caption = paragraph(f.Caption, keyToNumbers(f.chart.Numbering(frame)))
		files, err := f.render(formats, frame)
		if err != nil {
			return nil, err
		}
		return files, f.embed(p.Synthetic)
	})
	if err != nil {
		return nil, err
	}

	files := map[string][]byte{}
	for i, f := range figures {
		for k, format := range formats {
			files["figures/"+f.Name+"."+format] = drawn[i][k]
		}
	}
	return files, nil
}

// keyToNumbers is empty for a figure whose files can draw all its names.
func keyToNumbers(key []chart.Numbered) string {
	if len(key) == 0 {
		return ""
	}
	var entries []string
	for _, numbered := range key {
		// Unicode's isolates keep a name that runs from right to left from taking the next number with it.
		entries = append(entries, numbered.Number+" \u2068"+numbered.Text+"\u2069")
	}
	return "Key to the numbers in this figure's PNG or PDF file: " + strings.Join(entries, "; ") + "."
}

// render returns the content of a file for each format.
func (f *figure) render(formats []string, frame chart.Frame) ([][]byte, error) {
	var files [][]byte
	for _, format := range formats {
		image, err := f.chart.Render(format, frame)
		if err != nil {
			return nil, err
		}
		files = append(files, image.Data)
	}
	return files, nil
}

// embed sets the figure's Image and CSV.
func (f *figure) embed(synthetic bool) error {
	image, err := f.chart.Render("svg", chart.Frame{Synthetic: synthetic})
	if err != nil {
		return err
	}
	f.Image = picture{URL: dataURL("image/svg+xml", image.Data), Width: image.Width, Height: image.Height}

	data, err := f.data.csv(synthetic)
	if err != nil {
		return err
	}
	f.CSV = dataURL("text/csv;charset=utf-8", data)
	return nil
}

func dataURL(mediaType string, data []byte) template.URL {
	return template.URL("data:" + mediaType + ";base64," + base64.StdEncoding.EncodeToString(data))
}
