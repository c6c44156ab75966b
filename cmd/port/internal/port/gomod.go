package port

import (
	"bytes"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/mod/modfile"
	"golang.org/x/mod/module"
	"golang.org/x/mod/semver"
)

// cloneVersion is what a module requires when a replace directive names the layer's folder.
const cloneVersion = "v0.0.0"

func requiredVersion(file *modfile.File, module string) string {
	for _, r := range file.Require {
		if r.Mod.Path == module {
			return r.Mod.Version
		}
	}
	return ""
}

// editGoMod makes the edits that the go command would not. The trial then completes the file.
func (p *Plan) editGoMod(m *ownModule, g *graph, copies map[string]string) error {
	err := errors.Join(
		p.layer.raiseGoLine(m.file, m.goVersion(), m.file.Toolchain, m.file.Godebug),
		p.dropBindings(m, g),
		p.requireLayer(m),
		keepVersions(m, g),
	)
	for _, path := range slices.Sorted(maps.Keys(copies)) {
		if requiredVersion(m.file, path) != "" {
			err = errors.Join(err, m.file.AddReplace(path, "", directoryPath(m.dir, copies[path]), ""))
		}
	}
	m.file.Cleanup()
	m.file.SortBlocks()
	p.writeModuleFile(filepath.Join(m.dir, "go.mod"), modfile.Format(m.file.Syntax))
	p.writeModuleFile(filepath.Join(m.dir, "go.sum"), p.layer.mergedSums(m.dir))
	return err
}

// directoryPath spells the way to a folder as a replace directive must.
func directoryPath(from, to string) string {
	path := relativePath(from, to)
	if modfile.IsDirectoryPath(path) {
		return path
	}
	return "./" + path
}

// dropBindings drops the requirements of go-gl and its forks, unless something else comes from them.
func (p *Plan) dropBindings(m *ownModule, g *graph) (err error) {
	for _, r := range m.file.Require {
		path := r.Mod.Path
		isReplaced := path == "github.com/go-gl/gl" ||
			g.imports(m.packages, func(imported string) bool { return isInModule(imported, path) && needsPort(imported) })
		isStillUsed := requiredVersion(p.layer.mod, path) != "" ||
			g.imports(m.packages, func(imported string) bool { return isInModule(imported, path) && !needsPort(imported) })
		if isReplaced && !isStillUsed {
			err = errors.Join(err, m.file.DropRequire(path))
		}
	}
	return err
}

func (p *Plan) requireLayer(m *ownModule) error {
	l := p.layer
	if l.kept && requiredVersion(m.file, layerModule) != "" {
		return nil
	}
	// In a workspace the go command adds nothing, and the module should also build alone.
	for _, r := range l.mod.Require {
		if p.work != nil || requiredVersion(m.file, r.Mod.Path) != "" {
			if err := requireAtLeast(m.file, r.Mod); err != nil {
				return err
			}
		}
	}
	if l.version != "" {
		return m.file.AddRequire(layerModule, l.version)
	}
	return errors.Join(m.file.AddRequire(layerModule, cloneVersion), m.file.AddReplace(layerModule, "", l.dir, ""))
}

// keepVersions requires each module that the build uses now. A go.mod from before Go 1.17 lists
// only some, and with a newer go line the go command could pick older versions of the rest.
func keepVersions(m *ownModule, g *graph) (err error) {
	for _, pkg := range g.reach(m.packages) {
		if d := pkg.dependency; d != nil {
			err = errors.Join(err, requireAtLeast(m.file, module.Version{Path: d.Path, Version: d.Version}))
		}
	}
	return err
}

func requireAtLeast(file *modfile.File, m module.Version) error {
	switch old := requiredVersion(file, m.Path); {
	case old == "":
		file.AddNewRequire(m.Path, m.Version, true)
	case semver.Compare(old, m.Version) < 0:
		return file.AddRequire(m.Path, m.Version)
	}
	return nil
}

// mergedSums adds the layer's checksums to those of the module in dir, so that none need be looked up.
func (l *layer) mergedSums(dir string) []byte {
	var lines []string
	for _, dir := range []string{dir, l.dir} {
		sums, _ := os.ReadFile(filepath.Join(dir, "go.sum")) // A module need not have any.
		for line := range strings.Lines(string(sums)) {
			lines = append(lines, strings.TrimSpace(line)+"\n")
		}
	}
	if l.sum != "" {
		lines = append(lines, layerModule+" "+l.version+" "+l.sum+"\n")
	}
	slices.Sort(lines)
	return []byte(strings.TrimPrefix(strings.Join(slices.Compact(lines), ""), "\n"))
}

// editGoWork repeats the edits that go.work would otherwise override.
func (p *Plan) editGoWork(copies map[string]string) error {
	if p.work == nil {
		return nil
	}
	err := p.layer.raiseGoLine(p.work, goVersion(p.work.Go, defaultWorkspaceGo), p.work.Toolchain, p.work.Godebug)
	for _, r := range slices.Clone(p.work.Replace) {
		if dir, ok := copies[r.Old.Path]; ok {
			err = errors.Join(err, p.work.AddReplace(r.Old.Path, "", directoryPath(p.root, dir), ""))
		}
	}
	p.work.Cleanup()
	p.writeModuleFile(p.workPath, modfile.Format(p.work.Syntax))
	return err
}

// takeModuleFiles plans what the go command has added in the trial.
func (p *Plan) takeModuleFiles(trial *trial) error {
	paths := []string{filepath.Join(p.root, "go.mod"), filepath.Join(p.root, "go.sum")}
	if p.work != nil {
		paths = []string{p.workPath + ".sum"}
	}
	for _, path := range paths {
		contents, err := os.ReadFile(trial.path(path))
		if err == nil {
			p.writeModuleFile(path, contents)
		} else if !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}

func (p *Plan) writeModuleFile(path string, contents []byte) {
	old, _ := os.ReadFile(path) // A new file gets plain line ends.
	p.write(path, withLineEndsOf(old, contents))
}

func withLineEndsOf(model, text []byte) []byte {
	if bytes.Contains(model, []byte("\r\n")) && !bytes.Contains(text, []byte("\r\n")) {
		return bytes.ReplaceAll(text, []byte("\n"), []byte("\r\n"))
	}
	return text
}
