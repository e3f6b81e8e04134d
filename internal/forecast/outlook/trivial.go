package outlook

import "slices"

// IsLoop reports whether both sides are the same single economy, which has no trade with itself.
func (c Corridor) IsLoop() bool {
	return len(c.Exporters) == 1 && slices.Equal(c.Exporters, c.Importers)
}

// IsWhole reports whether a measure is a share that can only be 1, since the other side holds every possible partner
// among so many economies.
func (c Corridor) IsWhole(m Measure, economies int) bool {
	switch m {
	case ExportShare:
		return holdsAllPartners(c.Importers, c.Exporters, economies)
	case ImportShare:
		return holdsAllPartners(c.Exporters, c.Importers, economies)
	default:
		return false
	}
}

func holdsAllPartners(partners, side []int, economies int) bool {
	if partners == nil || len(partners) == economies {
		return true
	}
	return len(side) == 1 && len(partners) == economies-1 && !slices.Contains(partners, side[0])
}
