package legacygl

import (
	"fmt"
	"log/slog"
	"math"
	"os"
	"path"
	"runtime"
	"slices"
	"strings"

	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/internal/core/vertex"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/shaders/ir"
)

// SetLogger makes the context log each GL error, with the call, the reason and the caller's line,
// and warn once of the mistakes that give a black or a white picture with no error. Nil stops that.
// With LEGACYGL_DEBUG=1 every context starts with a logger that writes to standard error.
func (c *Context) SetLogger(logger *slog.Logger) { c.errors.logger = logger }

func loggerFromEnvironment() *slog.Logger {
	if value := os.Getenv("LEGACYGL_DEBUG"); value == "" || value == "0" {
		return nil
	}
	return slog.New(slog.NewTextHandler(os.Stderr, nil))
}

const modulePath = "github.com/fixedfunc/glvk/"

var layerFolders = []string{"legacygl", "internal/", "shaders", "translate", "vkbackend"}

// programsCall returns the layer's outermost command on the stack, and the file and line that called it.
func programsCall() (call, caller string) {
	var counters [512]uintptr // Enough for the deepest nesting of lists.
	frames := runtime.CallersFrames(counters[:runtime.Callers(2, counters[:])])
	for more := true; more; {
		var frame runtime.Frame
		frame, more = frames.Next()
		if strings.HasPrefix(frame.Function, modulePath+"internal/dropin/") {
			return call, "the C program"
		}
		inLayer := slices.ContainsFunc(layerFolders, func(folder string) bool { return strings.HasPrefix(frame.Function, modulePath+folder) })
		if !inLayer || strings.HasSuffix(frame.File, "_test.go") {
			return call, fmt.Sprintf("%s:%d", frame.File, frame.Line)
		}
		call = strings.TrimPrefix(path.Ext(frame.Function), ".")
	}
	return call, ""
}

// firstTime reports whether a message has not been given before.
func (c *Context) firstTime(message string) bool {
	if c.errors.said == nil {
		c.errors.said = map[string]bool{}
	}
	said := c.errors.said[message]
	c.errors.said[message] = true
	return !said
}

// announce says something once that the user must know of even without a logger.
func (c *Context) announce(message string) {
	if c.errors.logger == nil && c.firstTime(message) {
		fmt.Fprintln(os.Stderr, "legacygl:", message)
	}
}

// hasListener reports whether a logger or debug output would take a message.
func (c *Context) hasListener() bool { return c.errors.logger != nil || c.debug.enabled }

// warn tells of a likely mistake, once. The details are keys and values, as package slog takes them.
func (c *Context) warn(message string, details ...any) {
	if !c.hasListener() || !c.firstTime(message) {
		return
	}
	call, caller := programsCall()
	if logger := c.errors.logger; logger != nil {
		logger.Warn(message, append(details, "call", call, "caller", caller)...)
	}
	text := call + ": " + message
	for detail := range slices.Chunk(details, 2) {
		text += fmt.Sprintf("; %v %v", detail...)
	}
	c.emit(DebugMessage{DebugSourceAPI, DebugTypeOther, messageID(message), DebugSeverityMedium, text})
}

// emitBuildFailure gives debug output the log of a shader or a program that could not be built.
func (c *Context) emitBuildFailure(message string, name Name, log string) {
	text := fmt.Sprintf("%s (name %d): %s", message, name, log)
	c.emit(DebugMessage{DebugSourceShaderCompiler, DebugTypeError, messageID(message), DebugSeverityHigh, text})
}

// warnOfMistakes looks for the classic mistakes that are no GL errors.
func (c *Context) warnOfMistakes(v *vertex.Arrays, p *vertex.Primitives) {
	if c.state.Programs.Shader(ir.Fragment) == nil {
		c.warnOfTextures()
	}
	if c.state.Programs.Shader(ir.Vertex) == nil {
		c.warnOfLighting(v, p)
	}
}

func (c *Context) warnOfTextures() {
	s := &c.state
	for unit := range s.Texture.Units {
		if o := s.Texture.Applied(unit); o != nil {
			if reason := o.Incompleteness(); reason != "" {
				c.warn("an enabled texture is incomplete, so it is ignored: "+reason, "texture", o.Name, "unit", unit)
			}
		}
	}
}

func (c *Context) warnOfLighting(v *vertex.Arrays, p *vertex.Primitives) {
	s := &c.state
	if !s.Lighting.Enabled || p.Count == 0 {
		return
	}
	if !slices.ContainsFunc(s.Lighting.Lights[:], func(l state.Light) bool { return l.Enabled }) {
		c.warn("LIGHTING is enabled but no light is, so there is only ambient light: enable LIGHT0")
		return
	}
	normal := s.Current[shaders.Normal]
	if v.Enabled.Has(shaders.Normal) {
		normal = v.Inputs[shaders.Normal].At(p.Lowest)
	}
	var m [3]linear.Vec4
	s.Matrices.ModelView.Top.NormalMatrix(&m, s.Transform.RescaleNormal)
	length := m[0].Scale(normal[0]).Add(m[1].Scale(normal[1])).Add(m[2].Scale(normal[2])).Length3()
	if length == 0 {
		c.warn("a lit vertex has a normal of zero, so it gets only ambient light")
	} else if !s.Transform.Normalize && math.Abs(float64(length)-1) > 0.05 {
		c.warn("lit normals do not have length one in eye space, so the light is too dim or too bright: enable NORMALIZE", "length", length)
	}
}
