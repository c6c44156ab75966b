package port

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"golang.org/x/mod/modfile"
)

// project is the user's own code: one module, or all those of a workspace. A workspace is ported
// as a whole, because its modules share their dependencies and their GODEBUG defaults.
type project struct {
	root     string
	modules  []*ownModule
	work     *modfile.WorkFile // nil outside a workspace
	workPath string
}

type ownModule struct {
	dir      string
	file     *modfile.File
	packages []*sourcePackage
}

func (m *ownModule) path() string { return m.file.Module.Mod.Path }

func readProject(ctx context.Context, dir string) (*project, error) {
	root, err := findRoot(dir)
	if err != nil {
		return nil, err
	}
	p := &project{root: root}
	dirs, err := p.readWorkspace(ctx)
	if err != nil {
		return nil, err
	}
	for _, dir := range dirs {
		m := &ownModule{dir: dir}
		if m.file, err = readGoMod(dir); err != nil {
			return nil, err
		}
		if m.path() == layerModule {
			continue
		}
		if m.packages, err = readSources(dir, m.path()); err != nil {
			return nil, err
		}
		p.modules = append(p.modules, m)
	}
	if len(p.modules) == 0 {
		return nil, fmt.Errorf("%s is in legacygl itself; give the program a go.mod of its own", dir)
	}
	return p, nil
}

// findRoot returns the nearest folder, from dir upwards, that has a go.mod. A workspace's own
// folder needs none.
func findRoot(dir string) (string, error) {
	root, err := filepath.Abs(dir)
	if err != nil {
		return "", err
	}
	if root, err = filepath.EvalSymlinks(root); err != nil {
		return "", err
	}
	if info, err := os.Stat(root); err != nil || !info.IsDir() {
		return "", fmt.Errorf("%s is not a folder", dir)
	}
	if exists(filepath.Join(root, "go.work")) {
		return root, nil
	}
	for ; root != filepath.Dir(root); root = filepath.Dir(root) {
		if exists(filepath.Join(root, "go.mod")) {
			return root, nil
		}
	}
	return "", fmt.Errorf("%s has no go.mod; run \"go mod init NAME\" there first", dir)
}

// readWorkspace returns the folders of the project's modules.
func (p *project) readWorkspace(ctx context.Context) (dirs []string, err error) {
	path, err := goEnv(ctx, p.root, "GOWORK")
	if err != nil || path == "" || path == "off" {
		return []string{p.root}, err
	}
	if path, err = filepath.EvalSymlinks(path); err != nil {
		return nil, err
	}
	work, err := readGoWork(path)
	if err != nil {
		return nil, err
	}
	workDir := filepath.Dir(path)
	for _, use := range work.Use {
		dirs = append(dirs, absolutePath(workDir, use.Path))
	}
	if p.root != workDir && !slices.Contains(dirs, p.root) {
		return []string{p.root}, nil
	}
	p.root, p.work, p.workPath = workDir, work, path
	return dirs, nil
}

func readGoMod(dir string) (*modfile.File, error) {
	path := filepath.Join(dir, "go.mod")
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	file, err := modfile.Parse(path, text, nil)
	if err == nil && file.Module == nil {
		return nil, fmt.Errorf("%s has no module line", path)
	}
	return file, err
}

func readGoWork(path string) (*modfile.WorkFile, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return modfile.ParseWork(path, text, nil)
}

// absolutePath resolves a path that is written in the go.mod or go.work of dir.
func absolutePath(dir, path string) string {
	if filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return filepath.Join(dir, path)
}

// checkNestedModules refuses if a module inside the project, such as one of examples, is built on
// the project's folders: it would get ported code without the go.mod that goes with it.
func (p *Plan) checkNestedModules() error {
	return filepath.WalkDir(p.root, func(dir string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() || dir == p.root || p.isOwnModule(dir) {
			return err
		}
		if name := entry.Name(); name[0] == '.' || name == "vendor" || name == "testdata" || p.relative(dir) == copiesDir {
			return filepath.SkipDir
		}
		nested, err := readGoMod(dir)
		if err != nil {
			return nil // The folder is no module that builds.
		}
		for _, r := range nested.Replace {
			if r.New.Version == "" && p.isOwnModule(absolutePath(dir, r.New.Path)) {
				return fmt.Errorf("the module in %s is built on %s, and would break; put both in a workspace (\"go work init\", \"go work use . %[1]s\") to port them together",
					p.relative(dir), r.Old.Path)
			}
		}
		return nil
	})
}

func (p *project) isOwnModule(dir string) bool {
	return slices.ContainsFunc(p.modules, func(m *ownModule) bool { return m.dir == dir })
}

// replacement is a replace directive, with the folder of the file that holds it.
type replacement struct {
	*modfile.Replace
	dir string
}

// replacements lists those of go.work first, as they override the others.
func (p *project) replacements() (all []replacement) {
	if p.work != nil {
		for _, r := range p.work.Replace {
			all = append(all, replacement{r, p.root})
		}
	}
	for _, m := range p.modules {
		for _, r := range m.file.Replace {
			all = append(all, replacement{r, m.dir})
		}
	}
	return all
}
