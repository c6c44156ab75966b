package legacygl_test

import (
	"slices"
	"testing"

	"github.com/fixedfunc/glvk/internal/testkit/headless"
	gl "github.com/fixedfunc/glvk/legacygl"
)

// These tests change shaders and the state that they read between draws, as a real frame does.

// stagehand makes seeded changes of state, of which there are few enough to keep the pipelines few.
type stagehand struct {
	*gl.Context
	random
	programs, textures []gl.Name
	program            gl.Name
}

const (
	vertexOfState = `attribute vec4 extra; uniform vec4 tint; uniform sampler2D bumps;
		void main() {
			gl_Position = gl_ModelViewProjectionMatrix * gl_Vertex;
			gl_FrontColor = fract(gl_Color + extra + tint + gl_FrontLightProduct[0].diffuse + gl_ClipPlane[0] + gl_EyePlaneS[0] + gl_Point.size);
			gl_FrontColor.r = texture2DLod(bumps, vec2(0.5), 0.0).r;
			gl_TexCoord[0] = gl_TextureMatrix[0] * gl_Vertex;
		}`
	fragmentOfState = `uniform vec4 shade; uniform sampler2D image;
		void main() {
			vec4 state = gl_Fog.color + gl_TextureEnvColor[0] + gl_DepthRange.far + gl_FrontMaterial.diffuse + gl_ModelViewMatrix[3];
			gl_FragColor = fract(gl_Color + shade + state + gl_TexCoord[0] + texture2D(image, vec2(0.5)));
		}`
)

func newStagehand(t *testing.T, seed int) *stagehand {
	s := &stagehand{Context: newContext(t), random: seeded(seed), programs: []gl.Name{0}}
	for _, sources := range [][2]string{{vertexOfState, fragmentOfState}, {vertexOfState, ""}, {"", fragmentOfState}} {
		program, err := s.BuildProgram(sources[0], sources[1], "", "extra")
		if err != nil {
			t.Fatal(err)
		}
		s.programs = append(s.programs, program)
	}
	for _, unit := range []gl.Enum{gl.Texture1, gl.Texture0} {
		s.ActiveTexture(unit)
		s.textures = append(s.textures, solidTexture(s.Context, rgba{byte(s.IntN(256)), 90, 200, 255}))
	}
	runAssembly(s.Context, invariantVertexProgram+"ADD result.color, program.env[0], state.matrix.program[0].row[0];")
	runAssembly(s.Context, fragmentProgram+"TEMP t; TEX t, fragment.texcoord, texture[1], 2D; MAD result.color, t, fragment.color, program.local[0];")
	fillBuffer(s.Context, gl.ArrayBuffer, slices.Repeat(cover, 30), 4)
	s.EnableClientState(gl.VertexArray)
	s.VertexPointer(2, gl.Float, 0, gl.Offset(0))
	s.Enable(gl.ScissorTest)
	s.Enable(gl.Light0)
	s.PushAttrib(gl.AllAttribBits)
	return s
}

func (s *stagehand) change() {
	values := s.numbers(4, 0, 0.5)
	vector := [4]float32(values)
	toggle := func(capability gl.Enum) func() {
		return func() { map[bool]func(gl.Enum){true: s.Enable, false: s.Disable}[s.chance()](capability) }
	}
	ofProgram := func(change func()) func() {
		return map[bool]func(){true: change, false: func() {}}[s.program != 0]
	}
	location := func(name string) int { return s.GetUniformLocation(s.program, name) }
	moveMatrix := func(mode gl.Enum) func() {
		return func() {
			s.MatrixMode(mode)
			s.LoadIdentity()
			s.Scale(1+values[0], 1, 1)
			s.Translate(values[1]/8, 0, 0)
		}
	}
	use := func() {
		s.program = s.programs[s.IntN(len(s.programs))]
		s.UseProgram(s.program)
	}
	changes := []func(){
		use, use, use, toggle(gl.VertexProgram), toggle(gl.FragmentProgram),
		toggle(gl.Lighting), toggle(gl.Texture2D), toggle(gl.ColorMaterial),
		moveMatrix(gl.Modelview), moveMatrix(gl.Projection), moveMatrix(gl.Texture), moveMatrix(gl.Matrix0),
		ofProgram(func() { s.Uniform(location("tint"), gl.FloatVec4, values...) }),
		ofProgram(func() { s.Uniform(location("shade"), gl.FloatVec4, values...) }),
		ofProgram(func() { s.UniformInt(location("image"), gl.Int, s.Int32N(2)) }),
		ofProgram(func() { s.UniformInt(location("bumps"), gl.Int, s.Int32N(2)) }),
		ofProgram(func() { s.LinkProgram(s.program) }),
		func() { s.BindTexture(gl.Texture2D, s.textures[s.IntN(2)]) },
		func() { s.TexSubImage2D(gl.Texture2D, 0, 0, 0, 1, 1, gl.RGBA, gl.Float, gl.Slice(values)) },
		func() { s.ProgramEnvParametersARB(gl.VertexProgram, 0, vector) },
		func() { s.ProgramLocalParametersARB(gl.FragmentProgram, 0, vector) },
		func() { s.Color4(values[0], values[1], values[2], values[3]) },
		func() { s.VertexAttrib4(1, values[0], values[1], values[2], values[3]) },
		func() { s.Material(gl.Front, gl.Diffuse, values...) },
		func() { s.Light(gl.Light0, gl.Diffuse, values...) },
		func() { s.Fog(gl.FogColor, values...) },
		func() { s.TexEnv(gl.TextureEnv, gl.TextureEnvColor, values...) },
		func() { s.TexGen(gl.S, gl.EyePlane, values...) },
		func() { s.ClipPlane(gl.ClipPlane0, [4]float64{float64(values[0])}) },
		func() { s.PointSize(1 + values[0]) },
		func() { s.DepthRange(0, float64(values[0])) },
		func() { // Back to the first state, but for objects and matrices.
			s.PopAttrib()
			s.PushAttrib(gl.AllAttribBits)
		},
	}
	changes[s.IntN(len(changes))]()
}

