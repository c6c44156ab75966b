package ir

// Parameter names one vector that is the same for a whole draw.
type Parameter struct {
	Source Source
	// Index picks the slot, light, unit, plane or matrix.
	Index int
	// Side is zero for the front, and one for the back.
	Side uint8
	// Row picks the row of a matrix, after Inverse and Transpose, or the coordinate of a plane of texture generation.
	// A column, which is what GLSL reads, is a row of the transpose.
	Row                uint8
	Inverse, Transpose bool
	// Bits is the value of a Literal.
	Bits Bits
}

// Source is where a Parameter comes from.
type Source uint8

// The sources. GL's state is laid out as in ARB_vertex_program's tables X.3.2 to X.3.8.
const (
	Literal Source = iota
	Uniform        // a slot of a GLSL program's uniforms
	Env            // of the stage's ARB programs
	Local          // of the ARB program

	ModelViewMatrix
	ProjectionMatrix
	ModelViewProjectionMatrix
	TextureMatrix
	ProgramMatrix
	NormalMatrix // Row is a column of gl_NormalMatrix
	NormalScale  // in x

	MaterialEmission
	MaterialAmbient
	MaterialDiffuse
	MaterialSpecular
	MaterialShininess // s, 0, 0, 1

	LightAmbient
	LightDiffuse
	LightSpecular
	LightPosition
	LightHalf
	LightAttenuation   // constant, linear, quadratic, spot exponent
	LightSpotDirection // x, y, z, cosine of the cutoff
	LightSpotCutoff    // in x, in degrees
	LightModelAmbient
	SceneColor
	ProductAmbient
	ProductDiffuse
	ProductSpecular

	EyePlane
	ObjectPlane
	TexEnvColor
	ClipPlane
	FogColor
	FogParams        // density, start, end, 1/(end - start)
	PointSizes       // size, least, greatest, fade threshold
	PointAttenuation // constant, linear, quadratic, 1
	DepthRange       // near, far, far - near, 1
)

// The counts of what an Index picks from.
const (
	LightCount         = 8
	ClipPlaneCount     = 6
	ImageUnitCount     = 16
	ProgramMatrixCount = 8
	EnvCount           = 256
	LocalCount         = 1024
)
