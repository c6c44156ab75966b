package geometry

import (
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/shaders/ir"
)

// ProgramStage is the Stage of a vertex shader. It computes what shaders.Vertex does for the same key and uniforms.
type ProgramStage struct {
	// Fixed has the key, the matrices and the number of coordinates that are wanted.
	Fixed      *FixedStage
	Shader     *ir.Shader
	Parameters []ir.Bits
	// Texels does the shader's lookups.
	Texels func(sampler int, detail ir.Detail, args [4]linear.Vec4) linear.Vec4

	machine ir.Machine
}

// Start implements Stage.
func (s *ProgramStage) Start() Outputs {
	return Outputs{Units: s.Fixed.Units, ClipPlanes: int(s.Fixed.Key.ClipPlanes), TwoSided: s.Fixed.Key.TwoSide}
}

// Locate implements Stage. Only running the shader tells where a vertex is.
func (s *ProgramStage) Locate([]linear.Vec4) []linear.Vec4 {
	s.machine.Host, s.machine.Parameters = s, s.Parameters
	return nil
}

// FixedPosition implements ir.Host.
func (s *ProgramStage) FixedPosition(vertex linear.Vec4) linear.Vec4 {
	return s.Fixed.Transform.Projection.Apply(s.Fixed.Object.ModelView.Apply(vertex))
}

// Lookup implements ir.Host.
func (s *ProgramStage) Lookup(sampler int, detail ir.Detail, args [4]linear.Vec4) linear.Vec4 {
	return s.Texels(sampler, detail, args)
}

// Process implements Stage.
func (s *ProgramStage) Process(c *Result, in *Input, i int) {
	for port := range s.Shader.Reads.All {
		s.machine.Ports[port] = in.At(shaders.Attribute(port), i)
	}
	s.machine.Run(s.Shader)

	key, transform := &s.Fixed.Key, s.Fixed.Transform
	c.Clip, c.Fog, c.Size = s.output(ir.Position), s.output(ir.FogCoord)[0], transform.Point[0]
	if key.Point == shaders.PointFromProgram {
		c.Size = min(max(s.output(ir.PointSize)[0], transform.Point[1]), transform.Point[2])
	}
	for plane := range key.ClipPlanes {
		c.Distances[plane] = transform.ClipPlanes[plane].Dot(s.output(ir.ClipVertex, ir.Position))
	}
	c.Colors = Colors{s.output(ir.Color), s.output(ir.SecondaryColor)}
	c.Back = Colors{s.output(ir.BackColor, ir.Color), s.output(ir.BackSecondaryColor, ir.SecondaryColor)}
	c.clamp(key)
	c.Back.clamp(key)
	for unit := range s.Fixed.Units {
		c.Coords[unit] = s.output(ir.TexCoord0 + ir.Port(unit))
	}
}

// output returns the first of some ports that the shader has written.
func (s *ProgramStage) output(ports ...ir.Port) linear.Vec4 {
	for _, port := range ports {
		if s.Shader.Writes(port) {
			return s.machine.Ports[port]
		}
	}
	return linear.Vec4{3: 1}
}
