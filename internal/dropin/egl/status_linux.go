package egl

import "C"

// eglStatus is what eglGetError returns.
type eglStatus int32

const (
	eglSuccess eglStatus = 0x3000 + iota
	eglNotInitialized
	eglBadAccess
	eglBadAlloc
	eglBadAttribute
	eglBadConfig
	eglBadContext
	eglBadCurrentSurface
	eglBadDisplay
	eglBadMatch
	eglBadNativePixmap
	eglBadNativeWindow
	eglBadParameter
	eglBadSurface
)

// report sets the thread's error, and returns the EGLBoolean that goes with it.
func (s eglStatus) report() eglBoolean {
	thisThread().status = s
	if s == eglSuccess {
		return 1
	}
	return 0
}

// give reports a status, and returns a handle that is zero unless that is success.
func (s eglStatus) give(h handle) handle { return h * handle(s.report()) }

//export go_eglGetError
func go_eglGetError() int32 {
	defer eglSuccess.report()
	return int32(max(thisThread().status, eglSuccess))
}
