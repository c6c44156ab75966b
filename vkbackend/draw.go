package vkbackend

import (
	"math"
	"slices"
	"unsafe"

	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/internal/overdraw"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// Geometry is the vertices of a draw.
type Geometry struct {
	// Inputs has the place of vertex zero for each location that the shader reads.
	Inputs [shaders.RecordLocation + 1]Span
	// Indices has no buffer for a draw of consecutive vertices.
	Indices     Span
	WideIndices bool // of 32 bits, and not 16
	Count       int
	// BaseVertex is added to each index, or is the first of the consecutive vertices.
	BaseVertex int
	// Large may have some of the triangles, with the bits and the order of corners that the shader
	// gives them. They are this draw's, or those of its neighbours that one GL command makes.
	Large []overdraw.Triangle
}

// bound is the state of the command buffer, by which redundant commands are left out.
type bound struct {
	target   *Target
	key      PipelineKey
	pipeline *cached

	hasNumbers bool
	numbers    Numbers
	tests      Tests
	output     Output
	object     shaders.Object

	textures     [MaxTextures]Texture
	textureCount int
	textureSets  map[textureSetKey]uint64

	inputs      [shaders.RecordLocation + 1]Span // by binding
	indices     *Buffer
	wideIndices bool
}

// textureSetKey finds the slot of a set of one or two textures. Larger sets are rare, and not reused.
type textureSetKey [2]Texture

func (b *bound) reset() {
	clear(b.textureSets)
	*b = bound{textureSets: b.textureSets}
}

// Draw records a draw.
func (r *Recorder) Draw(s *Setup, object *shaders.Object, g *Geometry) error {
	if err := r.makeRoom(); err != nil {
		return err
	}
	if r.bound.target != s.Target {
		if err := r.beginPass(s.Target, 0, nil); err != nil {
			return err
		}
	}
	r.followRun(s, g)
	if err := r.bindPipeline(s); err != nil {
		return err
	}
	if err := r.bindUniforms(s.TextureCount); err != nil {
		return err
	}
	if err := r.bindTextures(s.Textures[:s.TextureCount]); err != nil {
		return err
	}
	if err := r.beginQuery(); err != nil {
		return err
	}
	r.setNumbers(s, object)
	r.bindInputs(g)
	if g.Indices.Buffer == nil {
		r.main.Add(native.Draw, uint64(g.Count), uint64(g.BaseVertex))
	} else {
		r.main.Add(native.DrawIndexed, uint64(g.Count), r.bindIndices(g), uint64(g.BaseVertex))
	}
	if r.prepass.open && len(g.Large) > 0 {
		r.prepass.add(s, g.Large)
	}
	r.load.vertices += g.Count + verticesPerDraw
	r.Stats.Draws++
	return nil
}

func (r *Recorder) bindPipeline(s *Setup) error {
	d, b, key := r.device, &r.bound, s.Pipeline
	key.pass = s.Target.format
	if d.dynamicTests {
		key.Tests = Tests{}
	}
	if o := &key.Output; d.blendsDynamically(key.pass) {
		*o = Output{LogicOp: o.LogicOp, AlphaToCoverage: o.AlphaToCoverage, SkippedSamples: o.SkippedSamples}
	}
	if b.pipeline != nil && key == b.key {
		return nil
	}
	pipeline, err := d.pipelines.get(r, &key, d.pipelineCapacity(), (*Recorder).buildPipeline)
	if err == nil {
		r.main.Add(native.BindPipeline, pipeline.handle)
		b.key, b.pipeline = key, pipeline
		r.Stats.PipelinesBound++
	}
	return err
}

func (r *Recorder) bindTextures(textures []Texture) error {
	b, layouts, count := &r.bound, &r.device.layouts, len(textures)
	if slices.Equal(textures, b.textures[:b.textureCount]) {
		return nil
	}
	if count == 0 {
		b.textureCount = 0 // Binding the uniforms with another layout may disturb the set.
		return nil
	}
	var key textureSetKey
	reusable := copy(key[:], textures) == count
	slot, found := b.textureSets[key]
	if !found || !reusable {
		var descriptors [MaxTextures]native.Descriptor
		for i := range textures {
			var err error
			if descriptors[i], err = r.describe(&textures[i]); err != nil {
				b.textureCount = 0
				return err
			}
		}
		slot = r.defineSet(layouts.textureSets[count], vk.DescriptorTypeCombinedImageSampler, descriptors[:count])
		r.load.textures += count
		if reusable {
			b.textureSets[key] = slot
		}
	}
	r.main.Add(native.BindSet, layouts.pipelines[count], shaders.SamplerSet, slot, 0)
	b.textureCount = copy(b.textures[:], textures)
	return nil
}

func floatWord(f float32) uint64 { return uint64(math.Float32bits(f)) }

func flagWord(b bool) uint64 { return uint64(boolean(b)) }

// objectBits lets objects be compared as memory.
type objectBits = [unsafe.Sizeof(shaders.Object{})]byte

func (r *Recorder) setNumbers(s *Setup, object *shaders.Object) {
	b, c := &r.bound, &r.main
	now, was, all := &s.Numbers, &b.numbers, !b.hasNumbers
	if all || now.Viewport != was.Viewport {
		native.Attach(c.Add(native.SetViewport), now.Viewport)
	}
	if all || now.Scissor != was.Scissor {
		native.Attach(c.Add(native.SetScissor), now.Scissor.native())
	}
	if all || now.BlendColor != was.BlendColor {
		native.Attach(c.Add(native.SetBlendConstants), now.BlendColor)
	}
	if all || now.DepthBias != was.DepthBias {
		c.Add(native.SetDepthBias, floatWord(now.DepthBias.Units), floatWord(now.DepthBias.Factor))
	}
	if all || now.LineWidth != was.LineWidth {
		c.Add(native.SetLineWidth, floatWord(max(now.LineWidth, 1)))
	}
	if all || now.Stencil != was.Stencil {
		c.Add(native.SetStencilValues, uint64(now.Stencil.Reference), uint64(now.Stencil.CompareMask), uint64(now.Stencil.WriteMask))
	}
	if t := &s.Pipeline.Tests; r.device.dynamicTests && (all || *t != b.tests) {
		c.Add(native.SetTests, uint64(t.Cull), uint64(t.frontFace()), flagWord(t.DepthTest), flagWord(t.DepthWrite), uint64(t.DepthCompare),
			flagWord(t.StencilTest), uint64(t.Fail), uint64(t.Pass), uint64(t.DepthFail), uint64(t.StencilCompare))
		b.tests = *t
	}
	if o := &s.Pipeline.Output; r.device.blendsDynamically(s.Target.format) && (all || *o != b.output) {
		native.Attach(c.Add(native.SetBlending, uint64(s.Target.format.colors)), o.attachment())
		b.output = *o
	}
	if all || *(*objectBits)(unsafe.Pointer(object)) != *(*objectBits)(unsafe.Pointer(&b.object)) {
		native.Attach(c.Add(native.PushConstants, r.device.layouts.pipelines[s.TextureCount], uint64(unsafe.Sizeof(*object))), *object)
		b.object = *object
	}
	b.numbers, b.hasNumbers = *now, true
}

// bindInputs binds the one run of bindings that covers all that changed.
func (r *Recorder) bindInputs(g *Geometry) {
	b := &r.bound
	from, to := len(b.inputs), 0
	for binding, location := range b.pipeline.inputs {
		if span := g.Inputs[location]; span != b.inputs[binding] {
			b.inputs[binding] = span
			from, to = min(from, binding), binding+1
		}
	}
	if from >= to {
		return
	}
	var buffers, offsets [len(b.inputs)]uint64
	for i, span := range b.inputs[from:to] {
		r.holdBuffer(span.Buffer)
		buffers[i], offsets[i] = span.Buffer.handle, uint64(span.Offset)
	}
	native.Attach(r.main.Add(native.BindVertices, uint64(from), uint64(to-from)), buffers[:to-from]...)
	native.Attach(&r.main, offsets[:to-from]...)
}

// bindIndices returns the first index.
func (r *Recorder) bindIndices(g *Geometry) uint64 {
	if b := &r.bound; b.indices != g.Indices.Buffer || b.wideIndices != g.WideIndices {
		b.indices, b.wideIndices = g.Indices.Buffer, g.WideIndices
		r.holdBuffer(b.indices)
		r.main.Add(native.BindIndices, b.indices.handle, flagWord(g.WideIndices))
	}
	return uint64(g.Indices.Offset) / 2 >> flagWord(g.WideIndices)
}
