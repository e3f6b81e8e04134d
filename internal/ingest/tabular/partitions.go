package tabular

// visit hands a sheet to the visitor. Every table passes through it.
func (w Walker) visit(sheet *Sheet) error {
	return w.Visit(sheet)
}
