#pragma once

#include <signal.h>

#include "guest.h"

// CATCH is the signal whose action is borrowed while the runtime meets a thread.
enum { CATCH = SIGSTKFLT };

// kernel_action is a signal's action, bit for bit. The C library's sigaction would add a flag.
typedef struct { uint64_t words[8]; } kernel_action;

HIDDEN void read_action(int number, kernel_action *action);
HIDDEN void write_action(int number, const kernel_action *action);

HIDDEN void block_signals(sigset_t *previous);

// threads_starting counts the threads whose signals the runtime is about to unblock.
extern _Atomic int threads_starting HIDDEN;
