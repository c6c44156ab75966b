// Vkgen writes the Vulkan declarations of vkbackend/internal/native from vk.xml, so that building
// the layer needs no Vulkan headers. It writes only what used.txt names.
//
// Run it anywhere in the module:
//
//	go run ./internal/tools/vkgen
package main

//go:generate go run .

import (
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

const (
	nativePackage  = "github.com/fixedfunc/glvk/vkbackend/internal/native"
	bindingPackage = "github.com/vulkan-go/vulkan"
)

func main() {
	log.SetFlags(0)
	log.SetPrefix("vkgen: ")
	if err := run(); err != nil {
		log.Fatal(err)
	}
}

func run() error {
	folder, err := goList("{{.Dir}}", nativePackage)
	if err != nil {
		return err
	}
	a, err := loadAPI()
	if err != nil {
		return err
	}
	for _, s := range a.sources() {
		text, err := s.formatted()
		if err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(folder, s.name), text, 0o644); err != nil {
			return err
		}
	}
	return nil
}

func (a *api) sources() []*source {
	return []*source{a.header(), a.goTypes(), a.goPadded(wide), a.goPadded(narrowPadded), a.goCalls()}
}

// goList answers a question about a package, even one that does not compile.
func goList(format string, arguments ...string) (string, error) {
	command := exec.Command("go", append([]string{"list", "-e", "-f", format}, arguments...)...)
	command.Stderr = os.Stderr
	answer, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w", command, err)
	}
	return strings.TrimSpace(string(answer)), nil
}
