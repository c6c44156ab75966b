// What the hand-written C of this package offers to Go.

#include "vulkan_gen.h"

// The opcodes are documented in commands.go.
enum {
	OP_BEGIN_PASS, OP_END_PASS, OP_BIND_PIPELINE, OP_DEFINE_SET, OP_BIND_SET, OP_PUSH_CONSTANTS,
	OP_BIND_VERTICES, OP_BIND_INDICES, OP_DRAW, OP_DRAW_INDEXED, OP_CLEAR_ATTACHMENTS,
	OP_SET_VIEWPORT, OP_SET_SCISSOR, OP_SET_DEPTH_BIAS, OP_SET_BLEND_CONSTANTS, OP_SET_LINE_WIDTH,
	OP_SET_STENCIL_VALUES, OP_SET_STENCIL_OPS, OP_SET_TESTS, OP_SET_BLENDING, OP_RESET_QUERIES, OP_BEGIN_QUERY, OP_END_QUERY, OP_COPY_QUERIES,
	OP_WRITE_TIMESTAMP, OP_SET_EVENT, OP_BARRIER, OP_CLEAR_COLOR, OP_CLEAR_DEPTH_STENCIL, OP_COPY_BUFFER,
	OP_BUFFER_TO_IMAGE, OP_IMAGE_TO_BUFFER, OP_COPY_IMAGE, OP_RESOLVE_IMAGE, OP_BLIT_IMAGE,
};

enum { MAX_BINDINGS = 34 };

void begin_driver_start(void);
void end_driver_start(void);

PFN_vkGetInstanceProcAddr open_loader(void);
PFN_vkGetDeviceProcAddr find_device_look_up(PFN_vkGetInstanceProcAddr look_up, VkInstance instance);
PFN_vkDebugReportCallbackEXT debug_callback(void);

VkResult sync_memory(const device_functions *vk, int to_device, VkDeviceMemory memory, VkDeviceSize offset, VkDeviceSize size);
VkResult allocate_set(const device_functions *vk, VkDescriptorPool pool, VkDescriptorSetLayout layout, VkDescriptorSet *set);
VkResult submit(const device_functions *vk, VkQueue queue, VkCommandBuffer commands, VkSemaphore wait, uint32_t waiting_stages, VkSemaphore signal, VkFence fence);
VkResult present(const device_functions *vk, VkQueue queue, VkSwapchainKHR swapchain, uint32_t image, VkSemaphore wait, uint64_t id);
VkResult record(const device_functions *vk, VkCommandBuffer commands, const VkDescriptorSet *sets,
                const uint64_t *first, size_t first_length, const uint64_t *second, size_t second_length);
