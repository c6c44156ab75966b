package vkbackend

import (
	"slices"
	"sync"

	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// layout is a pipeline layout with its descriptor set layouts. All have the same push constants,
// and the samplers come last, so uniforms stay bound between programs that have as many blocks.
type layout struct {
	pipeline native.Handle
	sets     [SamplerSet + 1]native.Handle
}

// layouts last as long as the device. The limits of a program bound their number.
type layouts struct {
	lock      sync.Mutex
	pipelines map[bindingCounts]*layout
	sets      map[setKey]native.Handle
}

// setKey describes a descriptor set layout.
type setKey struct {
	kind   vk.DescriptorType
	counts [stageCount]uint8
}

var stageBits = [stageCount]vk.ShaderStageFlagBits{VertexStage: vk.ShaderStageVertexBit, FragmentStage: vk.ShaderStageFragmentBit}

func (d *Device) layoutFor(counts bindingCounts) (_ *layout, err error) {
	all := &d.layouts
	all.lock.Lock()
	defer all.lock.Unlock()
	if known := all.pipelines[counts]; known != nil {
		return known, nil
	}
	if all.pipelines == nil {
		all.pipelines, all.sets = map[bindingCounts]*layout{}, map[setKey]native.Handle{}
	}
	l := &layout{}
	for set, key := range [...]setKey{
		VertexStage:   {vk.DescriptorTypeUniformBufferDynamic, [stageCount]uint8{VertexStage: counts.blocks[VertexStage]}},
		FragmentStage: {vk.DescriptorTypeUniformBufferDynamic, [stageCount]uint8{FragmentStage: counts.blocks[FragmentStage]}},
		SamplerSet:    {vk.DescriptorTypeCombinedImageSampler, counts.samplers},
	} {
		if l.sets[set], err = d.setLayout(key); err != nil {
			return nil, err
		}
	}
	var arena native.Arena
	defer arena.Free()
	l.pipeline, err = create(d, "vkCreatePipelineLayout", &arena, native.PipelineLayoutInfo{
		Header:   native.Of(vk.StructureTypePipelineLayoutCreateInfo),
		SetCount: uint32(len(l.sets)), Sets: native.Put(&arena, l.sets[:]...),
		RangeCount: 1, Ranges: native.Put(&arena, native.PushRange{Stages: vk.ShaderStageVertexBit, Size: MaxPushBytes}),
	})
	if err != nil {
		return nil, err
	}
	all.pipelines[counts] = l
	return l, nil
}

func (d *Device) setLayout(key setKey) (native.Handle, error) {
	if known, ok := d.layouts.sets[key]; ok {
		return known, nil
	}
	var bindings []native.SetBinding
	for stage, count := range slices.Backward(key.counts[:]) {
		for range count {
			bindings = append(bindings, native.SetBinding{Binding: uint32(len(bindings)), Type: key.kind, Count: 1, Stages: stageBits[stage]})
		}
	}
	var arena native.Arena
	defer arena.Free()
	handle, err := create(d, "vkCreateDescriptorSetLayout", &arena, native.SetLayoutInfo{
		Header: native.Of(vk.StructureTypeDescriptorSetLayoutCreateInfo),
		Count:  uint32(len(bindings)), Bindings: native.Put(&arena, bindings...),
	})
	if err == nil {
		d.layouts.sets[key] = handle
	}
	return handle, err
}

func (d *Device) destroyLayouts() {
	for _, l := range d.layouts.pipelines {
		vk.DestroyPipelineLayout(d.handle, native.Typed[vk.PipelineLayout](l.pipeline), nil)
	}
	for _, set := range d.layouts.sets {
		vk.DestroyDescriptorSetLayout(d.handle, native.Typed[vk.DescriptorSetLayout](set), nil)
	}
}
