package native

// #include "native.h"
import "C"

import (
	"runtime"

	vk "github.com/vulkan-go/vulkan"
)

// StartingDriver makes a call in which a driver may load libraries and start threads. Those take no
// signals: a handler that shuts a program down on such a thread would wait for that thread's own work.
func StartingDriver(call func() vk.Result) vk.Result {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	C.begin_driver_start()
	defer C.end_driver_start()
	return call()
}
