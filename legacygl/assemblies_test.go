package legacygl_test

import (
	"bytes"
	"math"
	"strings"
	"testing"

	"github.com/fixedfunc/glvk/internal/testkit/headless"
	gl "github.com/fixedfunc/glvk/legacygl"
)

const (
	invariantVertexProgram = "!!ARBvp1.0 OPTION ARB_position_invariant; "
	fragmentProgram        = "!!ARBfp1.0 "
)

// runAssembly loads a source that lacks its END into the program bound to its target, and enables that.
func runAssembly(c *gl.Context, source string) {
	target := gl.VertexProgram
	if strings.HasPrefix(source, fragmentProgram) {
		target = gl.FragmentProgram
	}
	c.ProgramStringARB(target, gl.ProgramFormatASCII, source+" END")
	c.Enable(target)
}

func wantRect(t *testing.T, c *gl.Context, want rgba) {
	t.Helper()
	c.Rect(-1, -1, 1, 1)
	wantCentre(t, c, want)
}

func TestEachDrawSeesItsOwnAssemblyAndParameters(t *testing.T) {
	c := newContext(t)
	const sum = fragmentProgram + "ADD result.color, program.env[255], program.local[1023];"
	for program, blue := range map[gl.Name]float32{1: 0, 2: 1} {
		c.BindProgramARB(gl.FragmentProgram, program)
		runAssembly(c, sum)
		c.ProgramLocalParametersARB(gl.FragmentProgram, 1023, [4]float32{0, 0, blue, 1})
	}
	c.ProgramEnvParametersARB(gl.VertexProgram, 255, [4]float32{1, 1, 1, 1})
	c.BindProgramARB(gl.FragmentProgram, 1)
	c.Rect(-1, -1, -0.5, 1)
	c.ProgramEnvParametersARB(gl.FragmentProgram, 254, [4]float32{}, [4]float32{1, 0, 0, 0})
	c.Rect(-0.5, -1, 0, 1)
	c.BindProgramARB(gl.FragmentProgram, 2)
	c.Rect(0, -1, 0.5, 1)
	runAssembly(c, fragmentProgram+"MOV result.color, {0, 1, 0};")
	c.Rect(0.5, -1, 1, 1)
	wantEveryPixel(t, c, 0, func(x, _ int) rgba { return []rgba{{0, 0, 0, 255}, red, {255, 0, 255, 255}, green}[4*x/side] })
}

func TestAssembliesAddressRelativelyOnEveryRoute(t *testing.T) {
	c := newContext(t)
	runAssembly(c, invariantVertexProgram+`ADDRESS a; PARAM colors[] = {{1, 0, 0}, program.local[0..1]};
		ARL a.x, vertex.attrib[6].y; MOV result.color, colors[a.x - 1];`)
	c.ProgramLocalParametersARB(gl.VertexProgram, 1, [4]float32{0, 1, 0, 1})
	for index, want := range map[float32]rgba{3.5: green, 1: red, 1e6: green, -7: red} {
		c.VertexAttrib4(6, 0, index, 0, 0)
		wantRect(t, c, want)
		c.RasterPos4(0, 0, 0, 1)
		if got := c.Get(gl.CurrentRasterColor).Float(1); got != float32(want[1]/255) {
			t.Errorf("with the index %v, the raster colour's green is %v", index, got)
		}
	}
}

func TestPositionInvariantAssemblyHasTheFixedPipelinesDepths(t *testing.T) {
	c := newContext(t)
	r := seeded(1)
	c.MatrixMode(gl.Projection)
	c.Frustum(-1, 1, -1, 1, 1, 9)
	c.MatrixMode(gl.Modelview)
	c.Translate(0.1, 0.2, -3)
	c.Rotate(37, 1, 2, 3)
	c.Enable(gl.DepthTest)
	c.EnableClientState(gl.VertexArray)
	c.VertexPointer(3, gl.Float, 0, gl.Slice(r.numbers(3*30, -2, 2)))
	c.Color3(0, 1, 0)
	c.Clear(gl.ColorBufferBit | gl.DepthBufferBit)
	c.DrawArrays(gl.Triangles, 0, 30)
	want := picture(c)
	c.Clear(gl.ColorBufferBit)
	c.DepthFunc(gl.Equal)
	runAssembly(c, invariantVertexProgram+"MOV result.color, vertex.color;")
	c.DrawArrays(gl.Triangles, 0, 30)
	if differing := headless.Differing(picture(c), want, 0); differing > 0 || !bytes.Contains(want, green[:]) {
		t.Errorf("%d pixels differ, or none was drawn", differing)
	}
}

