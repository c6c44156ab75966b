// glArrayElement reads the program's memory, which may change as soon as it returns. Between Begin and End
// the arrays stay where they are. So Go is asked for them once, and then each element is copied into the queue.

#pragma once

typedef struct {
	uintptr_t start, stride;
	uint32_t element_bytes;
} client_array;

enum { MOST_ARRAYS = 8, MOST_ELEMENT_BYTES = 128 };

typedef struct {
	// count is zero if the elements cannot be copied.
	uint32_t count, element_bytes;
	client_array arrays[MOST_ARRAYS];
} array_sheet;

// queue_element reports whether it has done all that glArrayElement must.
HIDDEN int queue_element(int32_t index);
