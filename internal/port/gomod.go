package port

import (
	"bytes"
	"encoding/json"
	"fmt"
	"go/version"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
)

const goGLModule, oldGLFWModule = "github.com/go-gl/gl", "github.com/go-gl/glfw"

type moduleVersion struct{ Path, Version string }

// goMod is what "go mod edit -json" prints.
type goMod struct {
	Module    moduleVersion
	Go        string
	Toolchain string
	Require   []moduleVersion
	Replace   []struct{ Old, New moduleVersion }
}

// goCommand runs the go command with no network.
func goCommand(dir string, args ...string) ([]byte, error) {
	command := exec.Command("go", args...)
	command.Dir = dir
	command.Env = append(os.Environ(), "GOPROXY=off", "GONOPROXY=none", "GOSUMDB=off", "GOTOOLCHAIN=local", "GOWORK=off", "GOFLAGS=-mod=mod")
	var complaint bytes.Buffer
	command.Stderr = &complaint
	out, err := command.Output()
	if err != nil {
		return nil, fmt.Errorf("go %s: %w: %s", args[0], err, bytes.TrimSpace(complaint.Bytes()))
	}
	return out, nil
}

func readGoMod(path string) (*goMod, error) {
	out, err := goCommand(os.TempDir(), "mod", "edit", "-json", path)
	if err != nil {
		return nil, err
	}
	var mod goMod
	return &mod, json.Unmarshal(out, &mod)
}

// moduleOf returns the requirement that holds a package, or nothing.
func (m *goMod) moduleOf(pkg string) (module string) {
	for _, r := range append(slices.Clip(m.Require), m.Module) {
		if strings.HasPrefix(pkg+"/", r.Path+"/") && len(r.Path) > len(module) {
			module = r.Path
		}
	}
	if module == m.Module.Path {
		return ""
	}
	return module
}

func (m *goMod) versionOf(module string) string {
	if at := slices.IndexFunc(m.Require, func(r moduleVersion) bool { return r.Path == module }); at >= 0 {
		return m.Require[at].Version
	}
	return ""
}

// dirOf returns where a requirement's source is, or nothing if it has not been downloaded.
func (m *goMod) dirOf(module, root string) string {
	source := moduleVersion{module, m.versionOf(module)}
	for _, r := range m.Replace {
		if r.Old.Path == module && (r.Old.Version == "" || r.Old.Version == source.Version) {
			source = r.New
		}
	}
	candidates := []string{cachedDir(source.Path, source.Version), filepath.Join(root, "vendor", module)}
	if filepath.IsAbs(source.Path) {
		candidates = []string{filepath.Clean(source.Path)}
	} else if strings.HasPrefix(source.Path, ".") {
		candidates = []string{filepath.Join(root, source.Path)}
	}
	if at := slices.IndexFunc(candidates, exists); at >= 0 {
		return candidates[at]
	}
	return ""
}

var (
	moduleCache = sync.OnceValue(func() string {
		out, _ := goCommand(os.TempDir(), "env", "GOMODCACHE")
		return string(bytes.TrimSpace(out))
	})
	capital = regexp.MustCompile(`[A-Z]`)
)

func cachedDir(module, version string) string {
	escaped := capital.ReplaceAllStringFunc(module+"@"+version, func(letter string) string { return "!" + strings.ToLower(letter) })
	if dir := filepath.Join(moduleCache(), escaped); exists(dir) {
		return dir
	}
	return ""
}

// isOlder compares versions. The dates in pseudo-versions have a fixed width, so padding the numbers is enough.
func isOlder(a, b string) bool {
	pad := func(v string) string {
		release, suffix, hasSuffix := strings.Cut(v, "-")
		var major, minor, patch int
		_, _ = fmt.Sscanf(release, "v%d.%d.%d", &major, &minor, &patch)
		return fmt.Sprintf("%09d%09d%09d%t%s", major, minor, patch, !hasSuffix, suffix)
	}
	return a == "" || pad(a) < pad(b)
}

