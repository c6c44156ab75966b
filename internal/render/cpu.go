package render

import (
	"math/bits"
	"slices"
	"unsafe"

	"github.com/fixedfunc/glvk/internal/core/geometry"
	"github.com/fixedfunc/glvk/internal/core/vertex"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/internal/render/hostsample"
	"github.com/fixedfunc/glvk/internal/support/hostmem"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/shaders/ir"
	"github.com/fixedfunc/glvk/translate"
)

// cpu is the route for what a device cannot draw: the CPU transforms, clips and expands.
type cpu struct {
	*binder
	stage      geometry.FixedStage
	programmed geometry.ProgramStage
	samplers   []hostsample.Sampler
	pipeline   geometry.Pipeline
	expander   geometry.Expander
	captured   capture

	input    geometry.Input
	elements []uint32
	flags    []linear.Vec4
}

const (
	// maxKeptVertices bounds the scratch memory that stays after a very long draw.
	maxKeptVertices = 1 << 18
	// scratchPerVertex is a vertex's inputs and its results.
	scratchPerVertex = int(unsafe.Sizeof([shaders.GenericCount]linear.Vec4{}) + unsafe.Sizeof(geometry.Result{}))
)

func (c *cpu) init(b *binder) {
	c.binder, c.expander.Draw = b, c.drawExpanded
	c.programmed.Fixed = &c.stage
	c.programmed.Texels = func(sampler int, detail ir.Detail, args [4]linear.Vec4) linear.Vec4 {
		return c.samplers[sampler].Lookup(c.programmed.Shader.Samplers[sampler], detail, args)
	}
}

// setStage readies the fixed stage or the vertex shader, to compute the first of a vertex's Coords.
func (c *cpu) setStage(coords int) {
	c.derived.Stage(&c.stage, coords)
	c.pipeline.Stage, c.pipeline.Rules = &c.stage, c.derived.Rules()
	vertex := &c.derived.Stages[ir.Vertex]
	c.programmed.Shader, c.programmed.Parameters = vertex.Shader, vertex.Parameters
	if vertex.Shader != nil {
		c.pipeline.Stage = &c.programmed
	}
	for _, s := range vertex.Textures {
		c.samplers = append(c.samplers, hostsample.Sampler{Sampling: s, Recorder: c.batch.Recorder})
	}
}

// finishStage lets go of the texels that the vertex shader has read, since the textures may change.
func (c *cpu) finishStage() {
	for i := range c.samplers {
		c.batch.Succeeded(c.samplers[i].Err)
	}
	clear(c.samplers)
	c.samplers = c.samplers[:0]
}

// reads returns the attributes that the stage needs. No other array is read: programs leave stale ones enabled.
func (c *cpu) reads() shaders.AttributeSet {
	if shader := c.programmed.Shader; shader != nil {
		return shaders.InputsOf(shader)
	}
	set := shaders.AttributeSet(1)<<(shaders.TexCoord0+shaders.Attribute(min(c.stage.Units, shaders.MaxTextureUnits))) - 1
	if !c.stage.Key.UsesNormal() {
		set &^= 1 << shaders.Normal
	}
	return set
}

// draw hands the primitives to a sink or, if that is nil, to the device.
func (c *cpu) draw(v *vertex.Arrays, p *vertex.Primitives, sink Sink) {
	if p.Count > maxKeptVertices {
		if !c.batch.Succeeded(hostmem.Claim(p.Count * scratchPerVertex)) {
			return
		}
		defer c.dropScratch()
	}
	d, pipeline := c.derived, &c.pipeline
	if sink != nil {
		c.setStage(1)
		pipeline.Sink = sink
		sink.SetViewport(pipeline.Rules.Viewport)
	} else {
		c.setStage(bits.Len32(d.CoordsRead))
		pipeline.Sink, c.expander.Style = &c.expander, d.Style()
		pipeline.Rules.WholeTriangles, pipeline.Rules.WholeLines = true, c.expander.Style.Line.Thin
		pipeline.Rules.HideSideEdges = true
	}
	if p.Indices == nil {
		c.loadInput(v, p.Lowest, p.Count, nil)
		pipeline.Draw(p.Mode, &c.input, p.Count)
	} else {
		c.drawElements(v, p)
	}
	c.expander.Flush()
	c.finishStage()
}

func (c *cpu) dropScratch() {
	c.input, c.elements, c.flags, c.pipeline = geometry.Input{}, nil, nil, geometry.Pipeline{}
}

func resized[T any](s []T, length int) []T { return slices.Grow(s[:0], length)[:length] }

func (c *cpu) drawElements(v *vertex.Arrays, p *vertex.Primitives) {
	c.elements = resized(c.elements, p.Count)
	p.Elements(c.elements, 0)
	if p.Range() > p.Count {
		c.loadInput(v, 0, p.Count, c.elements)
		c.pipeline.Draw(p.Mode, &c.input, p.Count)
		return
	}
	c.loadInput(v, p.Lowest, p.Range(), nil)
	for i := range c.elements {
		c.elements[i] -= uint32(p.Lowest)
	}
	c.pipeline.DrawElements(p.Mode, &c.input, c.elements)
}

func (c *cpu) loadInput(v *vertex.Arrays, first, count int, elements []uint32) {
	load := func(plane []linear.Vec4, a shaders.Attribute) []linear.Vec4 {
		if !v.Enabled.Has(a) {
			return append(plane[:0], c.gl.Current[a])
		}
		plane = resized(plane, count)
		v.Inputs[a].Read(plane, first, elements)
		return plane
	}
	for a := range c.reads().All {
		c.input.Attributes[a] = load(c.input.Attributes[a], a)
	}
	c.flags, c.input.EdgeFlags, c.input.Changes = load(c.flags, shaders.EdgeFlag), c.input.EdgeFlags[:0], v.Changes
	for _, flag := range c.flags {
		c.input.EdgeFlags = append(c.input.EdgeFlags, flag[0] != 0)
	}
}

// drawExpanded takes the expander's output.
func (c *cpu) drawExpanded(b *geometry.Batch) {
	plan := c.derived.ForClipSpace(b.Kind, b.Back)
	if c.bind(&plan, &c.derived.Fragment) {
		c.batch.AddClipSpace(&b.Attributes, b.Count)
	}
}

// capture is the sink that keeps one point.
type capture struct {
	geometry.Sink
	vertex  geometry.Vertex
	visible bool
}

func (c *capture) Point(v *geometry.Vertex) { c.vertex, c.visible = *v, true }

var noArrays vertex.Arrays

// Project processes a point with the current values, as RasterPos does. It reports false if the point is clipped.
func (r *Renderer) Project(position linear.Vec4) (geometry.Vertex, bool, error) {
	c := &r.cpu
	c.setStage(shaders.MaxTextureUnits)
	c.pipeline.Sink = &c.captured
	c.loadInput(&noArrays, 0, 1, nil)
	c.input.Attributes[shaders.Position], c.captured.visible = append(c.input.Attributes[shaders.Position][:0], position), false
	c.pipeline.Draw(translate.Points, &c.input, 1)
	c.finishStage()
	return c.captured.vertex, c.captured.visible, r.batch.Err()
}
