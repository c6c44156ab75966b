// Package oracle calls the system's OpenGL and GLU, for tests to compare with. It expects Mesa.
package oracle

/*
#cgo LDFLAGS: -ldl
#include <dlfcn.h>
#include <stdint.h>
#include <stdlib.h>

typedef uintptr_t word;

static void *find(const char *name) {
	void *egl = dlopen("libEGL.so.1", RTLD_LAZY | RTLD_LOCAL), *glu = dlopen("libGLU.so.1", RTLD_LAZY | RTLD_LOCAL);
	if (!egl || !glu) {
		return NULL;
	}
	void *(*get)(const char *) = dlsym(egl, "eglGetProcAddress"), *found = dlsym(glu, name);
	return found ? found : get(name);
}

// Integers and floats travel in separate registers, so one call serves every mix of them.
static word call(void *function, word *i, double *f, int floats) {
	if (floats > 8) {
		return ((word(*)(double, double, double, double, double, double, double, double, double))function)(
		    f[0], f[1], f[2], f[3], f[4], f[5], f[6], f[7], f[8]);
	}
	return ((word(*)(double, double, double, double, double, double, double, double, word, word, word, word, word, word, word, word, word, word, word, word))function)(
	    f[0], f[1], f[2], f[3], f[4], f[5], f[6], f[7], i[0], i[1], i[2], i[3], i[4], i[5], i[6], i[7], i[8], i[9], i[10], i[11]);
}

static void combine(const double *at, void **sources, const float *weights, double **vertex) {
	static double pool[1024][3];
	static int used;
	*vertex = pool[used++ % 1024];
	(*vertex)[0] = at[0], (*vertex)[1] = at[1], (*vertex)[2] = at[2];
}

static void *combiner(void) { return combine; }
*/
import "C"

import (
	"math"
	"os"
	"reflect"
	"runtime"
	"sync"
	"testing"
	"unsafe"
)

var functions sync.Map

// Address returns a function of EGL, GL or GLU.
func Address(name string) uintptr { return uintptr(find(name)) }

func find(name string) unsafe.Pointer {
	if known, ok := functions.Load(name); ok {
		return known.(unsafe.Pointer)
	}
	cName := C.CString(name)
	defer C.free(unsafe.Pointer(cName))
	function := C.find(cName)
	functions.Store(name, function)
	return function
}

// Combiner returns a GLU_TESS_COMBINE callback for vertices that are three doubles.
func Combiner() uintptr { return uintptr(C.combiner()) }

// Call calls a function by its C name. Floats must have the parameter's size; slices pass their address.
func Call(name string, args ...any) uintptr {
	var words [12]C.word
	var floats [9]C.double
	w, f := 0, 0
	for _, arg := range args {
		switch v := reflect.ValueOf(arg); {
		case v.Kind() == reflect.Float32:
			floats[f], f = C.double(math.Float64frombits(uint64(math.Float32bits(float32(v.Float()))))), f+1
			continue
		case v.CanFloat():
			floats[f], f = C.double(v.Float()), f+1
			continue
		case v.CanInt():
			words[w] = C.word(v.Int())
		case v.CanUint():
			words[w] = C.word(v.Uint())
		case v.Kind() == reflect.Bool:
			if v.Bool() {
				words[w] = 1
			}
		default:
			words[w] = C.word(v.Pointer())
		}
		w++
	}
	defer runtime.KeepAlive(args)
	return uintptr(C.call(find(name), &words[0], &floats[0], C.int(f)))
}

// New makes a context of Mesa's software renderer current on this thread, until the function that it returns is called.
func New(t testing.TB, width, height int32) (release func()) {
	t.Helper()
	const surfaceless, openGL, none = 0x31DD, 0x30A2, 0x3038
	if Address("eglInitialize") == 0 || os.Setenv("LIBGL_ALWAYS_SOFTWARE", "1") != nil {
		t.Fatal("the system's libEGL.so.1 or libGLU.so.1 is missing")
	}
	runtime.LockOSThread()
	display := Call("eglGetPlatformDisplay", surfaceless, 0, 0)
	Call("eglInitialize", display, 0, 0)
	Call("eglBindAPI", openGL)
	// Eight bits of red and of alpha, 24 of depth and eight of stencil, for a pbuffer and desktop GL.
	wishes := []int32{0x3024, 8, 0x3021, 8, 0x3025, 24, 0x3026, 8, 0x3033, 1, 0x3040, 8, none}
	configs, count := make([]uintptr, 64), make([]int32, 1)
	Call("eglChooseConfig", display, wishes, configs, len(configs), count)
	for _, config := range configs[:count[0]] {
		bits := make([]int32, 1)
		if Call("eglGetConfigAttrib", display, config, 0x3020, bits); bits[0] != 32 {
			continue
		}
		surface := Call("eglCreatePbufferSurface", display, config, []int32{0x3057, width, 0x3056, height, none})
		context := Call("eglCreateContext", display, config, 0, 0)
		if uint32(Call("eglMakeCurrent", display, surface, surface, context)) == 0 {
			break
		}
		return func() {
			Call("eglMakeCurrent", display, 0, 0, 0)
			Call("eglDestroyContext", display, context)
			Call("eglDestroySurface", display, surface)
			runtime.UnlockOSThread()
		}
	}
	t.Fatal("Mesa gave no surfaceless EGL context; install libegl-mesa0 and libgl1-mesa-dri")
	return nil
}
