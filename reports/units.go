package reports

import "tradeurn/internal/data/measure"

// amount is a cell with one of the panel's values. Its table's caption must come from withUnit.
func (r *report) amount(value float64) cell { return formatted(value, r.measure.Brief) }

// withUnit adds the unit of a quantity to a caption, since it would crowd the cells. Money has its symbol in each.
func (r *report) withUnit(caption string) string {
	return caption + r.ifMoney("", "; amounts in "+r.measure.Noun())
}

// ifDollars chooses between the words for US dollars and those for any other measure.
func (r *report) ifDollars(dollars, other string) string {
	if r.measure == measure.Dollars {
		return dollars
	}
	return other
}

// ifMoney chooses between the words for a currency and those for a quantity.
func (r *report) ifMoney(money, quantity string) string {
	if r.measure.IsMoney() {
		return money
	}
	return quantity
}

// measureInWords follows "in". Only of dollars is it known that they are current ones.
func (r *report) measureInWords() string { return r.ifDollars("current US dollars", r.measure.Noun()) }

// addUnit gives a figure's data a last column with the unit of its amounts, which are in the panel's own unit.
// The data of a panel in US dollars has none.
func (r *report) addUnit(data *dataset) {
	r.addUnitWhere(data, func([]any) bool { return true })
}

// addUnitWhere is addUnit for data in which only some rows hold an amount.
func (r *report) addUnitWhere(data *dataset, holdsAmount func(row []any) bool) {
	if r.measure == measure.Dollars {
		return
	}
	data.columns = append(data.columns, "unit")
	for i, row := range data.rows {
		unit := ""
		if holdsAmount(row) {
			unit = r.measure.Unit()
		}
		data.rows[i] = append(row, unit)
	}
}
