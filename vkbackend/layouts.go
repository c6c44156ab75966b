package vkbackend

import (
	"sync"

	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// layout is a pipeline layout with its descriptor set layouts. All have the same push constants,
// and the samplers come last, so uniforms stay bound between programs that have as many blocks.
type layout struct {
	pipeline native.PipelineLayout
	sets     [resultSet + 1]native.DescriptorSetLayout
}

// layouts last as long as the device. The limits of a program bound their number.
type layouts struct {
	lock      sync.Mutex
	pipelines map[bindingCounts]*layout
	sets      map[setKey]native.DescriptorSetLayout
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
		all.pipelines, all.sets = map[bindingCounts]*layout{}, map[setKey]native.DescriptorSetLayout{}
	}
	l := &layout{}
	keys := []setKey{
		VertexStage:   {d.blockType(), [stageCount]uint8{VertexStage: counts.blocks[VertexStage]}},
		FragmentStage: {d.blockType(), [stageCount]uint8{FragmentStage: counts.blocks[FragmentStage]}},
		SamplerSet:    {vk.DescriptorTypeCombinedImageSampler, counts.samplers},
	}
	if counts.results {
		keys = append(keys, setKey{vk.DescriptorTypeStorageBuffer, [stageCount]uint8{VertexStage: 1}})
	}
	for set, key := range keys {
		if l.sets[set], err = d.setLayout(key); err != nil {
			return nil, err
		}
	}
	var arena native.Arena
	defer arena.Free()
	l.pipeline, err = create(d, "vkCreatePipelineLayout", d.calls.CreatePipelineLayout, &native.PipelineLayoutCreateInfo{
		SetLayoutCount: uint32(len(keys)), PSetLayouts: native.Put(&arena, l.sets[:len(keys)]...),
		PushConstantRangeCount: 1, PPushConstantRanges: native.Put(&arena, native.PushConstantRange{StageFlags: vk.ShaderStageVertexBit, Size: MaxPushBytes}),
	})
	if err != nil {
		return nil, err
	}
	all.pipelines[counts] = l
	return l, nil
}

func (d *Device) setLayout(key setKey) (native.DescriptorSetLayout, error) {
	if known, ok := d.layouts.sets[key]; ok {
		return known, nil
	}
	var bindings []native.DescriptorSetLayoutBinding
	for stage, count := range key.counts {
		for range count {
			bindings = append(bindings, native.DescriptorSetLayoutBinding{
				Binding: uint32(len(bindings)), DescriptorType: key.kind, DescriptorCount: 1, StageFlags: stageBits[stage],
			})
		}
	}
	var arena native.Arena
	defer arena.Free()
	handle, err := create(d, "vkCreateDescriptorSetLayout", d.calls.CreateDescriptorSetLayout, &native.DescriptorSetLayoutCreateInfo{
		BindingCount: uint32(len(bindings)), PBindings: native.Put(&arena, bindings...),
	})
	if err == nil {
		d.layouts.sets[key] = handle
	}
	return handle, err
}

func (d *Device) destroyLayouts() {
	for _, l := range d.layouts.pipelines {
		d.calls.DestroyPipelineLayout(l.pipeline)
	}
	for _, set := range d.layouts.sets {
		d.calls.DestroyDescriptorSetLayout(set)
	}
}
