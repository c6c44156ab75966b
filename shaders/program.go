package shaders

import (
	"unique"

	"github.com/fixedfunc/glvk/shaders/ir"
	"github.com/fixedfunc/glvk/shaders/spirv"
)

// Program is a stage's own code, with the structure of the textures that it reads. It is small,
// and equal to any other that has the same contents. The zero value is the fixed pipeline.
type Program struct{ contents unique.Handle[Code] }

// Code is what a Program holds.
type Code struct {
	Shader *ir.Shader
	// Samplers has a key, with no combiners, for each of the shader's. An incomplete texture has NoTexture.
	Samplers [ir.MaxSamplers]UnitKey
	// VeilsConditions is for a driver that would compile the shader again for each value of the uniforms in its branches' conditions.
	VeilsConditions bool
}

// NewProgram returns the Program of some code.
func NewProgram(code *Code) Program { return Program{unique.Make(*code)} }

// IsSet reports whether p is not the fixed pipeline.
func (p Program) IsSet() bool { return p != Program{} }

// Code returns the contents, which are zero for the fixed pipeline.
func (p Program) Code() Code {
	if !p.IsSet() {
		return Code{}
	}
	return p.contents.Value()
}

// parameters is the block of a Program's ir.Parameters.
type parameters [4 * ir.MaxParameters]uint32

// lookups returns the function that samples a program's textures. Their bindings start at first.
func (c *Code) lookups(m *spirv.Module, first int, numbers spirv.Uniform) func(int, ir.Detail, []spirv.Float) spirv.Float {
	textures := make([]texture, len(c.Shader.Samplers))
	for i := range textures {
		if c.Samplers[i].Target != NoTexture {
			textures[i] = newTexture(m, &c.Samplers[i], first+bindings(c.Samplers[:i]), numbers.At(i))
		}
	}
	return func(sampler int, detail ir.Detail, args []spirv.Float) spirv.Float {
		if c.Samplers[sampler].Target == NoTexture {
			return unset(m) // GL 2.1 §3.11.2.
		}
		l := lookup{coords: args[0], detail: detail, details: args[1:]}
		if c.Shader.Samplers[sampler].Shadow {
			l.reference, l.details = args[1], args[2:]
		}
		if c.Shader.Stage == ir.Vertex && detail == ir.Implicit {
			l.details = []spirv.Float{m.Const(0)}
		}
		if c.Shader.Stage == ir.Vertex && detail != ir.Gradients {
			l.detail = ir.Level
		}
		return textures[sampler].color(l).joined()
	}
}

// unset is the value of what nothing has written.
func unset(m *spirv.Module) spirv.Float { return spirv.Vector(m.Const(0).Splat(3), m.Const(1)) }

// scalarPort returns the value of a port that holds one number.
func scalarPort(m *spirv.Module, x spirv.Float) spirv.Float {
	return spirv.Vector(x, m.Const(0).Splat(2), m.Const(1))
}

// runProgram sets s.outputs.
func (s *vertexShader) runProgram() {
	code := s.key.Program.Code()
	host := &spirv.Host{
		Parameters:      spirv.UniformBlock[parameters](s.Module, VertexSet, ParametersBinding),
		FixedPosition:   s.fixedPosition,
		VeilsConditions: code.VeilsConditions,
		Lookup:          code.lookups(s.Module, 0, s.transform.Field("Units")),
	}
	copy(host.Inputs[:], s.in[:Instance+1])
	s.outputs = s.Inline(code.Shader, host)
}

// output returns the first of some ports that the program has written.
func (s *vertexShader) output(ports ...ir.Port) spirv.Float {
	for _, port := range ports {
		if s.outputs[port].Size() != 0 {
			return s.outputs[port]
		}
	}
	return unset(s.Module)
}

// programColors runs the program, and returns the colour of each draw buffer.
func (s *fragmentShader) programColors() (colors [ir.DrawBuffers]color) {
	code := s.key.Program.Code()
	host := &spirv.Host{
		Parameters:      spirv.UniformBlock[parameters](s.Module, FragmentSet, 1),
		VeilsConditions: code.VeilsConditions,
		Lookup:          code.lookups(s.Module, s.firstBinding, s.numbers.Field("Units")),
	}
	for port := range code.Shader.Reads.All {
		host.Inputs[port] = s.port(port)
	}
	outputs := s.Inline(code.Shader, host)
	if depth := outputs[ir.FragDepth]; depth.Size() != 0 {
		s.depth = depth.X().Saturate()
	}
	for i := range colors {
		value := outputs[ir.FragData0+ir.Port(i)]
		if value.Size() == 0 {
			value = outputs[ir.FragColor]
		}
		if value.Size() == 0 {
			value = unset(s.Module)
		}
		colors[i] = s.fogged(split(s.clamp(value)))
	}
	return colors
}

// port returns one of a fragment program's inputs.
func (s *fragmentShader) port(port ir.Port) spirv.Float {
	zero, one := s.Const(0), s.Const(1)
	switch port {
	case ir.Color:
		return s.primary
	case ir.SecondaryColor:
		return s.facingColor(s.in.secondary, 4)
	case ir.FogCoord:
		return scalarPort(s.Module, s.fogDistance())
	case ir.FragCoord:
		at := s.FragCoord()
		return spirv.Vector(at.XY(), s.atCentre(at.Z()), s.atCentre(at.W()))
	case ir.FrontFacing:
		if s.in.shape.Size != 0 {
			return scalarPort(s.Module, s.shape.X().Less(s.Const(0.5)).Select(one, zero))
		}
		return scalarPort(s.Module, s.FrontFacing().Select(one, zero))
	case ir.PointCoord:
		if s.in.shape.Size != 0 {
			return spirv.Vector(s.shape.Y(), s.shape.Z(), zero, one)
		}
		return s.spriteCoords(s.key.PointCoordFromBottom)
	}
	index := int(port - ir.TexCoord0)
	if index < MaxTextureUnits && s.key.Units[index].Sprite {
		return s.spriteCoords(s.key.Units[index].SpriteFromBottom)
	}
	return s.varying(s.in.coords[index])
}
