package batch

import (
	"unsafe"

	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/internal/render/program"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/translate"
	"github.com/fixedfunc/glvk/vkbackend"
)

// drawBySample makes the draws that shaders.FragmentKey.BySample asks for.
func (b *Batcher) drawBySample(setup *vkbackend.Setup, object *shaders.Object, g *vkbackend.Geometry) {
	view := &setup.Numbers.Viewport
	for sample, place := range shaders.SamplePlaces {
		inView := linear.Vec4{2 * place[0] / view.Width, 2 * place[1] / view.Height}
		b.setSample(inView, linear.Vec4{place[0], place[1], float32(int(1) << sample)})
		b.Succeeded(b.rec.Draw(setup, program.Bytes(object), g))
	}
	b.setSample(linear.Vec4{}, linear.Vec4{}) // So that SetBlock finds the blocks as it left them.
}

func (b *Batcher) setSample(forVertices, forFragments linear.Vec4) {
	b.patch(program.TransformBlock, unsafe.Offsetof(shaders.Transform{}.Sample), forVertices)
	b.patch(program.FragmentBlock, unsafe.Offsetof(shaders.Fragment{}.Sample), forFragments)
}

func (b *Batcher) patch(block program.Block, offset uintptr, value linear.Vec4) {
	translate.View[linear.Vec4](b.blocks[block][offset:])[0] = value
	stage, binding := block.Place()
	b.rec.SetUniforms(stage, binding, b.blocks[block])
}
