// Turns a stream of Commands into a Vulkan command buffer, in one call from Go.

#include <stddef.h>
#include <string.h>

#include "native.h"

enum {
	DESCRIPTOR_SET_ALLOCATE_INFO = 34, WRITE_DESCRIPTOR_SET = 35,
	COMMAND_BUFFER_BEGIN_INFO = 42, RENDER_PASS_BEGIN_INFO = 43,
	GRAPHICS = 0, INLINE_CONTENTS = 0, ONE_TIME_SUBMIT = 1, VERTEX_STAGE = 1,
	TRANSFER_SRC = 6, TRANSFER_DST = 7,
};

typedef struct {
	device_functions *vk;
	handle commands, descriptor_pool;
	handle sets[MAX_SETS];
} replay;

static float to_float(uint64_t word) {
	u32 bits = word;
	float value;
	memcpy(&value, &bits, sizeof value);
	return value;
}

static void begin_pass(replay *r, const uint64_t *a) {
	struct {
		u32 type; void *next;
		handle pass, framebuffer;
		u32 x, y, width, height;
		u32 clear_count; const void *clear_values;
	} info = {RENDER_PASS_BEGIN_INFO, NULL, a[0], a[1], 0, 0, a[2], a[3], a[4], a + 5};
	r->vk->CmdBeginRenderPass(r->commands, &info, INLINE_CONTENTS);
}

static result define_set(replay *r, const uint64_t *a) {
	struct { u32 type; void *next; handle pool; u32 count; const handle *layouts; } allocation =
	    {DESCRIPTOR_SET_ALLOCATE_INFO, NULL, r->descriptor_pool, 1, &a[1]};
	handle *set = &r->sets[a[0]];
	result status = r->vk->AllocateDescriptorSets(r->vk->device, &allocation, set);
	if (status != 0) {
		return status;
	}
	struct write {
		u32 type; void *next;
		handle set; u32 binding, element, count, descriptor_type;
		const void *images, *buffers, *texel_buffers;
	} writes[MAX_BINDINGS];
	// VkDescriptorImageInfo and VkDescriptorBufferInfo are both three words; the type picks one.
	for (u32 i = 0; i < a[3]; i++) {
		const void *info = a + 4 + 3 * i;
		writes[i] = (struct write){WRITE_DESCRIPTOR_SET, NULL, *set, i, 0, 1, a[2], info, info, NULL};
	}
	r->vk->UpdateDescriptorSets(r->vk->device, a[3], writes, 0, NULL);
	return 0;
}

static void set_tests(device_functions *vk, handle c, const uint64_t *a) {
	vk->CmdSetCullModeEXT(c, a[0]);
	vk->CmdSetFrontFaceEXT(c, a[1]);
	vk->CmdSetDepthTestEnableEXT(c, a[2]);
	vk->CmdSetDepthWriteEnableEXT(c, a[3]);
	vk->CmdSetDepthCompareOpEXT(c, a[4]);
	vk->CmdSetStencilTestEnableEXT(c, a[5]);
}

static void set_blending(device_functions *vk, handle c, u32 attachments, const u32 *state) {
	for (u32 i = 0; i < attachments; i++) {
		vk->CmdSetColorBlendEnableEXT(c, i, 1, state);
		vk->CmdSetColorBlendEquationEXT(c, i, 1, state + 1);
		vk->CmdSetColorWriteMaskEXT(c, i, 1, state + 7);
	}
}

