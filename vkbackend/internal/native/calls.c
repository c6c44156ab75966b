#include <stddef.h>

#include "native.h"

#ifdef _WIN32
#include <windows.h>
#else
#include <dlfcn.h>
#endif

static void *(*get_instance_proc)(handle, const char *);

// Returns vkGetInstanceProcAddr. The unversioned name of the library comes only with its headers.
void *open_loader(void) {
#ifdef _WIN32
	HMODULE library = LoadLibraryA("vulkan-1.dll");
	get_instance_proc = library ? (void *)GetProcAddress(library, "vkGetInstanceProcAddr") : NULL;
#else
#ifdef __APPLE__
	const char *names[] = {"libvulkan.1.dylib", "/usr/local/lib/libvulkan.1.dylib",
	                       "/opt/homebrew/lib/libvulkan.1.dylib", "libMoltenVK.dylib", NULL};
#else
	const char *names[] = {"libvulkan.so.1", "libvulkan.so", NULL};
#endif
	for (const char **name = names; *name && !get_instance_proc; name++) {
		void *library = dlopen(*name, RTLD_NOW | RTLD_LOCAL);
		get_instance_proc = library ? dlsym(library, "vkGetInstanceProcAddr") : NULL;
	}
#endif
	return get_instance_proc;
}

// The binding sets this when it is given the instance.
extern void *(*vgo_vkGetDeviceProcAddr)(handle, const char *);

void load_device_functions(device_functions *vk, handle device) {
	vk->device = device;
#define X(returns, name, ...) vk->name = vgo_vkGetDeviceProcAddr(device, "vk" #name);
	DEVICE_FUNCTIONS(X)
#undef X
}

result call_create(handle instance, const char *name, handle parent, const void *info, handle *created) {
	enum { EXTENSION_NOT_PRESENT = -7 };
	result (*create)(handle, const void *, const void *, handle *) = get_instance_proc(instance, name);
	return create ? create(parent, info, NULL, created) : EXTENSION_NOT_PRESENT;
}

result list_instance_extensions(u32 *count, void *properties) {
	result (*list)(const char *, u32 *, void *) = get_instance_proc(0, "vkEnumerateInstanceExtensionProperties");
	return list(NULL, count, properties);
}

result list_device_extensions(handle instance, handle physical, u32 *count, void *properties) {
	result (*list)(handle, const char *, u32 *, void *) = get_instance_proc(instance, "vkEnumerateDeviceExtensionProperties");
	return list(physical, NULL, count, properties);
}

result list_surface_formats(handle instance, handle physical, handle surface, u32 *count, void *formats) {
	result (*list)(handle, handle, u32 *, void *) = get_instance_proc(instance, "vkGetPhysicalDeviceSurfaceFormatsKHR");
	return list(physical, surface, count, formats);
}

void list_queue_families(handle instance, handle physical, u32 *count, void *families) {
	void (*list)(handle, u32 *, void *) = get_instance_proc(instance, "vkGetPhysicalDeviceQueueFamilyProperties");
	list(physical, count, families);
}

void get_features(handle instance, handle physical, void *chain) {
	void (*get)(handle, void *) = get_instance_proc(instance, "vkGetPhysicalDeviceFeatures2KHR");
	get(physical, chain);
}

result create_pipeline(device_functions *vk, handle cache, const void *info, handle *pipeline) {
	return vk->CreateGraphicsPipelines(vk->device, cache, 1, info, NULL, pipeline);
}

result sync_memory(device_functions *vk, int to_device, handle memory, uint64_t offset, uint64_t size) {
	enum { MAPPED_MEMORY_RANGE = 6 };
	struct { u32 type; void *next; handle memory; uint64_t offset, size; } range = {MAPPED_MEMORY_RANGE, NULL, memory, offset, size};
	return (to_device ? vk->FlushMappedMemoryRanges : vk->InvalidateMappedMemoryRanges)(vk->device, 1, &range);
}

result submit(device_functions *vk, handle queue, handle commands, handle signal, handle fence) {
	enum { SUBMIT_INFO = 4 };
	struct {
		u32 type; void *next;
		u32 wait_count; handle *waits; u32 *wait_stages;
		u32 buffer_count; handle *buffers;
		u32 signal_count; handle *signals;
	} info = {SUBMIT_INFO, .buffer_count = 1, .buffers = &commands, .signal_count = signal != 0, .signals = &signal};
	return vk->QueueSubmit(queue, 1, &info, fence);
}

result present(device_functions *vk, handle queue, handle swapchain, u32 image, handle wait) {
	enum { PRESENT_INFO = 1000001001 };
	struct {
		u32 type; void *next;
		u32 wait_count; handle *waits;
		u32 swapchain_count; handle *swapchains; u32 *images; result *results;
	} info = {PRESENT_INFO, NULL, 1, &wait, 1, &swapchain, &image, NULL};
	return vk->QueuePresentKHR(queue, &info);
}
