package gl

// These adapters give each form of glUniform its type, and its values as a slice.

import (
	"unsafe"

	"github.com/fixedfunc/glvk/legacygl"
	"github.com/fixedfunc/glvk/shaders/ir"
)

// uniformValues returns count elements of a size, or sets GL's error. It leaves out those that no uniform has room for.
//
//go:nocheckptr
func uniformValues[T float32 | int32](ctx *legacygl.Context, values *T, count int32, size int) ([]T, bool) {
	if !readable(ctx, unsafe.Pointer(values), count) {
		return nil, false
	}
	return unsafe.Slice(values, min(int(count), 4*ir.MaxParameters)*size), true
}

func floatUniforms(ctx *legacygl.Context, location int, typ legacygl.Enum, size int, count int32, values *float32) {
	if all, ok := uniformValues(ctx, values, count, size); ok {
		ctx.Uniform(location, typ, all...)
	}
}

func intUniforms(ctx *legacygl.Context, location int, typ legacygl.Enum, size int, count int32, values *int32) {
	if all, ok := uniformValues(ctx, values, count, size); ok {
		ctx.UniformInt(location, typ, all...)
	}
}

func matrixUniforms(ctx *legacygl.Context, location int, typ legacygl.Enum, size int, count int32, transpose bool, values *float32) {
	if all, ok := uniformValues(ctx, values, count, size); ok {
		ctx.UniformMatrix(location, typ, transpose, all...)
	}
}

func uniform1f(ctx *legacygl.Context, location int, x float32) {
	ctx.Uniform(location, FLOAT, x)
}

func uniform2f(ctx *legacygl.Context, location int, x, y float32) {
	ctx.Uniform(location, FLOAT_VEC2, x, y)
}

func uniform3f(ctx *legacygl.Context, location int, x, y, z float32) {
	ctx.Uniform(location, FLOAT_VEC3, x, y, z)
}

func uniform4f(ctx *legacygl.Context, location int, x, y, z, w float32) {
	ctx.Uniform(location, FLOAT_VEC4, x, y, z, w)
}

func uniform1fv(ctx *legacygl.Context, location int, count int32, values *float32) {
	floatUniforms(ctx, location, FLOAT, 1, count, values)
}

func uniform2fv(ctx *legacygl.Context, location int, count int32, values *float32) {
	floatUniforms(ctx, location, FLOAT_VEC2, 2, count, values)
}

func uniform3fv(ctx *legacygl.Context, location int, count int32, values *float32) {
	floatUniforms(ctx, location, FLOAT_VEC3, 3, count, values)
}

func uniform4fv(ctx *legacygl.Context, location int, count int32, values *float32) {
	floatUniforms(ctx, location, FLOAT_VEC4, 4, count, values)
}

func uniform1i(ctx *legacygl.Context, location int, x int32) {
	ctx.UniformInt(location, INT, x)
}

func uniform2i(ctx *legacygl.Context, location int, x, y int32) {
	ctx.UniformInt(location, INT_VEC2, x, y)
}

func uniform3i(ctx *legacygl.Context, location int, x, y, z int32) {
	ctx.UniformInt(location, INT_VEC3, x, y, z)
}

func uniform4i(ctx *legacygl.Context, location int, x, y, z, w int32) {
	ctx.UniformInt(location, INT_VEC4, x, y, z, w)
}

func uniform1iv(ctx *legacygl.Context, location int, count int32, values *int32) {
	intUniforms(ctx, location, INT, 1, count, values)
}

func uniform2iv(ctx *legacygl.Context, location int, count int32, values *int32) {
	intUniforms(ctx, location, INT_VEC2, 2, count, values)
}

func uniform3iv(ctx *legacygl.Context, location int, count int32, values *int32) {
	intUniforms(ctx, location, INT_VEC3, 3, count, values)
}

func uniform4iv(ctx *legacygl.Context, location int, count int32, values *int32) {
	intUniforms(ctx, location, INT_VEC4, 4, count, values)
}

func uniformMatrix2fv(ctx *legacygl.Context, location int, count int32, transpose bool, values *float32) {
	matrixUniforms(ctx, location, FLOAT_MAT2, 2*2, count, transpose, values)
}

func uniformMatrix3fv(ctx *legacygl.Context, location int, count int32, transpose bool, values *float32) {
	matrixUniforms(ctx, location, FLOAT_MAT3, 3*3, count, transpose, values)
}

func uniformMatrix4fv(ctx *legacygl.Context, location int, count int32, transpose bool, values *float32) {
	matrixUniforms(ctx, location, FLOAT_MAT4, 4*4, count, transpose, values)
}

func uniformMatrix2x3fv(ctx *legacygl.Context, location int, count int32, transpose bool, values *float32) {
	matrixUniforms(ctx, location, FLOAT_MAT2x3, 2*3, count, transpose, values)
}

func uniformMatrix2x4fv(ctx *legacygl.Context, location int, count int32, transpose bool, values *float32) {
	matrixUniforms(ctx, location, FLOAT_MAT2x4, 2*4, count, transpose, values)
}

func uniformMatrix3x2fv(ctx *legacygl.Context, location int, count int32, transpose bool, values *float32) {
	matrixUniforms(ctx, location, FLOAT_MAT3x2, 3*2, count, transpose, values)
}

func uniformMatrix3x4fv(ctx *legacygl.Context, location int, count int32, transpose bool, values *float32) {
	matrixUniforms(ctx, location, FLOAT_MAT3x4, 3*4, count, transpose, values)
}

func uniformMatrix4x2fv(ctx *legacygl.Context, location int, count int32, transpose bool, values *float32) {
	matrixUniforms(ctx, location, FLOAT_MAT4x2, 4*2, count, transpose, values)
}

func uniformMatrix4x3fv(ctx *legacygl.Context, location int, count int32, transpose bool, values *float32) {
	matrixUniforms(ctx, location, FLOAT_MAT4x3, 4*3, count, transpose, values)
}
