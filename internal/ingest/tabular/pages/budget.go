package pages

// Budget bounds what the readers of one file unpack and hold, all together.
type Budget struct {
	// MostHeld is how many bytes may be in memory at a time, and MostUnpacked how many may be unpacked in all.
	MostHeld, MostUnpacked float64
	// TooMuchHeld and TooMuchUnpacked are the errors for exceeding them.
	TooMuchHeld, TooMuchUnpacked error

	held, unpacked int64
}

func (b *Budget) hold(size int64) error {
	b.held += size
	if float64(b.held) > b.MostHeld {
		return b.TooMuchHeld
	}
	return nil
}

func (b *Budget) unpack(size int64) error {
	b.unpacked += size
	if float64(b.unpacked) > b.MostUnpacked {
		return b.TooMuchUnpacked
	}
	return nil
}
