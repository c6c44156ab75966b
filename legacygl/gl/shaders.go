package gl

// There is no GLSL. These adapters let a program find that out where it looks for a shader's
// faults: it can create and fill objects, and then their compile or link fails with an info log.

import (
	"sync/atomic"
	"unsafe"

	"github.com/fixedfunc/glvk/legacygl"
)

const noShadersLog = "legacygl implements fixed-function OpenGL 1.5, and has no GLSL."

var lastShaderName atomic.Uint32

func createShader(_ *legacygl.Context, _ uint32) uint32 { return lastShaderName.Add(1) }
func createProgram(_ *legacygl.Context) uint32          { return lastShaderName.Add(1) }

// These only prepare for, or tidy up after, the compile or link that reports the failure.

func shaderSource(_ *legacygl.Context, _ uint32, _ int32, _ **uint8, _ *int32) {}
func attachShader(_ *legacygl.Context, _, _ uint32)                            {}
func detachShader(_ *legacygl.Context, _, _ uint32)                            {}
func deleteShader(_ *legacygl.Context, _ uint32)                               {}
func deleteProgram(_ *legacygl.Context, _ uint32)                              {}

func compileShader(ctx *legacygl.Context, _ uint32) { ctx.Unsupported("glCompileShader") }
func linkProgram(ctx *legacygl.Context, _ uint32)   { ctx.Unsupported("glLinkProgram") }

// useProgram accepts 0, with which libraries ask for the fixed pipeline.
func useProgram(ctx *legacygl.Context, program uint32) {
	if program != 0 {
		ctx.Unsupported("glUseProgram")
	}
}

func getShaderiv(ctx *legacygl.Context, _ uint32, pname legacygl.Enum, value *int32) {
	switch {
	case value == nil:
		rejectNil(ctx)
	case pname == INFO_LOG_LENGTH:
		*value = int32(len(noShadersLog) + 1)
	default: // Every status is FALSE, and every count is zero.
		*value = 0
	}
}

func getProgramiv(ctx *legacygl.Context, program uint32, pname legacygl.Enum, value *int32) {
	getShaderiv(ctx, program, pname, value)
}

func getShaderInfoLog(ctx *legacygl.Context, _ uint32, size int32, length *int32, log *uint8) {
	if !readable(ctx, unsafe.Pointer(log), size) {
		return
	}
	copied := 0
	if room := unsafe.Slice(log, size); size > 0 {
		copied = copy(room[:size-1], noShadersLog)
		room[copied] = 0
	}
	if length != nil {
		*length = int32(copied)
	}
}

func getProgramInfoLog(ctx *legacygl.Context, program uint32, size int32, length *int32, log *uint8) {
	getShaderInfoLog(ctx, program, size, length, log)
}
