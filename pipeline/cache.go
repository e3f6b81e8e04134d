package pipeline

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"
	"regexp"
	"sync"

	"tradeurn/internal/data/table"
	"tradeurn/internal/sys/atomicfile"
)

// cache is a flat folder of files that each start with the hash of their name and content, so a
// damaged one is noticed and none needs to be synced. Every key includes the program's build.
type cache struct {
	dir string
	log *slog.Logger
}

var cacheFileName = regexp.MustCompile(`^[0-9a-f]{64}\.(stage|blob|part)$`)

// entry lists what a stage made.
type entry struct {
	Outputs []output
	Notices []Notice
	Summary []string
	Parts   []string // the files that its Memory used
}

func seal(name string, data []byte) []byte {
	hash := sha256.New()
	hash.Write([]byte(name))
	hash.Write(data)
	return hash.Sum(nil)
}

var errDamaged = errors.New("damaged")

func (c cache) read(name string) ([]byte, error) {
	data, err := os.ReadFile(filepath.Join(c.dir, name))
	if err != nil {
		return nil, err
	}
	if len(data) < sha256.Size || !bytes.Equal(data[:sha256.Size], seal(name, data[sha256.Size:])) {
		return nil, errDamaged
	}
	return data[sha256.Size:], nil
}

func (c cache) write(name string, data []byte) error {
	err := os.MkdirAll(c.dir, 0o777)
	if err == nil {
		err = atomicfile.Swap(filepath.Join(c.dir, name), func(temporary string) error {
			return os.WriteFile(temporary, append(seal(name, data), data...), 0o666)
		})
	}
	if err != nil {
		return fmt.Errorf("cannot write to the cache: %w; check the space and permissions of %s", err, c.dir)
	}
	return nil
}

func (c cache) readEntry(key string) (entry, error) {
	var e entry
	data, err := c.read(key + ".stage")
	if err == nil {
		err = json.Unmarshal(data, &e)
	}
	return e, err
}

func (c cache) load(key string) (cached *result, damaged bool) {
	e, err := c.readEntry(key)
	if err != nil {
		return nil, !errors.Is(err, fs.ErrNotExist)
	}
	cached = &result{entry: e, tables: map[string]table.Table{}}
	for _, o := range e.Outputs {
		data, err := c.read(o.SHA256 + ".blob")
		if err != nil {
			return nil, true
		}
		cached.content = append(cached.content, data)
	}
	return cached, false
}

// store writes the entry last, so that it never names a file that is not there.
func (c cache) store(key string, done *result) error {
	for i, o := range done.Outputs {
		if err := c.write(o.SHA256+".blob", done.content[i]); err != nil {
			return err
		}
	}
	data, err := json.Marshal(done.entry)
	if err != nil {
		return err
	}
	return c.write(key+".stage", data)
}

// trim deletes the cache's own files, except those that the given entries need.
func (c cache) trim(keys []string) {
	needed := map[string]bool{}
	for _, key := range keys {
		e, err := c.readEntry(key)
		needed[key+".stage"] = err == nil
		for _, o := range e.Outputs {
			needed[o.SHA256+".blob"] = true
		}
		for _, part := range e.Parts {
			needed[part] = true
		}
	}
	files, _ := os.ReadDir(c.dir) // a missing folder holds nothing
	for _, file := range files {
		if cacheFileName.MatchString(file.Name()) && !needed[file.Name()] {
			if err := os.Remove(filepath.Join(c.dir, file.Name())); err != nil {
				c.log.Warn("cannot trim the cache: " + err.Error())
			}
		}
	}
}

// memory is a stage's view of the cache.
type memory struct {
	cache  cache
	build  string
	ignore bool // recall nothing
	mutex  sync.Mutex
	used   []string
}

func (m *memory) use(key string) string {
	name := hashOf([]string{m.build, key}) + ".part"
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

func (m *memory) Remember(key string, data []byte) error { return m.cache.write(m.use(key), data) }
