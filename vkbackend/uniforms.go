package vkbackend

import (
	"unsafe"

	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// Block names a uniform block.
type Block uint8

// The uniform blocks.
const (
	TransformBlock Block = shaders.TransformBinding
	LightingBlock  Block = shaders.LightingBinding
	MaterialsBlock Block = shaders.MaterialsBinding
	CoordsBlock    Block = shaders.CoordsBinding
	TableBlock     Block = shaders.TableBinding
	FragmentBlock  Block = shaders.VertexBindings
	blockCount           = FragmentBlock + 1
)

var blockSizes = [blockCount]uintptr{
	TransformBlock: unsafe.Sizeof(shaders.Transform{}),
	LightingBlock:  unsafe.Sizeof(shaders.Lighting{}),
	MaterialsBlock: unsafe.Sizeof(shaders.Materials{}),
	CoordsBlock:    unsafe.Sizeof(shaders.Coords{}),
	TableBlock:     unsafe.Sizeof([shaders.TableSize]linear.Vec4{}),
	FragmentBlock:  unsafe.Sizeof(shaders.Fragment{}),
}

// uniformRoom is enough for all the blocks at their full size, however they are aligned.
const uniformRoom = 24 << 10

// uniforms streams the blocks through one staging block, so that a change is only a new offset.
type uniforms struct {
	contents [blockCount][]byte
	offsets  [blockCount]uint32
	stale    uint8 // a bit for each block
	stream   Stream
	defined  bool   // the submission has descriptor sets for the stream's block
	slot     uint64 // of the vertex set; the fragment set follows
}

// SetUniforms says that a block now holds these bytes. They are read at the next draw and may be
// read again at any later one, so each change to them needs another call.
func (r *Recorder) SetUniforms(b Block, contents []byte) {
	r.uniforms.contents[b] = contents
	r.uniforms.stale |= 1 << b
}

func (r *Recorder) bindUniforms(textures int) error {
	const all, fragmentBit = 1<<blockCount - 1, 1 << FragmentBlock
	u, layouts := &r.uniforms, &r.device.layouts
	if u.stale == 0 && u.defined {
		return nil
	}
	if u.stream.Room() < uniformRoom {
		u.stale, u.defined = all, false
		if err := r.Renew(&u.stream); err != nil {
			return err
		}
	}
	for b, contents := range u.contents {
		if u.stale>>b&1 != 0 {
			u.stream.Align(r.device.uniformAlignment)
			u.offsets[b] = uint32(u.stream.Here().Offset)
			r.Stats.BytesStaged += copy(u.stream.Take(len(contents)), contents)
		}
	}
	if !u.defined {
		r.holdBuffer(u.stream.block)
		u.slot = r.defineUniformSet(layouts.vertexSet, blockSizes[:FragmentBlock])
		r.defineUniformSet(layouts.fragmentSet, blockSizes[FragmentBlock:])
		u.stale, u.defined = all, true
	}
	bind := func(set uint64, offsets []uint32) {
		native.Attach(r.main.Add(native.BindSet, layouts.pipelines[textures], set, u.slot+set, uint64(len(offsets))), offsets...)
	}
	if u.stale&^fragmentBit != 0 {
		bind(shaders.VertexSet, u.offsets[:FragmentBlock])
	}
	if u.stale&fragmentBit != 0 {
		bind(shaders.FragmentSet, u.offsets[FragmentBlock:])
	}
	u.stale = 0
	return nil
}

func (r *Recorder) defineUniformSet(layout native.Handle, sizes []uintptr) uint64 {
	var descriptors [blockCount]native.Descriptor
	for i, size := range sizes {
		descriptors[i] = native.Descriptor{r.uniforms.stream.block.handle, 0, uint64(size)}
	}
	return r.defineSet(layout, vk.DescriptorTypeUniformBufferDynamic, descriptors[:len(sizes)])
}

// defineSet returns the slot of a descriptor set that lasts for this submission.
func (r *Recorder) defineSet(layout native.Handle, kind vk.DescriptorType, descriptors []native.Descriptor) uint64 {
	slot := uint64(r.load.sets)
	r.load.sets++
	native.Attach(r.main.Add(native.DefineSet, slot, layout, uint64(kind), uint64(len(descriptors))), descriptors...)
	return slot
}