func TestPositionInvariantAssemblyIsClippedInEyeSpace(t *testing.T) {
	c := newContext(t)
	c.MatrixMode(gl.Projection)
	c.Ortho(0, side, 0, side, -1, 1)
	c.ClipPlane(gl.ClipPlane0, [4]float64{1, 0, 0, -8})
	c.Enable(gl.ClipPlane0)
	c.ClearColor(1, 0, 0, 1)
	c.Clear(gl.ColorBufferBit)
	runAssembly(c, invariantVertexProgram+"MOV result.color, {0, 1, 0};")
	c.Rect(0, 0, side, side)
	wantEveryPixel(t, c, 0, func(x, _ int) rgba { return []rgba{red, green}[min(x/8, 1)] })
}

func TestFragmentAssemblySamplesKillsAndSetsDepth(t *testing.T) {
	c := newContext(t)
	c.ActiveTexture(gl.Texture0 + 15)
	solidTexture(c, green)
	c.ClearColor(1, 0, 0, 1)
	c.Clear(gl.ColorBufferBit | gl.DepthBufferBit)
	c.Enable(gl.DepthTest)
	runAssembly(c, fragmentProgram+`TEMP t; SUB t, fragment.position.y, 8; KIL t;
		TEX result.color, fragment.texcoord[7], texture[15], 2D; MOV result.depth, {0, 0, 0.25};`)
	c.Rect(-1, -1, 1, 1)
	wantEveryPixel(t, c, 0, func(_, y int) rgba { return []rgba{red, green}[min(y/8, 1)] })
	var depth [1]float32
	c.ReadPixels(0, 8, 1, 1, gl.DepthComponent, gl.Float, gl.Slice(depth[:]))
	if math.Abs(float64(depth[0])-0.25) > 1e-4 {
		t.Errorf("the depth is %v", depth[0])
	}
}

func TestFragmentAssemblyHasOnlyTheFogOfItsOption(t *testing.T) {
	c := newContext(t)
	c.Fog(gl.FogColor, 0, 1, 0, 0)
	c.Fog(gl.FogEnd, 4)
	runAssembly(c, invariantVertexProgram+"MOV result.fogcoord, 2;")
	for option, share := range map[string]float64{"linear": 0.5, "exp": math.Exp(-2), "exp2": math.Exp(-4)} {
		runAssembly(c, fragmentProgram+"OPTION ARB_fog_"+option+"; MOV result.color, {1, 0, 0};")
		wantRect(t, c, rgba{byte(255*share + 0.5), byte(255*(1-share) + 0.5), 0, 255})
	}
	c.Enable(gl.Fog)
	runAssembly(c, fragmentProgram+"MOV result.color, {1, 0, 0};")
	wantRect(t, c, red)
}

func TestAssembliesFollowTheProgramMatrices(t *testing.T) {
	c := newContext(t)
	runAssembly(c, fragmentProgram+"MOV result.color, state.matrix.program[7].transpose.row[3];")
	c.MatrixMode(gl.Matrix7)
	c.Translate(0, 1, 0)
	c.PushMatrix()
	c.Translate(1, -1, 0)
	wantRect(t, c, red)
	wantQuery(t, c, gl.CurrentMatrixStackDepth, 2)
	if c.Get(gl.CurrentMatrix).Float(12) != 1 || c.Get(gl.TransposeCurrentMatrix).Float(3) != 1 {
		t.Error("the current matrix lacks the translation")
	}
	c.PopMatrix()
	wantRect(t, c, green)
	c.MatrixMode(gl.Matrix7 + 1)
	wantErrorCode(t, c, "a ninth program matrix", gl.InvalidEnum)
}

func TestAnImageUnitHasNoTextureMatrix(t *testing.T) {
	c := newContext(t)
	c.MatrixMode(gl.Texture)
	c.ActiveTexture(gl.Texture0 + 8)
	for what, call := range map[string]func(){
		"LoadIdentity": c.LoadIdentity, "PushMatrix": c.PushMatrix, "PopMatrix": c.PopMatrix,
		"TextureMatrix": func() { c.Get(gl.TextureMatrix) }, "CurrentMatrix": func() { c.Get(gl.CurrentMatrix) },
	} {
		call()
		wantErrorCode(t, c, what, gl.InvalidOperation)
	}
}

