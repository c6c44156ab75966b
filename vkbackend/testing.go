package vkbackend

import (
	"sync"
	"sync/atomic"
	"unsafe"

	vk "github.com/vulkan-go/vulkan"
)

// Testing holds the switches of the project's own tests and benchmarks.
var Testing struct {
	// Validate turns the validation layers on. Set it before the first Open.
	Validate bool
	// DropCommands discards commands in place of submitting them, which leaves the layer's own cost.
	DropCommands atomic.Bool
	// Fault is asked before each fallible call, which fails with its result unless that is Success.
	Fault atomic.Pointer[func(call string) vk.Result]
}

var validation struct {
	sync.Mutex
	messages []string
}

// TakeValidationMessages returns and forgets what the validation layers have said.
func TakeValidationMessages() []string {
	validation.Lock()
	defer validation.Unlock()
	messages := validation.messages
	validation.messages = nil
	return messages
}

func collectValidationMessages(instance vk.Instance) error {
	info := vk.DebugReportCallbackCreateInfo{
		SType: vk.StructureTypeDebugReportCallbackCreateInfo,
		Flags: vk.DebugReportFlags(vk.DebugReportErrorBit | vk.DebugReportWarningBit | vk.DebugReportPerformanceWarningBit),
		PfnCallback: func(_ vk.DebugReportFlags, _ vk.DebugReportObjectType, _ uint64, _ uint, _ int32, _, message string, _ unsafe.Pointer) vk.Bool32 {
			validation.Lock()
			defer validation.Unlock()
			validation.messages = append(validation.messages, string([]byte(message))) // The binding's string is C memory.
			return vk.False
		},
	}
	defer info.Free()
	var callback vk.DebugReportCallback
	return asError("vkCreateDebugReportCallbackEXT", vk.CreateDebugReportCallback(instance, &info, nil, &callback))
}
