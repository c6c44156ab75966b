package shaders

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/fixedfunc/glvk/shaders/arb"
	"github.com/fixedfunc/glvk/shaders/glsl"
	"github.com/fixedfunc/glvk/shaders/ir"
)

// program puts a shader in a Program whose textures have any structure.
func (r keyMaker) program(shader *ir.Shader) Program {
	if shader == nil {
		return Program{}
	}
	code := Code{Shader: shader, VeilsConditions: true}
	for i, sampler := range shader.Samplers {
		if !r.oneIn(8) {
			code.Samplers[i] = r.sampling(Texture1D + Target(sampler.Target))
			code.Samplers[i].Shadow = code.Samplers[i].Shadow && sampler.Shadow
		}
	}
	return NewProgram(&code)
}

// validateAround checks the SPIR-V of some shaders in a random fixed pipeline. A nil one stays fixed.
func validateAround(t *testing.T, stages [ir.StageCount]*ir.Shader, seed uint8) {
	r := keyMaker{rand.New(rand.NewPCG(uint64(seed), 6))}
	k := r.key()
	if stages[ir.Vertex] != nil {
		v := &k.Vertex
		*v = VertexKey{
			Program: r.program(stages[ir.Vertex]), TwoSide: r.oneIn(2), Point: PointFromProgram * upTo(r, PointKind(1)),
			ClipPlanes: v.ClipPlanes, ClipByDiscard: v.ClipByDiscard,
		}
		k.Fragment.Coverage, k.Fragment.Image = FullCoverage, NoImage // Those are for the CPU's vertices.
	}
	if stages[ir.Fragment] != nil {
		f := &k.Fragment
		f.Program, f.Units = r.program(stages[ir.Fragment]), [MaxTextureUnits]UnitKey{1: {Sprite: r.oneIn(2)}}
		f.Image = min(f.Image, ImageDepth)
	}
	validate(t, k)
}

var glslSeeds = [][2]string{
	{"void main() { gl_Position = ftransform(); gl_TexCoord[1] = gl_TextureMatrix[1] * gl_MultiTexCoord1; gl_PointSize = 2.0; }", ""},
	{"", "void main() { gl_FragData[1] = gl_Color + gl_SecondaryColor + gl_TexCoord[1]; gl_FragDepth = gl_FogFragCoord; }"},
	{
		`#version 120
		attribute mat3x2 m; varying vec3 v[2]; uniform ivec3 n; uniform bvec2 on; uniform sampler2D s[2];
		struct S { float a[3]; mat2 b; };
		float f(inout S x, int i) { while (true) { if (i-- < 0) return x.a[i]; if (on.x) continue; x.b[i] *= 2; } }
		void main() {
			S x; for (int i = 0; i < 2; i++) v[i] = texture2DLod(s[i], m * gl_Normal, f(x, n.y / n.x)).rgb;
			gl_ClipVertex = gl_Position = gl_LightSource[n.z].position; gl_BackColor = vec4(on, ivec2(gl_Vertex) / n.xy);
		}`,
		`#version 120
		varying vec3 v[2]; uniform sampler2DShadow d; uniform samplerCube c; uniform sampler2DRect r; uniform sampler1D l;
		void main() {
			vec4 sum = shadow2DProj(d, vec4(v[0], 2), 1.0);
			do { if (any(lessThan(sum.xy, gl_PointCoord))) discard; else if (gl_FrontFacing) break; sum += textureCube(c, v[1]); } while (sum.w < 9);
			gl_FragColor = gl_FrontFacing ^^ sum == vec4(1) ? texture2DRect(r, fwidth(v[0].xy)) : texture1D(l, atan(sum.x, sum.y));
		}`,
	},
	{"", `#extension GL_ARB_shader_texture_lod : enable
		uniform sampler3D s; uniform sampler1DShadow d;
		void main() { for (;;) { vec3 p = gl_FragCoord.xyz; gl_FragColor = texture3DGradARB(s, p, p, p) * shadow1DGradARB(d, p, p.x, p.y); } }`},
}

// linked returns nil if a source is refused.
func linked(sources [2]string) *glsl.Program {
	var compiled []*glsl.Shader
	for stage, source := range sources {
		if source == "" {
			continue
		}
		shader, _ := glsl.Compile(ir.Stage(stage), []string{source}, ir.VaryingCount)
		if shader == nil {
			return nil
		}
		compiled = append(compiled, shader)
	}
	program, _ := glsl.Link(compiled, glsl.Options{Varyings: ir.VaryingCount})
	return program
}

// FuzzGLSL checks that whatever links gives valid SPIR-V.
func FuzzGLSL(f *testing.F) {
	for _, sources := range glslSeeds {
		if linked(sources) == nil {
			f.Fatalf("a seed is refused: %s", sources)
		}
		for seed := range uint8(8) {
			f.Add(sources[0], sources[1], seed)
		}
	}
	f.Fuzz(func(t *testing.T, vertex, fragment string, seed uint8) {
		if program := linked([2]string{vertex, fragment}); program != nil && program.Stages != [ir.StageCount]*ir.Shader{} {
			validateAround(t, program.Stages, seed)
		}
	})
}

var assemblySeeds = []string{
	`!!ARBvp1.0 OPTION ARB_position_invariant; ADDRESS a; PARAM p[] = { program.env[0..2], {1, 2}, state.matrix.mvp.invtrans }; TEMP t;
	ARL a.x, vertex.attrib[3].y; LIT t, p[a.x + 1]; EXP t.xz, t.w; LOG result.fogcoord, t.x; XPD result.color.back.xyz, t, -vertex.normal;
	SWZ result.texcoord[2], t, 0, -x, 1, w; DST result.pointsize, t, state.light[1].half; END`,
	`!!ARBfp1.0 OPTION ARB_fog_exp2; OPTION ARB_fragment_program_shadow; TEMP t, u;
	TXP t, fragment.texcoord[1], texture[2], SHADOW2D; TXB_SAT u, fragment.position, texture[0], CUBE; KIL -u; SCS t.xy, u.x;
	CMP u, t, fragment.color.secondary, program.local[3]; LRP result.color, u, t, fragment.fogcoord; POW result.depth, u.x, t.y; END`,
}

func assembled(source string) (stages [ir.StageCount]*ir.Shader, ok bool) {
	stage := ir.Vertex
	if strings.HasPrefix(source, "!!ARBfp") {
		stage = ir.Fragment
	}
	program, err := arb.Assemble(stage, source)
	if err == nil {
		stages[stage] = program.Shader
	}
	return stages, err == nil
}

// FuzzAssembly checks that whatever assembles gives valid SPIR-V.
func FuzzAssembly(f *testing.F) {
	for _, source := range assemblySeeds {
		if _, ok := assembled(source); !ok {
			f.Fatalf("a seed is refused: %s", source)
		}
		for seed := range uint8(8) {
			f.Add(source, seed)
		}
	}
	f.Fuzz(func(t *testing.T, source string, seed uint8) {
		if stages, ok := assembled(source); ok {
			validateAround(t, stages, seed)
		}
	})
}
