package pixel

import "github.com/fixedfunc/glvk/internal/linear"

// Store is the pixel storage state of one direction, packing or unpacking
// (GL 1.5 table 3.1). No field is negative, and Alignment is 1, 2, 4 or 8.
type Store struct {
	SwapBytes, LSBFirst              bool
	RowLength, ImageHeight           int
	SkipRows, SkipPixels, SkipImages int
	Alignment                        int
}

// DefaultStore returns GL's initial storage state.
func DefaultStore() Store { return Store{Alignment: 4} }

// Transfer is the pixel transfer state (GL 1.5 table 3.2).
type Transfer struct {
	Scale, Bias             linear.Vec4
	DepthScale, DepthBias   float32
	IndexShift, IndexOffset int
	MapColor, MapStencil    bool
}

// DefaultTransfer returns GL's initial transfer state, which changes nothing.
func DefaultTransfer() Transfer { return Transfer{Scale: linear.Vec4{1, 1, 1, 1}, DepthScale: 1} }

// MaxMapSize is the most entries that a pixel map holds.
const MaxMapSize = 256

// Map names a pixel map by its offset from PIXEL_MAP_I_TO_I.
type Map uint8

// The pixel maps (GL 1.5 table 3.3).
const (
	IndexToIndex Map = iota
	StencilToStencil
	IndexToRed
	IndexToGreen
	IndexToBlue
	IndexToAlpha
	RedToRed
	GreenToGreen
	BlueToBlue
	AlphaToAlpha
	MapCount
)

// TakesIndices reports whether the map is addressed by masked indices, so that
// its size must be a power of two.
func (m Map) TakesIndices() bool { return m <= IndexToAlpha }

// GivesIndices reports whether the map holds indices and not colour components.
func (m Map) GivesIndices() bool { return m <= StencilToStencil }

// Maps holds the pixel maps. None is empty, and colour components are in [0, 1].
// A map is replaced whole and never written to, so copies of Maps may share them.
type Maps [MapCount][]float32

// DefaultMaps returns GL's initial maps, each with the single entry zero.
func DefaultMaps() Maps {
	var maps Maps
	zero := []float32{0}
	for i := range maps {
		maps[i] = zero
	}
	return maps
}
