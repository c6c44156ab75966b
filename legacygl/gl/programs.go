package gl

// These adapters turn the C strings of GLSL's commands into Go's, and back.

import (
	"unsafe"

	"github.com/fixedfunc/glvk/internal/support/hostmem"
	"github.com/fixedfunc/glvk/legacygl"
)

// borrowString returns a C string without copying it. The Context copies what it keeps.
//
//go:nocheckptr
func borrowString(cstr *uint8) string {
	length := 0
	for cstr != nil && *(*uint8)(unsafe.Add(unsafe.Pointer(cstr), length)) != 0 {
		length++
	}
	return unsafe.String(cstr, length)
}

// returnString writes as much of a string as fits with its terminator, and the length of that.
func returnString(s string, size int32, length *int32, out *uint8) {
	copied := 0
	if out != nil && size > 0 {
		room := unsafe.Slice(out, min(int(size), len(s)+1))
		copied = copy(room[:len(room)-1], s)
		room[copied] = 0
	}
	storeIfWanted(length, int32(copied))
}

func storeIfWanted[T any](out *T, value T) {
	if out != nil {
		*out = value
	}
}

func isSize(ctx *legacygl.Context, size int32) bool {
	if size < 0 {
		ctx.Reject(legacygl.InvalidValue, "the size of the buffer is negative")
	}
	return size >= 0
}

//go:nocheckptr
func shaderSource(ctx *legacygl.Context, shader legacygl.Name, count int32, texts **uint8, lengths *int32) {
	if !shaderExists(ctx, shader) || !readable(ctx, unsafe.Pointer(texts), count) {
		return
	}
	sources, err := hostmem.Make[string](int(count))
	if err != nil {
		ctx.Reject(legacygl.OutOfMemory, err.Error())
		return
	}
	for i, text := range unsafe.Slice(texts, count) {
		switch {
		case text == nil:
			ctx.Reject(legacygl.InvalidOperation, "one of the strings is nil")
			return
		case lengths != nil && unsafe.Slice(lengths, count)[i] >= 0:
			sources[i] = unsafe.String(text, unsafe.Slice(lengths, count)[i])
		default:
			sources[i] = borrowString(text)
		}
	}
	ctx.ShaderSource(shader, sources...)
}

// These two set the error for a bad name, so that a command that must fail touches none of the caller's memory.

func shaderExists(ctx *legacygl.Context, shader legacygl.Name) bool {
	return ctx.GetShader(shader, DELETE_STATUS).Len() > 0
}

func programExists(ctx *legacygl.Context, program legacygl.Name) bool {
	return ctx.GetProgram(program, DELETE_STATUS).Len() > 0
}

func getShaderSource(ctx *legacygl.Context, shader legacygl.Name, size int32, length *int32, source *uint8) {
	if isSize(ctx, size) && shaderExists(ctx, shader) {
		returnString(ctx.GetShaderSource(shader), size, length, source)
	}
}

func getShaderInfoLog(ctx *legacygl.Context, shader legacygl.Name, size int32, length *int32, log *uint8) {
	if isSize(ctx, size) && shaderExists(ctx, shader) {
		returnString(ctx.GetShaderInfoLog(shader), size, length, log)
	}
}

func getProgramInfoLog(ctx *legacygl.Context, program legacygl.Name, size int32, length *int32, log *uint8) {
	if isSize(ctx, size) && programExists(ctx, program) {
		returnString(ctx.GetProgramInfoLog(program), size, length, log)
	}
}

func getAttachedShaders[T uint32 | uintptr](ctx *legacygl.Context, program legacygl.Name, size int32, count *int32, out *T) {
	if !isSize(ctx, size) || !programExists(ctx, program) {
		return
	}
	shaders := ctx.GetAttachedShaders(program)
	shaders = shaders[:min(len(shaders), int(size))]
	if out != nil {
		for i, name := range shaders {
			unsafe.Slice(out, len(shaders))[i] = T(name)
		}
	}
	storeIfWanted(count, int32(len(shaders)))
}

func getActiveUniform(ctx *legacygl.Context, program legacygl.Name, index int, room int32, length, size *int32, typ *uint32, name *uint8) {
	if isSize(ctx, room) {
		returnVariable(ctx.GetActiveUniform(program, index), room, length, size, typ, name)
	}
}

func getActiveAttrib(ctx *legacygl.Context, program legacygl.Name, index int, room int32, length, size *int32, typ *uint32, name *uint8) {
	if isSize(ctx, room) {
		returnVariable(ctx.GetActiveAttrib(program, index), room, length, size, typ, name)
	}
}

func returnVariable(v legacygl.Variable, room int32, length, size *int32, typ *uint32, name *uint8) {
	if v != (legacygl.Variable{}) {
		returnString(v.Name, room, length, name)
		storeIfWanted(size, int32(v.Size))
		storeIfWanted(typ, uint32(v.Type))
	}
}

func bindAttribLocation(ctx *legacygl.Context, program legacygl.Name, index int, name *uint8) {
	ctx.BindAttribLocation(program, index, borrowString(name))
}

func getAttribLocation(ctx *legacygl.Context, program legacygl.Name, name *uint8) int {
	return ctx.GetAttribLocation(program, borrowString(name))
}

func getUniformLocation(ctx *legacygl.Context, program legacygl.Name, name *uint8) int {
	return ctx.GetUniformLocation(program, borrowString(name))
}
