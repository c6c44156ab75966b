package state

import "github.com/fixedfunc/glvk/internal/glenum"

// The greatest point size and line width. Where the device has less, the CPU makes quads.
const (
	MaxPointSize = 255
	MaxLineWidth = 255
)

// Point is the POINT_BIT group, apart from TextureUnit.CoordReplace.
type Point struct {
	Size             float32
	Smooth, Sprite   bool
	MinSize, MaxSize float32
	FadeThreshold    float32
	Attenuation      [3]float32
	SpriteOrigin     Enum
}

func initialPoint() Point {
	return Point{Size: 1, MaxSize: MaxPointSize, FadeThreshold: 1, Attenuation: [3]float32{1}, SpriteOrigin: glenum.UPPER_LEFT}
}

// Line is the LINE_BIT group.
type Line struct {
	Width           float32
	Smooth, Stipple bool
	StipplePattern  uint16
	StippleRepeat   int
}

// Polygon is the POLYGON_BIT group.
type Polygon struct {
	Cull, Smooth, Stipple               bool
	CullMode, FrontFace                 Enum
	Modes                               [2]Enum // Front, Back
	OffsetFactor, OffsetUnits           float32
	OffsetPoint, OffsetLine, OffsetFill bool
}

// Multisample is the MULTISAMPLE_BIT group.
type Multisample struct {
	Enabled, AlphaToCoverage, AlphaToOne bool
	Coverage, CoverageInvert             bool
	CoverageValue                        float32
}
