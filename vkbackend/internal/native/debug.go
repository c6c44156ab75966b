package native

// #include "native.h"
import "C"

import "unsafe"

// OnDebugMessage gets the messages of DebugCallback, on any thread. Set it before that is installed.
var OnDebugMessage func(message string)

// DebugCallback returns the function for a DebugReportCallbackCreateInfo.
func DebugCallback() unsafe.Pointer { return unsafe.Pointer(C.debug_callback()) }

//export legacygl_debug_message
func legacygl_debug_message(message *C.char) { OnDebugMessage(C.GoString(message)) }
