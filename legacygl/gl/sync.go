package gl

// The adapters of ARB_sync and ARB_map_buffer_range.

import (
	"unsafe"

	"github.com/fixedfunc/glvk/legacygl"
)

func mapBufferRange(ctx *legacygl.Context, target legacygl.Enum, offset, length int, access legacygl.Enum) unsafe.Pointer {
	return unsafe.Pointer(unsafe.SliceData(ctx.MapBufferRange(target, offset, length, access)))
}

func getInteger64v(ctx *legacygl.Context, name legacygl.Enum, out *int64) {
	v := ctx.Get(name)
	if !readable(ctx, unsafe.Pointer(out), v.Len()) {
		return
	}
	values := unsafe.Slice(out, v.Len())
	for i := range values {
		values[i] = v.Int64(i)
	}
}

func getSynciv(ctx *legacygl.Context, sync uintptr, name legacygl.Enum, room int32, length, out *int32) {
	if !isSize(ctx, room) {
		return
	}
	if v := ctx.GetSync(legacygl.Sync(sync), name); v.Len() > 0 {
		count := min(v.Len(), int(room))
		store(ctx, out, count, func(i int) int32 { return int32(v.Int(i)) })
		storeIfWanted(length, int32(count))
	}
}
