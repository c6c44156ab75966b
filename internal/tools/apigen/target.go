package main

import (
	"path/filepath"
	"regexp"
	"strings"

	"github.com/fixedfunc/glvk/internal/tools/apigen/methods"
)

// target is what a function of package gl calls: a method of Context, or an adapter. An adapter is
// a hand-written function of package gl that has a command's name and takes the Context first.
type target struct {
	methods.Func
	isAdapter bool
}

// targets are keyed by capitalised name.
type targets map[string]target

func readTargets(root string, exported []methods.Func, commands []command) (targets, error) {
	all := targets{}
	for _, f := range exported {
		all[f.Name] = target{Func: f}
	}
	for _, c := range commands {
		c.Name = capitalise(c.Name)
		all[c.Name] = target{Func: c.Func}
	}
	funcs, err := methods.Parse(filepath.Join(root, "legacygl", "gl"), "_gen.go")
	for _, f := range funcs {
		if f.Name != capitalise(f.Name) && len(f.Params) > 0 && f.Params[0].Type == "*legacygl.Context" {
			f.Params = f.Params[1:]
			all[capitalise(f.Name)] = target{f, true}
		}
	}
	return all, err
}

// attributeCommand matches the commands that come in several sizes and types, as scalars and vectors.
// Its first group is the family, and its second the N of a command that normalizes.
var attributeCommand = regexp.MustCompile(`^(Vertex|Color|Normal|SecondaryColor|TexCoord|MultiTexCoord|` +
	`FogCoord|Index|EdgeFlag|RasterPos|WindowPos|EvalCoord[12]|Rect|VertexAttrib)[1-4]?(N?)(u?[bsi]|f|d)?v?$`)

var plainGet = regexp.MustCompile(`^Get(Boolean|Integer|Float|Double)v$`)

// indexedCommand matches EXT_draw_buffers2's commands under their later names, which gl.xml makes the canonical ones.
var indexedCommand = regexp.MustCompile(`^(?:(ColorMask|Enable|Disable|IsEnabled)i|(Get)(?:Boolean|Integer)i_v)$`)

// find returns the target of a command, given without its "gl": the most specific name wins.
func (all targets) find(command string) (target, bool) {
	bare := strings.TrimSuffix(command, "EXT")
	names := []string{command, bare}
	if m := attributeCommand.FindStringSubmatch(bare); m != nil {
		names = append(names, m[1]+"4", m[1])
	} else if m := indexedCommand.FindStringSubmatch(bare); m != nil {
		names = append(names, m[1]+m[2]+"Indexed")
	} else if plainGet.MatchString(bare) {
		names = append(names, "Get")
	}
	for _, suffix := range []string{"i", "f", "d", "v", "iv", "fv", "dv", "uiv", "usv"} {
		names = append(names, strings.TrimSuffix(bare, suffix))
	}
	for _, name := range names {
		if t, ok := all[name]; ok {
			return t, true
		}
	}
	return target{}, false
}

func (t target) call(args []string) string {
	if t.isAdapter {
		return t.Name + "(" + strings.Join(append([]string{"ctx"}, args...), ", ") + ")"
	}
	return "ctx." + t.Name + "(" + strings.Join(args, ", ") + ")"
}

func (t target) result() string {
	if len(t.Results) == 0 {
		return ""
	}
	return qualify(t.Results[0].Type)
}

var contextType = regexp.MustCompile(`(^|\]|\.\.\.)(Enum|Name|Data|Value|Sync)$`)

// qualify spells a type of package legacygl as package gl must.
func qualify(typ string) string { return contextType.ReplaceAllString(typ, "${1}legacygl.$2") }
