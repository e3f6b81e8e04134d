package formats

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"tradeurn/internal/ingest/headers"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/statement"
)

// meaning is what a figure is, once all that is said about it is put together: by its column's header, by its row,
// by the sheet's titles, by the publisher's conventions and by the settings.
type meaning struct {
	skip skipReason

	flow       statement.Flow // 0 if nothing says
	statedFlow statement.Flow // what the header or else the row says
	rowFlow    statement.Flow // what the row alone says
	valuation  statement.Valuation
	isGross    bool

	unit    unit
	adopted bool // whether a figure with this meaning has been recorded
}

// skipReason is why figures are not read.
type skipReason uint8

const (
	notSkipped skipReason = iota
	notAFlow              // a balance, or a part such as re-exports
	notAnAmount
	notAnnual
	otherMeasure
)

type meaningKey struct {
	heading *heading
	row     *rowSaying
}

var noHeading = &heading{}

// meaningOf returns the meaning of the current row's figure under a heading, which may be nil.
func (r *reading) meaningOf(h *heading) (*meaning, error) {
	key := meaningKey{heading: h, row: r.row}
	if key == r.lastKey && r.lastMeaning != nil {
		return r.lastMeaning, nil
	}
	m := r.meanings[key]
	if m == nil {
		var err error
		if m, err = r.workOutMeaning(cmp.Or(h, noHeading), r.row); err != nil {
			return nil, err
		}
		r.meanings[key] = m
	}
	r.lastKey, r.lastMeaning = key, m
	return m, nil
}

func (r *reading) workOutMeaning(h *heading, row *rowSaying) (*meaning, error) {
	m := &meaning{
		flow:       cmp.Or(h.Flow, row.Flow),
		statedFlow: cmp.Or(h.Flow, row.Flow),
		rowFlow:    row.Flow,
		valuation:  cmp.Or(h.Valuation, row.Valuation, r.title.Valuation),
		isGross:    h.Coverage == statement.Gross || row.Coverage == statement.Gross,
	}
	isPart := h.Coverage == statement.Part && !h.isNamed || row.Coverage == statement.Part && !row.vouched
	isNoDirection := row.Flow == statement.Balance || m.flow != 0 && !m.flow.IsOneWay()
	noAmount := r.noAmountSign(h, row)

	switch {
	case noAmount != "":
		m.skip = notAnAmount
		r.noAmount = cmp.Or(r.noAmount, noAmount)
		r.noAmountInRows = r.noAmountInRows || row.NoAmount != ""
	case isPart || isNoDirection:
		m.skip = notAFlow
	case h.SubAnnual || row.SubAnnual:
		m.skip = notAnnual
	default:
		var err error
		if m.unit, err = r.unitOf(h, row); err != nil {
			return nil, err
		}
		if !m.unit.isWanted {
			m.skip = otherMeasure
		}
	}

	if m.flow == 0 && !row.hasDirection {
		m.flow = r.flowOfSheet()
	}
	return m, nil
}

// stillAmounts are the words of headers whose figures can stand for trade, if the user names their column.
var stillAmounts = []string{"mean", "average", "median", "value added", "part"}

// noAmountSign returns what shows figures to be no amounts, or "". A title counts only if nothing nearer to them
// names a unit. A header counts even in a column that the settings name, unless they also give its unit.
func (r *reading) noAmountSign(h *heading, row *rowSaying) string {
	isOverruled := chosen(r.options.Override.Unit) != ""
	hasUnit := h.NamedKind() != 0 || row.NamedKind() != 0 || r.convention.NamedKind() != 0 && !r.hasUnitLine
	switch {
	case row.NoAmount != "":
		return row.NoAmount
	case isOverruled:
		return ""
	case h.NoAmount != "" && (!h.isNamed || !slices.Contains(stillAmounts, h.NoAmount)):
		return h.text
	case hasUnit:
		return ""
	}
	return cmp.Or(h.description.NoAmount, r.title.NoAmount)
}

// flowOfSheet is the direction of the figures whose row and header give none, or 0.
func (r *reading) flowOfSheet() statement.Flow {
	byTitle := r.title.Flow
	if !byTitle.IsOneWay() {
		byTitle = 0
	}
	return cmp.Or(flowNamed(r.options.Override.Flow), byTitle, flowNamed(r.options.Plain.Flow))
}

// flowNamed reads the setting `flow`.
func flowNamed(setting string) statement.Flow {
	switch setting {
	case "exports":
		return statement.Exports
	case "imports":
		return statement.Imports
	}
	return 0
}

// view is how a series' two countries relate to its figures.
type view uint8

const (
	asGiven      view = iota // the format knows the side
	fromReporter             // the first reports its exports or imports
	fromExporter             // the first sells to the second, which reports the figure if its row says "imports"
	fromMirror               // the first's exports or imports, as the second reports them
)

// sideOf says whose report a figure is, and whether that is the series' partner and not its reporter.
func (r *reading) sideOf(s *series, m *meaning) (side raw.Side, byPartner bool, err error) {
	imports := raw.ImportsCIF
	if m.valuation == statement.FOB || s.valuedFOB || !m.unit.measure.IsMoney() { // freight adds no weight
		imports = raw.ImportsFOB
	}

	switch {
	case s.view == asGiven:
		isContradicted := m.rowFlow.IsOneWay() && (m.rowFlow == statement.Exports) != (s.side == raw.Exports)
		if isContradicted {
			return 0, false, fmt.Errorf("a column gives another direction than a %s table has there; "+
				"if it is not about these figures, list it in stages.ingest.ignore", r.batch.Format)
		}
		if s.side == raw.ImportsCIF {
			return imports, false, nil
		}
		return s.side, false, nil
	case s.view == fromExporter && m.rowFlow == statement.Imports:
		return imports, true, nil
	case s.view == fromExporter:
		return raw.Exports, false, nil
	case m.flow == 0 && r.row.hasDirection:
		return 0, false, errors.New("the row does not say whether it is exports or imports; fill that in")
	case m.flow == 0:
		return 0, false, r.explainNoDirection()
	case s.view == fromMirror && m.flow == statement.Exports:
		return raw.ImportsFOB, true, nil
	case s.view == fromMirror:
		return raw.Exports, true, nil
	case m.flow == statement.Imports:
		return imports, false, nil
	}
	return raw.Exports, false, nil
}

// explainNoDirection never advises one direction for a table whose rows may have both.
func (r *reading) explainNoDirection() error {
	for _, d := range r.descriptors {
		if d.role == headers.Direction && d.obscure != "" {
			return d.explainObscure()
		}
	}
	return errors.New("it has reporters and partners, but does not say whether the values are the reporter's " +
		"exports or its imports. If a column says so, call it flow and write those words in it. " +
		"If all rows are the same, set stages.ingest.flow, or `flow` under stages.ingest.files")
}

// countSkipped counts a figure that is not read.
func (r *reading) countSkipped(m *meaning) {
	switch m.skip {
	case notAnnual:
		r.batch.SubAnnual++
	case otherMeasure:
		r.noteOtherMeasure(m.unit)
	default:
		r.batch.Breakdowns++
	}
}
