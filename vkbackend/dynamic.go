package vkbackend

import (
	"math"

	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// dynamicState is what has been set in the open render pass. Vulkan asks only for the parts that a draw uses.
type dynamicState struct {
	viewport      setting[Viewport]
	scissor       setting[Rect]
	blendColor    setting[linear.Vec4]
	depthBias     setting[DepthBias]
	lineWidth     setting[float32]
	stencilValues setting[[2]StencilValues]
	stencilOps    setting[[2]StencilFace]
	tests         setting[Tests] // with no stencil operations
	output        setting[Output]
}

type setting[T comparable] struct {
	value T
	isSet bool
}

// become reports whether that is a change.
func (s *setting[T]) become(value *T) bool {
	if s.isSet && s.value == *value {
		return false
	}
	s.value, s.isSet = *value, true
	return true
}

func floatWord(f float32) uint64 { return uint64(math.Float32bits(f)) }

func flagWord(b bool) uint64 { return uint64(boolean(b)) }

func (r *Recorder) setDynamicState(s *Setup) {
	r.setNumbers(&s.Numbers, &s.Pipeline)
	if r.device.dynamicTests {
		r.setTests(s.Pipeline.Tests)
	}
	if o := &s.Pipeline.Output; r.device.blendsDynamically(s.Target.format) && r.bound.dynamic.output.become(o) {
		for i := range s.Target.ColorCount() {
			native.Attach(r.main.Add(native.SetBlending, uint64(i)), o.attachment(i))
		}
	}
}

func (r *Recorder) setNumbers(n *Numbers, key *PipelineKey) {
	set, c := &r.bound.dynamic, &r.main
	if v := &n.Viewport; set.viewport.become(v) {
		c.Add(native.SetViewport, floatWord(v.X), floatWord(v.Y), floatWord(v.Width), floatWord(v.Height), floatWord(v.Near), floatWord(v.Far))
	}
	if set.scissor.become(&n.Scissor) {
		native.Attach(c.Add(native.SetScissor), n.Scissor.native())
	}
	if key.Output.blends() && set.blendColor.become(&n.BlendColor) {
		native.Attach(c.Add(native.SetBlendConstants), n.BlendColor)
	}
	if key.DepthBias && set.depthBias.become(&n.DepthBias) {
		c.Add(native.SetDepthBias, floatWord(n.DepthBias.Units), floatWord(n.DepthBias.Factor))
	}
	if (key.Topology == Lines || key.Topology == Wireframe) && set.lineWidth.become(&n.LineWidth) {
		c.Add(native.SetLineWidth, floatWord(max(n.LineWidth, 1)))
	}
	if key.Tests.StencilTest && set.stencilValues.become(&n.Stencil) {
		eachFace(n.Stencil, func(faces Faces, v StencilValues) {
			c.Add(native.SetStencilValues, uint64(faces), uint64(v.Reference), uint64(v.CompareMask), uint64(v.WriteMask))
		})
	}
}

func (r *Recorder) setTests(t Tests) {
	set, c := &r.bound.dynamic, &r.main
	if t.StencilTest && set.stencilOps.become(&t.Stencil) {
		eachFace(t.Stencil, func(faces Faces, f StencilFace) {
			c.Add(native.SetStencilOps, uint64(faces), uint64(f.Fail), uint64(f.Pass), uint64(f.DepthFail), uint64(f.Compare))
		})
	}
	t.Stencil = [2]StencilFace{}
	if set.tests.become(&t) {
		c.Add(native.SetTests, uint64(t.Cull), uint64(t.frontFace()), flagWord(t.DepthTest), flagWord(t.DepthWrite), uint64(t.DepthCompare),
			flagWord(t.StencilTest))
	}
}

// eachFace visits the front and the back together if they are alike, which saves the driver a command.
func eachFace[T comparable](sides [2]T, visit func(Faces, T)) {
	if sides[0] == sides[1] {
		visit(FrontFaces|BackFaces, sides[0])
		return
	}
	visit(FrontFaces, sides[0])
	visit(BackFaces, sides[1])
}
