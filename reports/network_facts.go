package reports

import (
	"fmt"
	"math"

	"tradeurn/internal/sys/phrase"
)

// leastCorrelation is the size below which a correlation is called slight: Cohen's (1988) bound for a small one.
const leastCorrelation = 0.1

// factsInWords explains the stylized facts of the last complete year. It leaves out those that tell nothing.
func (r *report) factsInWords() []string {
	var sentences []string
	add := func(metric string, word func(value float64) string) {
		if value := r.informativeFact(r.lastYear, metric); defined(value) {
			sentences = append(sentences, word(value))
		}
	}
	add(metricDensity, func(density float64) string {
		return fmt.Sprintf("Of all the flows that could exist, %s do. This is the network's density.",
			phrase.Percent(density))
	})
	add(metricTopTenTrade, func(share float64) string {
		return fmt.Sprintf("The ten largest exporters sell or buy in %s of all trade.", phrase.Percent(share))
	})
	add("path_length", func(steps float64) string {
		return fmt.Sprintf("Going from seller to buyer, it takes %s steps on average to get from one economy to "+
			"another. This is the path length, which is 1 if all sell to each other directly.", phrase.Fixed(steps, 2))
	})
	add(metricClustering, func(share float64) string {
		return fmt.Sprintf("On average, %s of the pairs of an economy's partners also trade with each other. "+
			"This is clustering.", phrase.Percent(share))
	})
	add(metricAssortativity, assortativityInWords)
	return sentences
}

func assortativityInWords(correlation float64) string {
	finding := "Economies with many partners tend to trade with each other, and those with few likewise."
	switch {
	case math.Abs(correlation) < leastCorrelation:
		finding = "How many partners an economy has says little about how many its partners have."
	case correlation < 0:
		finding = "Economies with few partners tend to trade with hubs that have many."
	}
	return fmt.Sprintf("%s The correlation between the two ends of a link, called assortativity, is %s.",
		finding, phrase.Fixed(correlation, 2))
}
