package hostmem

/*
#include <stdlib.h>
#ifdef __GLIBC__
#include <malloc.h>
static void trim_heap(void) { malloc_trim(0); }
#else
static void trim_heap(void) {}
#endif
*/
import "C"

// TrimCHeap gives the free pages within glibc's heap back to the system. It changes no setting.
func TrimCHeap() { C.trim_heap() }
