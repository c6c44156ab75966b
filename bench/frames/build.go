package main

import (
	"os"
	"path/filepath"

	"github.com/fixedfunc/glvk/bench/internal/peers"
)

// buildScenes builds the scenes as they are, and a copy that is ported as a user's program would be.
func buildScenes() (unported, ported string) {
	folder, err := filepath.Abs(out)
	peers.Check(err)
	unported, ported = filepath.Join(folder, "scenes-go-gl"), filepath.Join(folder, "scenes-legacygl")
	peers.Renderer{}.Run("go", "build", "-o", unported, "./scenes")
	buildPorted(ported)
	return unported, ported
}

func buildPorted(program string) {
	var host peers.Renderer
	module, err := os.MkdirTemp("", "scenes")
	peers.Check(err)
	defer func() { _ = os.RemoveAll(module) }()
	peers.Check(os.CopyFS(module, os.DirFS("scenes")))
	peers.Check(os.WriteFile(filepath.Join(module, "go.mod"), []byte("module scenes\n\ngo 1.26\n"), 0o644))
	peers.Check(os.Remove(filepath.Join(module, "headless.go"))) // It is for the drop-in library, and port refuses its EGL.
	host.Run("go", "-C", "..", "run", "./cmd/port", "-layer", ".", module)
	host.Run("go", "-C", module, "build", "-o", program)
}
