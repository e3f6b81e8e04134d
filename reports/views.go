package reports

import "slices"

// view is what the page shows at one time, under a link of its own. Without JavaScript, all are shown in their order.
type view struct {
	ID       string     // its address, after the #
	Title    string     // its name in the menu
	Scripted bool       // only the script can draw it, by the function that it has under the same ID
	Sections []*section // none is empty; a view without any is left out
}

// views sorts the sections by the reader's questions. The overview, which comes first, is in summary.go.
func (r *report) views() []*view {
	views := []*view{
		{ID: "country", Title: "Countries", Scripted: true, Sections: r.countryView()},
		{ID: "corridor", Title: "Corridors", Scripted: true, Sections: r.corridorView()},
		{ID: "network", Title: "The network", Sections: r.networkView()},
		{ID: "outlook", Title: "Outlook and events", Sections: r.outlookView()},
		{ID: "paper", Title: "The paper", Sections: r.paperView()},
		{ID: "method", Title: "Data and method", Sections: r.methodView()},
	}
	for _, v := range views {
		v.Sections = slices.DeleteFunc(v.Sections, (*section).empty)
	}
	return where(views, func(v *view) bool { return len(v.Sections) > 0 })
}

func (r *report) countryView() []*section { return []*section{r.explorerSection()} }

func (r *report) corridorView() []*section { return []*section{r.corridorSection()} }

func (r *report) networkView() []*section {
	return []*section{r.mapSection(), r.reportersSection(), r.regionsSection(), r.networkSection(), r.turnoverSection()}
}

func (r *report) outlookView() []*section {
	return []*section{
		r.outlookSection(),
		r.forecastSection(),
		r.blocsSection(),
		r.eventsSection(),
		r.surprisesSection(),
		r.recordSection(),
	}
}

func (r *report) paperView() []*section {
	return []*section{r.urnSection(), r.reinforcementSection(), r.paperSection(), r.modelsSection()}
}

func (r *report) methodView() []*section {
	return []*section{r.changesSection(), r.checksSection(), r.methodSection(), r.glossarySection()}
}
