package vkbackend

import (
	"slices"
	"unsafe"

	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/internal/support/hostmem"
	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// pipelineBytes is about what lavapipe keeps for a pipeline. A GPU's driver keeps far less.
const pipelineBytes = 1 << 20

// pipelineCapacity bounds the memory of a program that never repeats its state.
func (c *Caps) pipelineCapacity() capacity {
	if c.CPU {
		return capacity{first: 64, most: 256}
	}
	return capacity{first: 512, most: 512}
}

var (
	dynamicNumbers = []vk.DynamicState{
		vk.DynamicStateViewport, vk.DynamicStateScissor, vk.DynamicStateLineWidth,
		vk.DynamicStateDepthBias, vk.DynamicStateBlendConstants,
		vk.DynamicStateStencilCompareMask, vk.DynamicStateStencilWriteMask, vk.DynamicStateStencilReference,
	}
	// dynamicTests are VK_EXT_extended_dynamic_state's cull mode, front face, depth test, depth
	// write, depth compare, stencil test and stencil operations.
	dynamicTests = []vk.DynamicState{1000267000, 1000267001, 1000267006, 1000267007, 1000267008, 1000267010, 1000267011}
	// dynamicBlending is VK_EXT_extended_dynamic_state3's blend switch, blend equation and write mask.
	dynamicBlending = []vk.DynamicState{1000455010, 1000455011, 1000455012}

	topologies = [...]vk.PrimitiveTopology{
		Points: vk.PrimitiveTopologyPointList, Lines: vk.PrimitiveTopologyLineList, Triangles: vk.PrimitiveTopologyTriangleList,
	}
)

func (r *Recorder) buildPipeline(program *Program, key pipelineID) (*cached, error) {
	d := r.device
	pass, err := d.renderPass(passKey{passFormat: key.pass})
	if err != nil {
		return nil, err
	}
	layout, err := d.layoutFor(program.bindings)
	if err != nil {
		return nil, err
	}
	var arena native.Arena
	defer arena.Free()
	var stages []native.ShaderStage
	for stage, code := range program.code {
		module, err := d.newShaderModule(code)
		if err != nil {
			return nil, err
		}
		defer vk.DestroyShaderModule(d.handle, module, nil)
		stages = append(stages, native.ShaderStage{
			Header: native.Of(vk.StructureTypePipelineShaderStageCreateInfo),
			Stage:  stageBits[stage],
			Module: native.Raw(module), Name: arena.String("main"),
		})
	}
	info := d.fixedState(&arena, &key)
	info.VertexInput = native.Put(&arena, vertexInput(&arena, program.inputs, key.Constant))
	info.StageCount, info.Stages = uint32(len(stages)), native.Put(&arena, stages...)
	info.Layout, info.Pass = layout.pipeline, pass
	var handle native.Handle
	if err := d.try("vkCreateGraphicsPipelines", func() vk.Result {
		return d.calls.CreatePipeline(native.Raw(d.disk.forNewPipeline()), native.Put(&arena, info), &handle)
	}); err != nil {
		return nil, err
	}
	entry := &cached{handle: handle, layout: layout}
	entry.own(func() { vk.DestroyPipeline(d.handle, native.Typed[vk.Pipeline](handle), nil) })
	r.Stats.PipelinesBuilt++
	r.load.pipelines++
	r.load.bytes += pipelineBytes
	d.saveDiskCacheSoon()
	// Dropped pipelines leave holes in the heap, which a software driver's next ones fit badly.
	if built := r.Stats.PipelinesBuilt; d.CPU && built > d.pipelineCapacity().first && built%32 == 0 {
		hostmem.TrimCHeap()
	}
	return entry, nil
}

func (d *Device) newShaderModule(code []uint32) (vk.ShaderModule, error) {
	info := vk.ShaderModuleCreateInfo{SType: vk.StructureTypeShaderModuleCreateInfo, CodeSize: uint(4 * len(code)), PCode: code}
	defer info.Free()
	var module vk.ShaderModule
	err := d.try("vkCreateShaderModule", func() vk.Result { return vk.CreateShaderModule(d.handle, &info, nil, &module) })
	return module, err
}

var inputFormats = [...]vk.Format{Vec4Input: vk.FormatR32g32b32a32Sfloat, UintInput: vk.FormatR32Uint}

// vertexInput gives each location a binding of the same number.
func vertexInput(arena *native.Arena, inputs []InputFormat, constant uint16) native.VertexInput {
	var bindings []native.VertexBinding
	var attributes []native.VertexAttribute
	for location, format := range inputs {
		binding := native.VertexBinding{Binding: uint32(location), Stride: uint32(format.Bytes())}
		if constant>>location&1 != 0 {
			binding.Rate = vk.VertexInputRateInstance // A stride of zero is outside the portability subset.
		}
		bindings = append(bindings, binding)
		attributes = append(attributes, native.VertexAttribute{Location: uint32(location), Binding: uint32(location), Format: inputFormats[format]})
	}
	return native.VertexInput{
		Header:       native.Of(vk.StructureTypePipelineVertexInputStateCreateInfo),
		BindingCount: uint32(len(bindings)), Bindings: native.Put(arena, bindings...),
		AttributeCount: uint32(len(attributes)), Attributes: native.Put(arena, attributes...),
	}
}

func (d *Device) fixedState(arena *native.Arena, key *pipelineID) native.PipelineInfo {
	dynamic := dynamicNumbers
	if d.dynamicTests {
		dynamic = slices.Concat(dynamic, dynamicTests)
	}
	if d.blendsDynamically(key.pass) {
		dynamic = slices.Concat(dynamic, dynamicBlending)
	}
	return native.PipelineInfo{
		Header: native.Of(vk.StructureTypeGraphicsPipelineCreateInfo),
		InputAssembly: native.Put(arena, native.InputAssembly{
			Header: native.Of(vk.StructureTypePipelineInputAssemblyStateCreateInfo), Topology: topologies[key.Topology],
		}),
		Viewport: native.Put(arena, native.ViewportState{
			Header: native.Of(vk.StructureTypePipelineViewportStateCreateInfo), Viewports: 1, Scissors: 1,
		}),
		Rasterization: native.Put(arena, d.rasterization(arena, &key.PipelineKey)),
		Multisample: native.Put(arena, native.Multisample{
			Header: native.Of(vk.StructureTypePipelineMultisampleStateCreateInfo), Samples: uint32(key.pass.samples),
			SampleMask:      native.Put(arena, ^uint32(key.Output.SkippedSamples)),
			AlphaToCoverage: boolean(key.Output.AlphaToCoverage),
		}),
		DepthStencil: native.Put(arena, key.Tests.depthStencil()),
		ColorBlend:   native.Put(arena, key.Output.colorBlend(arena, int(key.pass.colorCount))),
		Dynamic: native.Put(arena, native.DynamicStates{
			Header: native.Of(vk.StructureTypePipelineDynamicStateCreateInfo),
			Count:  uint32(len(dynamic)), States: native.Put(arena, dynamic...),
		}),
	}
}

func (d *Device) blendsDynamically(pass passFormat) bool {
	return d.dynamicBlending && pass.colorCount > 0
}

func (d *Device) rasterization(arena *native.Arena, key *PipelineKey) native.Rasterization {
	const lastVertexMode, bresenhamMode = 1, 2
	state := native.Rasterization{
		Header:   native.Of(vk.StructureTypePipelineRasterizationStateCreateInfo),
		CullMode: uint32(key.Tests.Cull), FrontFace: key.Tests.frontFace(), DepthBias: boolean(key.DepthBias), LineWidth: 1,
	}
	extend := func(structure vk.StructureType, mode uint32) {
		state.Next = unsafe.Pointer(native.Put(arena, native.ModeExtension{Header: native.Header{Type: structure, Next: state.Next}, Mode: mode}))
	}
	if d.ProvokingLast {
		extend(typeProvokingState, lastVertexMode)
	}
	if d.bresenham && key.Topology == Lines && !key.RectangularLines {
		extend(typeLineState, bresenhamMode)
	}
	return state
}

// frontFace is inverted because Vulkan names windings as if the first row were at the top.
func (t *Tests) frontFace() vk.FrontFace {
	if t.Clockwise {
		return vk.FrontFaceCounterClockwise
	}
	return vk.FrontFaceClockwise
}

func (f StencilFace) native() native.StencilFace {
	return native.StencilFace{
		Fail: vk.StencilOp(f.Fail), Pass: vk.StencilOp(f.Pass), DepthFail: vk.StencilOp(f.DepthFail), Compare: vk.CompareOp(f.Compare),
	}
}

func (t *Tests) depthStencil() native.DepthStencil {
	return native.DepthStencil{
		Header:    native.Of(vk.StructureTypePipelineDepthStencilStateCreateInfo),
		DepthTest: boolean(t.DepthTest), DepthWrite: boolean(t.DepthWrite), DepthCompare: vk.CompareOp(t.DepthCompare),
		StencilTest: boolean(t.StencilTest), Front: t.Stencil[0].native(), Back: t.Stencil[1].native(),
	}
}

func (o *Output) attachment() native.BlendAttachment {
	return native.BlendAttachment{
		Enabled:  boolean(o.Blend),
		SrcColor: vk.BlendFactor(o.SrcColor), DstColor: vk.BlendFactor(o.DstColor), ColorOp: vk.BlendOp(o.ColorOp),
		SrcAlpha: vk.BlendFactor(o.SrcAlpha), DstAlpha: vk.BlendFactor(o.DstAlpha), AlphaOp: vk.BlendOp(o.AlphaOp),
		WriteMask: uint32(o.WriteMask),
	}
}

func (o *Output) colorBlend(arena *native.Arena, colors int) native.ColorBlend {
	return native.ColorBlend{
		Header:         native.Of(vk.StructureTypePipelineColorBlendStateCreateInfo),
		LogicOpEnabled: boolean(o.LogicOp != 0), LogicOp: vk.LogicOp(max(o.LogicOp, 1) - 1),
		Count: uint32(colors), Attachments: native.Put(arena, slices.Repeat([]native.BlendAttachment{o.attachment()}, colors)...),
	}
}
