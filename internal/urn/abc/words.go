package abc

import "strings"

// summaryWords says what each summary measures, to a reader who knows no network's terms. A name that is not here ends
// in a suffix that [InWords] knows.
var summaryWords = map[string]string{
	"density":                    "the share of all pairs that trade",
	"out_degree":                 "the number of an exporter's markets",
	"in_degree":                  "the number of an importer's suppliers",
	"strength":                   "an importer's weight in others' exports",
	"edge_weight":                "a market's share of an exporter's sales",
	"concentration":              "the concentration of exports on few markets",
	"clustering":                 "how often an economy's partners trade with each other",
	"clustering_weighted":        "how often an economy's main partners trade with each other",
	"clustering_global":          "the share of chains of three economies that close into a triangle",
	"clustering_global_weighted": "the share of chains of large flows that close into a triangle",
	"assortativity":              "the tendency of well-connected economies to trade with their like",
	"path_length":                "the number of links that it takes to get from one economy to another",
	"closeness":                  "an economy's closeness to all others",
	"eigenvector":                "an economy's centrality",
	"modularity":                 "the division of trade into blocs",
	"communities":                "the number of trading blocs",
	turnoverName:                 "the share of exports that changed partner",
	"relative_turnover":          "the relative change of partners",
	"moved":                      "the pace at which an exporter changes partners",
	"moved_unexplained":          "the variation in exporters' change of partners that their size does not explain",
	"moved_by_size":              "the tendency of larger exporters to change partners more",
	"toward_hubs":                "the shift of exports toward the largest markets",
	"toward_common_partners":     "the shift of exports toward partners' partners",
	"pull_of_hubs":               "the part that the largest markets play in an exporter's shifts",
	"pull_of_common_partners":    "the part that partners' partners play in an exporter's shifts",
}

// suffixWords gives what each suffix of a name puts before and after the words of the rest.
var suffixWords = map[string]struct{ before, after string }{
	"sd":       {before: "the variation in "},
	"skewness": {before: "the skewness of "},
	"q10":      {before: "the lowest decile of "},
	"q50":      {before: "the median of "},
	"q90":      {before: "the highest decile of "},
	"large":    {after: " among the third of economies that others sell most to"},
	"middle":   {after: " among the middle third of economies by what others sell to them"},
	"small":    {after: " among the third of economies that others sell least to"},
}

// InWords says what the summary of a name measures, as the subject of a sentence. It is empty for an unknown name.
func InWords(name string) string {
	if words, known := summaryWords[name]; known {
		return words
	}
	if stem, group, isOfGroup := strings.Cut(name, "["); isOfGroup {
		return InWords(stem) + " in the group " + strings.TrimSuffix(group, "]")
	}
	last := strings.LastIndex(name, "_")
	suffix, known := suffixWords[name[last+1:]]
	if !known || last < 0 || InWords(name[:last]) == "" {
		return ""
	}
	return suffix.before + InWords(name[:last]) + suffix.after
}
