package port

import (
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// updateVendor has the go command remake each vendor folder in the trial, and plans the differences.
func (p *Plan) updateVendor(trial *trial) error {
	for _, dir := range p.vendorDirs() {
		oldList, err := os.ReadFile(filepath.Join(dir, "modules.txt"))
		if err != nil {
			return err
		}
		if bytes.HasPrefix(oldList, []byte("## workspace")) {
			_, err = trial.run("work", "vendor")
		} else {
			_, err = trial.runIn(filepath.Dir(dir), "off", "mod", "vendor")
		}
		if err != nil {
			return err
		}
		if err := p.takeVendor(dir, oldList, trial); err != nil {
			return err
		}
	}
	return nil
}

// vendorDirs returns the folders that the go command made.
func (p *project) vendorDirs() (dirs []string) {
	for _, m := range p.modules {
		if m.dir != p.root {
			dirs = append(dirs, filepath.Join(m.dir, "vendor"))
		}
	}
	dirs = append(dirs, filepath.Join(p.root, "vendor"))
	return slices.DeleteFunc(dirs, func(dir string) bool { return !exists(filepath.Join(dir, "modules.txt")) })
}

func (p *project) isVendored(path string) bool {
	return slices.ContainsFunc(p.vendorDirs(), func(dir string) bool { return isWithin(path, dir) })
}

// takeVendor leaves the files of a module whose version stays, as the user may have patched them.
func (p *Plan) takeVendor(dir string, oldList []byte, trial *trial) error {
	before, err := readFolder(dir)
	if err != nil {
		return err
	}
	after, err := readFolder(trial.path(dir))
	if err != nil {
		return err
	}
	oldSources, newSources := vendoredSources(oldList), vendoredSources(after["modules.txt"])
	stays := func(name string) bool {
		module := moduleOf(name, oldSources)
		return before[name] != nil && module != "" && oldSources[module] == newSources[module] && !p.isOwnPath(module)
	}
	for name := range before {
		if !stays(name) {
			p.write(filepath.Join(dir, name), after[name])
		}
	}
	for name, contents := range after {
		if before[name] == nil {
			p.write(filepath.Join(dir, name), contents)
		}
	}
	return nil
}

func (p *project) isOwnPath(module string) bool {
	return slices.ContainsFunc(p.modules, func(m *ownModule) bool { return m.path() == module })
}

// vendoredSources returns the version and replacement of each module in a modules.txt.
func vendoredSources(list []byte) map[string]string {
	sources := map[string]string{}
	for line := range strings.Lines(string(list)) {
		if fields := strings.Fields(line); len(fields) > 2 && fields[0] == "#" && fields[2] != "=>" {
			sources[fields[1]] = strings.Join(fields[2:], " ")
		}
	}
	return sources
}

func moduleOf(path string, modules map[string]string) (longest string) {
	for module := range modules {
		if isInModule(path, module) && len(module) > len(longest) {
			longest = module
		}
	}
	return longest
}

func readFolder(dir string) (map[string][]byte, error) {
	files := map[string][]byte{}
	err := fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Type().IsRegular() {
			files[name], err = os.ReadFile(filepath.Join(dir, name))
		}
		return err
	})
	return files, err
}
