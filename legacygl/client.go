package legacygl

import (
	"github.com/fixedfunc/glvk/internal/buffer"
	"github.com/fixedfunc/glvk/translate/pixel"
)

// pixelStore is the CLIENT_PIXEL_STORE_BIT group.
type pixelStore struct {
	pack, unpack             pixel.Store
	packBuffer, unpackBuffer *buffer.Object
}
