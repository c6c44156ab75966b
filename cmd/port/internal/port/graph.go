package port

import (
	"bytes"
	"encoding/json"
	"fmt"
	"go/build"
	"path/filepath"
	"slices"
	"strings"
)

// graph is the project's packages and all that they import, on any system and with any build tags.
// It leaves out the standard library, legacygl and the bindings of GL and glfw.
type graph struct {
	own      []*sourcePackage
	packages map[string]*sourcePackage // by import path
}

// dependency is a module, as "go list" describes it.
type dependency struct{ Path, Version, GoVersion string }

type listedPackage struct {
	ImportPath, Dir string
	Module          *dependency
}

func loadGraph(p *project, trial *trial) (*graph, error) {
	g := &graph{packages: map[string]*sourcePackage{}}
	seen := map[string]bool{"C": true}
	for _, m := range p.modules {
		for _, pkg := range m.packages {
			g.own = append(g.own, pkg)
			g.packages[pkg.path] = pkg
			seen[pkg.path] = true
		}
	}
	for added := g.own; len(added) > 0; {
		var paths []string
		for _, path := range builtImports(added) {
			if !seen[path] && !isBinding(path) && !isLayer(path) && !isStandard(p, path) {
				paths = append(paths, path)
			}
			seen[path] = true
		}
		var err error
		if added, err = findPackages(trial, paths); err != nil {
			return nil, err
		}
		for _, pkg := range added {
			g.packages[pkg.path] = pkg
		}
	}
	return g, nil
}

// builtImports leaves out the imports of scripts, which go.mod need not provide.
func builtImports(packages []*sourcePackage) (paths []string) {
	for _, pkg := range packages {
		for _, f := range pkg.files {
			if !f.isScript() {
				paths = append(paths, f.imports()...)
			}
		}
	}
	return paths
}

// isStandard goes by the missing dot, which another module's path can lack only if it is replaced.
func isStandard(p *project, path string) bool {
	first, _, _ := strings.Cut(path, "/")
	if build.IsLocalImport(path) {
		return true
	}
	return !strings.Contains(first, ".") && !slices.ContainsFunc(p.replacements(), func(r replacement) bool {
		return isInModule(path, r.Old.Path)
	})
}

func isInModule(pkg, module string) bool { return strings.HasPrefix(pkg+"/", module+"/") }

// findPackages reads packages from where a build would. It passes over those that no module
// provides: if the build needs one, the trial will say so.
func findPackages(trial *trial, paths []string) (packages []*sourcePackage, err error) {
	if len(paths) == 0 {
		return nil, nil
	}
	args := []string{"list", "-e", "-find", "-buildvcs=false", "-json=ImportPath,Dir,Module"}
	if !exists(filepath.Join(trial.project.root, "vendor", "modules.txt")) {
		args = append(args, trial.updateFlag())
	}
	out, err := trial.run(append(args, paths...)...)
	if err != nil {
		return nil, err
	}
	for decoder := json.NewDecoder(bytes.NewReader(out)); decoder.More(); {
		var listed listedPackage
		if err := decoder.Decode(&listed); err != nil {
			return nil, err
		}
		if listed.Dir == "" || listed.Module == nil {
			continue
		}
		if listed.Module.Version == "" {
			return nil, fmt.Errorf("%s is imported from a hidden or testdata folder, which is not ported; move it", listed.ImportPath)
		}
		pkg, err := readPackage(trial.original(listed.Dir), listed.ImportPath, false)
		if err != nil {
			return nil, err
		}
		pkg.files = slices.DeleteFunc(pkg.files, (*sourceFile).isScript)
		pkg.dependency = listed.Module
		packages = append(packages, pkg)
	}
	return packages, nil
}

// reach returns the given packages and all that they import, directly or not.
func (g *graph) reach(from []*sourcePackage) []*sourcePackage {
	reached := slices.Clone(from)
	seen := map[*sourcePackage]bool{nil: true}
	for _, pkg := range from {
		seen[pkg] = true
	}
	for i := 0; i < len(reached); i++ {
		for _, path := range reached[i].imports() {
			if pkg := g.packages[path]; !seen[pkg] {
				seen[pkg] = true
				reached = append(reached, pkg)
			}
		}
	}
	return reached
}

// imports reports whether the packages import a path that matches, directly or not.
func (g *graph) imports(from []*sourcePackage, matches func(path string) bool) bool {
	return slices.ContainsFunc(g.reach(from), func(pkg *sourcePackage) bool {
		return slices.ContainsFunc(pkg.imports(), matches)
	})
}
