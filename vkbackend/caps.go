package vkbackend

import (
	"errors"
	"os"
	"unsafe"

	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// Caps says what a device can do beyond plain Vulkan 1.0. It picks fast paths and fallbacks.
type Caps struct {
	Name string
	// CPU devices render on the host's own cores.
	CPU bool

	MaxImageSize, MaxVolumeSize, MaxCubeSize int
	MaxTargetSize, MaxViewportSize           int
	ViewportBounds                           [2]float32
	SubpixelBits                             int
	MaxPointSize, MaxLineWidth               float32
	MaxAnisotropy                            float32
	MaxColors                                int // attachments of one target
	Inputs, StageSamplers                    int // of one program, and of one of its stages
	Varyings                                 int // the locations between the stages
	Abilities                                [formatCount]Abilities

	ClipDistances, LogicOp bool
	DepthClamp             bool
	IndependentBlend       bool // the entries of Output.Colors may differ
	ProvokingLast          bool // flat values come from a primitive's last vertex
	FloatDepth             bool // depth is stored as float32, and not in 24 bits
	ShadowSamplers         bool
	SeparateFaces          bool // a sampler can keep the faces of a cube apart
	FastAnisotropy         bool // the samplers filter anisotropically, and faster than a shader can
	InlinesUniforms        bool // the driver compiles a shader again whenever uniforms that decide its branches are set
	ConstantAlphaFactors   bool // for the colour channels
	// BresenhamLines and RectangularLines say that lines have the shape that PipelineKey asks for. Else it is the device's own.
	BresenhamLines, RectangularLines bool
	// DiamondLines says that Bresenham lines leave out their last pixel and not their first, whichever way they run.
	DiamondLines bool
	// DropsFirstPixel says that they lose that too if they run down from exactly the height of a pixel's centre.
	DropsFirstPixel bool
	Wireframe       bool
	// RoundsToNearest says that a shader may ask for that rounding of floats. Else it is the device's choice.
	RoundsToNearest bool
	// Extracts says that Recorder.Extract works, and is quicker than a draw: the driver runs vertex shaders on the thread that reads the commands.
	Extracts        bool
	StandardSamples bool // they lie at Vulkan's standard locations

	dynamicTests, dynamicBlending, preciseQueries bool
	joinsChunks                                   bool
	compressedImages                              bool
	joinsAspects                                  bool // a copy between images has both depths and stencil values, whichever is asked for
	awaitsPresents                                bool
	depthFormat                                   vk.Format
	uniformAlignment, atomSize                    int
}

// Samples is the one sample count above one that is used. Every device has it.
const Samples = 4

func switchedOn(variable string) bool {
	value := os.Getenv(variable)
	return value != "" && value != "0"
}

// wishes gathers the features and extensions to create a device with.
type wishes struct {
	arena      native.Arena
	core       native.PhysicalDeviceFeatures
	extensions []string
	chain      unsafe.Pointer
}

// survey fills in d.Caps, and returns what the device must be created with to have them.
func (d *Device) survey(w *wishes) error {
	limits := &d.adapter.properties.Limits
	d.Caps = Caps{
		Name:            d.adapter.name,
		CPU:             d.adapter.properties.DeviceType == vk.PhysicalDeviceTypeCpu,
		MaxImageSize:    int(limits.MaxImageDimension2D),
		MaxVolumeSize:   int(limits.MaxImageDimension3D),
		MaxCubeSize:     int(limits.MaxImageDimensionCube),
		MaxTargetSize:   int(min(limits.MaxFramebufferWidth, limits.MaxFramebufferHeight, limits.MaxImageDimension2D)),
		MaxViewportSize: int(min(limits.MaxViewportDimensions[0], limits.MaxViewportDimensions[1])),
		ViewportBounds:  limits.ViewportBoundsRange,
		SubpixelBits:    int(limits.SubPixelPrecisionBits),
		MaxColors:       min(int(limits.MaxColorAttachments), MaxColors),
		Inputs:          int(min(limits.MaxVertexInputAttributes, limits.MaxVertexInputBindings, MaxInputs)),
		StageSamplers:   int(min(limits.MaxPerStageDescriptorSamplers, limits.MaxPerStageDescriptorSampledImages, MaxTextures)),
		Varyings:        int(min(limits.MaxVertexOutputComponents, limits.MaxFragmentInputComponents) / 4),
		MaxPointSize:    1, MaxLineWidth: 1, MaxAnisotropy: 1,
		ShadowSamplers: true, ConstantAlphaFactors: true,

		uniformAlignment: max(int(limits.MinUniformBufferOffsetAlignment), 16),
		atomSize:         max(int(limits.NonCoherentAtomSize), 1),
	}
	var available map[string]bool
	err := try("vkEnumerateDeviceExtensionProperties", func() (result vk.Result) {
		available, result = extensionSet(func(count *uint32, items *native.ExtensionProperties) vk.Result {
			return d.instance.calls.EnumerateDeviceExtensionProperties(d.adapter.handle, nil, count, items)
		})
		return result
	})
	if err != nil {
		return err
	}
	if d.canPresent = available["VK_KHR_swapchain"] && d.instance.extensions[extensionSurface]; d.canPresent {
		w.extensions = append(w.extensions, "VK_KHR_swapchain")
	}
	// A device that has the portability subset must be told that we know.
	subset := extend[native.PhysicalDevicePortabilitySubsetFeatures](d, w, available, "VK_KHR_portability_subset")
	if subset != nil {
		d.ConstantAlphaFactors = subset.ConstantAlphaColorBlendFactors == vk.True
		d.ShadowSamplers = subset.MutableComparisonSamplers == vk.True
	}
	if available["VK_KHR_portability_subset"] && d.host != nil {
		d.ConstantAlphaFactors, d.ShadowSamplers = false, false
	}
	d.joinsAspects = available["VK_KHR_portability_subset"] || d.adapter.isLavapipe() || d.fake&copiesBothAspects != 0
	baseline := switchedOn("LEGACYGL_BASELINE")
	if !baseline && d.host == nil {
		d.surveyOptional(w, available)
	}
	if d.fake&discrete != 0 {
		d.shrinkToMinimum()
	}
	prefersFloat := baseline || d.fake&lacksD24S8 != 0
	if d.host != nil {
		prefersFloat = !d.host.hasFixedDepths()
	}
	if err := d.chooseDepthFormat(prefersFloat); err != nil {
		return err
	}
	d.surveyFormats()
	return nil
}

func (d *Device) surveyOptional(w *wishes, available map[string]bool) {
	lines := extend[native.PhysicalDeviceLineRasterizationFeatures](d, w, available, "VK_EXT_line_rasterization")
	d.BresenhamLines = lines != nil && lines.BresenhamLines == vk.True
	d.DiamondLines = d.BresenhamLines && !d.adapter.isSwiftShader()
	d.DropsFirstPixel = d.BresenhamLines && d.adapter.isLavapipe()
	d.RectangularLines = lines != nil && lines.RectangularLines == vk.True
	provoking := extend[native.PhysicalDeviceProvokingVertexFeatures](d, w, available, "VK_EXT_provoking_vertex")
	d.ProvokingLast = provoking != nil && provoking.ProvokingVertexLast == vk.True
	cubes := extend[native.PhysicalDeviceNonSeamlessCubeMapFeatures](d, w, available, "VK_EXT_non_seamless_cube_map")
	d.SeparateFaces = cubes != nil && cubes.NonSeamlessCubeMap == vk.True
	tests := extend[native.PhysicalDeviceExtendedDynamicStateFeatures](d, w, available, "VK_EXT_extended_dynamic_state")
	d.dynamicTests = tests != nil && tests.ExtendedDynamicState == vk.True
	blending := extend[native.PhysicalDeviceExtendedDynamicState3Features](d, w, available, "VK_EXT_extended_dynamic_state3")
	if blending != nil {
		enable := blending.ExtendedDynamicState3ColorBlendEnable
		equation := blending.ExtendedDynamicState3ColorBlendEquation
		writeMask := blending.ExtendedDynamicState3ColorWriteMask
		d.dynamicBlending = enable&equation&writeMask == vk.True
		// The other features may have a cost.
		*blending = native.PhysicalDeviceExtendedDynamicState3Features{
			SType: blending.SType, PNext: blending.PNext,
			ExtendedDynamicState3ColorBlendEnable:   enable,
			ExtendedDynamicState3ColorBlendEquation: equation,
			ExtendedDynamicState3ColorWriteMask:     writeMask,
		}
	}
	d.surveyRounding(w, available)
	if d.canPresent && available["VK_KHR_present_id"] {
		ids := extend[native.PhysicalDevicePresentIdFeatures](d, w, available, "VK_KHR_present_id")
		waits := extend[native.PhysicalDevicePresentWaitFeatures](d, w, available, "VK_KHR_present_wait")
		d.awaitsPresents = ids != nil && waits != nil && ids.PresentId&waits.PresentWait == vk.True
	}

	var core native.PhysicalDeviceFeatures
	d.instance.calls.GetPhysicalDeviceFeatures(d.adapter.handle, &core)
	w.core = native.PhysicalDeviceFeatures{
		LargePoints: core.LargePoints, WideLines: core.WideLines, LogicOp: core.LogicOp, FillModeNonSolid: core.FillModeNonSolid,
		SamplerAnisotropy: core.SamplerAnisotropy, ShaderClipDistance: core.ShaderClipDistance,
		OcclusionQueryPrecise: core.OcclusionQueryPrecise, DepthClamp: core.DepthClamp, IndependentBlend: core.IndependentBlend,
	}
	limits := &d.adapter.properties.Limits
	d.ClipDistances, d.LogicOp = core.ShaderClipDistance == vk.True, core.LogicOp == vk.True
	d.DepthClamp, d.IndependentBlend = core.DepthClamp == vk.True, core.IndependentBlend == vk.True
	d.Wireframe = core.FillModeNonSolid == vk.True
	d.StandardSamples = limits.StandardSampleLocations == vk.True
	d.InlinesUniforms = d.adapter.isLavapipe()
	d.joinsChunks = d.adapter.isLavapipe() && !d.adapter.isLavapipeBefore(23) && limits.TimestampComputeAndGraphics == vk.True
	w.core.TextureCompressionBC, d.compressedImages = core.TextureCompressionBC, core.TextureCompressionBC == vk.True
	d.Extracts = d.adapter.isLavapipe() && core.VertexPipelineStoresAndAtomics == vk.True
	w.core.VertexPipelineStoresAndAtomics = boolean(d.Extracts)
	d.preciseQueries = core.OcclusionQueryPrecise == vk.True
	if core.LargePoints == vk.True {
		d.MaxPointSize = limits.PointSizeRange[1]
	}
	// Only Bresenham lines have the ends and the width of GL's.
	if core.WideLines == vk.True && d.BresenhamLines {
		d.MaxLineWidth = limits.LineWidthRange[1]
	}
	if core.SamplerAnisotropy == vk.True {
		d.MaxAnisotropy = limits.MaxSamplerAnisotropy
		d.FastAnisotropy = !d.adapter.isLavapipeBefore(25) // It weighed the footprint texel by texel.
	}
}

func (d *Device) surveyRounding(w *wishes, available map[string]bool) {
	const extension = "VK_KHR_shader_float_controls"
	if !available[extension] || !d.instance.extensions[extensionProperties2] {
		return
	}
	controls := native.Put(&w.arena, native.PhysicalDeviceFloatControlsProperties{})
	d.instance.calls.GetPhysicalDeviceProperties2(d.adapter.handle, &native.PhysicalDeviceProperties2{PNext: unsafe.Pointer(controls)})
	d.RoundsToNearest = controls.ShaderRoundingModeRTEFloat32 == vk.True
	w.extensions = append(w.extensions, extension)
}

func (a *adapter) isLavapipe() bool {
	return a.properties.VendorID == uint32(native.VendorIdMesa) && a.properties.DeviceType == vk.PhysicalDeviceTypeCpu
}

func (a *adapter) isSwiftShader() bool {
	const google = 0x1AE0
	return a.properties.VendorID == google && a.properties.DeviceType == vk.PhysicalDeviceTypeCpu
}

func (a *adapter) isLavapipeBefore(release uint32) bool {
	const majorShift = 22
	return a.isLavapipe() && a.properties.DriverVersion>>majorShift < release
}

// extend enables an extension with all the features that the device has of it, or returns nil.
func extend[T any, P native.Chainable[T]](d *Device, w *wishes, available map[string]bool, name string) P {
	if !available[name] || !d.instance.extensions[extensionProperties2] {
		return nil
	}
	features := P(native.Put(&w.arena, *new(T)))
	d.instance.calls.GetPhysicalDeviceFeatures2(d.adapter.handle, &native.PhysicalDeviceFeatures2{PNext: unsafe.Pointer(features)})
	native.Chain(&w.chain, features)
	w.extensions = append(w.extensions, name)
	return features
}

// chooseDepthFormat relies on Vulkan's promise that a device has one of the two.
func (d *Device) chooseDepthFormat(preferFloat bool) error {
	formats := []vk.Format{vk.FormatD24UnormS8Uint, vk.FormatD32SfloatS8Uint}
	if preferFloat {
		formats[0], formats[1] = formats[1], formats[0]
	}
	const needed = vk.FormatFeatureDepthStencilAttachmentBit | vk.FormatFeatureSampledImageBit
	for _, format := range formats {
		if features := d.formatFeatures(format); features&needed == needed {
			d.depthFormat, d.FloatDepth = format, format == vk.FormatD32SfloatS8Uint
			return nil
		}
	}
	return errors.New("the Vulkan device has no depth and stencil format that can be sampled")
}

func (d *Device) formatFeatures(format vk.Format) vk.FormatFeatureFlagBits {
	var properties native.FormatProperties
	d.instance.calls.GetPhysicalDeviceFormatProperties(d.adapter.handle, format, &properties)
	return properties.OptimalTilingFeatures
}
