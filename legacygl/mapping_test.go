package legacygl_test

import (
	"slices"
	"testing"

	gl "github.com/fixedfunc/glvk/legacygl"
	"github.com/fixedfunc/glvk/translate"
)

// residentCount is enough elements for a draw to keep its buffers on the device.
const residentCount = 258

func TestDrawsFollowEveryKindOfWrite(t *testing.T) {
	for way, write := range map[string]func(c *gl.Context, target gl.Enum, offset int, bytes []byte){
		"a mapped range": func(c *gl.Context, target gl.Enum, offset int, bytes []byte) {
			copy(c.MapBufferRange(target, offset, len(bytes), gl.MapWriteBit|gl.MapUnsynchronizedBit|gl.MapFlushExplicitBit), bytes)
			c.FlushMappedBufferRange(target, 0, len(bytes))
			c.UnmapBuffer(target)
		},
		"a copy": func(c *gl.Context, target gl.Enum, offset int, bytes []byte) {
			fillBuffer(c, gl.CopyReadBuffer, append([]byte{9}, bytes...), 1)
			c.CopyBufferSubData(gl.CopyReadBuffer, target, 1, offset, len(bytes))
		},
	} {
		t.Run(way, func(t *testing.T) {
			c := newContext(t)
			fillBuffer(c, gl.ArrayBuffer, slices.Concat(cover, cover), 4)
			c.EnableClientState(gl.VertexArray)
			c.VertexPointer(2, gl.Float, 0, gl.Offset(0))
			fillBuffer(c, gl.ArrayBuffer, slices.Repeat([]rgba{red}, 6), 4)
			c.EnableClientState(gl.ColorArray)
			c.ColorPointer(4, gl.UnsignedByte, 0, gl.Offset(0))
			fillBuffer(c, gl.ElementArrayBuffer, slices.Repeat([]byte{0, 1, 2}, residentCount/3), 1)
			wantResident := func(want rgba) {
				t.Helper()
				c.DirtyEverything() // A long run of such small draws would be streamed.
				before := c.Stats().ResidentDraws
				for range 6 {
					c.DrawElements(gl.Triangles, residentCount, gl.UnsignedByte, gl.Offset(0))
					wantCentre(t, c, want)
				}
				if c.Stats().ResidentDraws == before {
					t.Error("no draw was resident")
				}
			}
			wantResident(red)
			write(c, gl.ArrayBuffer, 0, slices.Repeat(green[:], 3))
			wantResident(green)
			write(c, gl.ElementArrayBuffer, residentCount-3, []byte{3, 4, 5})
			wantResident(red)
		})
	}
}

func TestStreamingThroughARingNeverWaitsOrAllocates(t *testing.T) {
	const parts, partCount, partBytes = 8, 96, 96 * 8
	c := newContext(t)
	fillBuffer(c, gl.ArrayBuffer, make([]byte, parts*partBytes), 1)
	c.EnableClientState(gl.VertexArray)
	c.VertexPointer(2, gl.Float, 0, gl.Offset(0))
	lap := func() {
		for part := range parts {
			mapped := c.MapBufferRange(gl.ArrayBuffer, part*partBytes, partBytes, gl.MapWriteBit|gl.MapInvalidateRangeBit)
			copy(translate.View[float32](mapped), cover)
			c.UnmapBuffer(gl.ArrayBuffer)
			c.DrawArrays(gl.Triangles, part*partCount, partCount)
		}
	}
	c.Color3(0, 1, 0)
	lap()
	wantCentre(t, c, green)
	before := c.Stats()
	if allocations := testing.AllocsPerRun(4, lap); allocations > 0 {
		t.Errorf("a lap makes %v allocations", allocations)
	}
	if after := c.Stats(); after.Submissions != before.Submissions || after.ResidentDraws != before.ResidentDraws {
		t.Errorf("from %+v to %+v", before, after)
	}
}

func TestBadRangesChangeNothing(t *testing.T) {
	const target, huge = gl.CopyWriteBuffer, int(^uint(0) >> 1)
	c := newContext(t)
	contents := []byte{1, 2, 3, 4}
	buffer := fillBuffer(c, target, contents, 1)
	for what, bad := range map[string]struct {
		call func()
		want gl.Enum
	}{
		"an overlap":            {func() { c.CopyBufferSubData(target, target, 0, 1, 2) }, gl.InvalidValue},
		"a sum that overflows":  {func() { c.CopyBufferSubData(target, target, 0, huge, 2) }, gl.InvalidValue},
		"no source":             {func() { c.CopyBufferSubData(gl.CopyReadBuffer, target, 0, 0, 1) }, gl.InvalidOperation},
		"mapping past the end":  {func() { c.MapBufferRange(target, 2, 3, gl.MapReadBit) }, gl.InvalidValue},
		"reading what is lost":  {func() { c.MapBufferRange(target, 0, 1, gl.MapReadBit|gl.MapInvalidateBufferBit) }, gl.InvalidOperation},
		"flushing with nothing": {func() { c.FlushMappedBufferRange(target, 0, 0) }, gl.InvalidOperation},
	} {
		bad.call()
		wantErrorCode(t, c, what, bad.want)
	}
	if got := c.MapBufferRange(target, 1, 2, gl.MapReadBit); !slices.Equal(got, contents[1:3]) || cap(got) != 2 {
		t.Errorf("the mapping is %v, with room for %d", got, cap(got))
	}
	c.DeleteBuffers([]gl.Name{buffer})
	wantQuery(t, c, target, 0)
}
