package geometry

import (
	"cmp"
	"math"

	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders"
)

// FixedStage is the fixed pipeline's Stage. It computes what shaders.Vertex does for the
// same key and uniforms. A block that the key has no use for may be nil.
type FixedStage struct {
	Key shaders.VertexKey
	// Units is the number of Vertex.Coords that are wanted.
	Units     int
	Object    *shaders.Object
	Transform *shaders.Transform
	Lighting  *shaders.Lighting
	Materials *shaders.Materials
	Coords    *shaders.Coords

	usesNormal bool
	eye, clip  []linear.Vec4 // the positions of the draw's vertices
}

// eyeVertex is a vertex in eye space.
type eyeVertex struct {
	position      linear.Vec4 // homogeneous
	point, normal triple
}

// Start implements Stage.
func (s *FixedStage) Start() Outputs {
	s.usesNormal = s.Key.UsesNormal()
	return Outputs{Units: s.Units, ClipPlanes: int(s.Key.ClipPlanes), TwoSided: s.Key.Lit && s.Key.TwoSide}
}

// Locate implements Stage.
func (s *FixedStage) Locate(positions []linear.Vec4) []linear.Vec4 {
	s.eye, s.clip = Resized(s.eye, len(positions)), Resized(s.clip, len(positions))
	s.Object.ModelView.ApplyAll(s.eye, positions)
	s.Transform.Projection.ApplyAll(s.clip, s.eye)
	return s.clip
}

// Process implements Stage.
func (s *FixedStage) Process(c *Result, in *Input, i int) {
	located := min(i, len(s.eye)-1)
	eye := eyeVertex{position: s.eye[located]}
	if s.usesNormal {
		eye.point, eye.normal = cartesian(&eye.position), s.normal(in.At(shaders.Normal, i))
	}
	c.Clip = s.clip[located]
	for plane := range s.Key.ClipPlanes {
		c.Distances[plane] = s.Transform.ClipPlanes[plane].Dot(eye.position)
	}
	c.Size = s.Transform.Point[0]
	if s.Key.Point == shaders.PointAttenuated {
		c.Size = s.attenuatedSize(eye.position)
	}
	c.Fog = eye.position[2]
	if s.Key.FogFromCoord {
		c.Fog = in.At(shaders.FogCoord, i)[0]
	}
	s.color(c, in, i, &eye)
	for unit := range min(s.Units, shaders.MaxTextureUnits) {
		c.Coords[unit] = s.textureCoords(unit, in.At(shaders.TexCoord0+shaders.Attribute(unit), i), in.At(shaders.Position, i), &eye)
	}
}

func (s *FixedStage) color(c *Result, in *Input, i int, eye *eyeVertex) {
	color := in.At(shaders.Color, i)
	if !s.Key.Lit {
		c.Primary, c.Secondary = color, in.At(shaders.SecondaryColor, i)
		c.clamp(&s.Key)
		return
	}
	materials := cmp.Or(in.materialsAt(i), s.Materials)
	s.light(&c.Colors, &surface{eye.point, eye.normal, &materials[0], s.Key.Tracked[0], &color})
	if s.Key.TwoSide {
		s.light(&c.Back, &surface{eye.point, eye.normal.scale(-1), &materials[1], s.Key.Tracked[1], &color})
	}
}

func cartesian(p *linear.Vec4) triple {
	w := p[3]
	if w == 0 {
		w = shaders.InfinityW
	}
	return triple{p[0] / w, p[1] / w, p[2] / w}
}

// normal returns a normal in eye space (GL 1.5 §2.11.3).
func (s *FixedStage) normal(given linear.Vec4) triple {
	m := &s.Object.Normal
	n := tripleOf(&m[0]).scale(given[0]).add(tripleOf(&m[1]).scale(given[1])).add(tripleOf(&m[2]).scale(given[2]))
	if s.Key.Normalize {
		return n.unit()
	}
	return n
}

// quadratic returns k.x + k.y·d + k.z·d².
func quadratic(k linear.Vec4, d float32) float32 { return (k[2]*d+k[1])*d + k[0] }

// attenuatedSize is the derived size of GL 1.5 §3.3, with the depth for the distance, as in Mesa and piglit.
func (s *FixedStage) attenuatedSize(eye linear.Vec4) float32 {
	point := s.Transform.Point
	depth := cartesian(&eye).z
	divisor := math.Sqrt(float64(quadratic(s.Transform.PointAttenuation, max(depth, -depth))))
	return min(max(point[0]/float32(divisor), point[1]), point[2])
}

// textureCoords generates and transforms a unit's coordinates (GL 1.5 §2.11.4).
func (s *FixedStage) textureCoords(unit int, coords, object linear.Vec4, eye *eyeVertex) linear.Vec4 {
	key := &s.Key.Coords[unit]
	for i, gen := range key.Gen {
		switch gen {
		case shaders.GenObjectLinear:
			coords[i] = s.Coords[unit].Planes[i].Dot(object)
		case shaders.GenEyeLinear:
			coords[i] = s.Coords[unit].Planes[i].Dot(eye.position)
		case shaders.GenSphereMap:
			coords[i] = eye.reflection().add(towardViewer).unit().at(i)/2 + 0.5
		case shaders.GenReflectionMap:
			coords[i] = eye.reflection().at(i)
		case shaders.GenNormalMap:
			coords[i] = eye.normal.at(i)
		}
	}
	if key.Matrix {
		return s.Coords[unit].Matrix.Apply(coords)
	}
	return coords
}

// reflection returns the line of sight, mirrored at the vertex.
func (e *eyeVertex) reflection() triple {
	sight := e.point.unit()
	return sight.sub(e.normal.scale(2 * e.normal.dot(sight)))
}
