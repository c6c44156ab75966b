package vkbackend

import (
	"cmp"
	"errors"
	"fmt"
	"sync"
	"unsafe"

	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// Host is another renderer's device, with a queue that has graphics.
type Host struct {
	Instance, PhysicalDevice, Device, Queue unsafe.Pointer
	QueueFamily                             uint32
	QueueLock                               sync.Locker // may be nil
	// DepthFormat is the VkFormat of the host's depths, which ours should hold without loss.
	DepthFormat uint32
}

// Adopt returns a device that uses no optional feature, since Vulkan cannot be asked which the host has enabled.
// Closing it leaves the host's objects alone.
func Adopt(h Host) (*Device, error) {
	if h.Instance == nil || h.PhysicalDevice == nil || h.Device == nil || h.Queue == nil {
		return nil, errors.New("the host's instance, physical device, device and queue must all be given")
	}
	loader, err := native.OpenLoader()
	if err != nil {
		return nil, errNoDriver(err)
	}
	in := &instance{calls: loader.ForInstance(native.Instance(uintptr(h.Instance)))}
	a := in.describe(native.PhysicalDevice(uintptr(h.PhysicalDevice)))
	if a.family = h.QueueFamily; uint64(a.family) >= uint64(len(a.families)) || !canDraw(a.families[a.family]) {
		return nil, fmt.Errorf("queue family %d of %s has no graphics", a.family, a.name)
	}
	d := &Device{instance: in, adapter: &a, host: &h, users: 1}
	var unused wishes
	defer unused.arena.Free()
	if err := d.survey(&unused); err != nil {
		return nil, err
	}
	d.calls = in.calls.ForDevice(native.Device(uintptr(h.Device)))
	d.drawing = &queue{lock: cmp.Or[sync.Locker](h.QueueLock, new(sync.Mutex)), handle: native.Queue(uintptr(h.Queue)), family: a.family}
	d.memory.init(d)
	if err := d.openDiskCache(); err != nil {
		d.Close()
		return nil, err
	}
	return d, nil
}

// Uses reports whether the device was adopted with a VkQueue.
func (d *Device) Uses(queue unsafe.Pointer) bool { return d.host != nil && d.host.Queue == queue }

func (h *Host) hasFixedDepths() bool {
	format := vk.Format(h.DepthFormat)
	return format == vk.FormatD24UnormS8Uint || format == vk.FormatX8D24UnormPack32
}

// twins have the same bits as the host's formats. sRGB is not decoded: GL's colours are already meant for the screen.
var twins = map[vk.Format]Format{
	vk.FormatR8g8b8a8Unorm: RGBA8, vk.FormatR8g8b8a8Srgb: RGBA8, vk.FormatB8g8r8a8Unorm: BGRA8, vk.FormatB8g8r8a8Srgb: BGRA8,
	vk.FormatR16g16b16a16Sfloat: RGBA16F,
	vk.FormatD16Unorm:           Depth16, vk.FormatX8D24UnormPack32: Depth24, vk.FormatD32Sfloat: Depth32,
	vk.FormatD24UnormS8Uint: DepthStencil, vk.FormatD32SfloatS8Uint: FloatDepthStencil,
}

// TwinOf returns the format that an image of a VkFormat can be copied to, and reports whether the device has one.
func (d *Device) TwinOf(hosts uint32) (Format, bool) {
	twin, known := twins[vk.Format(hosts)]
	return twin, known && d.Abilities[twin].Usable && (twin != DepthStencil || !d.FloatDepth)
}

// HostImage is the first level and layer of an image of the host's, with one sample.
type HostImage struct {
	Handle uint64
	// Before and After are VkImageLayouts.
	Before, After uint32
	// Twin is an image of ours with the same size and bits. Without one, there is no such image.
	Twin *Image
}

// HasContents is false for an image that is handed over in VK_IMAGE_LAYOUT_UNDEFINED.
func (h *HostImage) HasContents() bool {
	return h.Twin != nil && vk.ImageLayout(h.Before) != vk.ImageLayoutUndefined
}

// byHost is any use at all.
func byHost(layout uint32) usage {
	return usage{vk.PipelineStageAllCommandsBit, vk.AccessMemoryReadBit | vk.AccessMemoryWriteBit, vk.ImageLayout(layout)}
}

// Borrow copies images to their twins, and submits that to run after a semaphore, which may be zero.
func (r *Recorder) Borrow(images []HostImage, wait uint64) error {
	return r.handOver(semaphores{wait: native.Semaphore(wait), waitingStages: vk.PipelineStageAllCommandsBit}, func(c *native.Commands) {
		for _, h := range images {
			if h.HasContents() {
				r.useToWrite(h.Twin, overwritten)
				h.barrier(c, byHost(h.Before), transferRead)
				h.copy(c, transferWrite, h.Twin.handle, native.Image(h.Handle))
			}
		}
	})
}

// GiveBack copies the twins to the images that Borrow had, and submits that with a semaphore to signal, which may be zero.
func (r *Recorder) GiveBack(images []HostImage, signal uint64) error {
	return r.handOver(semaphores{signal: native.Semaphore(signal)}, func(c *native.Commands) {
		for _, h := range images {
			if h.Twin != nil {
				r.use(h.Twin)
				h.barrier(c, byHost(uint32(vk.ImageLayoutUndefined)), transferWrite)
				h.copy(c, transferRead, native.Image(h.Handle), h.Twin.handle)
				h.barrier(c, transferWrite, byHost(h.After))
			}
		}
	})
}

func (r *Recorder) handOver(order semaphores, record func(*native.Commands)) error {
	r.windUp()
	before := r.main.Mark()
	memoryBarrier(&r.main, byHost(0), byHost(0)) // This also keeps the submission from being empty.
	record(&r.main)
	err := r.submit(order)
	if err != nil && r.main.Len() > before {
		r.main.Truncate(before) // The host may free its images before the next submission.
	}
	return err
}

func (h *HostImage) barrier(c *native.Commands, from, to usage) {
	imageBarrier(c, native.Image(h.Handle), Layer{Image: h.Twin}.subresource(), from, to)
}

func (h *HostImage) copy(c *native.Commands, twinsUsage usage, to, from native.Image) {
	twin := Layer{Image: h.Twin}
	layers := twin.layers(h.Twin.Aspects())
	twin.enter(c, twinsUsage)
	native.Attach(c.Add(native.CopyImage, uint64(from), uint64(to)), native.ImageCopy{SrcSubresource: layers, DstSubresource: layers, Extent: twin.Whole().extent()})
	twin.leave(c, twinsUsage)
}
