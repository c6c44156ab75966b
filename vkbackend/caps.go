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
	Abilities                                [formatCount]Abilities

	ClipDistances, LogicOp bool
	ProvokingLast          bool // flat values come from a primitive's last vertex
	FloatDepth             bool // depth is stored as float32, and not in 24 bits
	ShadowSamplers         bool
	FastAnisotropy         bool // the samplers filter anisotropically, and faster than a shader can
	ConstantAlphaFactors   bool // for the colour channels

	bresenham, dynamicTests, dynamicBlending, preciseQueries bool
	depthFormat                                              vk.Format
	uniformAlignment, atomSize                               int
}

// Samples is the one sample count above one that is used. Every device has it.
const Samples = 4

func switchedOn(variable string) bool {
	value := os.Getenv(variable)
	return value != "" && value != "0"
}

// The structure types of the extensions, which are newer than the binding.
const (
	typeLineFeatures        = 1000259000
	typeLineState           = 1000259001
	typeProvokingFeatures   = 1000254000
	typeProvokingState      = 1000254001
	typeDynamicFeatures     = 1000267000
	typeDynamic3Features    = 1000455000
	typePortabilityFeatures = 1000163000
)

// The places of features in their structs.
const (
	featureBresenhamLines     = 1
	featureConstantAlphaBlend = 0
	featureComparisonSamplers = 6
	featureDynamicBlending    = 8 // The first of three: the switch, the equation and the write mask.
)

// wishes gathers the features and extensions to create a device with.
type wishes struct {
	arena      native.Arena
	core       vk.PhysicalDeviceFeatures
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
		MaxPointSize:    1, MaxLineWidth: 1, MaxAnisotropy: 1,
		ShadowSamplers: true, ConstantAlphaFactors: true,

		uniformAlignment: max(int(limits.MinUniformBufferOffsetAlignment), 16),
		atomSize:         max(int(limits.NonCoherentAtomSize), 1),
	}
	var available map[string]bool
	if err := try("vkEnumerateDeviceExtensionProperties", func() (result vk.Result) {
		available, result = d.instance.calls.DeviceExtensions(native.Raw(d.adapter.handle))
		return result
	}); err != nil {
		return err
	}
	if d.canPresent = available["VK_KHR_swapchain"] && d.instance.extensions[extensionSurface]; d.canPresent {
		w.extensions = append(w.extensions, "VK_KHR_swapchain")
	}
	// A device that has the portability subset must be told that we know.
	if subset := d.extend(w, available, "VK_KHR_portability_subset", typePortabilityFeatures); subset != nil {
		d.ConstantAlphaFactors = subset.Enabled[featureConstantAlphaBlend] == vk.True
		d.ShadowSamplers = subset.Enabled[featureComparisonSamplers] == vk.True
	}
	baseline := switchedOn("LEGACYGL_BASELINE")
	if !baseline {
		d.surveyOptional(w, available)
	}
	if d.fakeDiscrete {
		d.shrinkToMinimum()
	}
	if err := d.chooseDepthFormat(baseline); err != nil {
		return err
	}
	d.surveyFormats()
	return nil
}

func (d *Device) surveyOptional(w *wishes, available map[string]bool) {
	has := func(name string, structure vk.StructureType, feature int) bool {
		features := d.extend(w, available, name, structure)
		return features != nil && features.Enabled[feature] == vk.True
	}
	d.bresenham = has("VK_EXT_line_rasterization", typeLineFeatures, featureBresenhamLines)
	d.ProvokingLast = has("VK_EXT_provoking_vertex", typeProvokingFeatures, 0)
	d.dynamicTests = has("VK_EXT_extended_dynamic_state", typeDynamicFeatures, 0)
	if features := d.extend(w, available, "VK_EXT_extended_dynamic_state3", typeDynamic3Features); features != nil {
		blending := [3]vk.Bool32(features.Enabled[featureDynamicBlending:])
		d.dynamicBlending = blending == [3]vk.Bool32{vk.True, vk.True, vk.True}
		clear(features.Enabled[:]) // The rest may have a cost.
		copy(features.Enabled[featureDynamicBlending:], blending[:])
	}

	var core vk.PhysicalDeviceFeatures
	vk.GetPhysicalDeviceFeatures(d.adapter.handle, &core)
	core.Deref()
	core.Free()
	w.core = vk.PhysicalDeviceFeatures{
		LargePoints: core.LargePoints, WideLines: core.WideLines, LogicOp: core.LogicOp,
		SamplerAnisotropy: core.SamplerAnisotropy, ShaderClipDistance: core.ShaderClipDistance,
		OcclusionQueryPrecise: core.OcclusionQueryPrecise,
	}
	limits := &d.adapter.properties.Limits
	d.ClipDistances, d.LogicOp = core.ShaderClipDistance == vk.True, core.LogicOp == vk.True
	d.preciseQueries = core.OcclusionQueryPrecise == vk.True
	if core.LargePoints == vk.True {
		d.MaxPointSize = limits.PointSizeRange[1]
	}
	// Only Bresenham lines have the ends and the width of GL's.
	if core.WideLines == vk.True && d.bresenham {
		d.MaxLineWidth = limits.LineWidthRange[1]
	}
	if core.SamplerAnisotropy == vk.True {
		d.MaxAnisotropy = limits.MaxSamplerAnisotropy
		d.FastAnisotropy = !d.adapter.isLavapipeBefore(25) // It weighed the footprint texel by texel.
	}
}

func (a *adapter) isLavapipeBefore(release uint32) bool {
	const vendorMesa, majorShift = 0x10005, 22
	p := &a.properties
	return p.VendorID == vendorMesa && p.DeviceType == vk.PhysicalDeviceTypeCpu && p.DriverVersion>>majorShift < release
}

// extend enables an extension with all the features that the device has of it, or returns nil.
func (d *Device) extend(w *wishes, available map[string]bool, name string, structure vk.StructureType) *native.Features {
	if !available[name] || !d.instance.extensions[extensionProperties2] {
		return nil
	}
	features := native.Put(&w.arena, native.Features{Header: native.Of(structure)})
	head := native.Features{Header: native.Header{Type: vk.StructureTypePhysicalDeviceFeatures2, Next: unsafe.Pointer(features)}}
	d.instance.calls.GetFeatures(native.Raw(d.adapter.handle), native.Put(&w.arena, head))
	features.Next, w.chain = w.chain, unsafe.Pointer(features)
	w.extensions = append(w.extensions, name)
	return features
}

// shrinkToMinimum takes the least limits and the coarsest alignments that Vulkan allows.
func (c *Caps) shrinkToMinimum() {
	c.CPU, c.MaxColors = false, 4
	c.MaxImageSize, c.MaxCubeSize, c.MaxTargetSize, c.MaxViewportSize, c.MaxVolumeSize = 4096, 4096, 4096, 4096, 256
	c.ViewportBounds = [2]float32{-8192, 8191}
	c.MaxPointSize, c.MaxLineWidth = min(c.MaxPointSize, 64), min(c.MaxLineWidth, 8)
	c.uniformAlignment, c.atomSize = 256, 256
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
	var properties vk.FormatProperties
	vk.GetPhysicalDeviceFormatProperties(d.adapter.handle, format, &properties)
	properties.Deref()
	properties.Free()
	return vk.FormatFeatureFlagBits(properties.OptimalTilingFeatures)
}
