package main

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"
)

const nativeFolder = "../../../vkbackend/internal/native"

var loadOnce = sync.OnceValues(loadAPI)

func load(t *testing.T) *api {
	t.Helper()
	a, err := loadOnce()
	check(t, err)
	return a
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestGeneratedFilesAreCurrent(t *testing.T) {
	for _, s := range load(t).sources() {
		want, err := s.formatted()
		check(t, err)
		got, err := os.ReadFile(filepath.Join(nativeFolder, s.name))
		if !bytes.Equal(got, want) {
			t.Errorf("%s is out of date; run go run ./internal/tools/vkgen (%v)", s.name, err)
		}
	}
}

// handWritten returns the text of the files that match the patterns and are not generated.
func handWritten(t *testing.T, patterns ...string) (all []byte) {
	for _, pattern := range patterns {
		paths, err := filepath.Glob(filepath.Join(nativeFolder, pattern))
		check(t, err)
		for _, path := range paths {
			text, err := os.ReadFile(path)
			check(t, err)
			if !strings.Contains(filepath.Base(path), "_gen.") {
				all = append(all, text...)
			}
		}
	}
	return all
}

func TestAllThatIsListedIsUsed(t *testing.T) {
	wantUse := func(text []byte, name string) {
		if !regexp.MustCompile(name + `\b`).Match(text) {
			t.Errorf("vkbackend does not use %s; remove it from used.txt", name)
		}
	}
	inGo, inC := usedNames()
	goText, cText := handWritten(t, "*.go", "../../*.go"), handWritten(t, "*.c")
	for _, name := range inGo {
		wantUse(goText, goName(name))
	}
	for _, name := range inC {
		wantUse(cText, strings.TrimPrefix(name, "vk"))
	}
}