func TestABadAssemblyKeepsTheOldOneAndSaysWhere(t *testing.T) {
	c := newContext(t)
	c.Enable(gl.FragmentProgram)
	c.Rect(-1, -1, 1, 1)
	wantErrorCode(t, c, "a draw with no program", gl.InvalidOperation)
	const good = fragmentProgram + "MOV result.color, {0, 1, 0};"
	runAssembly(c, good)
	runAssembly(c, good+"\nMOV missing, 1;")
	wantErrorCode(t, c, "an undeclared name", gl.InvalidOperation)
	wantQuery(t, c, gl.ProgramErrorPosition, len(good+"\nMOV "))
	if text := c.GetString(gl.ProgramErrorString); !strings.Contains(text, "line 2") || !strings.Contains(text, "missing") {
		t.Errorf("the error string is %q", text)
	}
	if source := c.GetProgramStringARB(gl.FragmentProgram, gl.ProgramString); source != good+" END" {
		t.Errorf("the source is %q", source)
	}
	wantRect(t, c, green)
	runAssembly(c, good)
	wantQuery(t, c, gl.ProgramErrorPosition, -1)
}

func TestAssemblyCommandsRefuseBadArguments(t *testing.T) {
	c := newContext(t)
	c.BindProgramARB(gl.VertexProgram, 5)
	one := [4]float32{1, 1, 1, 1}
	for _, bad := range []struct {
		what string
		call func()
		want gl.Enum
	}{
		{"the other target", func() { c.BindProgramARB(gl.FragmentProgram, 5) }, gl.InvalidOperation},
		{"no target", func() { c.BindProgramARB(gl.Texture2D, 6) }, gl.InvalidEnum},
		{"no format", func() { c.ProgramStringARB(gl.VertexProgram, gl.Float, "!!ARBvp1.0 END") }, gl.InvalidEnum},
		{"a run past the end", func() { c.ProgramEnvParametersARB(gl.VertexProgram, 255, one, one) }, gl.InvalidValue},
		{"a huge index", func() { c.ProgramLocalParametersARB(gl.VertexProgram, math.MaxInt, one) }, gl.InvalidValue},
		{"a negative index", func() { c.GetProgramLocalParameterARB(gl.VertexProgram, -1) }, gl.InvalidValue},
		{"a fragment program's count", func() { c.GetProgramARB(gl.VertexProgram, gl.ProgramTexInstructions) }, gl.InvalidEnum},
	} {
		bad.call()
		wantErrorCode(t, c, bad.what, bad.want)
	}
	if c.IsProgramARB(6) || c.GetProgramEnvParameterARB(gl.VertexProgram, 255).Float(0) != 0 {
		t.Error("a refused call had an effect")
	}
}

func TestAssemblyCommandsGoInDisplayLists(t *testing.T) {
	c := newContext(t)
	color := [][4]float32{{0, 1, 0, 1}}
	c.NewList(1, gl.Compile)
	c.BindProgramARB(gl.FragmentProgram, 3)
	runAssembly(c, fragmentProgram+"MOV result.color, program.local[0];")
	c.ProgramLocalParametersARB(gl.FragmentProgram, 0, color...)
	c.EndList()
	clear(color)
	if c.IsProgramARB(3) {
		t.Error("compiling the list made the program")
	}
	c.CallList(1)
	wantRect(t, c, green)
}

func TestSharedAssembliesOutliveTheirNames(t *testing.T) {
	first := newContext(t)
	second := sharingWith(t, first)
	program := name(first.GenProgramsARB)
	for _, c := range []*gl.Context{first, second} {
		c.BindProgramARB(gl.FragmentProgram, program)
	}
	runAssembly(second, fragmentProgram+"MOV result.color, {1, 0, 0};")
	wantRect(t, second, red)
	runAssembly(first, fragmentProgram+"MOV result.color, {0, 1, 0};")
	second.BindProgramARB(gl.FragmentProgram, program)
	first.DeleteProgramsARB([]gl.Name{program, 0})
	wantRect(t, second, green)
	if first.GetProgramARB(gl.FragmentProgram, gl.ProgramBinding).Int(0) != 0 || second.IsProgramARB(program) {
		t.Error("the deleted program is still bound, or still has its name")
	}
}
