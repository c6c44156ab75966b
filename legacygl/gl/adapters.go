package gl

// These adapters serve the commands whose arguments no rule of the generator converts.

import (
	"math"
	"sync"
	"unsafe"

	"github.com/fixedfunc/glvk/internal/core/evaluator"
	"github.com/fixedfunc/glvk/legacygl"
)

// cStrings holds each string that was ever returned, so that its address stays valid.
var cStrings sync.Map

func getString(ctx *legacygl.Context, name legacygl.Enum) *uint8 {
	if name == legacygl.ProgramErrorString {
		return terminatedErrorString(ctx)
	}
	s := ctx.GetString(name)
	if s == "" {
		return nil
	}
	kept, _ := cStrings.LoadOrStore(s, s+"\x00")
	return unsafe.StringData(kept.(string))
}

// storeAddress writes an address, or an offset that must never be held as a pointer.
func storeAddress(out *unsafe.Pointer, data legacygl.Data) {
	if pointer, offset := data.Address(); pointer != nil {
		*out = pointer
	} else {
		*(*uintptr)(unsafe.Pointer(out)) = uintptr(offset)
	}
}

func getPointerv(ctx *legacygl.Context, name legacygl.Enum, out *unsafe.Pointer) {
	if data, ok := ctx.GetPointer(name); ok && (out != nil || rejectNil(ctx)) {
		storeAddress(out, data)
	}
}

func getVertexAttribPointerv(ctx *legacygl.Context, index int, name legacygl.Enum, out *unsafe.Pointer) {
	if data, ok := ctx.GetVertexAttribPointer(index, name); ok && (out != nil || rejectNil(ctx)) {
		storeAddress(out, data)
	}
}

func getBufferPointerv(ctx *legacygl.Context, target, name legacygl.Enum, out *unsafe.Pointer) {
	if bytes, ok := ctx.GetBufferPointer(target, name); ok && (out != nil || rejectNil(ctx)) {
		storeAddress(out, legacygl.Slice(bytes))
	}
}

func mapBuffer(ctx *legacygl.Context, target, access legacygl.Enum) unsafe.Pointer {
	return unsafe.Pointer(unsafe.SliceData(ctx.MapBuffer(target, access)))
}

func multiDrawArrays(ctx *legacygl.Context, mode legacygl.Enum, firsts, counts *int32, draws int32) {
	if readable(ctx, unsafe.Pointer(firsts), draws) && readable(ctx, unsafe.Pointer(counts), draws) {
		ctx.MultiDrawArrays(mode, unsafe.Slice(firsts, draws), unsafe.Slice(counts, draws))
	}
}

var dataLists = sync.Pool{New: func() any { return new([]legacygl.Data) }}

func multiDrawElements(ctx *legacygl.Context, mode legacygl.Enum, counts *int32, typ legacygl.Enum, indices *unsafe.Pointer, draws int32) {
	if readable(ctx, unsafe.Pointer(indices), draws) && readable(ctx, unsafe.Pointer(counts), draws) {
		withDataList(indices, draws, func(list []legacygl.Data) { ctx.MultiDrawElements(mode, unsafe.Slice(counts, draws), typ, list) })
	}
}

func multiDrawElementsBaseVertex(ctx *legacygl.Context, mode legacygl.Enum, counts *int32, typ legacygl.Enum, indices *unsafe.Pointer, draws int32, bases *int32) {
	if readable(ctx, unsafe.Pointer(indices), draws) && readable(ctx, unsafe.Pointer(counts), draws) && readable(ctx, unsafe.Pointer(bases), draws) {
		withDataList(indices, draws, func(list []legacygl.Data) {
			ctx.MultiDrawElementsBaseVertex(mode, unsafe.Slice(counts, draws), typ, list, unsafe.Slice(bases, draws))
		})
	}
}

// withDataList converts the addresses or offsets of a multiple draw's indices, for the time of a call.
//
//go:nocheckptr
func withDataList(indices *unsafe.Pointer, draws int32, use func([]legacygl.Data)) {
	list := dataLists.Get().(*[]legacygl.Data)
	for i, address := range unsafe.Slice((*uintptr)(unsafe.Pointer(indices)), draws) {
		data := legacygl.Offset(int(address))
		if address >= lowestAddress {
			data = legacygl.Pointer(unsafe.Slice(indices, draws)[i])
		}
		*list = append(*list, data)
	}
	use(*list)
	clear(*list)
	*list = (*list)[:0]
	dataLists.Put(list)
}

