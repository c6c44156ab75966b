package main

import (
	"debug/elf"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/fixedfunc/glvk/internal/apigen/profile"
	"github.com/fixedfunc/glvk/internal/headless"
	"github.com/fixedfunc/glvk/internal/xserver"
)

func TestCPrograms(t *testing.T) {
	folder := t.TempDir()
	guest := filepath.Join(folder, "guest")
	headless.Run(t, headless.Command(t, "make", "-C", "../..", "libgl", "LIB="+folder))
	headless.Run(t, headless.Command(t, "cc", "-o", guest, "testdata/guest.c", "-lX11", "-ldl", "-lpthread"))
	t.Run("entry points", func(t *testing.T) { checkEntryPoints(t, filepath.Join(folder, "libGL.so.1")) })
	xserver.Start(t)
	for _, scenario := range []struct {
		name, output string
		display      bool
	}{
		{"resize", "", true}, {"destroyed_window", "", true}, {"font", "", true}, {"exit_while_drawing", "", true},
		{"slow_frames", "", true}, {"threads", "", false}, {"reload", "", false}, {"signals", "", false},
		{"no_context", "legacygl: .* no current context\n", false},
		{"shaders", "legacygl: .*not supported.*\n2.1 legacygl\n", false},
	} {
		t.Run(scenario.name, func(t *testing.T) {
			command := headless.Command(t, guest, scenario.name)
			if command.Env = append(command.Env, "LD_LIBRARY_PATH="+folder, "LEGACYGL_VERSION=2.1"); !scenario.display {
				command.Env = append(command.Env, "DISPLAY=")
			}
			if output := headless.Run(t, command); !regexp.MustCompile("^" + scenario.output + "$").MatchString(output) {
				t.Errorf("the program printed %q", output)
			}
		})
	}
}

func checkEntryPoints(t *testing.T, library string) {
	file, err := elf.Open(library)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = file.Close() }()
	symbols, _ := file.DynamicSymbols()
	exported := map[string]bool{}
	for _, symbol := range symbols {
		exported[symbol.Name] = symbol.Section != elf.SHN_UNDEF
	}
	p, err := profile.Load()
	if err != nil {
		t.Fatal(err)
	}
	for _, command := range p.CommandsOf(p.Linked()) {
		if !exported[command.Name] {
			t.Error(command.Name, " is not exported")
		}
	}
}
