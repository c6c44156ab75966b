package glsl

import "github.com/fixedfunc/glvk/shaders/ir"

// stateLane says where one member of a built-in uniform (section 7.5) comes from.
type stateLane struct {
	// first is the parameter of its first column, in the first element if the uniform is an array.
	first   ir.Parameter
	columns int
	// component is where a scalar lies in its parameter.
	component int
}

// parameter returns the source of a column, counted through all the elements.
func (s stateLane) parameter(column int) ir.Parameter {
	p := s.first
	p.Index += column / s.columns
	p.Row += uint8(column % s.columns)
	return p
}

// stateMember is a member of a built-in struct.
type stateMember struct {
	name      string
	typ       *dataType
	source    ir.Source
	component int
}

func repeated(t *dataType, length int) *dataType {
	if length == 0 {
		return t
	}
	return arrayOf(t, length)
}

// addState adds a uniform that is no struct. Its length is zero if it is no array.
func (e environment) addState(name string, t *dataType, length int, first ir.Parameter) {
	lanes := []stateLane{{first: first, columns: t.columns}}
	e.variables[name] = &builtInVariable{typ: repeated(t, length), storage: storageUniform, state: lanes}
}

func (e environment) addStruct(name, typeName string, length int, side uint8, members ...stateMember) {
	var fields []field
	var lanes []stateLane
	for _, m := range members {
		fields = append(fields, field{name: m.name, typ: m.typ})
		lanes = append(lanes, stateLane{first: ir.Parameter{Source: m.source, Side: side}, columns: 1, component: m.component})
	}
	e.structs[typeName] = structOf(typeName, fields)
	e.variables[name] = &builtInVariable{typ: repeated(e.structs[typeName], length), storage: storageUniform, state: lanes}
}

func (e environment) addMatrices() {
	add := func(name string, source ir.Source, length int) {
		// GLSL reads columns, which are the rows of the transpose.
		e.addState(name, mat4Type, length, ir.Parameter{Source: source, Transpose: true})
		e.addState(name+"Inverse", mat4Type, length, ir.Parameter{Source: source, Inverse: true, Transpose: true})
		e.addState(name+"Transpose", mat4Type, length, ir.Parameter{Source: source})
		e.addState(name+"InverseTranspose", mat4Type, length, ir.Parameter{Source: source, Inverse: true})
	}
	add("gl_ModelViewMatrix", ir.ModelViewMatrix, 0)
	add("gl_ProjectionMatrix", ir.ProjectionMatrix, 0)
	add("gl_ModelViewProjectionMatrix", ir.ModelViewProjectionMatrix, 0)
	add("gl_TextureMatrix", ir.TextureMatrix, textureCoords)
	e.addState("gl_NormalMatrix", matrixOf(3, 3), 0, ir.Parameter{Source: ir.NormalMatrix})
	e.addState("gl_NormalScale", floatType, 0, ir.Parameter{Source: ir.NormalScale})
}

func (e environment) addLighting() {
	e.addStruct("gl_LightSource", "gl_LightSourceParameters", ir.LightCount, 0,
		stateMember{"ambient", vec4Type, ir.LightAmbient, 0},
		stateMember{"diffuse", vec4Type, ir.LightDiffuse, 0},
		stateMember{"specular", vec4Type, ir.LightSpecular, 0},
		stateMember{"position", vec4Type, ir.LightPosition, 0},
		stateMember{"halfVector", vec4Type, ir.LightHalf, 0},
		stateMember{"spotDirection", vec3Type, ir.LightSpotDirection, 0},
		stateMember{"spotExponent", floatType, ir.LightAttenuation, 3},
		stateMember{"spotCutoff", floatType, ir.LightSpotCutoff, 0},
		stateMember{"spotCosCutoff", floatType, ir.LightSpotDirection, 3},
		stateMember{"constantAttenuation", floatType, ir.LightAttenuation, 0},
		stateMember{"linearAttenuation", floatType, ir.LightAttenuation, 1},
		stateMember{"quadraticAttenuation", floatType, ir.LightAttenuation, 2})
	e.addStruct("gl_LightModel", "gl_LightModelParameters", 0, 0, stateMember{"ambient", vec4Type, ir.LightModelAmbient, 0})
	for side, prefix := range []string{"gl_Front", "gl_Back"} {
		e.addStruct(prefix+"Material", "gl_MaterialParameters", 0, uint8(side),
			stateMember{"emission", vec4Type, ir.MaterialEmission, 0},
			stateMember{"ambient", vec4Type, ir.MaterialAmbient, 0},
			stateMember{"diffuse", vec4Type, ir.MaterialDiffuse, 0},
			stateMember{"specular", vec4Type, ir.MaterialSpecular, 0},
			stateMember{"shininess", floatType, ir.MaterialShininess, 0})
		e.addStruct(prefix+"LightModelProduct", "gl_LightModelProducts", 0, uint8(side),
			stateMember{"sceneColor", vec4Type, ir.SceneColor, 0})
		e.addStruct(prefix+"LightProduct", "gl_LightProducts", ir.LightCount, uint8(side),
			stateMember{"ambient", vec4Type, ir.ProductAmbient, 0},
			stateMember{"diffuse", vec4Type, ir.ProductDiffuse, 0},
			stateMember{"specular", vec4Type, ir.ProductSpecular, 0})
	}
}

func (e environment) addOtherState() {
	e.addState("gl_ClipPlane", vec4Type, ir.ClipPlaneCount, ir.Parameter{Source: ir.ClipPlane})
	e.addState("gl_TextureEnvColor", vec4Type, textureCoords, ir.Parameter{Source: ir.TexEnvColor})
	for row, coordinate := range []string{"S", "T", "R", "Q"} {
		e.addState("gl_EyePlane"+coordinate, vec4Type, textureCoords, ir.Parameter{Source: ir.EyePlane, Row: uint8(row)})
		e.addState("gl_ObjectPlane"+coordinate, vec4Type, textureCoords, ir.Parameter{Source: ir.ObjectPlane, Row: uint8(row)})
	}
	e.addStruct("gl_DepthRange", "gl_DepthRangeParameters", 0, 0,
		stateMember{"near", floatType, ir.DepthRange, 0},
		stateMember{"far", floatType, ir.DepthRange, 1},
		stateMember{"diff", floatType, ir.DepthRange, 2})
	e.addStruct("gl_Point", "gl_PointParameters", 0, 0,
		stateMember{"size", floatType, ir.PointSizes, 0},
		stateMember{"sizeMin", floatType, ir.PointSizes, 1},
		stateMember{"sizeMax", floatType, ir.PointSizes, 2},
		stateMember{"fadeThresholdSize", floatType, ir.PointSizes, 3},
		stateMember{"distanceConstantAttenuation", floatType, ir.PointAttenuation, 0},
		stateMember{"distanceLinearAttenuation", floatType, ir.PointAttenuation, 1},
		stateMember{"distanceQuadraticAttenuation", floatType, ir.PointAttenuation, 2})
	e.addStruct("gl_Fog", "gl_FogParameters", 0, 0,
		stateMember{"color", vec4Type, ir.FogColor, 0},
		stateMember{"density", floatType, ir.FogParams, 0},
		stateMember{"start", floatType, ir.FogParams, 1},
		stateMember{"end", floatType, ir.FogParams, 2},
		stateMember{"scale", floatType, ir.FogParams, 3})
}
