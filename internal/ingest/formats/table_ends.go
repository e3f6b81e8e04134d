package formats

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"tradeurn/internal/ingest/headers"
	"tradeurn/internal/ingest/statement"
)

// namedEnds guards against a reporter's column that the settings name as the exporter or the importer. Its imports
// would become exports, or the other way round.
type namedEnds struct {
	doubtful   statement.Flow // the flow that would be turned round; 0 if the headers leave no doubt
	isReporter bool           // whether a header shows one of the two to be a reporter's
	from, to   string         // the headers
}

// doubtEnds is for a table whose exporter or importer the settings name.
func (c *tableColumns) doubtEnds() namedEnds {
	if c.isSpeltAs(c.from, headers.Exporter) || c.isSpeltAs(c.to, headers.Importer) {
		return namedEnds{}
	}
	ends := namedEnds{doubtful: statement.Imports, from: c.At(c.from.first()), to: c.At(c.to.first())}
	switch {
	case c.isSpeltAs(c.to, headers.Reporter), c.isSpeltAs(c.from, headers.Partner):
		ends.doubtful, ends.isReporter = statement.Exports, true
	case c.isSpeltAs(c.from, headers.Reporter), c.isSpeltAs(c.to, headers.Partner):
		ends.isReporter = true
	}
	return ends
}

func (c *tableColumns) isSpeltAs(f field, role headers.Role) bool {
	usual := headers.Usual()
	return f.exists() && slices.ContainsFunc(usual.Stems[role], func(stem string) bool {
		return slices.Contains(usual.FieldOf(role, stem).Codes, c.keys[f.first()])
	})
}

// checkEnds refuses figures that may be turned round. If only a title or a header over unknown columns speaks of
// imports, the user may well have named them rightly, and is warned.
func (r *reading) checkEnds(m *meaning) error {
	ends := r.ends
	if ends.doubtful == 0 || cmp.Or(m.statedFlow, r.title.Flow) != ends.doubtful {
		return nil
	}
	finding := fmt.Sprintf("it has %s, and the settings say that %q is always the exporter and %q the importer. "+
		"If one is the economy that reports its exports and imports, name it as `reporter` in stages.ingest.columns "+
		"instead, and the other as `partner`. Otherwise rename the headers to exporter and importer",
		[]string{statement.Exports: "exports", statement.Imports: "imports"}[ends.doubtful], ends.from, ends.to)
	if ends.isReporter || m.rowFlow == ends.doubtful {
		return errors.New(finding)
	}
	r.warn(finding + ".")
	return nil
}
