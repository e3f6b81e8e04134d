package formats

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"golang.org/x/text/unicode/norm"

	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/tabular"
)

// These are round margins. They stop a column that does not hold countries before it fills the memory;
// the limit on economies itself applies once the labels are resolved.
const (
	longestLabel        = 200 // bytes
	spellingsPerEconomy = 4
	labelsForGroups     = 1000
)

// labelNumber returns a label's index in the batch, and adds the label if it is new.
func (r *reading) labelNumber(label raw.Label) (int32, error) {
	if number, seen := r.labelNumbers[label]; seen {
		return number, nil
	}

	clean := raw.Label{Text: tidy(cmp.Or(label.Text, label.Name)), Name: tidy(label.Name)}
	mostEconomies := r.options.Limits.Economies
	switch {
	case clean.Text == "":
		return 0, errors.New("a country is missing; fill it in or remove the row")
	case len(clean.Text) > longestLabel || len(clean.Name) > longestLabel:
		return 0, fmt.Errorf("%.40q… is too long for a country; check the columns and the quotes", clean.Text)
	case len(r.labelNumbers) > spellingsPerEconomy*mostEconomies+labelsForGroups:
		return 0, fmt.Errorf("there are more than %d economies; "+
			"check that the right columns are read, or raise stages.ingest.limits.economies", mostEconomies)
	}

	number := int32(len(r.batch.Labels))
	r.batch.Labels = append(r.batch.Labels, clean)
	spelling := raw.Label{Text: strings.Clone(label.Text), Name: strings.Clone(label.Name)}
	r.labelNumbers[spelling] = number
	return number, nil
}

// tidy gives valid, composed UTF-8 with single spaces. It makes a copy, so that a label does not keep its whole line
// or sheet in memory.
func tidy(label string) string {
	words := strings.Fields(norm.NFC.String(strings.ToValidUTF8(tabular.Trim(label), "?")))
	return strings.Clone(strings.Join(words, " "))
}
