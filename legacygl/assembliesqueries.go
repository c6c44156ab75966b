package legacygl

import (
	"github.com/fixedfunc/glvk/shaders/arb"
	"github.com/fixedfunc/glvk/shaders/ir"
)

// assemblyResource has the four names of one resource. The native counts and limits are the same as the others.
type assemblyResource struct {
	used, nativeUsed, limit, nativeLimit Enum
	count                                func(arb.Usage) int
}

var commonResources = []assemblyResource{
	{ProgramInstructions, ProgramNativeInstructions, MaxProgramInstructions, MaxProgramNativeInstructions,
		func(u arb.Usage) int { return u.Instructions }},
	{ProgramTemporaries, ProgramNativeTemporaries, MaxProgramTemporaries, MaxProgramNativeTemporaries,
		func(u arb.Usage) int { return u.Temporaries }},
	{ProgramParameters, ProgramNativeParameters, MaxProgramParameters, MaxProgramNativeParameters,
		func(u arb.Usage) int { return u.Parameters }},
	{ProgramAttribs, ProgramNativeAttribs, MaxProgramAttribs, MaxProgramNativeAttribs,
		func(u arb.Usage) int { return u.Attributes }},
	{ProgramAddressRegisters, ProgramNativeAddressRegisters, MaxProgramAddressRegisters, MaxProgramNativeAddressRegisters,
		func(u arb.Usage) int { return u.AddressRegisters }},
}

var fragmentResources = append([]assemblyResource{
	{ProgramALUInstructions, ProgramNativeALUInstructions, MaxProgramALUInstructions, MaxProgramNativeALUInstructions,
		func(u arb.Usage) int { return u.ALUInstructions }},
	{ProgramTexInstructions, ProgramNativeTexInstructions, MaxProgramTexInstructions, MaxProgramNativeTexInstructions,
		func(u arb.Usage) int { return u.TextureInstructions }},
	{ProgramTexIndirections, ProgramNativeTexIndirections, MaxProgramTexIndirections, MaxProgramNativeTexIndirections,
		func(u arb.Usage) int { return u.TextureIndirections }},
}, commonResources...)

var assemblyResources = [ir.StageCount][]assemblyResource{ir.Vertex: commonResources, ir.Fragment: fragmentResources}

// getProgramARB returns a property of the bound ARB program, such as ProgramInstructions, or a limit of its target.
//
//gl:command
func (c *Context) getProgramARB(target, name Enum) Value {
	s := c.assemblyStage(target)
	if s == nil {
		return Value{}
	}
	a := s.Bound
	switch name {
	case ProgramBinding:
		return mask(a.Name)
	case ProgramLength:
		return numbers(len(a.Source))
	case ProgramFormat:
		return numbers(ProgramFormatASCII)
	case ProgramUnderNativeLimits:
		return booleans(a.Shader != nil)
	case MaxProgramEnvParameters:
		return numbers(len(s.Env))
	case MaxProgramLocalParameters:
		return numbers(len(a.Local))
	}
	for _, r := range assemblyResources[a.Stage] {
		switch name {
		case r.used, r.nativeUsed:
			return numbers(r.count(a.Usage))
		case r.limit, r.nativeLimit:
			return numbers(r.count(arb.Limits(a.Stage)))
		}
	}
	return c.noValue("parameter name", name)
}

// getProgramStringARB returns the source of the bound ARB program. The name is ProgramString.
//
//gl:command
func (c *Context) getProgramStringARB(target, name Enum) string {
	s := c.assemblyStage(target)
	if s == nil || !c.oneOf("parameter name", name, ProgramString) {
		return ""
	}
	return s.Bound.Source
}

func init() {
	queries[ProgramErrorPosition] = func(c *Context) Value { return numbers(c.assemblies.errorPosition) }
}
