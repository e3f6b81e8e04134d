package tabular

import (
	"archive/tar"
	"io"
	"slices"
	"strings"
	"testing"

	"tradeurn/internal/ingest/tabular/tabulartest"
	"tradeurn/internal/testkit"
)

// compressedByPython holds smallCSV, as Python's modules bz2, lzma and zstandard compress it.
var compressedByPython = map[string]string{
	"bzip2": "\x42\x5A\x68\x39\x31\x41\x59\x26\x53\x59\xAA\x3B\x75\x0B\x00\x00\x04\xD9\x00\x00\x10\x00\x04\x38" +
		"\x00\x38\x00\x20\x00\x31\x0C\x08\x1A\x68\xC2\x56\x9C\xB2\x82\x47\x8B\xB9\x22\x9C\x28\x48\x55\x1D" +
		"\xBA\x85\x80",
	"xz": "\xFD\x37\x7A\x58\x5A\x00\x00\x04\xE6\xD6\xB4\x46\x02\x00\x21\x01\x0C\x00\x00\x00\x8F\x98\x41\x9C" +
		"\x01\x00\x0B\x61\x2C\x62\x2C\x63\x0A\x31\x2C\x32\x2C\x33\x0A\x00\x91\x5F\x53\x6A\x3B\x03\xD4\x72" +
		"\x00\x01\x24\x0C\xA6\x18\xD8\xD8\x1F\xB6\xF3\x7D\x01\x00\x00\x00\x00\x04\x59\x5A",
	"zstd": "\x28\xB5\x2F\xFD\x20\x0C\x61\x00\x00\x61\x2C\x62\x2C\x63\x0A\x31\x2C\x32\x2C\x33\x0A",
}

func TestCompressedFilesAreReadWholeOrRefused(t *testing.T) {
	const longestMark = 10
	for name, content := range compressedByPython {
		expectRows(t, map[string]outcome{
			name:              {content, smallRows},
			name + " in runs": {content + content, smallRows + " 3:a|b|c 4:1|2|3"},
		})
		twice := content + content
		for cut := longestMark; cut < len(twice); cut++ {
			got, err := dump(t.Context(), twice[:cut], roomyLimits)
			if cut != len(content) && (err == nil || !strings.Contains(err.Error(), "cut short")) {
				t.Errorf("%s cut at %d of %d gave %q, %v", name, cut, len(twice), got, err)
			}
		}
	}
}

func TestAHeaderCannotReserveGigabytes(t *testing.T) {
	const xzCodeAt = 16
	xz := compressedByPython["xz"]
	expectErrors(t, roomyLimits, map[string]outcome{
		"xz":   {xz[:xzCodeAt] + "\x26" + xz[xzCodeAt+1:], "too much memory"},
		"zstd": {"\x28\xB5\x2F\xFD\x00\xA8\x09\x00\x00a", "too much memory"},
	})
}

// tarOf packs pairs of names and contents. A name that ends in @ is a link.
func tarOf(t testing.TB, members ...string) string {
	t.Helper()
	var packed strings.Builder
	w := tar.NewWriter(&packed)
	for pair := range slices.Chunk(members, 2) {
		header := &tar.Header{Name: pair[0], Size: int64(len(pair[1]))}
		if strings.HasSuffix(pair[0], "@") {
			header.Typeflag = tar.TypeSymlink
		}
		testkit.OK(t, w.WriteHeader(header))
		_, err := io.WriteString(w, pair[1])
		testkit.OK(t, err)
	}
	testkit.OK(t, w.Close())
	return packed.String()
}

func TestTar(t *testing.T) {
	archive := tarOf(t, "d/", "", "./d/z.csv", "z", "notes.md", "%PDF", "link@", "", "a.csv", smallCSV)
	gzipped := tabulartest.Gzip(t, archive)
	const want = "[d/z.csv] 1:z [a.csv] " + smallRows
	expectRows(t, map[string]outcome{"plain": {archive, want}, "in gzip": {gzipped, want}})
	testkit.Contains(t, told(t, tarOf(t, "link@", "")), "warning: link@ is a link")

	noMemory := roomyLimits
	noMemory.WorkbookMB = 0
	if got, err := dump(t.Context(), gzipped, noMemory); err != nil || got != want {
		t.Errorf("members too large to hold gave %q, %v", got, err)
	}

	long := tabulartest.Gzip(t, archive+strings.Repeat("\x00", 2*sniffedBytes))
	expectErrors(t, roomyLimits, map[string]outcome{
		"cut":      {archive[:strings.Index(archive, "1,2")+1], "file (a.csv): the archive is damaged"},
		"checksum": {flipByte(long, len(long)-8), "the archive is damaged"},
	})
}

func FuzzArchives(f *testing.F) {
	for _, content := range compressedByPython {
		f.Add(content)
	}
	f.Add(tarOf(f, "a.csv", smallCSV))
	f.Fuzz(expectOrderedRows)
}
