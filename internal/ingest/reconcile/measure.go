package reconcile

// settleMeasure gives the panel the measure of its sources.
func (a *assembly) settleMeasure() error {
	for _, s := range a.sources {
		a.measure = s.Measure
	}
	return nil
}
