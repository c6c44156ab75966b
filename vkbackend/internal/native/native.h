// The few Vulkan calls that are made from C, declared here so that building needs no Vulkan
// headers. Handles are 64-bit integers; Vulkan's structs are laid out in Go and passed as they are.

#include <stdint.h>

#if UINTPTR_MAX != UINT64_MAX
#error "legacygl needs a 64-bit platform"
#endif

typedef uint64_t handle;
typedef uint32_t u32;
typedef int32_t result;

#define DEVICE_FUNCTIONS(X) \
	X(result, AllocateDescriptorSets, handle, const void *, handle *) \
	X(result, BeginCommandBuffer, handle, const void *) \
	X(result, CreateGraphicsPipelines, handle, handle, u32, const void *, const void *, handle *) \
	X(result, EndCommandBuffer, handle) \
	X(result, FlushMappedMemoryRanges, handle, u32, const void *) \
	X(result, InvalidateMappedMemoryRanges, handle, u32, const void *) \
	X(result, QueuePresentKHR, handle, const void *) \
	X(result, QueueSubmit, handle, u32, const void *, handle) \
	X(result, ResetCommandPool, handle, handle, u32) \
	X(result, ResetDescriptorPool, handle, handle, u32) \
	X(void, UpdateDescriptorSets, handle, u32, const void *, u32, const void *) \
	X(void, CmdBeginQuery, handle, handle, u32, u32) \
	X(void, CmdBeginRenderPass, handle, const void *, u32) \
	X(void, CmdBindDescriptorSets, handle, u32, handle, u32, u32, const handle *, u32, const void *) \
	X(void, CmdBindIndexBuffer, handle, handle, uint64_t, u32) \
	X(void, CmdBindPipeline, handle, u32, handle) \
	X(void, CmdBindVertexBuffers, handle, u32, u32, const handle *, const uint64_t *) \
	X(void, CmdBlitImage, handle, handle, u32, handle, u32, u32, const void *, u32) \
	X(void, CmdClearAttachments, handle, u32, const void *, u32, const void *) \
	X(void, CmdClearColorImage, handle, handle, u32, const void *, u32, const void *) \
	X(void, CmdClearDepthStencilImage, handle, handle, u32, const void *, u32, const void *) \
	X(void, CmdCopyBuffer, handle, handle, handle, u32, const void *) \
	X(void, CmdCopyBufferToImage, handle, handle, handle, u32, u32, const void *) \
	X(void, CmdCopyImage, handle, handle, u32, handle, u32, u32, const void *) \
	X(void, CmdCopyImageToBuffer, handle, handle, u32, handle, u32, const void *) \
	X(void, CmdDraw, handle, u32, u32, u32, u32) \
	X(void, CmdDrawIndexed, handle, u32, u32, u32, int32_t, u32) \
	X(void, CmdEndQuery, handle, handle, u32) \
	X(void, CmdEndRenderPass, handle) \
	X(void, CmdPipelineBarrier, handle, u32, u32, u32, u32, const void *, u32, const void *, u32, const void *) \
	X(void, CmdPushConstants, handle, handle, u32, u32, u32, const void *) \
	X(void, CmdResetQueryPool, handle, handle, u32, u32) \
	X(void, CmdResolveImage, handle, handle, u32, handle, u32, u32, const void *) \
	X(void, CmdSetBlendConstants, handle, const void *) \
	X(void, CmdSetColorBlendEnableEXT, handle, u32, u32, const u32 *) \
	X(void, CmdSetColorBlendEquationEXT, handle, u32, u32, const void *) \
	X(void, CmdSetColorWriteMaskEXT, handle, u32, u32, const u32 *) \
	X(void, CmdSetCullModeEXT, handle, u32) \
	X(void, CmdSetDepthBias, handle, float, float, float) \
	X(void, CmdSetDepthCompareOpEXT, handle, u32) \
	X(void, CmdSetDepthTestEnableEXT, handle, u32) \
	X(void, CmdSetDepthWriteEnableEXT, handle, u32) \
	X(void, CmdSetFrontFaceEXT, handle, u32) \
	X(void, CmdSetLineWidth, handle, float) \
	X(void, CmdSetScissor, handle, u32, u32, const void *) \
	X(void, CmdSetStencilCompareMask, handle, u32, u32) \
	X(void, CmdSetStencilOpEXT, handle, u32, u32, u32, u32, u32) \
	X(void, CmdSetStencilReference, handle, u32, u32) \
	X(void, CmdSetStencilTestEnableEXT, handle, u32) \
	X(void, CmdSetStencilWriteMask, handle, u32, u32) \
	X(void, CmdSetViewport, handle, u32, u32, const void *)

typedef struct {
	handle device;
#define X(returns, name, ...) returns (*name)(__VA_ARGS__);
	DEVICE_FUNCTIONS(X)
#undef X
} device_functions;

// The opcodes are documented in commands.go.
enum {
	OP_BEGIN_PASS, OP_END_PASS, OP_BIND_PIPELINE, OP_DEFINE_SET, OP_BIND_SET, OP_PUSH_CONSTANTS,
	OP_BIND_VERTICES, OP_BIND_INDICES, OP_DRAW, OP_DRAW_INDEXED, OP_CLEAR_ATTACHMENT,
	OP_SET_VIEWPORT, OP_SET_SCISSOR, OP_SET_DEPTH_BIAS, OP_SET_BLEND_CONSTANTS, OP_SET_LINE_WIDTH,
	OP_SET_STENCIL_VALUES, OP_SET_STENCIL_OPS, OP_SET_TESTS, OP_SET_BLENDING, OP_RESET_QUERIES, OP_BEGIN_QUERY, OP_END_QUERY,
	OP_IMAGE_BARRIER, OP_MEMORY_BARRIER, OP_CLEAR_COLOR, OP_CLEAR_DEPTH_STENCIL, OP_COPY_BUFFER,
	OP_BUFFER_TO_IMAGE, OP_IMAGE_TO_BUFFER, OP_COPY_IMAGE, OP_RESOLVE_IMAGE, OP_BLIT_IMAGE,
};

enum { MAX_SETS = 512, MAX_BINDINGS = 16 };

void begin_driver_start(void);
void end_driver_start(void);

void *open_loader(void);
void load_device_functions(device_functions *vk, handle device);
result call_create(handle instance, const char *name, handle parent, const void *info, handle *created);
result list_instance_extensions(u32 *count, void *properties);
result list_device_extensions(handle instance, handle physical, u32 *count, void *properties);
result list_surface_formats(handle instance, handle physical, handle surface, u32 *count, void *formats);
void list_queue_families(handle instance, handle physical, u32 *count, void *families);
void get_features(handle instance, handle physical, void *chain);

result create_pipeline(device_functions *vk, handle cache, const void *info, handle *pipeline);
result sync_memory(device_functions *vk, int to_device, handle memory, uint64_t offset, uint64_t size);
result submit(device_functions *vk, handle queue, handle commands, handle signal, handle fence);
result present(device_functions *vk, handle queue, handle swapchain, u32 image, handle wait);
result record(device_functions *vk, handle pool, handle commands, handle descriptor_pool,
              const uint64_t *first, uint64_t first_length, const uint64_t *second, uint64_t second_length);
