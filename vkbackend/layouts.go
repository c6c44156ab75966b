package vkbackend

import (
	"unsafe"

	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// layouts differ only in the number of textures, so uniforms stay bound from one to the next.
type layouts struct {
	vertexSet, fragmentSet native.Handle
	textureSets            [MaxTextures + 1]native.Handle
	pipelines              [MaxTextures + 1]native.Handle
}

func (d *Device) createLayouts() (err error) {
	var arena native.Arena
	defer arena.Free()
	setLayout := func(count int, kind vk.DescriptorType, stage vk.ShaderStageFlagBits) (layout native.Handle) {
		bindings := make([]native.SetBinding, count)
		for i := range bindings {
			bindings[i] = native.SetBinding{Binding: uint32(i), Type: kind, Count: 1, Stages: stage}
		}
		if err == nil {
			layout, err = create(d, "vkCreateDescriptorSetLayout", &arena, native.SetLayoutInfo{
				Header: native.Of(vk.StructureTypeDescriptorSetLayoutCreateInfo),
				Count:  uint32(count), Bindings: native.Put(&arena, bindings...),
			})
		}
		return layout
	}
	l := &d.layouts
	l.vertexSet = setLayout(shaders.VertexBindings, vk.DescriptorTypeUniformBufferDynamic, vk.ShaderStageVertexBit)
	l.fragmentSet = setLayout(1, vk.DescriptorTypeUniformBufferDynamic, vk.ShaderStageFragmentBit)
	object := native.PushRange{Stages: vk.ShaderStageVertexBit, Size: uint32(unsafe.Sizeof(shaders.Object{}))}
	for n := 0; n <= MaxTextures && err == nil; n++ {
		if l.textureSets[n] = setLayout(n, vk.DescriptorTypeCombinedImageSampler, vk.ShaderStageFragmentBit); err != nil {
			break
		}
		l.pipelines[n], err = create(d, "vkCreatePipelineLayout", &arena, native.PipelineLayoutInfo{
			Header:   native.Of(vk.StructureTypePipelineLayoutCreateInfo),
			SetCount: 3, Sets: native.Put(&arena, l.vertexSet, l.fragmentSet, l.textureSets[n]),
			RangeCount: 1, Ranges: native.Put(&arena, object),
		})
	}
	return err
}

func (d *Device) destroyLayouts() {
	l := &d.layouts
	for _, layout := range l.pipelines {
		vk.DestroyPipelineLayout(d.handle, native.Typed[vk.PipelineLayout](layout), nil)
	}
	for _, layout := range append(l.textureSets[:], l.vertexSet, l.fragmentSet) {
		vk.DestroyDescriptorSetLayout(d.handle, native.Typed[vk.DescriptorSetLayout](layout), nil)
	}
}
