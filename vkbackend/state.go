package vkbackend

import (
	"slices"

	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// Topology is a kind of primitive list.
type Topology uint8

// The topologies.
const (
	Points Topology = iota
	Lines
	Triangles
	// Wireframe, which needs Caps.Wireframe, is triangles that are culled and then drawn as their edges.
	Wireframe
	unrasterized // points that only the vertex stage sees
)

// Compare is a comparison.
type Compare uint8

// The comparisons, with Vulkan's values.
const (
	Never Compare = iota
	Less
	Equal
	LessEqual
	Greater
	NotEqual
	GreaterEqual
	Always
)

// StencilOp changes a stencil value.
type StencilOp uint8

// The stencil operations, with Vulkan's values.
const (
	Keep StencilOp = iota
	SetZero
	Replace
	IncrementClamp
	DecrementClamp
	Invert
	IncrementWrap
	DecrementWrap
)

// Faces is a set of the sides of triangles.
type Faces uint8

// The sides, with Vulkan's values.
const (
	FrontFaces Faces = 1 << iota
	BackFaces
)

// Tests are the culling, depth and stencil settings.
type Tests struct {
	Cull Faces
	// Clockwise makes front faces those that are clockwise when the first row is at the bottom.
	Clockwise             bool
	DepthTest, DepthWrite bool
	DepthCompare          Compare
	StencilTest           bool
	Stencil               [2]StencilFace // front, back
}

// StencilFace is the stencil test of one side of triangles. Points and lines face the front.
type StencilFace struct {
	Compare               Compare
	Fail, DepthFail, Pass StencilOp
}

// PipelineKey is the state that, with a program, takes a pipeline of its own. It has no padding, so that it
// hashes and compares as plain memory. Fields that have no effect should be zero.
type PipelineKey struct {
	// Constant has a bit for each input location that has one value for the whole draw.
	Constant uint32
	Topology Topology
	// RectangularLines asks for lines that are true rectangles, and not for Bresenham's.
	RectangularLines bool
	DepthBias        bool
	// DepthClamp, which needs Caps.DepthClamp, clamps depths to the viewport's in place of clipping at the near and far planes.
	DepthClamp bool
	Tests      Tests
	Output     Output
}

// pipelineID is all that a pipeline is made from.
type pipelineID struct {
	program programID
	PipelineKey
	pass passFormat
}

// Rect is a rectangle of pixels.
type Rect struct{ X, Y, Width, Height int }

// Empty reports whether there is no pixel in r.
func (r Rect) Empty() bool { return r.Width <= 0 || r.Height <= 0 }

// Intersect returns the pixels that are in both.
func (r Rect) Intersect(s Rect) Rect {
	x, y := max(r.X, s.X), max(r.Y, s.Y)
	right := min(int64(r.X)+int64(r.Width), int64(s.X)+int64(s.Width)) // These sums may not fit in 32 bits.
	top := min(int64(r.Y)+int64(r.Height), int64(s.Y)+int64(s.Height))
	return Rect{x, y, int(max(right-int64(x), 0)), int(max(top-int64(y), 0))}
}

// Union returns the least rectangle that holds both.
func (r Rect) Union(s Rect) Rect {
	switch {
	case r.Empty():
		return s
	case s.Empty():
		return r
	}
	x, y := min(r.X, s.X), min(r.Y, s.Y)
	return Rect{x, y, max(r.X+r.Width, s.X+s.Width) - x, max(r.Y+r.Height, s.Y+s.Height) - y}
}

// Box returns r as one slice.
func (r Rect) Box() Box { return Box{X: r.X, Y: r.Y, Width: r.Width, Height: r.Height, Depth: 1} }

func (r Rect) native() native.Rect2D {
	return native.Rect2D{
		Offset: native.Offset2D{X: int32(r.X), Y: int32(r.Y)},
		Extent: native.Extent2D{Width: uint32(r.Width), Height: uint32(r.Height)},
	}
}

// Viewport is not empty, and is within the device's limits.
type Viewport struct{ X, Y, Width, Height, Near, Far float32 }

// StencilValues are the numbers of the stencil test.
type StencilValues struct{ Reference, CompareMask, WriteMask uint8 }

// DepthBias is polygon offset.
type DepthBias struct{ Units, Factor float32 }

// Numbers is the state that no pipeline holds.
type Numbers struct {
	Viewport   Viewport
	Scissor    Rect // within the target
	BlendColor linear.Vec4
	DepthBias  DepthBias
	LineWidth  float32
	Stencil    [2]StencilValues // front, back
}

// Setup is all that a draw needs besides its geometry and the uniform blocks.
type Setup struct {
	Target   *Target
	Program  *Program
	Pipeline PipelineKey
	Numbers  Numbers
	// Textures has an entry for each of the program's samplers, by binding.
	Textures     [MaxTextures]Texture
	TextureCount int
}

// Equal compares the parts that are in use.
func (s *Setup) Equal(t *Setup) bool {
	return s.Program == t.Program && s.Target == t.Target && s.Pipeline == t.Pipeline && s.Numbers == t.Numbers && s.SameTextures(t)
}

// SameTextures reports whether two setups sample the same.
func (s *Setup) SameTextures(t *Setup) bool {
	return slices.Equal(s.Textures[:s.TextureCount], t.Textures[:t.TextureCount])
}

// AddTexture gives the next sampler its texture.
func (s *Setup) AddTexture(t Texture) {
	s.Textures[s.TextureCount] = t
	s.TextureCount++
}

// RetainTextures adds a reference to the image of each texture.
func (s *Setup) RetainTextures() {
	for i := range s.TextureCount {
		s.Textures[i].Image.Retain()
	}
}

// ReleaseTextures drops a reference to the image of each texture.
func (s *Setup) ReleaseTextures() {
	for i := range s.TextureCount {
		s.Textures[i].Image.Release()
	}
}
