// Package vkbackend draws with Vulkan: the device, its memory, images, pipelines, command
// recording and presenting. It knows nothing of GL.
//
// The package is a part of the layer, not API for users: it may change in any release.
package vkbackend

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"unsafe"

	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

const (
	extensionProperties2 = "VK_KHR_get_physical_device_properties2"
	extensionPortability = "VK_KHR_portability_enumeration"
	extensionWayland     = "VK_KHR_wayland_surface"
	extensionSurface     = "VK_KHR_surface"

	enumeratePortability = 1 // VK_INSTANCE_CREATE_ENUMERATE_PORTABILITY_BIT_KHR
)

// wantedInstanceExtensions are enabled where the loader has them.
var wantedInstanceExtensions = []string{
	extensionProperties2, extensionPortability, extensionSurface,
	"VK_KHR_xlib_surface", "VK_KHR_xcb_surface", extensionWayland,
	"VK_KHR_win32_surface", "VK_EXT_metal_surface", "VK_MVK_macos_surface",
}

// instance lasts as long as the process, because the binding keeps its functions in globals.
type instance struct {
	handle     vk.Instance
	calls      native.Instance
	extensions map[string]bool
}

// openInstance is called with shared locked.
func openInstance() (*instance, error) {
	if shared.instance != nil {
		return shared.instance, nil
	}
	loader, err := native.OpenLoader()
	if err != nil {
		return nil, errNoDriver(err)
	}
	vk.SetGetInstanceProcAddr(loader)
	if err := vk.Init(); err != nil {
		return nil, errNoDriver(err)
	}
	in, err := createInstance()
	if err == nil {
		shared.instance = in
	}
	return in, err
}

func createInstance() (*instance, error) {
	var available map[string]bool
	list := func() (result vk.Result) {
		available, result = native.InstanceExtensions()
		return result
	}
	if err := asError("vkEnumerateInstanceExtensionProperties", native.StartingDriver(list)); err != nil {
		return nil, errNoDriver(err)
	}
	application := vk.ApplicationInfo{SType: vk.StructureTypeApplicationInfo, PEngineName: "legacygl\x00", ApiVersion: vk.ApiVersion10}
	info := vk.InstanceCreateInfo{SType: vk.StructureTypeInstanceCreateInfo, PApplicationInfo: &application}
	defer info.Free()
	for _, name := range wantedInstanceExtensions {
		// Mesa looks for a compositor if Wayland is enabled, and complains where there can be none.
		noWayland := os.Getenv("XDG_RUNTIME_DIR") == "" && os.Getenv("WAYLAND_DISPLAY") == ""
		if available[name] && (name != extensionWayland || !noWayland) {
			info.PpEnabledExtensionNames = append(info.PpEnabledExtensionNames, name+"\x00")
		}
	}
	if available[extensionPortability] {
		info.Flags = enumeratePortability
	}
	if Testing.Validate {
		info.EnabledLayerCount, info.PpEnabledLayerNames = 1, []string{"VK_LAYER_KHRONOS_validation\x00"}
		info.PpEnabledExtensionNames = append(info.PpEnabledExtensionNames, "VK_EXT_debug_report\x00")
	}
	info.EnabledExtensionCount = uint32(len(info.PpEnabledExtensionNames))
	var handle vk.Instance
	create := func() vk.Result { return vk.CreateInstance(&info, nil, &handle) }
	if err := asError("vkCreateInstance", native.StartingDriver(create)); err != nil {
		if Testing.Validate {
			return nil, fmt.Errorf("with the validation layers (vulkan-validationlayers): %w", err)
		}
		return nil, errNoDriver(err)
	}
	if err := vk.InitInstance(handle); err != nil {
		return nil, err
	}
	in := &instance{handle, native.Instance{Handle: native.Raw(handle)}, available}
	if Testing.Validate {
		return in, collectValidationMessages(handle)
	}
	return in, nil
}

// pointer returns the VkInstance for window system libraries.
func (in *instance) pointer() unsafe.Pointer { return unsafe.Pointer(in.handle) }

// adapter is a physical device that can draw.
type adapter struct {
	handle     vk.PhysicalDevice
	name       string
	properties vk.PhysicalDeviceProperties
	families   int
	family     uint32 // the first that has graphics
}

// preference orders the kinds of device, best first.
var preference = []vk.PhysicalDeviceType{
	vk.PhysicalDeviceTypeDiscreteGpu, vk.PhysicalDeviceTypeIntegratedGpu,
	vk.PhysicalDeviceTypeVirtualGpu, vk.PhysicalDeviceTypeOther, vk.PhysicalDeviceTypeCpu,
}

// adapters returns at least one device, the best first.
func (in *instance) adapters() ([]adapter, error) {
	handles := make([]vk.PhysicalDevice, 64)
	count := uint32(len(handles))
	list := func() vk.Result { return vk.EnumeratePhysicalDevices(in.handle, &count, handles) }
	if err := try("vkEnumeratePhysicalDevices", func() vk.Result { return native.StartingDriver(list) }); err != nil {
		return nil, errNoDriver(err)
	}
	var all []adapter
	for _, handle := range handles[:count] {
		families := in.calls.QueueFamilies(native.Raw(handle))
		family := slices.IndexFunc(families, func(f native.QueueFamily) bool { return f.Flags&vk.QueueGraphicsBit != 0 })
		if family < 0 {
			continue
		}
		var properties vk.PhysicalDeviceProperties
		vk.GetPhysicalDeviceProperties(handle, &properties)
		properties.Deref()
		properties.Limits.Deref()
		properties.Free()
		all = append(all, adapter{handle, vk.ToString(properties.DeviceName[:]), properties, len(families), uint32(family)})
	}
	if len(all) == 0 {
		return nil, errNoDriver(errors.New("no device can draw"))
	}
	slices.SortStableFunc(all, func(a, b adapter) int {
		return slices.Index(preference, a.properties.DeviceType) - slices.Index(preference, b.properties.DeviceType)
	})
	return all, nil
}

func adapterNames(all []adapter) (names []string) {
	for i := range all {
		names = append(names, all[i].name)
	}
	return names
}

// chooseAdapter follows LEGACYGL_DEVICE.
func (in *instance) chooseAdapter() (*adapter, error) {
	all, err := in.adapters()
	if err != nil {
		return nil, err
	}
	wanted := os.Getenv("LEGACYGL_DEVICE")
	for i := range all {
		if strings.Contains(strings.ToLower(all[i].name), strings.ToLower(wanted)) {
			return &all[i], nil
		}
	}
	return nil, fmt.Errorf("LEGACYGL_DEVICE=%q matches none of the Vulkan devices %q", wanted, adapterNames(all))
}

// DeviceNames lists the devices that can draw, the best first.
func DeviceNames() ([]string, error) {
	shared.Lock()
	defer shared.Unlock()
	in, err := openInstance()
	if err != nil {
		return nil, err
	}
	all, err := in.adapters()
	return adapterNames(all), err
}
