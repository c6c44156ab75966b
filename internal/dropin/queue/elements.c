#include "queue.h"

// A full queue is left to the caller: emptying it can run a debug callback, which may end the primitive or the context.
static int has_room(const thread_state *t) { return t->end - t->next > MOST_ELEMENT_BYTES / (ptrdiff_t)sizeof(slot); }

static void ask_for_arrays(thread_state *t) {
	slot *a = enqueue(1);
	t->arrays->count = 0;
	t->knows_arrays = 1;
	a[0].pointer = t->arrays;
	commit(a, DESCRIBE_ARRAYS, 1);
	run_queue();
}

int queue_element(int32_t index) {
	thread_state *t = &this_thread;
	if (index < 0 || !t->arrays || t->inside || t->synchronous) {
		return 0;
	}
	if (!t->knows_arrays && has_room(t)) {
		ask_for_arrays(t);
	}
	if (!t->knows_arrays || t->arrays->count == 0 || !has_room(t)) {
		return 0;
	}
	const array_sheet *sheet = t->arrays;
	uint32_t slots = (sheet->element_bytes + sizeof(slot) - 1) / sizeof(slot);
	slot *a = enqueue(slots);
	char *to = (char *)a;
	for (const client_array *from = sheet->arrays; from < sheet->arrays + sheet->count; from++) {
		memcpy(to, (const void *)(from->start + index * from->stride), from->element_bytes);
		to += from->element_bytes;
	}
	commit(a, ELEMENT, slots);
	return 1;
}
