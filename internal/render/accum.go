package render

import (
	"github.com/fixedfunc/glvk/internal/core/framebuffer"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/vkbackend"
)

// Accumulation is an accumulation buffer (GL 1.5 §4.2.4), with a float32 for each channel. Its operations
// follow Derive, and take an area that is not empty, and is within both the buffer and the scissor box.
type Accumulation interface {
	Bounds() vkbackend.Rect
	Retain()
	Release()

	Clear(px *Pixels, area vkbackend.Rect, color linear.Vec4) error
	// Load and Accumulate weigh a window's colours as they are stored. If it has no alpha, that of the sums means nothing.
	Load(px *Pixels, area vkbackend.Rect, from *framebuffer.Buffers, weight float32) error
	Accumulate(px *Pixels, area vkbackend.Rect, from *framebuffer.Buffers, weight float32) error
	Add(px *Pixels, area vkbackend.Rect, value float32) error
	Multiply(px *Pixels, area vkbackend.Rect, value float32) error
	// Return writes under the masks, and does not encode sRGB colours a second time.
	Return(px *Pixels, area vkbackend.Rect, weight float32) error
}

// NewAccumulation returns a buffer, which must be released, with the sums that fit of an earlier one. That may be nil.
// On a GPU it stays on the device, so that nothing waits. A software driver blends more slowly than the host adds.
func NewAccumulation(rec *vkbackend.Recorder, width, height int, earlier Accumulation) (Accumulation, error) {
	if d := rec.Device(); d.CPU || !d.Abilities[vkbackend.RGBA32F].Blended {
		return newHostSums(width, height, earlier)
	}
	return newDeviceSums(rec, width, height, earlier)
}

// inPlace returns the picture that covers an area pixel for pixel, under the masks.
func inPlace(area vkbackend.Rect) Picture {
	at := Placement{X: float64(area.X), Y: float64(area.Y), ZoomX: 1, ZoomY: 1}
	return Picture{Placement: at, Width: area.Width, Height: area.Height, Path: Masked}
}
