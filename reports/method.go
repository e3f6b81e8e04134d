package reports

import "tradeurn/internal/sys/phrase"

const sourcesListed = 500

func (r *report) methodSection() *section {
	s := &section{ID: "method", Title: "Method and sources", Short: "Method"}
	s.textf("The model is that of Stefano Peluso, Antonietta Mira, Pietro Muliere and Alessandro Lomi, “International Trade: a Reinforced Urn Network Model” (arXiv 1601.03067).")
	notes := []string{"Flows are exports of goods in current US dollars, not adjusted for prices. Groups such as the euro area, unallocated trade and an economy's trade with itself are left out."}
	if len(r.facts) > 0 {
		notes = append(notes, "Clustering and assortativity ignore the direction of flows. Power laws are fitted and tested after Clauset, Shalizi and Newman (2009).")
	}
	if len(r.estimates) > 0 {
		notes = append(notes, "s is the maximum-likelihood value under the urns' limit, in which each exporter's shares follow a Dirichlet distribution.")
	}
	if len(r.calibratedRuns())+len(r.record) > 0 {
		notes = append(notes, "The calibrated forecast is not the paper's. Each link may close; an open one follows a calm or a turbulent urn, whose chances and reinforcements are regressed on the flow's past, over all flows together.")
	}
	if len(r.abcModels) > 0 {
		notes = append(notes, "The extended models are fitted by approximate Bayesian computation, with random forests after Pudlo and others (2016) and Raynal and others (2019).")
	}
	s.list(notes...)
	s.textf("%s The publishers have not checked or endorsed these results, and their terms govern reuse of the data.", r.credit())
	s.textf("Made by tradeurn %s with seed %d. Beside this page, tables/ holds every result in Parquet, figures/ every figure, and manifest.json the settings and the hash of each input.", r.Version, r.Seed)
	sources := newListing("sources", "What was read: "+phrase.Count(len(r.sources), "table"), "File", "Part", "Format", "Unit", "From", "To", "Values")
	if len(r.sources) > sourcesListed {
		sources.Caption += ", of which the first " + phrase.Whole(sourcesListed)
	}
	for _, source := range first(r.sources, sourcesListed) {
		sources.add(text(source.File), text(source.Part), text(source.Format), text(source.Unit), yearCell(source.FirstYear), yearCell(source.LastYear), whole(source.Observations))
	}
	s.table(sources)
	return s
}
