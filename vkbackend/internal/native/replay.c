// Turns a stream of Commands into a Vulkan command buffer, in one call from Go.

#include <string.h>

#include "native.h"

enum {
	GRAPHICS = VK_PIPELINE_BIND_POINT_GRAPHICS,
	TRANSFER_SRC = VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL,
	TRANSFER_DST = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL,
};

// The data that is attached to a command, from its word n on.
#define AT(n) ((const void *)(a + (n)))
// The words that an attached value takes.
#define WORDS(type) ((sizeof(type) + 7) / 8)

typedef struct {
	const device_functions *vk;
	VkCommandBuffer commands;
	const VkDescriptorSet *sets; // by slot
} replay;

static float to_float(uint64_t word) {
	uint32_t bits = word;
	float value;
	memcpy(&value, &bits, sizeof value);
	return value;
}

static void begin_pass(replay *r, const uint64_t *a) {
	VkRenderPassBeginInfo info = {
		VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
		.renderPass = a[0], .framebuffer = a[1], .renderArea.extent = {a[2], a[3]},
		.clearValueCount = a[4], .pClearValues = AT(5),
	};
	r->vk->CmdBeginRenderPass(r->commands, &info, VK_SUBPASS_CONTENTS_INLINE);
}

static void define_set(replay *r, const uint64_t *a) {
	const VkDescriptorImageInfo *images = AT(3);
	const VkDescriptorBufferInfo *buffers = AT(3);
	VkWriteDescriptorSet writes[MAX_BINDINGS];
	for (uint32_t i = 0; i < a[2]; i++) {
		writes[i] = (VkWriteDescriptorSet){
			VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
			.dstSet = r->sets[a[0]], .dstBinding = i, .descriptorCount = 1, .descriptorType = a[1],
		};
		if (a[1] == VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER) {
			writes[i].pImageInfo = &images[i];
		} else {
			writes[i].pBufferInfo = &buffers[i];
		}
	}
	r->vk->UpdateDescriptorSets(r->vk->handle, a[2], writes, 0, NULL);
}

static void set_viewport(const device_functions *vk, VkCommandBuffer c, const uint64_t *a) {
	VkViewport viewport = {
		.x = to_float(a[0]), .y = to_float(a[1]), .width = to_float(a[2]), .height = to_float(a[3]),
		.minDepth = to_float(a[4]), .maxDepth = to_float(a[5]),
	};
	vk->CmdSetViewport(c, 0, 1, &viewport);
}

static void set_tests(const device_functions *vk, VkCommandBuffer c, const uint64_t *a) {
	vk->CmdSetCullModeEXT(c, a[0]);
	vk->CmdSetFrontFaceEXT(c, a[1]);
	vk->CmdSetDepthTestEnableEXT(c, a[2]);
	if (a[2]) {
		vk->CmdSetDepthWriteEnableEXT(c, a[3]);
		vk->CmdSetDepthCompareOpEXT(c, a[4]);
	}
	vk->CmdSetStencilTestEnableEXT(c, a[5]);
}

static void set_blending(const device_functions *vk, VkCommandBuffer c, uint32_t attachment, const VkPipelineColorBlendAttachmentState *state) {
	VkColorBlendEquationEXT equation = {
		.srcColorBlendFactor = state->srcColorBlendFactor, .dstColorBlendFactor = state->dstColorBlendFactor,
		.srcAlphaBlendFactor = state->srcAlphaBlendFactor, .dstAlphaBlendFactor = state->dstAlphaBlendFactor,
		.colorBlendOp = state->colorBlendOp, .alphaBlendOp = state->alphaBlendOp,
	};
	vk->CmdSetColorBlendEnableEXT(c, attachment, 1, &state->blendEnable);
	vk->CmdSetColorBlendEquationEXT(c, attachment, 1, &equation);
	vk->CmdSetColorWriteMaskEXT(c, attachment, 1, &state->colorWriteMask);
}

static void barrier(const device_functions *vk, VkCommandBuffer c, const uint64_t *a) {
	VkMemoryBarrier all = {VK_STRUCTURE_TYPE_MEMORY_BARRIER, .srcAccessMask = a[2], .dstAccessMask = a[3]};
	vk->CmdPipelineBarrier(c, a[0], a[1], 0, (a[2] | a[3]) != 0, &all, 0, NULL, a[4], AT(5));
}

