package vkbackend

import (
	"sync"
	"sync/atomic"

	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// Testing holds the switches of the project's own tests and benchmarks.
var Testing struct {
	// Validate turns the validation layers on. Set it before the first Open.
	Validate bool
	// DropCommands discards commands in place of submitting them, which leaves the layer's own cost.
	DropCommands atomic.Bool
	// Idlings counts the times that the host has waited for a whole queue.
	Idlings atomic.Int64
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

func collectValidationMessages(calls native.InstanceCalls) error {
	native.OnDebugMessage = func(message string) {
		validation.Lock()
		defer validation.Unlock()
		validation.messages = append(validation.messages, message)
	}
	info := native.DebugReportCallbackCreateInfo{
		Flags:       vk.DebugReportErrorBit | vk.DebugReportWarningBit | vk.DebugReportPerformanceWarningBit,
		PfnCallback: native.DebugCallback(),
	}
	var callback native.DebugReportCallback
	return asError("vkCreateDebugReportCallbackEXT", calls.CreateDebugReportCallback(&info, &callback))
}
