package gl

// The adapters of ARB_vertex_program, ARB_fragment_program and EXT_gpu_program_parameters.

import (
	"unsafe"

	"github.com/fixedfunc/glvk/internal/support/hostmem"
	"github.com/fixedfunc/glvk/legacygl"
	"github.com/fixedfunc/glvk/shaders/arb"
	"github.com/fixedfunc/glvk/shaders/ir"
)

func programStringARB(ctx *legacygl.Context, target, format legacygl.Enum, length int, source unsafe.Pointer) {
	if !readable(ctx, source, length) {
		return
	}
	length = min(length, arb.MaxSourceBytes+1) // That is enough to be refused.
	if err := hostmem.Claim(length); err != nil {
		ctx.Reject(legacygl.OutOfMemory, err.Error())
		return
	}
	ctx.ProgramStringARB(target, format, string(unsafe.Slice((*byte)(source), length)))
}

func getProgramStringARB(ctx *legacygl.Context, target, name legacygl.Enum, out unsafe.Pointer) {
	source := ctx.GetProgramStringARB(target, name)
	if readable(ctx, out, len(source)) {
		copy(unsafe.Slice((*byte)(out), len(source)), source)
	}
}

// terminatedErrorString returns the context's own bytes, which have a NUL after them.
func terminatedErrorString(ctx *legacygl.Context) *uint8 {
	text := ctx.GetString(legacygl.ProgramErrorString)
	if text == "" {
		text = "\x00"
	}
	return unsafe.StringData(text)
}

func getProgramivARB(ctx *legacygl.Context, target, name legacygl.Enum) legacygl.Value {
	return ctx.GetProgramARB(target, name)
}

func getProgramEnvParameterfvARB(ctx *legacygl.Context, target legacygl.Enum, index int) legacygl.Value {
	return ctx.GetProgramEnvParameterARB(target, index)
}

func getProgramEnvParameterdvARB(ctx *legacygl.Context, target legacygl.Enum, index int) legacygl.Value {
	return ctx.GetProgramEnvParameterARB(target, index)
}

func getProgramLocalParameterfvARB(ctx *legacygl.Context, target legacygl.Enum, index int) legacygl.Value {
	return ctx.GetProgramLocalParameterARB(target, index)
}

func getProgramLocalParameterdvARB(ctx *legacygl.Context, target legacygl.Enum, index int) legacygl.Value {
	return ctx.GetProgramLocalParameterARB(target, index)
}

func programEnvParameter4fARB(ctx *legacygl.Context, target legacygl.Enum, index int, x, y, z, w float32) {
	ctx.ProgramEnvParametersARB(target, index, [4]float32{x, y, z, w})
}

func programEnvParameter4dARB(ctx *legacygl.Context, target legacygl.Enum, index int, x, y, z, w float32) {
	ctx.ProgramEnvParametersARB(target, index, [4]float32{x, y, z, w})
}

func programEnvParameter4fvARB(ctx *legacygl.Context, target legacygl.Enum, index int, values *float32) {
	programEnvParameters4fvEXT(ctx, target, index, 1, values)
}

func programEnvParameter4dvARB(ctx *legacygl.Context, target legacygl.Enum, index int, values *float64) {
	if values != nil || rejectNil(ctx) {
		ctx.ProgramEnvParametersARB(target, index, narrowVector(values))
	}
}

func programEnvParameters4fvEXT(ctx *legacygl.Context, target legacygl.Enum, first, count int, values *float32) {
	if vectors, ok := parameterVectors(ctx, values, count, ir.EnvCount); ok {
		ctx.ProgramEnvParametersARB(target, first, vectors...)
	}
}

func programLocalParameter4fARB(ctx *legacygl.Context, target legacygl.Enum, index int, x, y, z, w float32) {
	ctx.ProgramLocalParametersARB(target, index, [4]float32{x, y, z, w})
}

func programLocalParameter4dARB(ctx *legacygl.Context, target legacygl.Enum, index int, x, y, z, w float32) {
	ctx.ProgramLocalParametersARB(target, index, [4]float32{x, y, z, w})
}

func programLocalParameter4fvARB(ctx *legacygl.Context, target legacygl.Enum, index int, values *float32) {
	programLocalParameters4fvEXT(ctx, target, index, 1, values)
}

func programLocalParameter4dvARB(ctx *legacygl.Context, target legacygl.Enum, index int, values *float64) {
	if values != nil || rejectNil(ctx) {
		ctx.ProgramLocalParametersARB(target, index, narrowVector(values))
	}
}

func programLocalParameters4fvEXT(ctx *legacygl.Context, target legacygl.Enum, first, count int, values *float32) {
	if vectors, ok := parameterVectors(ctx, values, count, ir.LocalCount); ok {
		ctx.ProgramLocalParametersARB(target, first, vectors...)
	}
}

// parameterVectors refuses a count that no index allows, before a display list would copy that much.
func parameterVectors(ctx *legacygl.Context, values *float32, count, most int) ([][4]float32, bool) {
	if count > most {
		ctx.Reject(legacygl.InvalidValue, "the count is more than the number of parameters")
		return nil, false
	}
	if !readable(ctx, unsafe.Pointer(values), count) {
		return nil, false
	}
	if count == 0 {
		return nil, true
	}
	return unsafe.Slice((*[4]float32)(unsafe.Pointer(values)), count), true
}

func narrowVector(values *float64) [4]float32 {
	v := unsafe.Slice(values, 4)
	return [4]float32{float32(v[0]), float32(v[1]), float32(v[2]), float32(v[3])}
}
