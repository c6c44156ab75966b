package vkbackend

import (
	"slices"

	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/internal/support/hostmem"
	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// pipelineBytes is about what lavapipe keeps for a pipeline. A GPU's driver keeps far less.
const pipelineBytes = 1 << 20

// pipelineCapacity bounds the memory of a program that never repeats its state.
func (c *Caps) pipelineCapacity() capacity {
	if c.CPU {
		return capacity{first: 64, most: 512}
	}
	return capacity{first: 512, most: 512}
}

var (
	dynamicNumbers = []vk.DynamicState{
		vk.DynamicStateViewport, vk.DynamicStateScissor, vk.DynamicStateLineWidth,
		vk.DynamicStateDepthBias, vk.DynamicStateBlendConstants,
		vk.DynamicStateStencilCompareMask, vk.DynamicStateStencilWriteMask, vk.DynamicStateStencilReference,
	}
	dynamicTests = []vk.DynamicState{
		native.DynamicStateCullMode, native.DynamicStateFrontFace,
		native.DynamicStateDepthTestEnable, native.DynamicStateDepthWriteEnable, native.DynamicStateDepthCompareOp,
		native.DynamicStateStencilTestEnable, native.DynamicStateStencilOp,
	}
	dynamicBlending = []vk.DynamicState{
		native.DynamicStateColorBlendEnable, native.DynamicStateColorBlendEquation, native.DynamicStateColorWriteMask,
	}

	topologies = [...]vk.PrimitiveTopology{
		Points: vk.PrimitiveTopologyPointList, Lines: vk.PrimitiveTopologyLineList, Triangles: vk.PrimitiveTopologyTriangleList,
		Wireframe: vk.PrimitiveTopologyTriangleList, unrasterized: vk.PrimitiveTopologyPointList,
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
	var stages []native.PipelineShaderStageCreateInfo
	for stage, code := range program.code {
		if code == nil {
			continue
		}
		module, err := d.newShaderModule(code)
		if err != nil {
			return nil, err
		}
		defer d.calls.DestroyShaderModule(module)
		stages = append(stages, native.PipelineShaderStageCreateInfo{Stage: stageBits[stage], Module: module, PName: arena.String("main")})
	}
	info := d.fixedState(&arena, &key)
	info.PVertexInputState = native.Put(&arena, vertexInput(&arena, program.inputs, key.Constant))
	info.StageCount, info.PStages = uint32(len(stages)), native.Put(&arena, stages...)
	info.Layout, info.RenderPass = layout.pipeline, pass
	var handle native.Pipeline
	if err := d.try("vkCreateGraphicsPipelines", func() vk.Result {
		return d.calls.CreateGraphicsPipelines(d.disk.forNewPipeline(), 1, &info, &handle)
	}); err != nil {
		return nil, err
	}
	entry := &cached{handle: uint64(handle), layout: layout}
	entry.own(func() { d.calls.DestroyPipeline(handle) })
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

func (d *Device) newShaderModule(code []uint32) (native.ShaderModule, error) {
	var arena native.Arena
	defer arena.Free()
	info := native.ShaderModuleCreateInfo{CodeSize: uintptr(4 * len(code)), PCode: native.Put(&arena, code...)}
	return create(d, "vkCreateShaderModule", d.calls.CreateShaderModule, &info)
}

var inputFormats = [...]vk.Format{
	Vec4Input: vk.FormatR32g32b32a32Sfloat, UintInput: vk.FormatR32Uint, FloatInput: vk.FormatR32Sfloat,
	Vec2Input: vk.FormatR32g32Sfloat, Vec3Input: vk.FormatR32g32b32Sfloat, FractionsInput: vk.FormatR16g16b16a16Unorm,
}

// vertexInput gives each location a binding of the same number.
func vertexInput(arena *native.Arena, inputs []InputFormat, constant uint32) native.PipelineVertexInputStateCreateInfo {
	var bindings []native.VertexInputBindingDescription
	var attributes []native.VertexInputAttributeDescription
	for location, format := range inputs {
		binding := native.VertexInputBindingDescription{Binding: uint32(location), Stride: uint32(format.Bytes())}
		if constant>>location&1 != 0 {
			binding.InputRate = vk.VertexInputRateInstance // A stride of zero is outside the portability subset.
		}
		bindings = append(bindings, binding)
		attributes = append(attributes, native.VertexInputAttributeDescription{
			Location: uint32(location), Binding: uint32(location), Format: inputFormats[format],
		})
	}
	return native.PipelineVertexInputStateCreateInfo{
		VertexBindingDescriptionCount: uint32(len(bindings)), PVertexBindingDescriptions: native.Put(arena, bindings...),
		VertexAttributeDescriptionCount: uint32(len(attributes)), PVertexAttributeDescriptions: native.Put(arena, attributes...),
	}
}

func (d *Device) fixedState(arena *native.Arena, key *pipelineID) native.GraphicsPipelineCreateInfo {
	dynamic := dynamicNumbers
	if d.dynamicTests {
		dynamic = slices.Concat(dynamic, dynamicTests)
	}
	if d.blendsDynamically(key.pass) {
		dynamic = slices.Concat(dynamic, dynamicBlending)
	}
	if key.Topology == unrasterized {
		dynamic = nil
	}
	return native.GraphicsPipelineCreateInfo{
		PInputAssemblyState: native.Put(arena, native.PipelineInputAssemblyStateCreateInfo{Topology: topologies[key.Topology]}),
		PViewportState:      native.Put(arena, native.PipelineViewportStateCreateInfo{ViewportCount: 1, ScissorCount: 1}),
		PRasterizationState: native.Put(arena, d.rasterization(arena, &key.PipelineKey)),
		PMultisampleState: native.Put(arena, native.PipelineMultisampleStateCreateInfo{
			RasterizationSamples:  vk.SampleCountFlagBits(key.pass.samples),
			PSampleMask:           native.Put(arena, ^vk.SampleMask(key.Output.SkippedSamples)),
			AlphaToCoverageEnable: boolean(key.Output.AlphaToCoverage),
		}),
		PDepthStencilState: native.Put(arena, key.Tests.depthStencil()),
		PColorBlendState:   native.Put(arena, key.Output.colorBlend(arena, int(key.pass.colorCount))),
		PDynamicState: native.Put(arena, native.PipelineDynamicStateCreateInfo{
			DynamicStateCount: uint32(len(dynamic)), PDynamicStates: native.Put(arena, dynamic...),
		}),
	}
}

func (d *Device) blendsDynamically(pass passFormat) bool {
	return d.dynamicBlending && pass.colorCount > 0
}

func (d *Device) rasterization(arena *native.Arena, key *PipelineKey) native.PipelineRasterizationStateCreateInfo {
	state := native.PipelineRasterizationStateCreateInfo{
		CullMode: vk.CullModeFlagBits(key.Tests.Cull), FrontFace: key.Tests.frontFace(), LineWidth: 1,
		DepthBiasEnable: boolean(key.DepthBias), DepthClampEnable: boolean(key.DepthClamp),
		RasterizerDiscardEnable: boolean(key.Topology == unrasterized),
	}
	if d.ProvokingLast {
		provoking := native.PipelineRasterizationProvokingVertexStateCreateInfo{ProvokingVertexMode: native.ProvokingVertexModeLastVertex}
		native.Chain(&state.PNext, native.Put(arena, provoking))
	}
	if key.Topology == Wireframe {
		state.PolygonMode = vk.PolygonModeLine
	}
	var lines native.PipelineRasterizationLineStateCreateInfo
	switch {
	case key.Topology != Lines && key.Topology != Wireframe:
		return state
	case key.RectangularLines && d.RectangularLines:
		lines.LineRasterizationMode = native.LineRasterizationModeRectangular
	case !key.RectangularLines && d.BresenhamLines:
		lines.LineRasterizationMode = native.LineRasterizationModeBresenham
	default:
		return state
	}
	native.Chain(&state.PNext, native.Put(arena, lines))
	return state
}

// frontFace is inverted because Vulkan names windings as if the first row were at the top.
func (t *Tests) frontFace() vk.FrontFace {
	if t.Clockwise {
		return vk.FrontFaceCounterClockwise
	}
	return vk.FrontFaceClockwise
}

func (f StencilFace) native() native.StencilOpState {
	return native.StencilOpState{
		FailOp: vk.StencilOp(f.Fail), PassOp: vk.StencilOp(f.Pass), DepthFailOp: vk.StencilOp(f.DepthFail), CompareOp: vk.CompareOp(f.Compare),
	}
}

func (t *Tests) depthStencil() native.PipelineDepthStencilStateCreateInfo {
	return native.PipelineDepthStencilStateCreateInfo{
		DepthTestEnable: boolean(t.DepthTest), DepthWriteEnable: boolean(t.DepthWrite), DepthCompareOp: vk.CompareOp(t.DepthCompare),
		StencilTestEnable: boolean(t.StencilTest), Front: t.Stencil[0].native(), Back: t.Stencil[1].native(),
	}
}
