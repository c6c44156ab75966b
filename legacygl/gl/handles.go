package gl

// ARB_shader_objects has one command where OpenGL 2.0 has one for shaders and one for programs. A handle is a name.

import (
	"unsafe"

	"github.com/fixedfunc/glvk/legacygl"
)

func getHandleARB(ctx *legacygl.Context, pname legacygl.Enum) uintptr {
	if pname != PROGRAM_OBJECT_ARB {
		ctx.Reject(legacygl.InvalidEnum, pname.String()+" is not a valid kind of handle")
		return 0
	}
	return uintptr(ctx.Get(CURRENT_PROGRAM).Float64(0))
}

func deleteObjectARB(ctx *legacygl.Context, object legacygl.Name) {
	if ctx.IsShader(object) {
		ctx.DeleteShader(object)
	} else {
		ctx.DeleteProgram(object)
	}
}

func getInfoLogARB(ctx *legacygl.Context, object legacygl.Name, size int32, length *int32, log *uint8) {
	if ctx.IsShader(object) {
		getShaderInfoLog(ctx, object, size, length, log)
	} else {
		getProgramInfoLog(ctx, object, size, length, log)
	}
}

func getAttachedObjectsARB(ctx *legacygl.Context, program legacygl.Name, size int32, count *int32, out *uintptr) {
	getAttachedShaders(ctx, program, size, count, out)
}

func getObjectParameterivARB(ctx *legacygl.Context, object legacygl.Name, pname legacygl.Enum, out *int32) {
	if value, ok := objectParameter(ctx, object, pname); ok && readable(ctx, unsafe.Pointer(out), 1) {
		*out = int32(value)
	}
}

func getObjectParameterfvARB(ctx *legacygl.Context, object legacygl.Name, pname legacygl.Enum, out *float32) {
	if value, ok := objectParameter(ctx, object, pname); ok && readable(ctx, unsafe.Pointer(out), 1) {
		*out = float32(value)
	}
}

func objectParameter(ctx *legacygl.Context, object legacygl.Name, pname legacygl.Enum) (int, bool) {
	isShader := ctx.IsShader(object)
	switch pname {
	case OBJECT_TYPE_ARB:
		if isShader {
			return SHADER_OBJECT_ARB, true
		}
		return PROGRAM_OBJECT_ARB, programExists(ctx, object)
	// These names choose the query, so that asking the wrong kind of object is an invalid operation.
	case SHADER_TYPE, COMPILE_STATUS, SHADER_SOURCE_LENGTH:
		isShader = true
	case LINK_STATUS, VALIDATE_STATUS, ATTACHED_SHADERS, ACTIVE_UNIFORMS, ACTIVE_UNIFORM_MAX_LENGTH, ACTIVE_ATTRIBUTES, ACTIVE_ATTRIBUTE_MAX_LENGTH:
		isShader = false
	}
	query := ctx.GetProgram
	if isShader {
		query = ctx.GetShader
	}
	value := query(object, pname)
	return value.Int(0), value.Len() > 0
}
