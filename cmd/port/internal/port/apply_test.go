package port

import (
	"os"
	"path/filepath"
	"reflect"
	"testing"
)

func TestAFailedWriteUndoesTheEarlierOnes(t *testing.T) {
	dir := t.TempDir()
	want := map[string][]byte{"changed": []byte("1"), "deleted": []byte("2"), "obstacle": []byte("3")}
	for name, contents := range want {
		if err := os.WriteFile(filepath.Join(dir, name), contents, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	p := &Plan{changes: map[string]change{}}
	p.write(filepath.Join(dir, "added", "file"), []byte("new"))
	p.write(filepath.Join(dir, "changed"), []byte("new"))
	p.write(filepath.Join(dir, "deleted"), nil)
	p.write(filepath.Join(dir, "obstacle", "file"), []byte("new"))
	if p.Apply() == nil {
		t.Error("a file was written below a file")
	}
	got, err := readFolder(dir)
	if err != nil || !reflect.DeepEqual(got, want) || exists(filepath.Join(dir, "added")) {
		t.Errorf("the folder holds %q (%v), want %q and nothing else", got, err, want)
	}
}
