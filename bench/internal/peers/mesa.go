package peers

import (
	"flag"
	"fmt"
	"path/filepath"
	"strings"
)

// Mesa is the installation that gives the peers, and legacygl its Vulkan driver. The zero value is the system's.
type Mesa struct {
	libraries []string
	env       []string
}

// MesaFlag defines the flag -mesa.
func MesaFlag() *Mesa {
	m := &Mesa{}
	flag.Func("mesa", "the `prefix` of another Mesa, whose llvmpipe and lavapipe are used", m.setPrefix)
	return m
}

func (m *Mesa) setPrefix(prefix string) error {
	drivers, err := filepath.Glob(filepath.Join(prefix, "share/vulkan/icd.d/lvp_icd*.json"))
	if err != nil || len(drivers) == 0 {
		return fmt.Errorf("%s has no lavapipe in share/vulkan/icd.d", prefix)
	}
	m.libraries, m.env = []string{filepath.Join(prefix, "lib")}, []string{"VK_ICD_FILENAMES=" + drivers[0]}
	return nil
}

func (m *Mesa) renderer(name string, libraries ...string) Renderer {
	r := Renderer{Name: name}.With(m.env...)
	if libraries = append(libraries, m.libraries...); len(libraries) > 0 {
		return r.With("LD_LIBRARY_PATH=" + strings.Join(libraries, ":"))
	}
	return r
}

// LLVMpipe is Mesa's own software renderer.
func (m *Mesa) LLVMpipe() Renderer { return m.renderer("llvmpipe").With("LIBGL_ALWAYS_SOFTWARE=1") }

// Zink is Mesa's layer on Vulkan. With another Mesa it is absent, since conda-forge's does not have it.
func (m *Mesa) Zink() Renderer {
	if m.libraries != nil {
		return Renderer{}
	}
	return m.renderer("zink").With("LIBGL_ALWAYS_SOFTWARE=1", "MESA_LOADER_DRIVER_OVERRIDE=zink")
}

// Ported is legacygl in a Go program.
func (m *Mesa) Ported() Renderer { return m.renderer("legacygl") }

// DropIn is legacygl as the libraries in a folder.
func (m *Mesa) DropIn(folder string) Renderer { return m.renderer("legacygl", folder) }
