package vkbackend

import (
	"fmt"
	"sync"
	"sync/atomic"

	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// Shape is an image's dimensionality.
type Shape uint8

// The shapes.
const (
	Flat Shape = iota
	Volume
	Cube
	array // only of views
)

// Aspect is a set of the things that an image holds.
type Aspect uint8

// The aspects, with Vulkan's values. An image has either colour, or depth and most often stencil.
const (
	Color Aspect = 1 << iota
	Depth
	Stencil
)

// ImageInfo describes an image. Zero stands for one in Depth, Levels and Samples.
type ImageInfo struct {
	Format
	Shape                Shape
	Width, Height, Depth int
	Levels, Samples      int
	// Texture is for an image that is more often sampled than drawn into.
	Texture bool
	// EitherEncoding lets an RGBA8 image be drawn into as SRGBA8 too. An SRGBA8 image can always be drawn into as RGBA8.
	EitherEncoding bool
}

// Image is a texture or a buffer to draw into. Its first row is GL's bottom one.
type Image struct {
	resource
	ImageInfo
	device         *Device
	handle         native.Image
	memory         allocation
	home           usage
	initialised    atomic.Bool
	initial        initial
	usedBy         atomic.Uint64 // the newest submission whose main commands use it
	writtenBy      atomic.Uint64 // and the newest whose main commands write it
	changes        atomic.Uint64
	stencilWritten atomic.Bool // some stencil value may not be zero
	even           evenDepths
	targets        atomic.Int32 // that have it attached

	viewLock sync.Mutex
	views    []view
}

// Changes returns a number that grows whenever a write to the image is recorded, and again when that is submitted.
func (im *Image) Changes() uint64 { return im.changes.Load() }

// Attached reports whether a Target keeps the image alive.
func (im *Image) Attached() bool { return im.targets.Load() > 0 }

// Layer is one level of an image, or of one face of a cube.
type Layer struct {
	Image       *Image
	Level, Face int
}

// Size returns the layer's size.
func (l Layer) Size() (width, height, depth int) {
	im := l.Image
	return max(im.Width>>l.Level, 1), max(im.Height>>l.Level, 1), max(im.Depth>>l.Level, 1)
}

// Whole returns the box of all the layer's texels.
func (l Layer) Whole() Box {
	width, height, depth := l.Size()
	return Box{Width: width, Height: height, Depth: depth}
}

// Bounds returns the rectangle of one whole slice.
func (l Layer) Bounds() Rect {
	width, height, _ := l.Size()
	return Rect{Width: width, Height: height}
}

// Faces returns the number of layers in a level.
func (info *ImageInfo) Faces() int {
	if info.Shape == Cube {
		return 6
	}
	return 1
}

func (l Layer) subresource() native.ImageSubresourceRange {
	return native.ImageSubresourceRange{
		AspectMask:   vk.ImageAspectFlagBits(l.Image.Aspects()),
		BaseMipLevel: uint32(l.Level), LevelCount: 1, BaseArrayLayer: uint32(l.Face), LayerCount: 1,
	}
}

func (l Layer) layers(aspects Aspect) native.ImageSubresourceLayers {
	return native.ImageSubresourceLayers{AspectMask: vk.ImageAspectFlagBits(aspects), MipLevel: uint32(l.Level), BaseArrayLayer: uint32(l.Face), LayerCount: 1}
}

// NewImage returns an image that is cleared to zero, and to the farthest depth.
func (r *Recorder) NewImage(info ImageInfo) (*Image, error) {
	if err := r.makeRoom(); err != nil {
		return nil, err
	}
	im, err := r.device.newImage(info)
	if err != nil {
		return nil, err
	}
	r.load.bytes += im.memory.size
	return im, nil
}

func (d *Device) newImage(info ImageInfo) (*Image, error) {
	info.Depth, info.Levels, info.Samples = max(info.Depth, 1), max(info.Levels, 1), max(info.Samples, 1)
	if !d.Abilities[info.Format].Usable {
		return nil, fmt.Errorf("the Vulkan device lacks the image format %d", d.nativeFormat(info.Format))
	}
	if info.boxBytes(Box{Width: info.Width, Height: info.Height, Depth: info.Depth}, Color) > MaxResourceSize/(info.Faces()*info.Samples) {
		return nil, fmt.Errorf("an image of %dx%dx%d: %w", info.Width, info.Height, info.Depth, ErrOutOfMemory)
	}
	handle, err := create(d, "vkCreateImage", d.calls.CreateImage, d.imageCreation(&info))
	if err != nil {
		return nil, err
	}
	im := &Image{ImageInfo: info, device: d, handle: handle, home: info.attached()}
	if info.Texture {
		im.home = sampled
	}
	im.own(im.free)
	var needs native.MemoryRequirements
	d.calls.GetImageMemoryRequirements(handle, &needs)
	if im.memory, err = d.memory.allocate(&needs, forImages); err == nil {
		err = d.try("vkBindImageMemory", func() vk.Result {
			return d.calls.BindImageMemory(handle, im.memory.slab.memory, vk.DeviceSize(im.memory.offset))
		})
	}
	if err != nil {
		im.Release()
		return nil, err
	}
	return im, nil
}

func (d *Device) imageCreation(info *ImageInfo) *native.ImageCreateInfo {
	uses := vk.ImageUsageTransferSrcBit | vk.ImageUsageTransferDstBit
	if info.Texture || info.Samples > 1 && d.Extracts {
		uses |= vk.ImageUsageSampledBit
	}
	creation := &native.ImageCreateInfo{
		ImageType: vk.ImageType2d, Format: d.nativeFormat(info.Format),
		Extent:    native.Extent3D{Width: uint32(info.Width), Height: uint32(info.Height), Depth: uint32(info.Depth)},
		MipLevels: uint32(info.Levels), ArrayLayers: uint32(info.Faces()), Samples: vk.SampleCountFlagBits(info.Samples),
	}
	switch {
	case info.Shape == Volume:
		creation.ImageType = vk.ImageType3d
	case info.IsDepthStencil():
		uses |= vk.ImageUsageDepthStencilAttachmentBit
	case !info.IsCompressed():
		uses |= vk.ImageUsageColorAttachmentBit
	}
	if info.Shape == Cube {
		creation.Flags = vk.ImageCreateCubeCompatibleBit
	}
	if info.Format == SRGBA8 || info.EitherEncoding {
		creation.Flags |= vk.ImageCreateMutableFormatBit
	}
	creation.Usage = uses
	return creation
}

func (im *Image) free() {
	d := im.device
	im.dropSource()
	for _, v := range im.views {
		d.calls.DestroyImageView(v.handle)
	}
	d.calls.DestroyImage(im.handle)
	if im.memory.slab != nil {
		d.memory.release(im.memory)
	}
}

type view struct {
	format Format
	shape  Shape
	part   native.ImageSubresourceRange
	handle native.ImageView
}

var viewTypes = [...]vk.ImageViewType{Flat: vk.ImageViewType2d, Volume: vk.ImageViewType3d, Cube: vk.ImageViewTypeCube, array: vk.ImageViewType2dArray}

// view returns a view that lives as long as the image.
func (im *Image) view(shape Shape, part native.ImageSubresourceRange) (native.ImageView, error) {
	return im.viewAs(im.Format, shape, part)
}

// viewAs is view in the image's own format, or in its other encoding: see ImageInfo.EitherEncoding.
func (im *Image) viewAs(format Format, shape Shape, part native.ImageSubresourceRange) (native.ImageView, error) {
	im.viewLock.Lock()
	defer im.viewLock.Unlock()
	for _, v := range im.views {
		if v.format == format && v.shape == shape && v.part == part {
			return v.handle, nil
		}
	}
	return im.newView(format, shape, part)
}

func (im *Image) newView(format Format, shape Shape, part native.ImageSubresourceRange) (native.ImageView, error) {
	d := im.device
	info := native.ImageViewCreateInfo{Image: im.handle, ViewType: viewTypes[shape], Format: d.nativeFormat(format), SubresourceRange: part}
	handle, err := create(d, "vkCreateImageView", d.calls.CreateImageView, &info)
	if err == nil {
		im.views = append(im.views, view{format, shape, part, handle})
	}
	return handle, err
}
