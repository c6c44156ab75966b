#include "_cgo_export.h"

// Go cannot export a function with Vulkan's calling convention.
static VkBool32 VKAPI_PTR report(VkDebugReportFlagsEXT flags, VkDebugReportObjectTypeEXT type, uint64_t object, size_t location,
                                 int32_t code, const char *layer, const char *message, void *user_data) {
	legacygl_debug_message((char *)message);
	return 0; // The call that caused the message goes ahead.
}

PFN_vkDebugReportCallbackEXT debug_callback(void) { return report; }
