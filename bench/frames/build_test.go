package main

import (
	"debug/buildinfo"
	"path/filepath"
	"runtime/debug"
	"slices"
	"testing"
)

func TestTheScenesCanBePorted(t *testing.T) {
	t.Chdir("..")
	program := filepath.Join(t.TempDir(), "scenes")
	buildPorted(program)
	info, err := buildinfo.ReadFile(program)
	if err != nil {
		t.Fatal(err)
	}
	if !slices.ContainsFunc(info.Deps, func(m *debug.Module) bool { return m.Path == "github.com/fixedfunc/glvk" }) {
		t.Errorf("the program does not use legacygl:\n%v", info)
	}
}
