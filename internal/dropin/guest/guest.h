#pragma once

#include "../queue/queue.h"

// attach_thread makes the calling thread known to Go's runtime, and leaves its signals as they were.
HIDDEN void attach_thread(void);

// watch_thread has the library told when the calling thread ends, or ends the process.
HIDDEN void watch_thread(void);

// wait_out_exit holds the calling thread back while another is ending the process.
HIDDEN void wait_out_exit(void);

HIDDEN void renew_exit_handler(void);
