package glsl

import (
	"slices"
	"strings"

	"github.com/fixedfunc/glvk/shaders/glsl/preprocess"
	"github.com/fixedfunc/glvk/shaders/ir"
)

const (
	textureRectangle = "GL_ARB_texture_rectangle"
	textureLOD       = "GL_ARB_shader_texture_lod"
	drawInstancedARB = "GL_ARB_draw_instanced"
	drawInstancedEXT = "GL_EXT_draw_instanced"
)

var extensions = []string{textureRectangle, textureLOD, drawInstancedARB, drawInstancedEXT, "GL_ARB_draw_buffers"}

// behaviour is what #extension has asked for.
type behaviour uint8

const (
	disabled behaviour = iota
	warned
	enabled
)

var behaviourNames = map[string]behaviour{"disable": disabled, "warn": warned, "enable": enabled, "require": enabled}

// requirement is what a shader must be, to use something built in.
type requirement struct {
	vertex, fragment, version120 bool
	// extension must be enabled, unless the alternative is, or vertex shaders are free of it.
	extension, alternative string
	freeInVertex           bool
}

var (
	inVertex   = requirement{vertex: true}
	inFragment = requirement{fragment: true}
)

// unmet says what the shader lacks, or returns "".
func (p *parser) unmet(r requirement) string {
	switch {
	case r.vertex && p.shader.stage != ir.Vertex:
		return "is only for vertex shaders"
	case r.fragment && p.shader.stage != ir.Fragment:
		return "is only for fragment shaders"
	case r.version120 && p.version < 120:
		return "needs `#version 120`"
	case r.freeInVertex && p.shader.stage == ir.Vertex:
	case r.extension != "" && p.behaviours[r.extension] == disabled && p.behaviours[r.alternative] == disabled:
		return "needs `#extension " + r.extension + " : enable`"
	}
	return ""
}

// require checks a use of something built in.
func (p *parser) require(name token, r requirement) {
	if reason := p.unmet(r); reason != "" {
		failAt(name.Position, "`%s` %s", name.Text, reason)
	}
	if p.behaviours[r.extension] == warned {
		p.warn(name.Position, "`%s` uses the extension %s", name.Text, r.extension)
	}
}

// obeyDirectives applies those that stand before the next token.
func (p *parser) obeyDirectives() {
	for len(p.directives) > 0 && p.directives[0].before <= p.next {
		d := p.directives[0]
		p.directives = p.directives[1:]
		if d.Kind == preprocess.Extension {
			p.setExtension(d)
		} else {
			p.pragma(d)
		}
	}
}

func (p *parser) setExtension(d directive) {
	name, word, _ := strings.Cut(d.Text, " ")
	wanted, known := behaviourNames[word]
	switch {
	case !known:
		failAt(d.Position, "an extension's behaviour is require, enable, warn or disable, not `%s`", word)
	case name == "all" && wanted == enabled:
		failAt(d.Position, "`#extension all` takes only warn or disable")
	case name == "all":
		for _, each := range extensions {
			p.behaviours[each] = wanted
		}
	case slices.Contains(extensions, name):
		p.behaviours[name] = wanted
	case word == "require":
		failAt(d.Position, "the extension %s is not supported", name)
	default:
		p.warn(d.Position, "the extension %s is not supported", name)
	}
	if d.before > 0 {
		p.warn(d.Position, "`#extension` should come before all declarations")
	}
}

// pragma checks those of sections 3.3 and 4.6.1. None changes the code.
func (p *parser) pragma(d directive) {
	switch strings.Join(strings.Fields(d.Text), "") {
	case "debug(on)", "debug(off)", "optimize(on)", "optimize(off)":
		if d.inBraces {
			failAt(d.Position, "`#pragma %s` must be outside all functions", d.Text)
		}
	case "STDGLinvariant(all)":
		p.shader.allInvariant = true
	}
}
