package main

import (
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// probe prints what a newer go line would change: a seeded number, and what loops leave behind.
var probe = files{
	"main.go": `package main

import (
	"math/rand"

	"github.com/go-gl/gl/v2.1/gl"
)

func main() {
	rand.Seed(42)
	println(rand.Intn(1000000), gl.QUADS, closure(), pointer(), method(), sum())
}
`,
	"closure.go": "package main\nfunc closure() int { var f []func() int; for i := 0; i < 3; i++ { f = append(f, func() int { return i }) }; return f[0]() }\n",
	"pointer.go": "// +build !plan9\n// +build !js\n\npackage main\nfunc pointer() int { var p []*int; for _, v := range []int{1, 2} { p = append(p, &v) }; return *p[0] }\n",
	"method.go": "//go:build !plan9\n\npackage main\ntype box struct{ n int }\nfunc (b *box) get() int { return b.n }\n" +
		"func method() int { var f []func() int; for _, b := range []box{{1}, {2}} { f = append(f, b.get) }; return f[0]() }\n",
	"sum.go": "package main\nfunc sum() (n int) { for _, b := range []box{{1}, {2}} { n += b.n }; return n }\n",
}

const sharedLoops, separateLoops = "72305 7 3 2 2 3\n", "72305 7 0 1 1 3\n"

func TestRaisingTheGoLineChangesNothing(t *testing.T) {
	for name, c := range map[string]struct{ goLines, goWork, want string }{
		"no go line":   {"", "", sharedLoops},
		"go 1.21":      {"go 1.21\ntoolchain go1.21.5\n", "", sharedLoops},
		"own defaults": {"go 1.24\ngodebug (\ndefault=go1.22\npanicnil=1\n)\n", "", separateLoops},
		"workspace":    {"go 1.20\n", "go 1.23\nuse .\n", sharedLoops},
	} {
		t.Run(name, func(t *testing.T) {
			module := maps.Clone(probe)
			module["go.mod"] = "module app\n" + c.goLines + requireGoGL
			if c.goWork != "" {
				module["go.work"] = c.goWork
			}
			dir := writeModule(t, module)
			defaults := runGo(t, dir, "list", "-f", "{{.DefaultGODEBUG}}")
			wantParts(t, runGo(t, dir, "run", "."), c.want)
			portModule(t, 0, dir)
			wantParts(t, runGo(t, dir, "run", "."), c.want)
			if got := runGo(t, dir, "list", "-f", "{{.DefaultGODEBUG}}"); got != defaults {
				t.Errorf("the GODEBUG defaults are %s, and were %s", got, defaults)
			}
			if got := readModule(t, dir)["sum.go"]; got != probe["sum.go"] {
				t.Errorf("a file whose loops mean the same has changed:\n%s", got)
			}
			checkPorted(t, dir)
		})
	}
}

func TestAWorkspaceIsPortedAsAWhole(t *testing.T) {
	dir := writeModule(t, files{
		"go.work":     "go 1.22\nuse (\n./app\n./lib\n)\n",
		"app/go.mod":  "module example.com/app\ngo 1.22\n",
		"app/main.go": "package main\nimport \"example.com/lib\"\nfunc main() { println(lib.Quads) }\n",
		"lib/go.mod":  "module example.com/lib\ngo 1.22\n",
		"lib/lib.go":  "package lib\n" + importGL + "const Quads = gl.QUADS\n",
	})
	portModule(t, 0, filepath.Join(dir, "app"))
	wantParts(t, runGo(t, dir, "list", "-deps", "./app"), "glvk/legacygl/gl\n")
	checkPorted(t, filepath.Join(dir, "app"))
}

func TestAVendorFolderIsBroughtUpToDate(t *testing.T) {
	module := moduleWith(importGL+"import _ \"example.com/patched\"\nimport _ \"example.com/lib\"\n", "println(gl.QUADS)")
	module["go.mod"] = "module example.com/app\ngo 1.22\n" + requireGoGL
	for name, imports := range map[string]string{"patched": "", "lib": "import _ \"github.com/go-gl/gl/v2.1/gl\"\n"} {
		module["go.mod"] += "require example.com/" + name + " v1.0.0\nreplace example.com/" + name + " => ./" + name + "\n"
		module[name+"/go.mod"] = "module example.com/" + name + "\ngo 1.22\n"
		module[name+"/a.go"] = "package " + name + "\n" + imports
	}
	dir := writeModule(t, module)
	runGo(t, dir, "mod", "vendor")
	const patchedFile, patch = "vendor/example.com/patched/a.go", "package patched // Mended.\n"
	if err := os.WriteFile(filepath.Join(dir, patchedFile), []byte(patch), 0o644); err != nil {
		t.Fatal(err)
	}
	portModule(t, 0, dir)
	got := readModule(t, dir)
	wantParts(t, got[patchedFile], patch)
	wantParts(t, got["vendor/example.com/lib/a.go"], "glvk/legacygl/gl")
	wantParts(t, got["third_party/legacygl/example.com/lib/go.mod"], "go 1.22")
	if got["vendor/github.com/vulkan-go/vulkan/vulkan/vulkan.h"] == "" {
		t.Error("the vendor folder lacks Vulkan's headers")
	}
	if _, err := os.Stat(filepath.Join(dir, "vendor/github.com/go-gl/gl")); err == nil {
		t.Error("go-gl is still in the vendor folder")
	}
	// Listing checks the folder against go.mod, and saves compiling the Vulkan binding again.
	wantParts(t, runGo(t, dir, "list", "-deps", "-f", "{{.Dir}}"), "vendor/github.com/fixedfunc/glvk/legacygl/gl\n")
	wantParts(t, portModule(t, 0, dir), "Nothing to change.")
}

// testdata/released holds the go.mod and go.sum that the first release of port wrote.
func releasedModule(t *testing.T, mainFile string) files {
	clone, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	module := readModule(t, "testdata/released")
	return files{"go.mod": strings.Replace(module["mod"], "CLONE", clone, 1), "go.sum": module["sum"], "main.go": mainFile}
}

func TestAModuleFromTheFirstReleaseStillWorks(t *testing.T) {
	module := releasedModule(t, `package main
import ("github.com/fixedfunc/glvk/legacygl/gl"; "github.com/fixedfunc/glvk/legacygl/glfw")
func main() { println(gl.QUADS, glfw.KeyA) }
`)
	dir := writeModule(t, module)
	wantParts(t, runGo(t, dir, "run", "."), "7 65\n")
	checkPorted(t, dir)
}

// The layer has come to require two more modules. Go wants its own go.mod raised to match.
func TestAModuleWithOlderRequirementsWorksAfterTidying(t *testing.T) {
	module := releasedModule(t, `package main
import ("github.com/fixedfunc/glvk/legacygl/gl"; "golang.org/x/text/width")
func main() { println(gl.QUADS, width.Widen.String("")) }
`)
	module["go.mod"] += "require golang.org/x/text v0.3.0\n"
	dir := writeModule(t, module)
	tidy := exec.Command("go", "-C", dir, "mod", "tidy")
	if output, err := tidy.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	wantParts(t, runGo(t, dir, "run", "."), "7 \n")
}

func TestABuildWithoutCgoSaysThatItNeedsCgo(t *testing.T) {
	for _, pkg := range []string{"legacygl", "legacygl/gl", "legacygl/glfw"} {
		build := exec.Command("go", "build", "../../"+pkg)
		build.Env = append(build.Environ(), "CGO_ENABLED=0")
		output, err := build.CombinedOutput()
		if err == nil {
			t.Errorf("%s builds without cgo", pkg)
		}
		wantParts(t, string(output), "legacygl needs cgo")
	}
}
