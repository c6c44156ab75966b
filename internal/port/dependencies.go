package port

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// copiesDir holds ported copies of the dependencies that use go-gl. Redirecting go-gl itself
// would not do, because legacygl uses the true glfw.
const copiesDir = "third_party/legacygl"

type dependency struct {
	dir       string
	packages  []*sourcePackage // those that the module imports
	needsPort bool
}

// portDependencies follows the module's imports. It returns all of them as they will be, and the
// folder of each dependency that it copies.
func (p *Plan) portDependencies(mod *goMod, own []*sourcePackage) (imports map[string]bool, copies map[string]string, err error) {
	imports, copies = map[string]bool{}, map[string]string{}
	dependencies := map[string]*dependency{}
	var queue []string
	for _, pkg := range own {
		queue = append(queue, pkg.imports()...)
	}
	for ; len(queue) > 0; queue = queue[1:] {
		path := portedImport(queue[0])
		module := mod.moduleOf(path)
		if imports[path] || module == "" || module == layerModule || module == goGLModule || strings.HasPrefix(module, oldGLFWModule) {
			imports[path] = true
			continue
		}
		imports[path] = true
		d := dependencies[module]
		if d == nil {
			d = &dependency{dir: mod.dirOf(module, p.root)}
			if dependencies[module] = d; d.dir == "" {
				p.note("go.mod: %s is not downloaded, so it was not checked; if it uses go-gl, run \"go mod download\" and then port again", module)
			}
		}
		if dir := filepath.Join(d.dir, strings.TrimPrefix(path, module)); d.dir != "" && exists(dir) {
			pkg, err := readPackage(dir, false)
			if err != nil {
				return nil, nil, err
			}
			d.packages, queue = append(d.packages, pkg), append(queue, pkg.imports()...)
			d.needsPort = d.needsPort || slices.ContainsFunc(pkg.imports(), func(path string) bool { return portedImport(path) != path })
		}
	}
	for _, module := range slices.Sorted(maps.Keys(dependencies)) {
		if d := dependencies[module]; d.needsPort {
			copies[module] = "./" + copiesDir + "/" + module
			if err := p.copyDependency(module, d.dir, filepath.Join(p.root, copies[module])); err != nil {
				return nil, nil, err
			}
			p.note("go.mod: %s uses go-gl, so a ported copy of it in %s replaces it", module, copies[module])
		}
	}
	return imports, copies, nil
}

// copyDependency copies and ports the whole module, so that its other packages can be imported later.
func (p *Plan) copyDependency(module, from, to string) error {
	err := walkModule(from, func(dir string) error {
		entries, err := os.ReadDir(dir)
		if err != nil {
			return err
		}
		destination := filepath.Join(to, strings.TrimPrefix(dir, from))
		for _, entry := range entries {
			if !entry.Type().IsRegular() || strings.HasSuffix(entry.Name(), "_test.go") {
				continue
			}
			contents, err := os.ReadFile(filepath.Join(dir, entry.Name()))
			if err != nil {
				return err
			}
			path := filepath.Join(destination, entry.Name())
			old, _ := os.ReadFile(path)
			p.changes[path] = change{old: old, new: contents, copied: true, original: contents}
		}
		pkg, err := readPackage(dir, false)
		if err == nil {
			p.portPackage(pkg, destination)
		}
		return err
	})
	if path := filepath.Join(to, "go.mod"); !exists(filepath.Join(from, "go.mod")) {
		p.write(path, []byte("module "+module+"\n"))
	}
	return err
}