// fillPixel draws one pixel, by one of the routes.
func (s *stagehand) fillPixel(x, y int) {
	s.Scissor(x, y, 1, 1)
	switch s.IntN(4) {
	case 0:
		s.DrawArrays(gl.Triangles, 0, 90)
	case 1:
		s.WindowPos(float32(x), float32(y), 0)
		s.DrawPixels(1, 1, gl.RGBA, gl.UnsignedByte, gl.Slice(green[:]))
	default:
		s.Rect(-2, -2, 2, 2)
	}
}

func TestDerivedStateFollowsEveryChangeAmongShaders(t *testing.T) {
	play := func(deriveAfresh bool) []byte {
		s := newStagehand(t, 1)
		for i := range side * side {
			s.change()
			if deriveAfresh {
				s.DirtyEverything()
				s.Flush()
			}
			s.fillPixel(i%side, i/side)
		}
		return picture(s.Context)
	}
	got, want := play(false), play(true)
	if count := headless.Differing(got, want, 1); count > 0 {
		t.Errorf("%d pixels differ from those with all state derived afresh", count)
	}
	colors := map[rgba]bool{}
	for pixel := range slices.Chunk(want, 4) {
		colors[rgba(pixel)] = true
	}
	if len(colors) < 100 {
		t.Errorf("only %d colours were drawn", len(colors))
	}
}

func TestSwitchingShadersAllocatesNothing(t *testing.T) {
	s := newStagehand(t, 2)
	tint := s.GetUniformLocation(s.programs[1], "tint")
	frame := func() {
		for i := range 40 {
			s.UseProgram(s.programs[i%len(s.programs)])
			s.BindTexture(gl.Texture2D, s.textures[i%2])
			if i%len(s.programs) == 1 {
				s.Uniform(tint, gl.FloatVec4, float32(i), 0, 0, 1)
			}
			s.DrawArrays(gl.Triangles, 0, 3+i%2*87)
		}
	}
	s.Scissor(0, 0, 1, 1)
	for range 3 {
		frame()
		s.Finish()
	}
	if count := testing.AllocsPerRun(5, frame); count >= 10 {
		t.Errorf("40 draws allocate %v times", count)
	}
}

func TestALongDrawWithNoArrayTakesTheCurrentValues(t *testing.T) {
	c := newContext(t)
	runShaders(t, c, mainOf("gl_Position = vec4(0.03, 0.03, 0, 1); gl_FrontColor = gl_Color;"), "")
	c.Color3(0, 1, 0)
	c.DrawArrays(gl.Points, 0, 100)
	wantCentre(t, c, green)
}

func TestAnotherContextReplacesTheBoundAssembly(t *testing.T) {
	c := newContext(t)
	other := sharingWith(t, c)
	c.BindProgramARB(gl.FragmentProgram, 1)
	runAssembly(c, fragmentProgram+"TEX result.color, fragment.texcoord, texture[0], 2D;")
	solidTexture(c, red)
	wantRect(t, c, red)
	other.BindProgramARB(gl.FragmentProgram, 1)
	runAssembly(other, fragmentProgram+"MOV result.color, {0, 1, 0, 1};")
	solidTexture(c, green) // Either string may be in use until the program is bound again.
	wantRect(t, c, green)
}

func TestEachDrawBufferCanReadItsOwnTexture(t *testing.T) {
	c := newContext(t)
	c.BindFramebuffer(gl.Framebuffer, name(c.GenFramebuffers))
	program := runShaders(t, c, "", `uniform sampler2D own[2];
		void main() { gl_FragData[0] = texture2D(own[0], vec2(0.5)); gl_FragData[1] = texture2D(own[1], vec2(0.5)); }`)
	c.UniformInt(c.GetUniformLocation(program, "own"), gl.Int, 0, 1)
	colors := []rgba{red, green}
	for i, color := range colors {
		c.ActiveTexture(gl.Texture0 + gl.Enum(i))
		c.FramebufferTexture2D(gl.Framebuffer, gl.ColorAttachment0+gl.Enum(i), gl.Texture2D, solidTexture(c, color), 0)
	}
	c.DrawBuffers([]gl.Enum{gl.ColorAttachment0, gl.ColorAttachment1})
	c.Rect(-1, -1, 1, 1)
	for i, want := range colors {
		c.ReadBuffer(gl.ColorAttachment0 + gl.Enum(i))
		if got := rgba(headless.Pixels(c, 0, 0, 1, 1)); got != want {
			t.Errorf("attachment %d has %v, want %v", i, got, want)
		}
	}
}
