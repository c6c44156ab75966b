package gl

// The adapters of KHR_debug and ARB_debug_output.

import (
	"math"
	"reflect"
	"unsafe"

	"github.com/fixedfunc/glvk/legacygl"
)

// takeString copies a text of some length, or if that is negative one that ends in a zero.
func takeString(text *uint8, length int32) string {
	// Every text that is this long is refused, so no more of it need be copied.
	const tooLong = 1 << 16
	if length < 0 || text == nil {
		whole := borrowString(text)
		length = int32(min(len(whole), tooLong))
	}
	return string(unsafe.Slice(text, min(length, tooLong)))
}

func (l location) address() uintptr { return uintptr(l.pointer) + l.offset }

// debugMessageCallback passes nil for a parameter that is a small number, on which Go's runtime would abort.
func debugMessageCallback(ctx *legacygl.Context, callback DebugProc, userParam location) {
	if callback == nil {
		ctx.DebugMessageCallback(nil)
	} else {
		ctx.DebugMessageCallback(func(m legacygl.DebugMessage) {
			callback(uint32(m.Source), uint32(m.Type), m.ID, uint32(m.Severity), int32(len(m.Text)), m.Text, userParam.pointer)
		})
	}
	ctx.NoteDebugCallback(legacygl.Pointer(reflect.ValueOf(callback).UnsafePointer()), userParam.data())
}

func debugMessageInsert(ctx *legacygl.Context, source, typ legacygl.Enum, id uint32, severity legacygl.Enum, length int32, text *uint8) {
	if text != nil || length == 0 || rejectNil(ctx) {
		ctx.DebugMessageInsert(source, typ, id, severity, takeString(text, length))
	}
}

func pushDebugGroup(ctx *legacygl.Context, source legacygl.Enum, id uint32, length int32, text *uint8) {
	if text != nil || length == 0 || rejectNil(ctx) {
		ctx.PushDebugGroup(source, id, takeString(text, length))
	}
}

// storeAt writes an element of a list that may be nil.
func storeAt[T any](list *T, index int, value T) {
	if list != nil {
		unsafe.Slice(list, index+1)[index] = value
	}
}

func getDebugMessageLog(ctx *legacygl.Context, count uint32, room int32, sources, types, ids, severities *uint32, lengths *int32, texts *uint8) uint32 {
	if texts == nil {
		room = math.MaxInt32
	}
	messages := ctx.GetDebugMessageLog(int(min(count, math.MaxInt32)), int(room))
	var joined []byte
	for i, m := range messages {
		storeAt(sources, i, uint32(m.Source))
		storeAt(types, i, uint32(m.Type))
		storeAt(ids, i, m.ID)
		storeAt(severities, i, uint32(m.Severity))
		storeAt(lengths, i, int32(len(m.Text)+1))
		joined = append(joined, m.Text+"\x00"...)
	}
	if texts != nil {
		copy(unsafe.Slice(texts, len(joined)), joined)
	}
	return uint32(len(messages))
}

func objectLabel(ctx *legacygl.Context, kind legacygl.Enum, name legacygl.Name, length int32, label *uint8) {
	ctx.ObjectLabel(kind, name, takeString(label, length))
}

func objectPtrLabel(ctx *legacygl.Context, sync location, length int32, label *uint8) {
	ctx.ObjectPtrLabel(legacygl.Sync(sync.address()), takeString(label, length))
}

// returnLabel gives the whole label's length if there is nowhere to write it (KHR_debug §6.1.16).
func returnLabel(label string, room int32, length *int32, out *uint8) {
	if out == nil {
		storeIfWanted(length, int32(len(label)))
	} else {
		returnString(label, room, length, out)
	}
}

func getObjectLabel(ctx *legacygl.Context, kind legacygl.Enum, name legacygl.Name, room int32, length *int32, out *uint8) {
	if label, ok := ctx.GetObjectLabel(kind, name); ok && isSize(ctx, room) {
		returnLabel(label, room, length, out)
	}
}

func getObjectPtrLabel(ctx *legacygl.Context, sync location, room int32, length *int32, out *uint8) {
	if label, ok := ctx.GetObjectPtrLabel(legacygl.Sync(sync.address())); ok && isSize(ctx, room) {
		returnLabel(label, room, length, out)
	}
}
