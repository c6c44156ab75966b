// A Vulkan driver may itself load libEGL.so.1, as NVIDIA's is reported to, and then finds this
// library under that name. Its calls are passed on to the system's.

#pragma once

#include "../queue/queue.h"

HIDDEN int is_vulkan_driver(void *caller);
HIDDEN word call_system_egl(const char *name, SIX_WORDS);
