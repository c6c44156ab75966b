// The calls of every frame that take a struct. Go would have to allocate it; C has it on the stack.

#include "native.h"

VkResult sync_memory(const device_functions *vk, int to_device, VkDeviceMemory memory, VkDeviceSize offset, VkDeviceSize size) {
	VkMappedMemoryRange range = {VK_STRUCTURE_TYPE_MAPPED_MEMORY_RANGE, .memory = memory, .offset = offset, .size = size};
	return (to_device ? vk->FlushMappedMemoryRanges : vk->InvalidateMappedMemoryRanges)(vk->handle, 1, &range);
}

VkResult allocate_set(const device_functions *vk, VkDescriptorPool pool, VkDescriptorSetLayout layout, VkDescriptorSet *set) {
	VkDescriptorSetAllocateInfo info = {
		VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO, .descriptorPool = pool, .descriptorSetCount = 1, .pSetLayouts = &layout,
	};
	return vk->AllocateDescriptorSets(vk->handle, &info, set);
}

VkResult submit(const device_functions *vk, VkQueue queue, VkCommandBuffer commands, VkSemaphore wait, uint32_t waiting_stages, VkSemaphore signal, VkFence fence) {
	VkSubmitInfo info = {
		VK_STRUCTURE_TYPE_SUBMIT_INFO,
		.waitSemaphoreCount = wait != 0, .pWaitSemaphores = &wait, .pWaitDstStageMask = &waiting_stages,
		.commandBufferCount = 1, .pCommandBuffers = &commands,
		.signalSemaphoreCount = signal != 0, .pSignalSemaphores = &signal,
	};
	return vk->QueueSubmit(queue, 1, &info, fence);
}

VkResult present(const device_functions *vk, VkQueue queue, VkSwapchainKHR swapchain, uint32_t image, VkSemaphore wait, uint64_t id) {
	VkPresentIdKHR named = {VK_STRUCTURE_TYPE_PRESENT_ID_KHR, .swapchainCount = 1, .pPresentIds = &id};
	VkPresentInfoKHR info = {
		VK_STRUCTURE_TYPE_PRESENT_INFO_KHR, .pNext = id ? &named : NULL,
		.waitSemaphoreCount = 1, .pWaitSemaphores = &wait,
		.swapchainCount = 1, .pSwapchains = &swapchain, .pImageIndices = &image,
	};
	return vk->QueuePresentKHR(queue, &info);
}
