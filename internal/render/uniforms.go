package render

import (
	"bytes"
	"unsafe"

	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/vkbackend"
)

// uniforms holds the blocks that the recorder reads.
type uniforms struct {
	transform shaders.Transform
	lighting  shaders.Lighting
	materials shaders.Materials
	coords    shaders.Coords
	fragment  shaders.Fragment
}

func bytesOf[T any](block *T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(block)), unsafe.Sizeof(*block))
}

func (u *uniforms) register(rec *vkbackend.Recorder) {
	rec.SetUniforms(vkbackend.TransformBlock, bytesOf(&u.transform))
	rec.SetUniforms(vkbackend.LightingBlock, bytesOf(&u.lighting))
	rec.SetUniforms(vkbackend.MaterialsBlock, bytesOf(&u.materials))
	rec.SetUniforms(vkbackend.CoordsBlock, bytesOf(&u.coords))
	rec.SetUniforms(vkbackend.FragmentBlock, bytesOf(&u.fragment))
}

// setUniforms changes a block, after the draws that were made with its old value. It reports whether that differed.
func setUniforms[T any](r *Renderer, name vkbackend.Block, block, value *T) bool {
	if bytes.Equal(bytesOf(block), bytesOf(value)) {
		return false
	}
	r.flush()
	*block = *value
	r.rec.SetUniforms(name, bytesOf(block))
	return true
}

func (r *Renderer) applyFragment(numbers *shaders.Fragment) {
	setUniforms(r, vkbackend.FragmentBlock, &r.uniforms.fragment, numbers)
}
