package render

import (
	"math/bits"
	"slices"
	"unsafe"

	"github.com/fixedfunc/glvk/internal/core/geometry"
	"github.com/fixedfunc/glvk/internal/core/vertex"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/internal/support/hostmem"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/translate"
)

// cpu is the route for what a device cannot draw: the CPU transforms, clips and expands.
type cpu struct {
	*binder
	stage    geometry.FixedStage
	pipeline geometry.Pipeline
	expander geometry.Expander
	captured capture

	input    geometry.Input
	elements []uint32
	flags    []linear.Vec4
}

const (
	// maxKeptVertices bounds the scratch memory that stays after a very long draw.
	maxKeptVertices = 1 << 18
	// scratchPerVertex is a vertex's inputs and its results.
	scratchPerVertex = int(unsafe.Sizeof([shaders.InputCount]linear.Vec4{}) + unsafe.Sizeof(geometry.Result{}))
)

func (c *cpu) init(b *binder) { c.binder, c.expander.Draw = b, c.drawExpanded }

// draw hands the primitives to a sink or, if that is nil, to the device.
func (c *cpu) draw(v *vertex.Arrays, p *vertex.Primitives, sink Sink) {
	if p.Count > maxKeptVertices {
		if !c.batch.Succeeded(hostmem.Claim(p.Count * scratchPerVertex)) {
			return
		}
		defer c.dropScratch()
	}
	d, pipeline := c.derived, &c.pipeline
	pipeline.Stage, pipeline.Rules = &c.stage, d.Rules()
	if sink != nil {
		d.Stage(&c.stage, 1)
		pipeline.Sink = sink
		sink.SetViewport(pipeline.Rules.Viewport)
	} else {
		d.Stage(&c.stage, bits.Len8(d.Units))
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
	// An array that is not needed is not read: programs leave stale ones enabled.
	for a := range shaders.TexCoord0 + shaders.Attribute(c.stage.Units) {
		if a != shaders.Normal || c.stage.Key.UsesNormal() {
			c.input.Attributes[a] = load(c.input.Attributes[a], a)
		}
	}
	c.flags, c.input.EdgeFlags, c.input.Changes = load(c.flags, shaders.EdgeFlag), c.input.EdgeFlags[:0], v.Changes
	for _, flag := range c.flags {
		c.input.EdgeFlags = append(c.input.EdgeFlags, flag[0] != 0)
	}
}

// drawExpanded takes the expander's output.
func (c *cpu) drawExpanded(b *geometry.Batch) {
	plan := c.derived.ForClipSpace(b.Kind)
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
func (r *Renderer) Project(position linear.Vec4) (geometry.Vertex, bool) {
	c := &r.cpu
	r.derived.Stage(&c.stage, shaders.MaxTextureUnits)
	c.pipeline.Stage, c.pipeline.Sink = &c.stage, &c.captured
	c.loadInput(&noArrays, 0, 1, nil)
	c.input.Attributes[shaders.Position][0], c.captured.visible = position, false
	c.pipeline.Draw(translate.Points, &c.input, 1)
	return c.captured.vertex, c.captured.visible
}
