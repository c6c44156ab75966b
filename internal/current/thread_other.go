//go:build !(linux && amd64)

package current

/*
#include <stdint.h>
#ifdef _WIN32
#include <windows.h>
static uintptr_t thread_id(void) { return GetCurrentThreadId(); }
#else
#include <pthread.h>
static uintptr_t thread_id(void) { return (uintptr_t)pthread_self(); }
#endif
*/
import "C"

func threadID() uintptr { return uintptr(C.thread_id()) }