static result run(replay *r, u32 op, const uint64_t *a) {
	device_functions *vk = r->vk;
	handle c = r->commands;
	switch (op) {
	case OP_DEFINE_SET: return define_set(r, a);
	case OP_BEGIN_PASS: begin_pass(r, a); break;
	case OP_END_PASS: vk->CmdEndRenderPass(c); break;
	case OP_BIND_PIPELINE: vk->CmdBindPipeline(c, GRAPHICS, a[0]); break;
	case OP_BIND_SET: vk->CmdBindDescriptorSets(c, GRAPHICS, a[0], a[1], 1, &r->sets[a[2]], a[3], a + 4); break;
	case OP_PUSH_CONSTANTS: vk->CmdPushConstants(c, a[0], VERTEX_STAGE, 0, a[1], a + 2); break;
	case OP_BIND_VERTICES: vk->CmdBindVertexBuffers(c, a[0], a[1], a + 2, a + 2 + a[1]); break;
	case OP_BIND_INDICES: vk->CmdBindIndexBuffer(c, a[0], 0, a[1]); break;
	case OP_DRAW: vk->CmdDraw(c, a[0], 1, a[1], 0); break;
	case OP_DRAW_INDEXED: vk->CmdDrawIndexed(c, a[0], 1, a[1], (int32_t)a[2], 0); break;
	case OP_CLEAR_ATTACHMENT: vk->CmdClearAttachments(c, 1, a, 1, a + 3); break;
	case OP_SET_VIEWPORT: vk->CmdSetViewport(c, 0, 1, a); break;
	case OP_SET_SCISSOR: vk->CmdSetScissor(c, 0, 1, a); break;
	case OP_SET_DEPTH_BIAS: vk->CmdSetDepthBias(c, to_float(a[0]), 0, to_float(a[1])); break;
	case OP_SET_BLEND_CONSTANTS: vk->CmdSetBlendConstants(c, a); break;
	case OP_SET_LINE_WIDTH: vk->CmdSetLineWidth(c, to_float(a[0])); break;
	case OP_SET_STENCIL_VALUES:
		vk->CmdSetStencilReference(c, a[0], a[1]);
		vk->CmdSetStencilCompareMask(c, a[0], a[2]);
		vk->CmdSetStencilWriteMask(c, a[0], a[3]);
		break;
	case OP_SET_STENCIL_OPS: vk->CmdSetStencilOpEXT(c, a[0], a[1], a[2], a[3], a[4]); break;
	case OP_SET_TESTS: set_tests(vk, c, a); break;
	case OP_SET_BLENDING: set_blending(vk, c, a[0], (const u32 *)(a + 1)); break;
	case OP_RESET_QUERIES: vk->CmdResetQueryPool(c, a[0], 0, a[1]); break;
	case OP_BEGIN_QUERY: vk->CmdBeginQuery(c, a[0], a[1], a[2]); break;
	case OP_END_QUERY: vk->CmdEndQuery(c, a[0], a[1]); break;
	case OP_IMAGE_BARRIER: vk->CmdPipelineBarrier(c, a[0], a[1], 0, 0, NULL, 0, NULL, 1, a + 2); break;
	case OP_MEMORY_BARRIER: vk->CmdPipelineBarrier(c, a[0], a[1], 0, 1, a + 2, 0, NULL, 0, NULL); break;
	case OP_CLEAR_COLOR: vk->CmdClearColorImage(c, a[0], TRANSFER_DST, a + 1, 1, a + 3); break;
	case OP_CLEAR_DEPTH_STENCIL: vk->CmdClearDepthStencilImage(c, a[0], TRANSFER_DST, a + 1, 1, a + 3); break;
	case OP_COPY_BUFFER: vk->CmdCopyBuffer(c, a[0], a[1], 1, a + 2); break;
	case OP_BUFFER_TO_IMAGE: vk->CmdCopyBufferToImage(c, a[0], a[1], TRANSFER_DST, 1, a + 2); break;
	case OP_IMAGE_TO_BUFFER: vk->CmdCopyImageToBuffer(c, a[0], TRANSFER_SRC, a[1], 1, a + 2); break;
	case OP_COPY_IMAGE: vk->CmdCopyImage(c, a[0], TRANSFER_SRC, a[1], TRANSFER_DST, 1, a + 2); break;
	case OP_RESOLVE_IMAGE: vk->CmdResolveImage(c, a[0], TRANSFER_SRC, a[1], TRANSFER_DST, 1, a + 2); break;
	case OP_BLIT_IMAGE: vk->CmdBlitImage(c, a[0], TRANSFER_SRC, a[1], TRANSFER_DST, 1, a + 3, a[2]); break;
	}
	return 0;
}

static result run_all(replay *r, const uint64_t *words, uint64_t length) {
	result status = 0;
	for (uint64_t at = 0; at < length && status == 0; at += words[at] >> 32) {
		status = run(r, (u32)words[at], words + at + 1);
	}
	return status;
}

result record(device_functions *vk, handle pool, handle commands, handle descriptor_pool,
              const uint64_t *first, uint64_t first_length, const uint64_t *second, uint64_t second_length) {
	struct { u32 type; void *next; u32 flags; void *inheritance; } begin = {COMMAND_BUFFER_BEGIN_INFO, NULL, ONE_TIME_SUBMIT, NULL};
	replay r;
	r.vk = vk, r.commands = commands, r.descriptor_pool = descriptor_pool;
	result status = vk->ResetCommandPool(vk->device, pool, 0);
	status = status ? status : vk->ResetDescriptorPool(vk->device, descriptor_pool, 0);
	status = status ? status : vk->BeginCommandBuffer(commands, &begin);
	status = status ? status : run_all(&r, first, first_length);
	status = status ? status : run_all(&r, second, second_length);
	return status ? status : vk->EndCommandBuffer(commands);
}
