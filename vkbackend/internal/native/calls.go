package native

// #include "native.h"
import "C"

import (
	"unsafe"

	vk "github.com/vulkan-go/vulkan"
)

// Flush makes the host's writes to non-coherent memory available to the device.
func (t DeviceCalls) Flush(memory DeviceMemory, offset, size int) vk.Result {
	return vk.Result(C.sync_memory(t.functions, 1, C.VkDeviceMemory(memory), C.VkDeviceSize(offset), C.VkDeviceSize(size)))
}

// Invalidate makes the device's writes to non-coherent memory visible to the host.
func (t DeviceCalls) Invalidate(memory DeviceMemory, offset, size int) vk.Result {
	return vk.Result(C.sync_memory(t.functions, 0, C.VkDeviceMemory(memory), C.VkDeviceSize(offset), C.VkDeviceSize(size)))
}

// AllocateSet allocates one descriptor set.
func (t DeviceCalls) AllocateSet(pool DescriptorPool, layout DescriptorSetLayout, set *DescriptorSet) vk.Result {
	return vk.Result(C.allocate_set(t.functions, C.VkDescriptorPool(pool), C.VkDescriptorSetLayout(layout), (*C.VkDescriptorSet)(set)))
}

// Record fills the command buffer with one stream and then the other. Sets has one for each slot of DefineSet.
func (t DeviceCalls) Record(commands CommandBuffer, sets []DescriptorSet, first, second *Commands) vk.Result {
	a, b := (*C.uint64_t)(unsafe.SliceData(first.words)), (*C.uint64_t)(unsafe.SliceData(second.words))
	return vk.Result(C.record(t.functions, C.VkCommandBuffer(commands), (*C.VkDescriptorSet)(unsafe.SliceData(sets)),
		a, C.size_t(first.Len()), b, C.size_t(second.Len())))
}

// Submit submits one command buffer. Either semaphore may be zero.
func (t DeviceCalls) Submit(queue Queue, commands CommandBuffer, wait Semaphore, waitingStages vk.PipelineStageFlagBits, signal Semaphore, fence Fence) vk.Result {
	return vk.Result(C.submit(t.functions, C.VkQueue(queue), C.VkCommandBuffer(commands),
		C.VkSemaphore(wait), C.uint32_t(waitingStages), C.VkSemaphore(signal), C.VkFence(fence)))
}

// Present presents one image of a swapchain. An id of zero is none.
func (t DeviceCalls) Present(queue Queue, swapchain Swapchain, image uint32, wait Semaphore, id uint64) vk.Result {
	return vk.Result(C.present(t.functions, C.VkQueue(queue), C.VkSwapchainKHR(swapchain), C.uint32_t(image), C.VkSemaphore(wait), C.uint64_t(id)))
}
