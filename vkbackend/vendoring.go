//go:build vendoring

package vkbackend

// "go mod vendor" copies only the folders that are imported, under any build tag. The Vulkan
// binding keeps its C headers in folders that nothing else imports.
import (
	_ "github.com/vulkan-go/vulkan/moltenVK"
	_ "github.com/vulkan-go/vulkan/vulkan"
	_ "github.com/vulkan-go/vulkan/windows"
)
