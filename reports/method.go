package reports

import (
	"cmp"
	"slices"
	"strings"

	"tradeurn/internal/sys/phrase"
)

const (
	// sourcesListed bounds the page's size where the input is thousands of files. The table sources has them all.
	sourcesListed = 500
	// filesCredited is how many files are named in place of a publisher. The credit stands under every figure, so it
	// must be short.
	filesCredited = 2
)

func (r *report) methodSection() *section {
	s := &section{ID: "method", Title: "Method and sources", Short: "Method"}
	s.text("The model is that of Stefano Peluso, Antonietta Mira, Pietro Muliere and Alessandro Lomi, " +
		"“International Trade: a Reinforced Urn Network Model” (arXiv 1601.03067).")
	s.list(r.methodNotes())
	s.textf("%s The publishers have not checked or endorsed these results, and their terms govern reuse of the data.",
		r.credit())
	s.textf("Made by tradeurn %s with seed %d. Beside this page, tables/ holds every result in Parquet, "+
		"figures/ every figure, and manifest.json the settings and the hash of each input.",
		r.about.Version, r.about.Seed)
	s.text("The charts are drawn with d3 and Observable Plot, whose ISC licences are in this file. " +
		"The borders on maps are Natural Earth's, and imply no view on any territory.")
	s.table(r.sourcesListing())
	return s
}

// methodNotes describes only the methods whose results are on the page.
func (r *report) methodNotes() []string {
	notes := []string{r.flowsNote()}
	if len(r.panel.Partial) > 0 {
		notes = append(notes, "Shares are taken only of an economy whose whole exports or imports the data has. "+
			"tables/observed.parquet says which those are, year by year.")
	}
	if len(r.facts) > 0 {
		notes = append(notes, "Clustering and assortativity ignore the direction of flows. "+
			"Power laws are fitted and tested after Clauset, Shalizi and Newman (2009).")
	}
	if len(r.estimates) > 0 {
		notes = append(notes, "s is the maximum-likelihood value under the urns' limit, "+
			"in which each exporter's shares follow a Dirichlet distribution.")
	}
	if len(r.calibratedRuns()) > 0 || len(r.record) > 0 {
		notes = append(notes, "The calibrated forecast is not the paper's. Each link may close; "+
			"an open one follows a calm or a turbulent urn, "+
			"whose chances and reinforcements are regressed on the flow's past, over all flows together.")
	}
	if len(r.outlook) > 0 || len(r.events) > 0 {
		notes = append(notes, "The outlook and the events draw whole networks from the same urns, "+
			"with shocks that flows share: the world's, the exporter's and the importer's. "+
			"They know only past trade, and nothing of prices, policy or plans.")
	}
	if len(r.abcModels) > 0 {
		notes = append(notes, "The extended models are fitted by approximate Bayesian computation, "+
			"with random forests after Pudlo and others (2016) and Raynal and others (2019).")
	}
	return notes
}

// credit names the publishers of the data. Where a file does not tell its publisher, the configured credit stands in,
// or else the file's name.
func (r *report) credit() string {
	var credits, uncreditedFiles []string
	for _, source := range r.sources {
		if source.Credit == "" {
			uncreditedFiles = append(uncreditedFiles, source.File)
		} else {
			credits = append(credits, source.Credit)
		}
	}
	slices.Sort(credits)
	credits = slices.Compact(credits)

	switch {
	case r.about.Credit != "":
		credits = append(credits, r.about.Credit)
	case len(uncreditedFiles) > 0:
		credits = append(credits, phrase.List(slices.Compact(uncreditedFiles), filesCredited))
	}
	return "Source: " + strings.Join(credits, "; ") + ". Calculations by tradeurn."
}

func (r *report) sourcesListing() *listing {
	caption := "What was read: " + phrase.Count(len(r.sources), "table")
	if len(r.sources) > sourcesListed {
		caption += ", of which the first " + phrase.Whole(sourcesListed)
	}

	l := newListing("sources", caption, "File", "Format", "Unit", "From", "To", "Values", "Direction", "Products")
	for _, source := range first(r.sources, sourcesListed) {
		l.add(
			text(strings.TrimSuffix(source.File+", "+source.Part, ", ")),
			text(source.Format),
			text(source.Unit),
			yearCell(source.FirstYear),
			yearCell(source.LastYear),
			whole(source.Observations),
			text(source.Direction),
			text(cmp.Or(phrase.Series(r.productsOf(source), productsInTable), "not stated")),
		)
	}
	return l
}
