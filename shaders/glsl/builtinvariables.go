package glsl

import (
	"fmt"

	"github.com/fixedfunc/glvk/shaders/ir"
)

const textureCoords = ir.CoordCount

// builtInVariable is one of chapter 7.
type builtInVariable struct {
	typ     *dataType
	storage storage
	needs   requirement
	// port is that of an input or output, or of the first element.
	port ir.Port
	// inVertex is what the name means in a vertex shader, if that is something else.
	inVertex *builtInVariable
	constant int32
	// state has the source of each lane of a uniform.
	state []stateLane
}

var builtInVariables, builtInStructs = makeBuiltIns()

// environment collects the built-in variables and their struct types.
type environment struct {
	variables map[string]*builtInVariable
	structs   map[string]*dataType
}

func makeBuiltIns() (map[string]*builtInVariable, map[string]*dataType) {
	e := environment{map[string]*builtInVariable{}, map[string]*dataType{}}
	e.addPorts()
	e.addMatrices()
	e.addLighting()
	e.addOtherState()
	for name, n := range map[string]int32{
		"Lights": ir.LightCount, "ClipPlanes": ir.ClipPlaneCount, "TextureUnits": textureCoords, "TextureCoords": textureCoords,
		"VertexAttribs": ir.AttributeCount, "DrawBuffers": ir.DrawBuffers,
		"VertexUniformComponents": 4 * ir.MaxParameters, "FragmentUniformComponents": 4 * ir.MaxParameters,
		"VertexTextureImageUnits": ir.ImageUnitCount, "CombinedTextureImageUnits": ir.ImageUnitCount, "TextureImageUnits": ir.ImageUnitCount,
	} {
		e.variables["gl_Max"+name] = &builtInVariable{typ: intType, storage: storageConst, constant: n}
	}
	e.variables["gl_MaxVaryingFloats"] = &builtInVariable{typ: intType, storage: storageConst} // Compile sets it.
	return e.variables, e.structs
}

// addPorts adds sections 7.1 to 7.3 and 7.6.
func (e environment) addPorts() {
	add := func(name string, t *dataType, s storage, needs requirement, port ir.Port) {
		e.variables[name] = &builtInVariable{typ: t, storage: s, needs: needs, port: port}
	}
	add("gl_Vertex", vec4Type, storageAttribute, inVertex, ir.InPosition)
	add("gl_Normal", vec3Type, storageAttribute, inVertex, ir.InNormal)
	add("gl_FogCoord", floatType, storageAttribute, inVertex, ir.InFogCoord)
	for unit := range ir.Port(textureCoords) {
		add(fmt.Sprint("gl_MultiTexCoord", unit), vec4Type, storageAttribute, inVertex, ir.InTexCoord0+unit)
	}
	add("gl_InstanceIDARB", intType, storageInput, requirement{vertex: true, extension: drawInstancedARB}, ir.InInstance)
	add("gl_InstanceID", intType, storageInput, requirement{vertex: true, extension: drawInstancedEXT, alternative: drawInstancedARB}, ir.InInstance)

	add("gl_Position", vec4Type, storageOutput, inVertex, ir.Position)
	add("gl_PointSize", floatType, storageOutput, inVertex, ir.PointSize)
	add("gl_ClipVertex", vec4Type, storageOutput, inVertex, ir.ClipVertex)
	add("gl_FrontColor", vec4Type, storageVarying, inVertex, ir.Color)
	add("gl_BackColor", vec4Type, storageVarying, inVertex, ir.BackColor)
	add("gl_FrontSecondaryColor", vec4Type, storageVarying, inVertex, ir.SecondaryColor)
	add("gl_BackSecondaryColor", vec4Type, storageVarying, inVertex, ir.BackSecondaryColor)

	add("gl_Color", vec4Type, storageVarying, requirement{}, ir.Color)
	add("gl_SecondaryColor", vec4Type, storageVarying, requirement{}, ir.SecondaryColor)
	add("gl_TexCoord", arrayOf(vec4Type, 0), storageVarying, requirement{}, ir.TexCoord0)
	add("gl_FogFragCoord", floatType, storageVarying, requirement{}, ir.FogCoord)
	e.variables["gl_Color"].inVertex = &builtInVariable{typ: vec4Type, storage: storageAttribute, port: ir.InColor}
	e.variables["gl_SecondaryColor"].inVertex = &builtInVariable{typ: vec4Type, storage: storageAttribute, port: ir.InSecondaryColor}

	add("gl_FragCoord", vec4Type, storageInput, inFragment, ir.FragCoord)
	add("gl_FrontFacing", boolType, storageInput, inFragment, ir.FrontFacing)
	add("gl_PointCoord", vectorOf(ir.Float, 2), storageInput, inFragment, ir.PointCoord)
	add("gl_FragColor", vec4Type, storageOutput, inFragment, ir.FragColor)
	add("gl_FragData", arrayOf(vec4Type, ir.DrawBuffers), storageOutput, inFragment, ir.FragData0)
	add("gl_FragDepth", floatType, storageOutput, inFragment, ir.FragDepth)
}
