package profile

import (
	"fmt"
	"math"
	"slices"

	"github.com/fixedfunc/glvk/internal/tools/apigen/registry"
)

// Profile is the registry seen through the table.
type Profile struct {
	*registry.Registry
	advertised []registry.Feature
}

// Load reads the registry and finds the advertised extensions in it.
func Load() (*Profile, error) {
	r, err := registry.Load()
	if err != nil {
		return nil, err
	}
	for name, core := range unmarkedAliases {
		r.Commands[name].Alias = core
	}
	p := &Profile{Registry: r}
	for _, name := range Extensions {
		extension, ok := r.Extension(name)
		if !ok && !slices.Contains(unregistered, name) {
			return nil, fmt.Errorf("%s has no extension %s", registry.Path, name)
		}
		p.advertised = append(p.advertised, extension)
	}
	return p, nil
}

// Implemented returns the versions up to Version, then the advertised extensions.
func (p *Profile) Implemented() []registry.Feature {
	return append(p.VersionsUpTo(Version), p.advertised...)
}

// Linked returns the versions up to LinkedVersion, then the advertised extensions.
func (p *Profile) Linked() []registry.Feature {
	return append(p.VersionsUpTo(LinkedVersion), p.advertised...)
}

// EnumsOf returns those of the features' constants that a GLenum can hold, which TIMEOUT_IGNORED is not.
func (p *Profile) EnumsOf(features []registry.Feature) []registry.Enum {
	return slices.DeleteFunc(p.ConstantsOf(features), func(e registry.Enum) bool { return e.Value() > math.MaxUint32 })
}

// ConstantsOf returns the features' constants in order, each once.
func (p *Profile) ConstantsOf(features []registry.Feature) []registry.Enum {
	var enums []registry.Enum
	seen := map[string]bool{}
	for _, f := range features {
		for _, name := range f.Enums {
			if !seen[name] {
				seen[name] = true
				enums = append(enums, p.Enums[name])
			}
		}
	}
	return enums
}

// CommandsOf returns the features' commands and all their aliases, sorted by name.
func (p *Profile) CommandsOf(features []registry.Feature) []*registry.Command {
	wanted := map[*registry.Command]bool{}
	for _, f := range features {
		for _, name := range f.Commands {
			wanted[p.Canonical(name)] = true
		}
	}
	var names []string
	for _, f := range slices.Concat(p.Versions, p.Extensions) {
		names = append(names, f.Commands...)
	}
	slices.Sort(names)
	var commands []*registry.Command
	for _, name := range slices.Compact(names) {
		if wanted[p.Canonical(name)] {
			commands = append(commands, p.Commands[name])
		}
	}
	return commands
}
