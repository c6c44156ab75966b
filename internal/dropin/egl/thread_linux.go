package egl

/*
static void *this_threads(void) {
	static __thread unsigned long long state;
	return &state;
}
*/
import "C"

// threadState is what EGL keeps for each thread.
type threadState struct {
	status eglStatus // zero before the first call
	api    eglEnum
}

func thisThread() *threadState { return (*threadState)(C.this_threads()) }
