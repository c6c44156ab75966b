package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fixedfunc/glvk/internal/tools/apigen/gogl"
	"github.com/fixedfunc/glvk/internal/tools/apigen/profile"
	"github.com/fixedfunc/glvk/internal/tools/apigen/registry"
)

// glPackage is the generated part of package gl.
type glPackage struct {
	bound, unbound *source
	supported      []string
	missing        []string // The implemented profile's commands that reach no method, with the reason.
}

func canonicalSet(p *profile.Profile, features []registry.Feature) map[*registry.Command]bool {
	set := map[*registry.Command]bool{}
	for _, c := range p.CommandsOf(features) {
		set[p.Canonical(c.Name)] = true
	}
	return set
}

func buildGL(p *profile.Profile, all targets) *glPackage {
	g := &glPackage{
		bound:   newSource("legacygl/gl/commands_gen.go"),
		unbound: newSource("legacygl/gl/unsupported_gen.go"),
	}
	g.bound.mayImport("unsafe", module+"/internal/current", module+"/legacygl", module+"/translate")
	g.unbound.mayImport("unsafe")
	implemented, linked := canonicalSet(p, p.Implemented()), canonicalSet(p, p.Linked())
	for _, f := range gogl.Functions(p) {
		canonical := p.Canonical(f.Command.Name)
		t, found := all.find(strings.TrimPrefix(canonical.Name, "gl"))
		reason := "no method"
		if found && linked[canonical] {
			a, err := adapt(f, canonical, t)
			if err == nil {
				g.writeBound(f, t, a)
				continue
			}
			reason = err.Error()
		}
		g.writeUnbound(f)
		if implemented[canonical] && f.Command == canonical {
			g.missing = append(g.missing, fmt.Sprintf("%s (%s)", canonical.Name, reason))
		}
	}
	return g
}

func (g *glPackage) writeBound(f gogl.Function, t target, a *adaptation) {
	s := g.bound
	if t.isAdapter {
		s.line("// %s is %s.", f.Name, f.Command.Name)
	} else {
		s.line("// %s is %s; see [legacygl.Context.%s].", f.Name, f.Command.Name, t.Name)
	}
	g.supported = append(g.supported, f.Name)
	if len(a.early) > 0 {
		s.line("//\n//go:nosplit")
	}
	s.line("func %s%s {", f.Name, f.Signature())
	condition := strings.Join(append([]string{"ctx != nil"}, slices.Compact(a.guards)...), " && ")
	body := slices.Concat(a.early, []string{"if ctx := current.Context(); " + condition + " {"}, a.setup, []string{a.call, "}"})
	if f.Result != "" {
		body = append(body, "return "+zeroValue(f.Result))
	}
	s.line("%s\n}\n", strings.Join(body, "\n"))
}

func (g *glPackage) writeUnbound(f gogl.Function) {
	body := fmt.Sprintf("unsupported(%q)", f.Command.Name)
	if strings.Contains(f.Name, "Location") && f.Result == "int32" {
		body += "\nreturn -1"
	} else if f.Result != "" {
		body += "\nreturn " + zeroValue(f.Result)
	}
	g.unbound.line("// %s is not supported.\nfunc %[1]s%s {\n%s\n}\n", f.Name, f.Signature(), body)
}

func glConstantsSource(p *profile.Profile) *source {
	s := newSource("legacygl/gl/constants_gen.go")
	s.line("// The enums of OpenGL %s and of all its extensions, supported or not.\nconst (", profile.LinkedVersion)
	for _, e := range gogl.Constants(p) {
		s.line("%s = %s", gogl.ConstantName(e.Name), e.Literal)
	}
	s.line(")")
	return s
}

func (g *glPackage) supportSource() *source {
	s := newSource("internal/support/glsupport/supported_gen.go")
	major, minor, _ := strings.Cut(profile.Version, ".")
	s.line("// The version of OpenGL that is implemented.\nconst (\nVersionMajor = %s\nVersionMinor = %s\n)\n", major, minor)
	s.line("// Commands are the commands of package gl that work, by their Go names, sorted.\nvar Commands = []string{")
	for _, name := range g.supported {
		s.line("%q,", name)
	}
	s.line("}")
	return s
}
