package legacygl_test

import gl "github.com/fixedfunc/glvk/legacygl"

// These sources index by uniforms, and divide by them, so that any values are put to the test.
var (
	fuzzedVertexShaders = []string{
		"",
		`uniform vec4 shifts[3]; uniform int pick; attribute vec4 extra;
		void main() {
			gl_Position = ftransform() + shifts[pick];
			gl_ClipVertex = gl_Vertex;
			gl_PointSize = extra.x;
			gl_FrontColor = gl_LightSource[pick].diffuse;
			gl_BackColor = gl_TexCoord[0] = extra;
		}`,
		`uniform sampler2D heights; uniform mat4 turn;
		void main() { gl_Position = gl_Vertex + turn * texture2DLod(heights, gl_Vertex.xy, 1.0); gl_FrontColor = gl_Color; }`,
	}
	fuzzedFragmentShaders = []string{
		"",
		`uniform sampler2D map; uniform sampler2DShadow shadow; uniform bool cut;
		void main() {
			if (cut && gl_FrontFacing) discard;
			gl_FragColor = texture2D(map, gl_TexCoord[0].st) * shadow2D(shadow, gl_Color.rgb);
		}`,
		`uniform samplerCube sky; uniform int pick;
		void main() {
			gl_FragData[0] = textureCube(sky, gl_FragCoord.xyz);
			gl_FragData[1] = vec4(gl_Color[9 / pick]);
			gl_FragDepth = gl_Color.r;
		}`,
	}
	fuzzedAssemblies = map[gl.Enum]string{
		gl.VertexProgram: `!!ARBvp1.0 ADDRESS a; PARAM shifts[] = {program.env[0..3]}; ARL a.x, program.local[0].x;
			ADD result.position, vertex.position, shifts[a.x]; MOV result.color, vertex.attrib[1]; END`,
		gl.FragmentProgram: `!!ARBfp1.0 OPTION ARB_fog_exp; TEMP t; TXP t, fragment.texcoord, texture, 2D; KIL program.env[0];
			MUL result.color, t, program.local[1]; END`,
	}
)

func (f *caller) text() string {
	return oneOf(f.random, "", "pick", "shifts[2]", "extra", "gl_Vertex", "#version 120\n", "\x00\xff[",
		oneOf(f.random, fuzzedVertexShaders...), oneOf(f.random, fuzzedFragmentShaders...),
		fuzzedAssemblies[gl.VertexProgram], fuzzedAssemblies[gl.FragmentProgram])
}

func (f *caller) program(c *gl.Context) {
	c.DeleteProgram(gl.Name(c.Get(gl.CurrentProgram).Int(0)))
	program, err := c.BuildProgram(oneOf(f.random, fuzzedVertexShaders...), oneOf(f.random, fuzzedFragmentShaders...), "", "extra")
	if err != nil {
		panic(err)
	}
	c.UseProgram(program)
	for location := range 8 { // Each takes the one of these that has its type.
		values := f.numbers(16, -0.2, 0.2)
		values[f.IntN(len(values))] = float32(f.number())
		c.Uniform(location, gl.FloatVec4, values[:4]...)
		c.UniformMatrix(location, gl.FloatMat4, f.chance(), values...)
		c.UniformInt(location, gl.Int, oneOf[int32](f.random, 0, 0, 1, 2, 15, -1, huge))
	}
	f.instances(c)
}

func (f *caller) assembly(c *gl.Context) {
	target := oneOf(f.random, gl.VertexProgram, gl.FragmentProgram)
	c.UseProgram(0)
	c.BindProgramARB(target, gl.Name(f.IntN(4)))
	c.ProgramStringARB(target, gl.ProgramFormatASCII, fuzzedAssemblies[target])
	c.ProgramLocalParametersARB(target, f.IntN(2), [4]float32{float32(f.number()), 1, 1, 1})
	oneOf(f.random, c.Enable, c.Enable, c.Disable)(target)
	f.geometry(c)
}

func (f *caller) instances(c *gl.Context) {
	c.PushClientAttrib(gl.ClientVertexArrayBit)
	c.BindBuffer(gl.ArrayBuffer, 0)
	c.BindBuffer(gl.ElementArrayBuffer, 0)
	useCover(c)
	c.VertexAttribPointer(1, 1+f.IntN(4), oneOf(f.random, gl.Float, gl.HalfFloat, gl.Byte, gl.UnsignedInt), f.chance(), f.IntN(20), gl.Slice(f.numbers(32, -9, 9)))
	c.VertexAttribDivisor(1, uint32(f.IntN(3)))
	c.EnableVertexAttribArray(1)
	c.DrawElementsInstancedBaseVertex(gl.Enum(f.IntN(10)), 3, gl.UnsignedByte, gl.Slice([]byte{1, 2, 3}), 1+f.IntN(3), -1)
	c.PopClientAttrib()
}
