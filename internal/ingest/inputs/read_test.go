package inputs

import (
	"errors"
	"io"
	"os"
	"runtime"
	"testing"
	"time"

	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/testkit"
)

func hashedFile(t *testing.T, content string) File {
	t.Helper()
	files := []File{{Path: testkit.WriteFile(t, t.TempDir(), "a.csv", content)}}
	testkit.OK(t, Hash(t.Context(), files, 1, parallel.Pool{}))
	return files[0]
}

// readWith reads a file with a reader that returns the given error.
func readWith(file File, failure error) error {
	return Read(file, func(io.ReaderAt) error { return failure })
}

func TestHash(t *testing.T) {
	file := hashedFile(t, "abc")
	const sumOfABC = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad" // printf abc | sha256sum
	if file.SHA256 != sumOfABC || file.Bytes != 3 {
		t.Errorf("got %+v", file)
	}

	testkit.OK(t, Hash(t.Context(), []File{file}, 3e-6, parallel.Pool{}))
	if err := Hash(t.Context(), []File{file}, 2.9e-6, parallel.Pool{}); fault.KindOf(err) != fault.Input {
		t.Errorf("a file above the limit gave %v", err)
	}
}

func TestTheWaitIsForTheYoungestFileAndNoLongerThanTheQuietTime(t *testing.T) {
	const quiet = 10 * time.Second
	now := time.Date(2021, time.March, 4, 0, 0, 0, 0, time.UTC)
	aged := func(age time.Duration) File {
		file := hashedFile(t, "x")
		testkit.OK(t, os.Chtimes(file.Path, now, now.Add(-age)))
		return file
	}
	for want, files := range map[time.Duration][]File{
		0:               {aged(time.Hour), {Path: "gone"}},
		6 * time.Second: {aged(8 * time.Second), aged(4 * time.Second), aged(time.Hour)},
		quiet:           {aged(-time.Hour)},
	} {
		if got := timeToSettle(files, quiet, now); got != want {
			t.Errorf("the wait is %v, want %v", got, want)
		}
	}
}

func TestAFileBeingCopiedIsNotTakenForAShortOne(t *testing.T) {
	file := hashedFile(t, "first half")
	testkit.OK(t, readWith(file, nil))

	copying, err := os.OpenFile(file.Path, os.O_APPEND|os.O_WRONLY, 0)
	testkit.OK(t, err)
	if err := readWith(file, nil); runtime.GOOS == "linux" && fault.KindOf(err) != fault.Retry {
		t.Errorf("a stalled copy gave %v", err)
	}

	_, err = copying.WriteString(", second half")
	testkit.OK(t, err)
	testkit.OK(t, copying.Close())
	if err := readWith(file, fault.Inputf("cut short")); fault.KindOf(err) != fault.Retry {
		t.Errorf("a file that grew gave %v", err)
	}

	testkit.OK(t, os.Remove(file.Path))
	if err := readWith(file, nil); fault.KindOf(err) != fault.Retry {
		t.Errorf("a file that went away gave %v", err)
	}
}

func TestAWholeFileGivesTheReadersError(t *testing.T) {
	failure := errors.New("not a table")
	if err := readWith(hashedFile(t, "x"), failure); !errors.Is(err, failure) {
		t.Errorf("got %v", err)
	}
}
