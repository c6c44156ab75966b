package native

/*
#include "native.h"

static VkResult submit_fence(const device_functions *vk, VkQueue queue, VkFence fence) {
	return vk->QueueSubmit(queue, 0, NULL, fence);
}
*/
import "C"

import vk "github.com/vulkan-go/vulkan"

// SubmitFence has a fence signalled when all that the queue was given before has run.
func (t DeviceCalls) SubmitFence(queue Queue, fence Fence) vk.Result {
	return vk.Result(C.submit_fence(t.functions, C.VkQueue(queue), C.VkFence(fence)))
}
