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

	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

const (
	extensionProperties2 = "VK_KHR_get_physical_device_properties2"
	extensionPortability = "VK_KHR_portability_enumeration"
	extensionWayland     = "VK_KHR_wayland_surface"
	extensionSurface     = "VK_KHR_surface"
)

// wantedInstanceExtensions are enabled where the loader has them.
var wantedInstanceExtensions = []string{
	extensionProperties2, extensionPortability, extensionSurface,
	"VK_KHR_xlib_surface", "VK_KHR_xcb_surface", extensionWayland,
	"VK_KHR_win32_surface", "VK_EXT_metal_surface", "VK_MVK_macos_surface",
}

// instance lasts as long as the process.
type instance struct {
	calls      native.InstanceCalls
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
	in, err := createInstance(loader)
	if err == nil {
		shared.instance = in
	}
	return in, err
}

func createInstance(loader native.LoaderCalls) (*instance, error) {
	var available map[string]bool
	list := func() (result vk.Result) {
		available, result = extensionSet(func(count *uint32, items *native.ExtensionProperties) vk.Result {
			return loader.EnumerateInstanceExtensionProperties(nil, count, items)
		})
		return result
	}
	if err := asError("vkEnumerateInstanceExtensionProperties", native.StartingDriver(list)); err != nil {
		return nil, errNoDriver(err)
	}
	var extensions, layers []string
	for _, name := range wantedInstanceExtensions {
		// Mesa looks for a compositor if Wayland is enabled, and complains where there can be none.
		noWayland := os.Getenv("XDG_RUNTIME_DIR") == "" && os.Getenv("WAYLAND_DISPLAY") == ""
		if available[name] && (name != extensionWayland || !noWayland) {
			extensions = append(extensions, name)
		}
	}
	if Testing.Validate {
		layers = append(layers, "VK_LAYER_KHRONOS_validation")
		extensions = append(extensions, "VK_EXT_debug_report")
	}
	var arena native.Arena
	defer arena.Free()
	info := native.InstanceCreateInfo{
		PApplicationInfo:  native.Put(&arena, native.ApplicationInfo{PEngineName: arena.String("legacygl"), ApiVersion: vk.ApiVersion10}),
		EnabledLayerCount: uint32(len(layers)), PpEnabledLayerNames: arena.Strings(layers...),
		EnabledExtensionCount: uint32(len(extensions)), PpEnabledExtensionNames: arena.Strings(extensions...),
	}
	if available[extensionPortability] {
		info.Flags = native.InstanceCreateEnumeratePortabilityBit
	}
	var handle native.Instance
	create := func() vk.Result { return loader.CreateInstance(&info, &handle) }
	if err := asError("vkCreateInstance", native.StartingDriver(create)); err != nil {
		if Testing.Validate {
			return nil, fmt.Errorf("with the validation layers (vulkan-validationlayers): %w", err)
		}
		return nil, errNoDriver(err)
	}
	in := &instance{loader.ForInstance(handle), available}
	if Testing.Validate {
		return in, collectValidationMessages(in.calls)
	}
	return in, nil
}

// adapter is a physical device that can draw.
type adapter struct {
	handle     native.PhysicalDevice
	name       string
	properties native.PhysicalDeviceProperties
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
	handles := make([]native.PhysicalDevice, 64)
	count := uint32(len(handles))
	list := func() vk.Result { return in.calls.EnumeratePhysicalDevices(&count, &handles[0]) }
	if err := try("vkEnumeratePhysicalDevices", func() vk.Result { return native.StartingDriver(list) }); err != nil {
		return nil, errNoDriver(err)
	}
	var all []adapter
	for _, handle := range handles[:count] {
		families, _ := enumerate(func(count *uint32, items *native.QueueFamilyProperties) vk.Result {
			in.calls.GetPhysicalDeviceQueueFamilyProperties(handle, count, items)
			return vk.Success
		})
		family := slices.IndexFunc(families, func(f native.QueueFamilyProperties) bool { return f.QueueFlags&vk.QueueGraphicsBit != 0 })
		if family < 0 {
			continue
		}
		var properties native.PhysicalDeviceProperties
		in.calls.GetPhysicalDeviceProperties(handle, &properties)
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
