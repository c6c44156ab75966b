// Package port works out, and makes, the changes that switch a Go module from go-gl to legacygl.
package port

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/fixedfunc/glvk/internal/atomicfile"
)

// Plan is the changes to a module.
type Plan struct {
	// Notes name what legacygl lacks, and what is left to do.
	Notes []string

	root    string
	layer   *layer
	changes map[string]change // by absolute path
}

// change has no old contents for a new file.
type change struct {
	old, new []byte
	copied   bool // from a dependency, where it is original
	original []byte
}

// NewPlan reads the module that holds a folder, and changes nothing. With no layerDir it uses the
// legacygl that this program was built from.
func NewPlan(dir, layerDir string) (*Plan, error) {
	root, err := moduleRoot(dir)
	if err != nil {
		return nil, err
	}
	p := &Plan{root: root, changes: map[string]change{}}
	mod, err := readGoMod(filepath.Join(root, "go.mod"))
	if err != nil {
		return nil, err
	}
	if mod.Module.Path == layerModule {
		return nil, fmt.Errorf("%s is in legacygl itself; give the program a go.mod of its own", dir)
	}
	if p.layer, err = findLayer(layerDir, mod, root); err != nil {
		return nil, err
	}
	own, err := readSources(root)
	if err != nil {
		return nil, err
	}
	for _, pkg := range own {
		p.portPackage(pkg, pkg.dir)
	}
	imports, copies, err := p.portDependencies(mod, own)
	if err != nil {
		return nil, err
	}
	if !imports[glImport] && !imports[glfwImport] {
		p.note("%s uses no package of go-gl that legacygl stands in for", mod.Module.Path)
		return p, nil
	}
	return p, p.editGoMod(mod, imports, copies)
}

func moduleRoot(dir string) (string, error) {
	if info, err := os.Stat(dir); err != nil {
		return "", err
	} else if !info.IsDir() {
		return "", fmt.Errorf("%s is not a folder", dir)
	}
	root, err := filepath.Abs(dir)
	if err == nil {
		root, err = filepath.EvalSymlinks(root)
	}
	for ; err == nil && root != filepath.Dir(root); root = filepath.Dir(root) {
		if exists(filepath.Join(root, "go.mod")) {
			return root, nil
		}
	}
	return "", errors.Join(err, fmt.Errorf("%s has no go.mod; run \"go mod init NAME\" there first", dir))
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func (p *Plan) note(format string, args ...any) {
	p.Notes = append(p.Notes, fmt.Sprintf(format, args...))
}

func (p *Plan) relative(path string) string {
	if rel, err := filepath.Rel(p.root, path); err == nil {
		return filepath.ToSlash(rel)
	}
	return path
}

// write plans a file's new contents.
func (p *Plan) write(path string, contents []byte) {
	c, planned := p.changes[path]
	if !planned {
		c.old, _ = os.ReadFile(path)
	}
	if c.new = contents; c.old == nil || !bytes.Equal(c.old, c.new) {
		p.changes[path] = c
	}
}

// Changed returns the number of files that the plan writes.
func (p *Plan) Changed() int { return len(p.changes) }

func (p *Plan) paths() []string { return slices.Sorted(maps.Keys(p.changes)) }

// Apply writes the files. After a failure it puts back those that it has written.
func (p *Plan) Apply() (err error) {
	var undo []func() error
	for _, path := range p.paths() {
		c := p.changes[path]
		if err = makeFolder(filepath.Dir(path), &undo); err == nil {
			err = atomicfile.WriteBytes(path, c.new)
		}
		if err != nil {
			break
		}
		if c.old == nil {
			undo = append(undo, func() error { return os.Remove(path) })
		} else {
			undo = append(undo, func() error { return atomicfile.WriteBytes(path, c.old) })
		}
	}
	for i := len(undo) - 1; err != nil && i >= 0; i-- {
		err = errors.Join(err, undo[i]())
	}
	return err
}

func makeFolder(dir string, undo *[]func() error) error {
	if _, err := os.Stat(dir); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if err := makeFolder(filepath.Dir(dir), undo); err != nil {
		return err
	}
	*undo = append(*undo, func() error { return os.Remove(dir) })
	return os.Mkdir(dir, 0o755)
}
