// Package native makes the Vulkan calls that vulkan-go cannot make safely or cheaply.
//
// The binding frees its copies of struct slices from finalizers, which may run during the call,
// and it allocates in each call that takes a struct. So calls with struct slices go through the
// mirror structs of this package, and commands are packed into a stream that C replays.
package native

/*
#cgo linux LDFLAGS: -ldl
#include <stdlib.h>
#include "native.h"
*/
import "C"

import (
	"bytes"
	"errors"
	"unsafe"

	vk "github.com/vulkan-go/vulkan"
)

// Handle is any Vulkan handle, as an integer.
type Handle = uint64

// Raw returns one of the binding's handles as an integer.
func Raw[H comparable](h H) Handle { return *(*Handle)(unsafe.Pointer(&h)) }

// Typed is the inverse of Raw.
func Typed[H comparable](h Handle) H { return *(*H)(unsafe.Pointer(&h)) }

// Arena is C memory for the arguments of one call.
type Arena struct{ blocks []unsafe.Pointer }

// Put copies values, whose pointers lead into arenas, to the arena. No values give nil.
func Put[T any](a *Arena, values ...T) *T {
	if len(values) == 0 {
		return nil
	}
	size := len(values) * int(unsafe.Sizeof(values[0]))
	block := C.CBytes(unsafe.Slice((*byte)(unsafe.Pointer(&values[0])), size))
	a.blocks = append(a.blocks, block)
	return (*T)(block)
}

// String copies s to the arena as a C string.
func (a *Arena) String(s string) *byte { return Put(a, []byte(s+"\x00")...) }

// Free frees all that was put in the arena.
func (a *Arena) Free() {
	for _, block := range a.blocks {
		C.free(block)
	}
	a.blocks = nil
}

// OpenLoader returns vkGetInstanceProcAddr.
func OpenLoader() (unsafe.Pointer, error) {
	if function := C.open_loader(); function != nil {
		return function, nil
	}
	return nil, errors.New("the Vulkan loader could not be loaded")
}

// Instance makes the calls that need only an instance.
type Instance struct{ Handle Handle }

// Create calls a function of the form of vkCreateDevice. Info is in an Arena.
func Create[T any](in Instance, name string, parent Handle, info *T, created *Handle) vk.Result {
	cName := C.CString(name)
	defer C.free(unsafe.Pointer(cName))
	var h C.handle
	result := C.call_create(C.handle(in.Handle), cName, C.handle(parent), unsafe.Pointer(info), &h)
	if result == 0 {
		*created = Handle(h)
	}
	return vk.Result(result)
}

// enumerate follows Vulkan's two-call pattern, and starts again if the list grew in between.
func enumerate[T any](list func(count *C.u32, items unsafe.Pointer) C.result) ([]T, vk.Result) {
	for {
		var count C.u32
		if result := list(&count, nil); result != 0 || count == 0 {
			return nil, vk.Result(result)
		}
		items := make([]T, count)
		if result := vk.Result(list(&count, unsafe.Pointer(&items[0]))); result != vk.Incomplete {
			return items[:count], result
		}
	}
}

func extensionNames(properties []extensionProperties, result vk.Result) (map[string]bool, vk.Result) {
	names := map[string]bool{}
	for i := range properties {
		name, _, _ := bytes.Cut(properties[i].name[:], []byte{0})
		names[string(name)] = true
	}
	return names, result
}

// InstanceExtensions returns the set of the loader's extensions.
func InstanceExtensions() (map[string]bool, vk.Result) {
	return extensionNames(enumerate[extensionProperties](func(count *C.u32, items unsafe.Pointer) C.result {
		return C.list_instance_extensions(count, items)
	}))
}

// DeviceExtensions returns the set of a device's extensions.
func (in Instance) DeviceExtensions(physical Handle) (map[string]bool, vk.Result) {
	return extensionNames(enumerate[extensionProperties](func(count *C.u32, items unsafe.Pointer) C.result {
		return C.list_device_extensions(C.handle(in.Handle), C.handle(physical), count, items)
	}))
}

// SurfaceFormats returns the formats in which a device presents to a surface.
func (in Instance) SurfaceFormats(physical, surface Handle) ([]SurfaceFormat, vk.Result) {
	return enumerate[SurfaceFormat](func(count *C.u32, items unsafe.Pointer) C.result {
		return C.list_surface_formats(C.handle(in.Handle), C.handle(physical), C.handle(surface), count, items)
	})
}

// QueueFamilies returns a device's queue families.
func (in Instance) QueueFamilies(physical Handle) []QueueFamily {
	families, _ := enumerate[QueueFamily](func(count *C.u32, items unsafe.Pointer) C.result {
		C.list_queue_families(C.handle(in.Handle), C.handle(physical), count, items)
		return 0
	})
	return families
}

// GetFeatures fills a chain of Features in an Arena, which starts with VkPhysicalDeviceFeatures2.
func (in Instance) GetFeatures(physical Handle, chain *Features) {
	C.get_features(C.handle(in.Handle), C.handle(physical), unsafe.Pointer(chain))
}

// Device makes a device's calls.
type Device struct{ functions *C.device_functions }

// LoadDevice looks up a device's functions.
func LoadDevice(device Handle) Device {
	d := Device{(*C.device_functions)(C.malloc(C.sizeof_device_functions))}
	C.load_device_functions(d.functions, C.handle(device))
	return d
}

// Free frees the table of functions.
func (d Device) Free() { C.free(unsafe.Pointer(d.functions)) }

// CreatePipeline creates a graphics pipeline. Info is in an Arena.
func (d Device) CreatePipeline(cache Handle, info *PipelineInfo, pipeline *Handle) vk.Result {
	return vk.Result(C.create_pipeline(d.functions, C.handle(cache), unsafe.Pointer(info), (*C.handle)(pipeline)))
}

// Flush makes the host's writes to non-coherent memory available to the device.
func (d Device) Flush(memory Handle, offset, size int) vk.Result {
	return vk.Result(C.sync_memory(d.functions, 1, C.handle(memory), C.uint64_t(offset), C.uint64_t(size)))
}

// Invalidate makes the device's writes to non-coherent memory visible to the host.
func (d Device) Invalidate(memory Handle, offset, size int) vk.Result {
	return vk.Result(C.sync_memory(d.functions, 0, C.handle(memory), C.uint64_t(offset), C.uint64_t(size)))
}

// Record resets the two pools, and fills the command buffer with one stream and then the other.
func (d Device) Record(pool, commands, descriptorPool Handle, first, second *Commands) vk.Result {
	a, b := (*C.uint64_t)(unsafe.SliceData(first.words)), (*C.uint64_t)(unsafe.SliceData(second.words))
	return vk.Result(C.record(d.functions, C.handle(pool), C.handle(commands), C.handle(descriptorPool),
		a, C.uint64_t(first.Len()), b, C.uint64_t(second.Len())))
}

// Submit submits one command buffer. The semaphore to signal may be zero.
func (d Device) Submit(queue, commands, signal, fence Handle) vk.Result {
	return vk.Result(C.submit(d.functions, C.handle(queue), C.handle(commands), C.handle(signal), C.handle(fence)))
}

// Present presents one image of a swapchain.
func (d Device) Present(queue, swapchain Handle, image uint32, wait Handle) vk.Result {
	return vk.Result(C.present(d.functions, C.handle(queue), C.handle(swapchain), C.u32(image), C.handle(wait)))
}
