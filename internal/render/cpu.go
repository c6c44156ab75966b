package render

import (
	"math/bits"
	"unsafe"

	"github.com/fixedfunc/glvk/internal/core/geometry"
	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/internal/core/vertex"
	"github.com/fixedfunc/glvk/internal/glenum"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/internal/render/batch"
	"github.com/fixedfunc/glvk/internal/render/derive"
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

	// purpose is what the stage, the pipeline and the expander are set up for, and reads what the stage then needs.
	// No other array is read: programs leave stale ones enabled.
	purpose purpose
	reads   shaders.AttributeSet

	input    geometry.Input
	elements []uint32
	flags    []linear.Vec4
}

// purpose is what becomes of the vertices.
type purpose uint8

const (
	noPurpose purpose = iota // GL's state has changed
	forDrawing
	forSelection
	forFeedback
	forRasterPosition
)

const (
	// maxKeptVertices bounds the scratch memory that stays after a very long draw.
	maxKeptVertices = 1 << 18
	// scratchPerVertex is a vertex's inputs and its results.
	scratchPerVertex = int(unsafe.Sizeof([shaders.GenericCount]linear.Vec4{}) + unsafe.Sizeof(geometry.Result{}))
)

func (c *cpu) init(b *binder) {
	c.binder, c.expander.Draw = b, c.drawExpanded
	c.captured.arrays.Enabled = 1 << shaders.Position
	c.captured.arrays.Inputs[shaders.Position].Array = translate.VectorArray(c.captured.position[:])
	c.programmed.Fixed = &c.stage
	c.programmed.Texels = func(sampler int, detail ir.Detail, args [4]linear.Vec4) linear.Vec4 {
		return c.samplers[sampler].Lookup(c.programmed.Shader.Samplers[sampler], detail, args)
	}
}

// follow notes changes of GL's state.
func (c *cpu) follow(dirty state.Dirty) {
	if dirty&derive.ForPlans != 0 {
		c.purpose = noPurpose
	}
}

// setUp does what many draws in one state can share.
func (c *cpu) setUp(purpose purpose, sink Sink) {
	d, pipeline := c.derived, &c.pipeline
	c.purpose, pipeline.Rules, pipeline.Sink = purpose, d.Rules(), sink
	switch purpose {
	case forDrawing:
		d.Stage(&c.stage, bits.Len32(d.CoordsRead))
		pipeline.Sink, c.expander.Style = &c.expander, d.Style()
		pipeline.Rules.WholeTriangles, pipeline.Rules.WholeLines = true, c.expander.Style.Line.Thin
		pipeline.Rules.HideSideEdges = true
	case forSelection:
		d.Stage(&c.stage, 0)
		c.stage.Key = shaders.VertexKey{ClipPlanes: c.stage.Key.ClipPlanes}
		sink.SetViewport(pipeline.Rules.Viewport)
	case forFeedback:
		d.Stage(&c.stage, 1)
		sink.SetViewport(pipeline.Rules.Viewport)
	default:
		d.Stage(&c.stage, shaders.MaxTextureUnits)
		pipeline.Sink = &c.captured
	}
	pipeline.Stage, c.programmed.Shader = &c.stage, d.Stages[ir.Vertex].Shader
	if c.programmed.Shader != nil {
		pipeline.Stage = &c.programmed
	}
	c.reads = c.stageInputs()
	pipeline.Start()
}

func (c *cpu) stageInputs() shaders.AttributeSet {
	if shader := c.programmed.Shader; shader != nil {
		return shaders.InputsOf(shader)
	}
	if c.purpose == forSelection {
		return 1 << shaders.Position
	}
	set := shaders.AttributeSet(1)<<(shaders.TexCoord0+shaders.Attribute(min(c.stage.Units, shaders.MaxTextureUnits))) - 1
	if !c.stage.Key.UsesNormal() {
		set &^= 1 << shaders.Normal
	}
	return set
}

