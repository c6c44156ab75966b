package glx

import "github.com/fixedfunc/glvk/internal/dropin/x11"

// errorKind is an error of the core protocol or of GLX.
type errorKind struct {
	code  int
	isGLX bool
}

var (
	badValue, badWindow, badPixmap = errorKind{2, false}, errorKind{3, false}, errorKind{4, false}
	badFont, badMatch              = errorKind{7, false}, errorKind{8, false}
	badAccess, badAlloc            = errorKind{10, false}, errorKind{11, false}

	glxBadContext, glxBadContextState, glxBadDrawable = errorKind{0, true}, errorKind{1, true}, errorKind{2, true}
	glxBadPixmap, glxBadFBConfig                      = errorKind{3, true}, errorKind{9, true}
	glxBadPbuffer, glxBadWindow                       = errorKind{10, true}, errorKind{12, true}
)

// xError is what a call has the program's error handler told.
type xError struct {
	errorKind
	resource xID
}

func (k errorKind) of(resource xID) *xError { return &xError{k, resource} }

// request is the minor code of the request that an error is reported for.
type request int

const (
	noRequest                                                       request = 0
	requestCreateContext, requestDestroyContext, requestMakeCurrent request = 3, 4, 5
	requestCopyContext, requestSwapBuffers, requestUseXFont         request = 10, 11, 12
	requestCreatePixmap, requestDestroyPixmap                       request = 22, 23
	requestCreatePbuffer, requestDestroyPbuffer                     request = 27, 28
	requestQueryDrawable, requestChangeDrawable                     request = 29, 30
	requestCreateWindow, requestDestroyWindow                       request = 31, 32
	requestCreateContextAttribs                                     request = 34
)

func (e *xError) report(server *x11.Server, r request) {
	major, firstError, _ := server.GLXBases()
	code := e.code
	if e.isGLX {
		code += firstError
	}
	server.ReportError(code, major, int(r), e.resource)
}

// The results of the calls that return their error.
const resultBadAttribute, resultBadVisual, resultBadContext, resultBadValue = 2, 4, 5, 6
