package calibrated

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"math"
	"sync"

	"tradeurn/internal/data/panel"
)

// SharedFits lets the learners of one run fit each origin and horizon once. A fit depends only on the years up to its
// origin, and is filed under a digest of them, so sharing changes no result. The zero value is empty, and it may be
// used from several goroutines.
type SharedFits struct {
	mutex   sync.Mutex
	anchors map[fitKey]*anchor
}

// mostSharedFits bounds the memory at about 40 MB. Further fits are not kept.
const mostSharedFits = 4000

type fitKey struct {
	years   digest // up to the origin
	horizon int
}

type sharedFitsKey struct{}

// Within returns a context under which learners use and add to these fits. Under any other, they share nothing.
func (s *SharedFits) Within(ctx context.Context) context.Context {
	return context.WithValue(ctx, sharedFitsKey{}, s)
}

// sharedFitsOf returns the context's fits, or else none.
func sharedFitsOf(ctx context.Context) *SharedFits {
	shared, isSet := ctx.Value(sharedFitsKey{}).(*SharedFits)
	if !isSet {
		return &SharedFits{}
	}
	return shared
}

// find returns nil for a fit that is not kept.
func (s *SharedFits) find(key fitKey) *anchor {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.anchors[key]
}

// keep takes a fit that will not change.
func (s *SharedFits) keep(key fitKey, fitted *anchor) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.anchors == nil {
		s.anchors = map[fitKey]*anchor{}
	}
	if len(s.anchors) < mostSharedFits {
		s.anchors[key] = fitted
	}
}

// digest stands for all that a fit reads of a panel's first years.
type digest [sha256.Size]byte

// with returns the digest with one more year.
func (d digest) with(year int, flows []panel.Flow) digest {
	const bytesPerFlow = 16
	bytes := make([]byte, 0, len(d)+bytesPerFlow*(len(flows)+1))
	bytes = append(bytes, d[:]...)
	bytes = binary.LittleEndian.AppendUint64(bytes, uint64(year))
	for _, flow := range flows {
		bytes = binary.LittleEndian.AppendUint32(bytes, uint32(flow.Exporter))
		bytes = binary.LittleEndian.AppendUint32(bytes, uint32(flow.Importer))
		bytes = binary.LittleEndian.AppendUint64(bytes, math.Float64bits(flow.Value))
	}
	return sha256.Sum256(bytes)
}
