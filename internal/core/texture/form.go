package texture

import (
	"github.com/fixedfunc/glvk/translate"
	"github.com/fixedfunc/glvk/translate/pixel"
	"github.com/fixedfunc/glvk/vkbackend"
)

// Form says what the bytes mean that a read of one aspect gives.
type Form struct {
	Aspect vkbackend.Aspect
	// Format and Channels are for colours, and FixedDepths is for depths.
	Format      vkbackend.Format
	Channels    Channels
	FixedDepths bool
}

var packedAspects = [...][]vkbackend.Aspect{
	pixel.Color: {vkbackend.Color}, pixel.Depth: {vkbackend.Depth}, pixel.Stencil: {vkbackend.Stencil},
	pixel.DepthStencil: {vkbackend.Depth, vkbackend.Stencil},
}

// AspectsOf returns those that a kind of pixels is packed from.
func AspectsOf(kind pixel.Kind) []vkbackend.Aspect { return packedAspects[kind] }

// Depths returns the same memory as depths.
func (f Form) Depths(texels []byte) pixel.StoredDepths {
	return pixel.StoredDepths{Words: translate.View[uint32](texels), Fixed: f.FixedDepths}
}

// Pack fills the aspect's part of a client image as ReadPixels does. It may change the texels.
func (f Form) Pack(dst *pixel.Image, texels []byte, ops pixel.Operations) {
	switch f.Aspect {
	case vkbackend.Depth:
		dst.PackDepth(f.Depths(texels), ops)
	case vkbackend.Stencil:
		dst.PackStencil(texels, ops)
	default:
		dst.PackColor(f.Channels.Complete(f.Format, texels), ops)
	}
}

// PackTexels is Pack for GetTexImage.
func (f Form) PackTexels(dst *pixel.Image, texels []byte) {
	if f.Aspect == vkbackend.Color {
		dst.PackTexels(f.Channels.Complete(f.Format, texels))
	} else {
		f.Pack(dst, texels, pixel.NoOperations())
	}
}