// startStage comes before the vertices of each draw.
func (c *cpu) startStage(purpose purpose, sink Sink) {
	if purpose != c.purpose {
		c.setUp(purpose, sink)
	}
	c.derived.Object(c.reads.Has(shaders.Normal))
	vertex := &c.derived.Stages[ir.Vertex]
	c.programmed.Parameters = vertex.Parameters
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

func (c *cpu) purposeOfDraws() purpose {
	switch c.gl.RenderMode {
	case glenum.SELECT:
		return forSelection
	case glenum.FEEDBACK:
		return forFeedback
	}
	return forDrawing
}

// draw hands the primitives to a sink or, if that is nil, to the device.
func (c *cpu) draw(v *vertex.Arrays, p *vertex.Primitives, sink Sink) {
	// Pieces keep the scratch memory small and in the cache. These draws refer back to their start.
	whole := p.Count <= batch.PieceSize || p.Mode.HasApex() || p.Mode == translate.LineLoop || len(v.Changes) > 0
	if whole && p.Count > maxKeptVertices {
		if !c.batch.Succeeded(hostmem.Claim(p.Count * scratchPerVertex)) {
			return
		}
		defer c.dropScratch()
	}
	c.startStage(c.purposeOfDraws(), sink)
	c.pipeline.ResetStipple()
	if whole {
		c.drawPiece(v, p, 0, p.Count)
	} else {
		shared := p.Mode.Overlap()
		for start := 0; start+shared < p.Count; start += batch.PieceSize {
			c.drawPiece(v, p, start, min(batch.PieceSize+shared, p.Count-start))
		}
	}
	c.expander.Flush()
	c.finishStage()
}

// drawPiece draws count elements, from the nth on.
func (c *cpu) drawPiece(v *vertex.Arrays, p *vertex.Primitives, n, count int) {
	if p.Indices == nil {
		if c.load(v, p.Lowest+n, count, nil) {
			c.pipeline.Draw(p.Mode, &c.input)
		}
		return
	}
	elements := geometry.Resized(c.elements, count)
	c.elements = elements
	lowest, highest := p.Elements(elements, n)
	if int(highest-lowest) >= count {
		if c.load(v, 0, count, elements) {
			c.pipeline.Draw(p.Mode, &c.input)
		}
		return
	}
	if c.load(v, int(lowest), int(highest-lowest)+1, nil) {
		for i := range elements {
			elements[i] -= lowest
		}
		c.pipeline.DrawElements(p.Mode, &c.input, elements)
	}
}

func (c *cpu) dropScratch() {
	c.input, c.elements, c.flags = geometry.Input{}, nil, nil
	c.stage, c.pipeline, c.purpose = geometry.FixedStage{}, geometry.Pipeline{}, noPurpose
}

// load reads the listed vertices or, if there is no list, count of them from first on.
// It stops after the positions, and reports false, if they are all out of view.
func (c *cpu) load(v *vertex.Arrays, first, count int, elements []uint32) bool {
	read := func(plane []linear.Vec4, a shaders.Attribute) []linear.Vec4 {
		if !v.Enabled.Has(a) {
			return append(plane[:0], c.gl.Current[a])
		}
		plane = geometry.Resized(plane, count)
		v.Inputs[a].Read(plane, first, elements)
		return plane
	}
	planes := &c.input.Attributes
	if c.reads.Has(shaders.Position) {
		planes[shaders.Position] = read(planes[shaders.Position], shaders.Position)
	}
	if !c.pipeline.Locate(planes[shaders.Position], count) {
		return false
	}
	for a := range (c.reads &^ (1 << shaders.Position)).All {
		planes[a] = read(planes[a], a)
	}
	c.flags, c.input.EdgeFlags, c.input.Changes = read(c.flags, shaders.EdgeFlag), c.input.EdgeFlags[:0], v.Changes
	for _, flag := range c.flags {
		c.input.EdgeFlags = append(c.input.EdgeFlags, flag[0] != 0)
	}
	return true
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
	position [1]linear.Vec4
	arrays   vertex.Arrays // of the position
	vertex   geometry.Vertex
	visible  bool
}

func (c *capture) Point(v *geometry.Vertex) { c.vertex, c.visible = *v, true }

// Project processes a point with the current values, as RasterPos does. It reports false if the point is clipped.
func (r *Renderer) Project(position linear.Vec4) (geometry.Vertex, bool, error) {
	c := &r.cpu
	c.captured.position[0], c.captured.visible = position, false
	c.startStage(forRasterPosition, nil)
	if c.load(&c.captured.arrays, 0, 1, nil) {
		c.pipeline.Draw(translate.Points, &c.input)
	}
	c.finishStage()
	return c.captured.vertex, c.captured.visible, r.batch.Err()
}
