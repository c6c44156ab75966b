package vkbackend

import (
	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// enumerate follows Vulkan's two-call pattern, and starts again if the list grew in between.
func enumerate[T any](list func(count *uint32, items *T) vk.Result) ([]T, vk.Result) {
	for {
		var count uint32
		result := list(&count, nil)
		if result != vk.Success || count == 0 {
			return nil, result
		}
		items := make([]T, count)
		result = list(&count, &items[0])
		if result != vk.Incomplete {
			return items[:count], result
		}
	}
}

// tryEnumerate is enumerate under the device's try.
func tryEnumerate[T any](d *Device, name string, list func(count *uint32, items *T) vk.Result) (items []T, err error) {
	err = d.try(name, func() (result vk.Result) {
		items, result = enumerate(list)
		return result
	})
	return items, err
}

func extensionSet(list func(count *uint32, items *native.ExtensionProperties) vk.Result) (map[string]bool, vk.Result) {
	extensions, result := enumerate(list)
	names := map[string]bool{}
	for i := range extensions {
		names[vk.ToString(extensions[i].ExtensionName[:])] = true
	}
	return names, result
}
