package atomicfile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"testing"
)

func TestAFailedWriteLeavesTheOldFile(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "file")
	if err := WriteBytes(path, []byte("old")); err != nil {
		t.Fatal(err)
	}
	err := Write(path, func(w io.Writer) error {
		_, _ = w.Write(make([]byte, 1<<20))
		return io.ErrShortWrite
	})
	contents, _ := os.ReadFile(path)
	if entries, _ := os.ReadDir(folder); !errors.Is(err, io.ErrShortWrite) || string(contents) != "old" || len(entries) != 1 {
		t.Errorf("got %v, with %.9q in the file and %d files", err, contents, len(entries))
	}
}