// modEdits returns the arguments of "go mod edit".
func (p *Plan) modEdits(mod *goMod, imports map[string]bool, copies map[string]string) (edits []string) {
	l := p.layer
	if version.Compare("go"+mod.Go, "go"+l.mod.Go) < 0 {
		edits = append(edits, "-go="+l.mod.Go)
		if mod.Toolchain != "" && version.Compare(mod.Toolchain, "go"+l.mod.Go) <= 0 {
			edits = append(edits, "-toolchain=none")
		}
	}
	if l.version != "" {
		edits = append(edits, "-require="+layerModule+"@"+l.version)
	} else if !l.kept {
		edits = append(edits, "-require="+layerModule+"@v0.0.0", "-replace="+layerModule+"="+l.dir)
	}
	for _, r := range l.mod.Require {
		if isOlder(mod.versionOf(r.Path), r.Version) {
			edits = append(edits, "-require="+r.Path+"@"+r.Version)
		}
	}
	used := map[string]bool{}
	for path := range imports {
		used[mod.moduleOf(path)] = true
	}
	for _, r := range mod.Require {
		if (r.Path == goGLModule || strings.HasPrefix(r.Path, oldGLFWModule)) && !used[r.Path] && l.mod.versionOf(r.Path) == "" {
			edits = append(edits, "-droprequire="+r.Path)
		}
	}
	for module, dir := range copies {
		edits = append(edits, "-dropreplace="+module+"@"+mod.versionOf(module), "-replace="+module+"="+dir)
	}
	return edits
}

// editGoMod has the go command edit copies of go.mod and go.sum, which keeps their comments.
func (p *Plan) editGoMod(mod *goMod, imports map[string]bool, copies map[string]string) error {
	if len(p.changes) == 0 && mod.dirOf(layerModule, p.root) == p.layer.dir {
		return nil
	}
	scratch, err := os.MkdirTemp("", "port")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	modFile := filepath.Join(scratch, "go.mod")
	original, err := os.ReadFile(filepath.Join(p.root, "go.mod"))
	if err != nil {
		return err
	}
	if err := writeFiles(scratch, map[string][]byte{"go.mod": original, "go.sum": p.mergedSums()}); err != nil {
		return err
	}
	if edits := p.modEdits(mod, imports, copies); len(edits) > 0 {
		if _, err := goCommand(scratch, slices.Concat([]string{"mod", "edit"}, edits, []string{modFile})...); err != nil {
			return err
		}
	}
	if !p.completeRequirements(scratch) {
		p.note("go.mod: not every dependency is downloaded; if the build asks for it, run \"go mod tidy\"")
	}
	if exists(filepath.Join(p.root, "vendor")) {
		p.note("vendor: run \"go mod vendor\" to bring it up to date")
	}
	for _, name := range []string{"go.mod", "go.sum"} {
		edited, err := os.ReadFile(filepath.Join(scratch, name))
		if err != nil {
			return err
		}
		if name == "go.mod" && bytes.Contains(original, []byte("\r\n")) && !bytes.Contains(edited, []byte("\r\n")) {
			edited = bytes.ReplaceAll(edited, []byte("\n"), []byte("\r\n"))
		}
		p.write(filepath.Join(p.root, name), edited)
	}
	return nil
}

func writeFiles(dir string, files map[string][]byte) error {
	for name, contents := range files {
		if err := os.WriteFile(filepath.Join(dir, name), contents, 0o600); err != nil {
			return err
		}
	}
	return nil
}

// mergedSums adds the layer's checksums to the module's, so that building needs no "go mod tidy".
func (p *Plan) mergedSums() []byte {
	var lines []string
	for _, dir := range []string{p.root, p.layer.dir} {
		sums, _ := os.ReadFile(filepath.Join(dir, "go.sum"))
		for line := range strings.Lines(string(sums)) {
			if line = strings.TrimSpace(line) + "\n"; line != "\n" && !slices.Contains(lines, line) {
				lines = append(lines, line)
			}
		}
	}
	if l := p.layer; l.version != "" {
		lines = append(lines, layerModule+" "+l.version+" "+l.sum+"\n")
	}
	slices.SortStableFunc(lines, func(a, b string) int { return strings.Compare(strings.Fields(a)[0], strings.Fields(b)[0]) })
	return []byte(strings.Join(lines, ""))
}

// completeRequirements lets the go command add the indirect requirements that the module will
// have once it is ported. That works only if they are all downloaded.
func (p *Plan) completeRequirements(scratch string) bool {
	files, overlay := map[string][]byte{}, struct{ Replace map[string]string }{map[string]string{}}
	for i, path := range p.paths() {
		name := fmt.Sprint("file", i)
		files[name], overlay.Replace[path] = p.changes[path].new, filepath.Join(scratch, name)
	}
	files["overlay.json"], _ = json.Marshal(overlay)
	if writeFiles(scratch, files) != nil {
		return false
	}
	_, err := goCommand(p.root, "list", "-e", "-deps", "-test", "-modfile="+filepath.Join(scratch, "go.mod"), "-overlay="+filepath.Join(scratch, "overlay.json"), "./...")
	return err == nil
}
