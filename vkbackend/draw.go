package vkbackend

import (
	"bytes"
	"slices"

	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// Geometry is the vertices of a draw.
type Geometry struct {
	// Inputs has the place of vertex zero for each of the program's locations.
	Inputs [MaxInputs]Span
	// Indices has no buffer for a draw of consecutive vertices.
	Indices     Span
	WideIndices bool // of 32 bits, and not 16
	Count       int
	// BaseVertex is added to each index, or is the first of the consecutive vertices.
	BaseVertex int
}

// bound is the state of the command buffer, by which redundant commands are left out.
type bound struct {
	target *Target
	key    pipelineID
	layout *layout // of the pipeline; nil while none is bound

	dynamic    dynamicState
	pushed     [MaxPushBytes]byte
	pushedSize int

	textures     [MaxTextures]Texture
	textureCount int
	textureSets  map[textureSetKey]uint64

	inputs      [MaxInputs]Span
	indices     *Buffer
	wideIndices bool
}

// textureSetKey finds the slot of a set of one or two textures. Larger sets are rare, and not reused.
type textureSetKey struct {
	textures [2]Texture
	layout   native.DescriptorSetLayout
}

func (b *bound) reset() {
	clear(b.textureSets)
	*b = bound{textureSets: b.textureSets}
}

// Draw records a draw. Pushed is the vertex stage's push constants, in whole words.
func (r *Recorder) Draw(s *Setup, pushed []byte, g *Geometry) error {
	if err := r.makeRoom(); err != nil {
		return err
	}
	if err := r.addDraw(s, pushed, g); err != nil {
		return err
	}
	if r.load.vertices >= r.ChunkVertices() {
		return r.makeRoom() // The device can start now.
	}
	return nil
}

func (r *Recorder) addDraw(s *Setup, pushed []byte, g *Geometry) error {
	if r.bound.target != s.Target {
		if err := r.beginPass(s.Target, 0, nil); err != nil {
			return err
		}
	}
	if s.Pipeline.Tests.StencilTest {
		s.Target.Attachments.DepthStencil.Image.noteStencilWrite()
	}
	if im := s.Target.Attachments.DepthStencil.Image; im != nil && s.Pipeline.Tests.DepthTest && s.Pipeline.Tests.DepthWrite {
		im.even.forget()
	}
	unchanged := r.main.Len()
	if err := r.bindPipeline(s); err != nil {
		return err
	}
	if err := r.bindUniforms(r.bound.layout); err != nil {
		return err
	}
	if err := r.bindTextures(r.standIns.substitute(s.Textures[:s.TextureCount])); err != nil {
		return err
	}
	if err := r.beginQuery(); err != nil {
		return err
	}
	if s.Pipeline.Topology != unrasterized {
		r.setDynamicState(s)
	}
	if r.main.Len() > unchanged {
		r.load.changes++
	}
	r.push(pushed)
	r.bindInputs(g.Inputs[:len(s.Program.inputs)])
	if g.Indices.Buffer == nil {
		r.main.Add(native.Draw, uint64(g.Count), uint64(g.BaseVertex))
	} else {
		r.main.Add(native.DrawIndexed, uint64(g.Count), r.bindIndices(g), uint64(g.BaseVertex))
	}
	r.load.vertices += g.Count + verticesPerDraw
	r.Stats.Draws++
	return nil
}

func (r *Recorder) bindPipeline(s *Setup) error {
	d, b := r.device, &r.bound
	key := pipelineID{s.Program.id, s.Pipeline, s.Target.format}
	if d.dynamicTests {
		key.Tests = Tests{}
	}
	if o := &key.Output; d.blendsDynamically(key.pass) {
		*o = Output{LogicOp: o.LogicOp, AlphaToCoverage: o.AlphaToCoverage, SkippedSamples: o.SkippedSamples}
	}
	if b.layout != nil && key == b.key {
		return nil
	}
	pipeline, err := d.pipelines.get(r, key, d.pipelineCapacity(), func() (*cached, error) { return r.buildPipeline(s.Program, key) })
	if err != nil {
		return err
	}
	r.main.Add(native.BindPipeline, pipeline.handle)
	if pipeline.layout != b.layout {
		b.textureCount = 0 // Their set does not fit the new layout.
	}
	b.key, b.layout = key, pipeline.layout
	r.uniforms.follow(s.Program, d.uniformAlignment)
	r.Stats.PipelinesBound++
	return nil
}

func (r *Recorder) bindTextures(textures []Texture) error {
	b, count := &r.bound, len(textures)
	if slices.Equal(textures, b.textures[:b.textureCount]) {
		return nil
	}
	key := textureSetKey{layout: b.layout.sets[SamplerSet]}
	reusable := copy(key.textures[:], textures) == count
	slot, found := b.textureSets[key]
	if !found || !reusable {
		var descriptors [MaxTextures]native.DescriptorImageInfo
		for i := range textures {
			var err error
			if descriptors[i], err = r.describe(&textures[i]); err != nil {
				b.textureCount = 0
				return err
			}
		}
		slot = defineSet(r, key.layout, vk.DescriptorTypeCombinedImageSampler, descriptors[:count])
		r.load.textures += count
		if reusable {
			b.textureSets[key] = slot
		}
	}
	r.main.Add(native.BindSet, uint64(b.layout.pipeline), SamplerSet, slot, 0)
	b.textureCount = copy(b.textures[:], textures)
	return nil
}

func (r *Recorder) push(constants []byte) {
	b := &r.bound
	if len(constants) > 0 && !bytes.Equal(constants, b.pushed[:b.pushedSize]) {
		native.Attach(r.main.Add(native.PushConstants, uint64(b.layout.pipeline), uint64(len(constants))), constants...)
		b.pushedSize = copy(b.pushed[:], constants)
	}
}

// bindInputs binds the one run of locations that covers all that changed.
func (r *Recorder) bindInputs(inputs []Span) {
	b := &r.bound
	from, to := len(b.inputs), 0
	for location, span := range inputs {
		if span != b.inputs[location] {
			b.inputs[location] = span
			from, to = min(from, location), location+1
		}
	}
	if from >= to {
		return
	}
	var buffers [len(b.inputs)]native.Buffer
	var offsets [len(b.inputs)]vk.DeviceSize
	for i, span := range b.inputs[from:to] {
		r.holdBuffer(span.Buffer)
		buffers[i], offsets[i] = span.Buffer.handle, vk.DeviceSize(span.Offset)
	}
	native.Attach(r.main.Add(native.BindVertices, uint64(from), uint64(to-from)), buffers[:to-from]...)
	native.Attach(&r.main, offsets[:to-from]...)
}

// bindIndices returns the first index.
func (r *Recorder) bindIndices(g *Geometry) uint64 {
	if b := &r.bound; b.indices != g.Indices.Buffer || b.wideIndices != g.WideIndices {
		b.indices, b.wideIndices = g.Indices.Buffer, g.WideIndices
		r.holdBuffer(b.indices)
		r.main.Add(native.BindIndices, uint64(b.indices.handle), flagWord(g.WideIndices))
	}
	return uint64(g.Indices.Offset) / 2 >> flagWord(g.WideIndices)
}
