package vkbackend

import (
	"math"

	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// uniforms streams the blocks through one staging block, so that a change is only a new offset: a dynamic one, or one in a new descriptor set.
type uniforms struct {
	stages [stageCount]stageUniforms
	sizes  blockSizes // of the bound program
	room   int        // for all those blocks at their full size, however they are aligned

	stream  Stream
	defined bool // the submission has descriptor sets for the stream's block and these sizes
}

type stageUniforms struct {
	contents [MaxBlocks][]byte
	offsets  [MaxBlocks]uint32
	stale    uint8 // a bit for each binding
	count    int
	slot     uint64 // of the descriptor set
}

// SetUniforms says that a stage's block at a binding now holds these bytes. They are read at the next draw and
// may be read again at any later one, so each change to them needs another call. They may be fewer than the block's size.
func (r *Recorder) SetUniforms(stage Stage, binding int, contents []byte) {
	s := &r.uniforms.stages[stage]
	s.contents[binding] = contents
	s.stale |= 1 << binding
}

// follow adapts to the blocks of the program that is bound.
func (u *uniforms) follow(p *Program, alignment int) {
	if u.sizes == p.blocks {
		return
	}
	u.sizes, u.room, u.defined = p.blocks, 0, false
	for stage := range u.stages {
		u.stages[stage].count = int(p.bindings.blocks[stage])
		for _, size := range p.blocks[stage][:u.stages[stage].count] {
			u.room += int(size) + alignment
		}
	}
	u.markStale()
}

func (u *uniforms) markStale() {
	for stage := range u.stages {
		u.stages[stage].stale = math.MaxUint8
	}
}

func (r *Recorder) bindUniforms(l *layout) error {
	u := &r.uniforms
	if u.defined && u.stages[VertexStage].stale|u.stages[FragmentStage].stale == 0 || u.room == 0 {
		return nil
	}
	if u.stream.Room() < u.room {
		u.defined = false
		u.markStale()
		if err := r.Renew(&u.stream); err != nil {
			return err
		}
	}
	for stage := range stageCount {
		if u.stages[stage].count > 0 {
			r.bindStageUniforms(stage, l)
		}
		u.stages[stage].stale = 0
	}
	u.defined = true
	return nil
}

func (r *Recorder) bindStageUniforms(stage Stage, l *layout) {
	u := &r.uniforms
	s, sizes := &u.stages[stage], &u.sizes[stage]
	if u.defined && s.stale == 0 {
		return
	}
	for binding, contents := range s.contents[:s.count] {
		if s.stale>>binding&1 != 0 {
			u.stream.Align(r.device.uniformAlignment)
			s.offsets[binding] = uint32(u.stream.Here().Offset)
			r.Stats.BytesStaged += copy(u.stream.Take(min(len(contents), int(sizes[binding]))), contents)
		}
	}
	isDynamic := r.device.blockType() == vk.DescriptorTypeUniformBufferDynamic
	if !u.defined || !isDynamic {
		var descriptors [MaxBlocks]native.DescriptorBufferInfo
		for binding, size := range sizes[:s.count] {
			descriptors[binding] = native.DescriptorBufferInfo{Buffer: u.stream.block.handle, Range: vk.DeviceSize(size)}
			if !isDynamic {
				descriptors[binding].Offset = vk.DeviceSize(s.offsets[binding])
			}
		}
		r.holdBuffer(u.stream.block)
		s.slot = defineSet(r, l.sets[stage], r.device.blockType(), descriptors[:s.count])
		r.load.blocks += s.count
	}
	var offsets []uint32
	if isDynamic {
		offsets = s.offsets[:s.count]
	}
	native.Attach(r.main.Add(native.BindSet, uint64(l.pipeline), uint64(stage), s.slot, uint64(len(offsets))), offsets...)
}
