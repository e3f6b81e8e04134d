package pipeline

import (
	"errors"
	"sync"
)

// memory is a stage's view of the cache. It implements Memory.
type memory struct {
	cache  cache
	build  string
	ignore bool // recall nothing

	mutex sync.Mutex
	used  []string // the files recalled or remembered, which retention must keep
}

// use returns the name of a key's file, and notes that the stage needs it.
func (m *memory) use(key string) string {
	name := hashOf([]string{m.build, key}) + partSuffix
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.used = append(m.used, name)
	return name
}

func (m *memory) Recall(key string) ([]byte, bool) {
	if m.ignore {
		return nil, false
	}
	name := m.use(key)
	data, err := m.cache.read(name)
	if errors.Is(err, errDamaged) {
		m.cache.log.Warn("cache file " + name + " is damaged; rebuilding it")
	}
	return data, err == nil
}

func (m *memory) Remember(key string, data []byte) error {
	return m.cache.write(m.use(key), data)
}
