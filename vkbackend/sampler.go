package vkbackend

import (
	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// Wrap is an address mode.
type Wrap uint8

// The address modes, with Vulkan's values.
const (
	Repeat Wrap = iota
	Mirror
	ClampToEdge
	ClampToBorder
)

// Border is one of the border colours that every device has.
type Border uint8

// The border colours.
const (
	TransparentBlack Border = iota
	OpaqueBlack
	OpaqueWhite
)

// Sampler says how an image is filtered. The zero value takes the nearest texel of the first level.
type Sampler struct {
	MinLOD, MaxLOD                  float32
	Anisotropy                      uint8 // zero is off
	LinearMag, LinearMin, LinearMip bool
	Wrap                            [3]Wrap
	Border                          Border
	Shadow                          bool
	Compare                         Compare
	// SeparateFaces filters each face of a cube as a 2D image. It needs the Caps field of that name.
	SeparateFaces bool
}

// Texture is some levels of an image whose ImageInfo says Texture, and how to sample them.
type Texture struct {
	Image              *Image
	Sampler            Sampler
	FirstLevel, Levels uint8
	Aspect             Aspect
	// AsArray shows a cube's faces as an array of 2D images.
	AsArray bool
}

// MaxTextures is the most that one draw samples. One stage may have only Caps.StageSamplers.
const MaxTextures = native.MaxBindings

// maxSamplers leaves room below Vulkan's least limit of 4,000 for those that submissions still hold.
const maxSamplers = 1024

var borderColors = [...]vk.BorderColor{
	TransparentBlack: vk.BorderColorFloatTransparentBlack,
	OpaqueBlack:      vk.BorderColorFloatOpaqueBlack,
	OpaqueWhite:      vk.BorderColorFloatOpaqueWhite,
}

func boolean(b bool) vk.Bool32 {
	if b {
		return vk.True
	}
	return vk.False
}

func (r *Recorder) buildSampler(s Sampler) (*cached, error) {
	d := r.device
	info := native.SamplerCreateInfo{
		MagFilter: vk.Filter(boolean(s.LinearMag)), MinFilter: vk.Filter(boolean(s.LinearMin)),
		MipmapMode:   vk.SamplerMipmapMode(boolean(s.LinearMip)),
		AddressModeU: vk.SamplerAddressMode(s.Wrap[0]),
		AddressModeV: vk.SamplerAddressMode(s.Wrap[1]),
		AddressModeW: vk.SamplerAddressMode(s.Wrap[2]),

		AnisotropyEnable: boolean(s.Anisotropy > 0), MaxAnisotropy: float32(max(s.Anisotropy, 1)),
		CompareEnable: boolean(s.Shadow), CompareOp: vk.CompareOp(s.Compare),
		MinLod: s.MinLOD, MaxLod: s.MaxLOD, BorderColor: borderColors[s.Border],
	}
	if s.SeparateFaces {
		info.Flags = native.SamplerCreateNonSeamlessCubeMapBit
	}
	handle, err := create(d, "vkCreateSampler", d.calls.CreateSampler, &info)
	if err != nil {
		return nil, err
	}
	entry := &cached{handle: uint64(handle)}
	entry.own(func() { d.calls.DestroySampler(handle) })
	r.load.samplers++
	return entry, nil
}

// describe returns the descriptor of a texture, and holds what that refers to.
func (r *Recorder) describe(t *Texture) (native.DescriptorImageInfo, error) {
	im, shape := t.Image, t.Image.Shape
	if t.AsArray {
		shape = array
	}
	view, err := im.view(shape, native.ImageSubresourceRange{
		AspectMask:   vk.ImageAspectFlagBits(t.Aspect),
		BaseMipLevel: uint32(t.FirstLevel), LevelCount: uint32(t.Levels), LayerCount: uint32(im.Faces()),
	})
	if err != nil {
		return native.DescriptorImageInfo{}, err
	}
	sampler, err := r.device.samplers.get(r, t.Sampler, capacity{maxSamplers, maxSamplers}, func() (*cached, error) { return r.buildSampler(t.Sampler) })
	if err != nil {
		return native.DescriptorImageInfo{}, err
	}
	r.holdImage(im, kept)
	raise(&im.usedBy, r.id)
	return native.DescriptorImageInfo{Sampler: native.Sampler(sampler.handle), ImageView: view, ImageLayout: sampled.layout}, nil
}
