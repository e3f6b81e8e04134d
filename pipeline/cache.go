package pipeline

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	"regexp"

	"tradeurn/internal/sys/atomicfile"
)

// cache is a flat folder of files that each start with the hash of their name and content, so a
// damaged one is noticed and none needs to be synced. Every key includes the program's build.
type cache struct {
	dir string
	log *slog.Logger
}

// A file of the cache is named by a hash and one of these.
const (
	entrySuffix = ".stage" // an entry, by its stage's cache key
	blobSuffix  = ".blob"  // an output, by its content
	partSuffix  = ".part"  // what a stage's Memory keeps, by the stage's own key
)

var cacheFileName = regexp.MustCompile(`^[0-9a-f]{64}\.(stage|blob|part)$`)

var errDamaged = errors.New("damaged")

// entry lists what a stage made.
type entry struct {
	Outputs []output
	Notices []Notice
	Summary []string
	Unfit   string   // why it could not run; empty if it could
	Parts   []string // the files that its Memory used
}

// seal is the hash that a file starts with. It covers the name, so that one file cannot pass for another.
func seal(name string, data []byte) []byte {
	hash := sha256.New()
	hash.Write([]byte(name))
	hash.Write(data)
	return hash.Sum(nil)
}

func (c cache) read(name string) ([]byte, error) {
	file, err := os.ReadFile(filepath.Join(c.dir, name))
	if err != nil {
		return nil, err
	}
	if len(file) < sha256.Size {
		return nil, errDamaged
	}
	stored, data := file[:sha256.Size], file[sha256.Size:]
	if !bytes.Equal(stored, seal(name, data)) {
		return nil, errDamaged
	}
	return data, nil
}

func (c cache) write(name string, data []byte) error {
	err := os.MkdirAll(c.dir, os.ModePerm)
	if err == nil {
		err = atomicfile.Swap(filepath.Join(c.dir, name), func(temporary string) error {
			return writeSealed(temporary, seal(name, data), data)
		})
	}
	if err != nil {
		return fmt.Errorf("cannot write to the cache: %w; check the space and permissions of %s", err, c.dir)
	}
	return nil
}

// writeSealed writes the two parts in turn, since joining them would copy a table of any size.
func writeSealed(path string, hash, data []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, filePermissions)
	if err != nil {
		return err
	}
	_, err = file.Write(hash)
	if err == nil {
		_, err = file.Write(data)
	}
	return cmp.Or(err, file.Close())
}

func (c cache) readEntry(key string) (entry, error) {
	data, err := c.read(key + entrySuffix)
	if err != nil {
		return entry{}, err
	}
	var made entry
	err = json.Unmarshal(data, &made)
	return made, err
}

// load returns fs.ErrNotExist if the cache has no such entry, and another error if it has a damaged one.
func (c cache) load(key string) (*result, error) {
	made, err := c.readEntry(key)
	if err != nil {
		return nil, err
	}
	cached := &result{entry: made, tables: map[string]Table{}}
	for _, o := range made.Outputs {
		data, err := c.read(o.SHA256 + blobSuffix)
		if err != nil {
			return nil, errDamaged
		}
		cached.content = append(cached.content, data)
	}
	return cached, nil
}

// store writes the entry last, so that it never names a file that is not there.
func (c cache) store(key string, done *result) error {
	for i, o := range done.Outputs {
		if err := c.write(o.SHA256+blobSuffix, done.content[i]); err != nil {
			return err
		}
	}
	data, err := json.Marshal(done.entry)
	if err != nil {
		return err
	}
	return c.write(key+entrySuffix, data)
}

// trim deletes the cache's own files, except those that the entries of the given keys need.
func (c cache) trim(keys []string) {
	needed := map[string]bool{}
	for _, key := range keys {
		made, err := c.readEntry(key)
		if err != nil {
			continue // a damaged entry is of no use
		}
		needed[key+entrySuffix] = true
		for _, o := range made.Outputs {
			needed[o.SHA256+blobSuffix] = true
		}
		for _, part := range made.Parts {
			needed[part] = true
		}
	}

	files, _ := os.ReadDir(c.dir) // a missing folder holds nothing
	for _, file := range files {
		if needed[file.Name()] || !cacheFileName.MatchString(file.Name()) {
			continue
		}
		if err := os.Remove(filepath.Join(c.dir, file.Name())); err != nil {
			c.log.Warn("cannot trim the cache: " + err.Error())
		}
	}
}