static void run(replay *r, uint32_t op, const uint64_t *a) {
	const device_functions *vk = r->vk;
	VkCommandBuffer c = r->commands;
	switch (op) {
	case OP_DEFINE_SET: define_set(r, a); break;
	case OP_BEGIN_PASS: begin_pass(r, a); break;
	case OP_END_PASS: vk->CmdEndRenderPass(c); break;
	case OP_BIND_PIPELINE: vk->CmdBindPipeline(c, GRAPHICS, a[0]); break;
	case OP_BIND_SET: vk->CmdBindDescriptorSets(c, GRAPHICS, a[0], a[1], 1, &r->sets[a[2]], a[3], AT(4)); break;
	case OP_PUSH_CONSTANTS: vk->CmdPushConstants(c, a[0], VK_SHADER_STAGE_VERTEX_BIT, 0, a[1], AT(2)); break;
	case OP_BIND_VERTICES: vk->CmdBindVertexBuffers(c, a[0], a[1], AT(2), AT(2 + a[1])); break;
	case OP_BIND_INDICES: vk->CmdBindIndexBuffer(c, a[0], 0, a[1]); break;
	case OP_DRAW: vk->CmdDraw(c, a[0], 1, a[1], 0); break;
	case OP_DRAW_INDEXED: vk->CmdDrawIndexed(c, a[0], 1, a[1], (int32_t)a[2], 0); break;
	case OP_CLEAR_ATTACHMENTS: vk->CmdClearAttachments(c, 1, AT(0), 1, AT(WORDS(VkClearAttachment))); break;
	case OP_SET_VIEWPORT: set_viewport(vk, c, a); break;
	case OP_SET_SCISSOR: vk->CmdSetScissor(c, 0, 1, AT(0)); break;
	case OP_SET_DEPTH_BIAS: vk->CmdSetDepthBias(c, to_float(a[0]), 0, to_float(a[1])); break;
	case OP_SET_BLEND_CONSTANTS: vk->CmdSetBlendConstants(c, AT(0)); break;
	case OP_SET_LINE_WIDTH: vk->CmdSetLineWidth(c, to_float(a[0])); break;
	case OP_SET_STENCIL_VALUES:
		vk->CmdSetStencilReference(c, a[0], a[1]);
		vk->CmdSetStencilCompareMask(c, a[0], a[2]);
		vk->CmdSetStencilWriteMask(c, a[0], a[3]);
		break;
	case OP_SET_STENCIL_OPS: vk->CmdSetStencilOpEXT(c, a[0], a[1], a[2], a[3], a[4]); break;
	case OP_SET_TESTS: set_tests(vk, c, a); break;
	case OP_SET_BLENDING: set_blending(vk, c, a[0], AT(1)); break;
	case OP_RESET_QUERIES: vk->CmdResetQueryPool(c, a[0], 0, a[1]); break;
	case OP_BEGIN_QUERY: vk->CmdBeginQuery(c, a[0], a[1], a[2]); break;
	case OP_END_QUERY: vk->CmdEndQuery(c, a[0], a[1]); break;
	case OP_COPY_QUERIES: vk->CmdCopyQueryPoolResults(c, a[0], 0, a[1], a[2], 0, sizeof(uint64_t), a[3]); break;
	case OP_WRITE_TIMESTAMP: vk->CmdWriteTimestamp(c, a[0], a[1], a[2]); break;
	case OP_SET_EVENT: vk->CmdSetEvent(c, a[0], a[1]); break;
	case OP_BARRIER: barrier(vk, c, a); break;
	case OP_CLEAR_COLOR: vk->CmdClearColorImage(c, a[0], TRANSFER_DST, AT(1), 1, AT(1 + WORDS(VkClearValue))); break;
	case OP_CLEAR_DEPTH_STENCIL: vk->CmdClearDepthStencilImage(c, a[0], TRANSFER_DST, AT(1), 1, AT(1 + WORDS(VkClearValue))); break;
	case OP_COPY_BUFFER: vk->CmdCopyBuffer(c, a[0], a[1], 1, AT(2)); break;
	case OP_BUFFER_TO_IMAGE: vk->CmdCopyBufferToImage(c, a[0], a[1], TRANSFER_DST, 1, AT(2)); break;
	case OP_IMAGE_TO_BUFFER: vk->CmdCopyImageToBuffer(c, a[0], TRANSFER_SRC, a[1], 1, AT(2)); break;
	case OP_COPY_IMAGE: vk->CmdCopyImage(c, a[0], TRANSFER_SRC, a[1], TRANSFER_DST, 1, AT(2)); break;
	case OP_RESOLVE_IMAGE: vk->CmdResolveImage(c, a[0], TRANSFER_SRC, a[1], TRANSFER_DST, 1, AT(2)); break;
	case OP_BLIT_IMAGE: vk->CmdBlitImage(c, a[0], TRANSFER_SRC, a[1], TRANSFER_DST, 1, AT(3), a[2]); break;
	}
}

static void run_all(replay *r, const uint64_t *words, size_t length) {
	for (size_t at = 0; at < length; at += words[at] >> 32) {
		run(r, (uint32_t)words[at], words + at + 1);
	}
}

VkResult record(const device_functions *vk, VkCommandBuffer commands, const VkDescriptorSet *sets,
                const uint64_t *first, size_t first_length, const uint64_t *second, size_t second_length) {
	VkCommandBufferBeginInfo begin = {VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO, .flags = VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT};
	VkResult status = vk->BeginCommandBuffer(commands, &begin);
	if (status != VK_SUCCESS) {
		return status;
	}
	replay r = {vk, commands, sets};
	run_all(&r, first, first_length);
	run_all(&r, second, second_length);
	return vk->EndCommandBuffer(commands);
}