func pixelStoref(ctx *legacygl.Context, name legacygl.Enum, value float32) {
	if value != 0 && (name == PACK_SWAP_BYTES || name == UNPACK_SWAP_BYTES || name == PACK_LSB_FIRST || name == UNPACK_LSB_FIRST) {
		value = 1
	}
	ctx.PixelStore(name, int(math.Round(float64(value))))
}

func pixelMapfv(ctx *legacygl.Context, name legacygl.Enum, size int, values legacygl.Data) {
	ctx.PixelMap(name, size, FLOAT, values)
}

func pixelMapuiv(ctx *legacygl.Context, name legacygl.Enum, size int, values legacygl.Data) {
	ctx.PixelMap(name, size, UNSIGNED_INT, values)
}

func pixelMapusv(ctx *legacygl.Context, name legacygl.Enum, size int, values legacygl.Data) {
	ctx.PixelMap(name, size, UNSIGNED_SHORT, values)
}

func getPixelMapfv(ctx *legacygl.Context, name legacygl.Enum, values legacygl.Data) {
	ctx.GetPixelMap(name, FLOAT, values)
}

func getPixelMapuiv(ctx *legacygl.Context, name legacygl.Enum, values legacygl.Data) {
	ctx.GetPixelMap(name, UNSIGNED_INT, values)
}

func getPixelMapusv(ctx *legacygl.Context, name legacygl.Enum, values legacygl.Data) {
	ctx.GetPixelMap(name, UNSIGNED_SHORT, values)
}

// controlPoints packs a map's points as floats. Bad arguments give none, and keep the strides, for the Context to refuse.
func controlPoints[T float32 | float64](target legacygl.Enum, points *T, strides, orders [2]int) ([]float32, [2]int) {
	sizes := [...]int{4, 1, 3, 1, 2, 3, 4, 3, 4}
	kind := int(target-MAP1_COLOR_4) % (MAP2_COLOR_4 - MAP1_COLOR_4)
	if points == nil || target < MAP1_COLOR_4 || target > MAP2_VERTEX_4 || kind >= len(sizes) ||
		min(strides[0], strides[1]) < sizes[kind] || min(orders[0], orders[1]) < 1 || max(orders[0], orders[1]) > evaluator.MaxOrder {
		return nil, strides
	}
	size := sizes[kind]
	all := unsafe.Slice(points, (orders[0]-1)*strides[0]+(orders[1]-1)*strides[1]+size)
	packed := make([]float32, 0, orders[0]*orders[1]*size)
	for n := range cap(packed) {
		point := n / size
		packed = append(packed, float32(all[point/orders[1]*strides[0]+point%orders[1]*strides[1]+n%size]))
	}
	return packed, [2]int{orders[1] * size, size}
}

func map1[T float32 | float64](ctx *legacygl.Context, target legacygl.Enum, u1, u2 float32, stride, order int, points *T) {
	packed, strides := controlPoints(target, points, [2]int{stride, stride}, [2]int{order, 1})
	ctx.Map1(target, u1, u2, strides[0], order, packed)
}

func map2[T float32 | float64](ctx *legacygl.Context, target legacygl.Enum, u1, u2 float32, uStride, uOrder int, v1, v2 float32, vStride, vOrder int, points *T) {
	packed, strides := controlPoints(target, points, [2]int{uStride, vStride}, [2]int{uOrder, vOrder})
	ctx.Map2(target, u1, u2, strides[0], uOrder, v1, v2, strides[1], vOrder, packed)
}

func getMap[T int32 | float32 | float64](ctx *legacygl.Context, target, name legacygl.Enum, out *T) {
	values := ctx.GetMap(target, name)
	_, whole := any(out).(*int32)
	store(ctx, out, len(values), func(i int) T {
		if whole {
			return T(math.Round(float64(values[i])))
		}
		return T(values[i])
	})
}
