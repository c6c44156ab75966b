package main

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/fixedfunc/glvk/internal/support/glsupport"
	"github.com/fixedfunc/glvk/internal/tools/apigen/profile"
)

func TestGeneratedFilesAreCurrent(t *testing.T) {
	const root = "../../.."
	sources, _, err := generate(root, false)
	if err != nil || len(sources) == 0 {
		t.Fatal(err)
	}
	for _, s := range sources {
		want, err := s.formatted()
		if got, _ := os.ReadFile(filepath.Join(root, s.path)); err != nil || !bytes.Equal(got, want) {
			t.Errorf("%s is out of date; run go run ./internal/tools/apigen (%v)", s.path, err)
		}
	}
}

func TestEveryCommandOfTheVersionAndTheExtensionsIsImplemented(t *testing.T) {
	p, err := profile.Load()
	if err != nil {
		t.Fatal(err)
	}
	count := 0
	for _, feature := range p.Implemented() {
		for _, command := range feature.Commands {
			if count++; !slices.Contains(glsupport.Commands, strings.TrimPrefix(command, "gl")) {
				t.Errorf("%s lacks %s", feature.Name, command)
			}
		}
	}
	if count < 600 {
		t.Errorf("the registry gave only %d commands", count)
	}
}
