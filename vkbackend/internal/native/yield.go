package native

/*
#ifdef _WIN32
#include <windows.h>
static void yield_thread(void) { SwitchToThread(); }
#else
#include <sched.h>
static void yield_thread(void) { sched_yield(); }
#endif
*/
import "C"

// Yield lets the system run another thread on this core, if one is waiting.
func Yield() { C.yield_thread() }
