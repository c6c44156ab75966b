package framebuffer

import (
	"github.com/fixedfunc/glvk/internal/core/texture"
	"github.com/fixedfunc/glvk/vkbackend"
)

// Buffers are the parts of a framebuffer object or of a surface that commands draw into, or read from.
type Buffers struct {
	vkbackend.Attachments
	Width, Height        int
	Samples              int // zero or vkbackend.Samples
	Channels             texture.Channels
	HasDepth, HasStencil bool
}

// Bounds returns the whole framebuffer.
func (b *Buffers) Bounds() vkbackend.Rect { return vkbackend.Rect{Width: b.Width, Height: b.Height} }
