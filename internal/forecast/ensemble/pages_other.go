//go:build !linux

package ensemble

// preferHugePages has nothing to ask of other systems.
func preferHugePages([]float64) {}
