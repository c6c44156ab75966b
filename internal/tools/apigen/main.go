// Apigen writes the thin layers of the API from gl.xml and from the Context's methods.
//
// Run it anywhere in the module:
//
//	go run ./internal/tools/apigen            # everything
//	go run ./internal/tools/apigen -commands  # only legacygl/commands_gen.go
package main

//go:generate go run .

import (
	"errors"
	"flag"
	"log"
	"os"
	"path/filepath"
	"strings"

	"github.com/fixedfunc/glvk/internal/tools/apigen/profile"
)

func main() {
	log.SetFlags(0)
	log.SetPrefix("apigen: ")
	onlyCommands := flag.Bool("commands", false, "write only the Context's exported commands")
	flag.Parse()
	if err := run(*onlyCommands); err != nil {
		log.Fatal(err)
	}
}

func run(onlyCommands bool) error {
	root, err := moduleRoot()
	if err != nil {
		return err
	}
	sources, missing, err := generate(root, onlyCommands)
	if len(missing) > 0 {
		log.Printf("%d commands are left unsupported: %s", len(missing), strings.Join(missing, ", "))
	}
	for _, s := range sources {
		err = errors.Join(err, s.save(root))
	}
	return err
}

// generate also returns the commands that the profile promises and the Context lacks.
func generate(root string, onlyCommands bool) (sources []*source, missing []string, err error) {
	exported, commands, err := contextMethods(root)
	if err != nil {
		return nil, nil, err
	}
	sources = []*source{commandsSource(commands)}
	if onlyCommands {
		return sources, nil, nil
	}
	p, err := profile.Load()
	if err != nil {
		return nil, nil, err
	}
	all, err := readTargets(root, exported, commands)
	if err != nil {
		return nil, nil, err
	}
	gl := buildGL(p, all)
	sources = append(sources, glenumSource(p), enumsSource(p), glConstantsSource(p), gl.bound, gl.unbound, gl.supportSource())
	sources = append(sources, libglSources(p)...)
	stubs, err := glxStubsSource(root)
	if err != nil {
		return nil, nil, err
	}
	sources = append(sources, stubs)
	glfw, err := glfwSources(root)
	return append(sources, glfw...), gl.missing, err
}

func moduleRoot() (string, error) {
	dir, err := os.Getwd()
	if err != nil {
		return "", err
	}
	for {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir, nil
		}
		if dir == filepath.Dir(dir) {
			return "", errors.New("not inside the module")
		}
		dir = filepath.Dir(dir)
	}
}
