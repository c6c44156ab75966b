package differential

import (
	"flag"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/fixedfunc/glvk/internal/testkit/headless"
	"github.com/fixedfunc/glvk/legacygl/gl"
)

var shaderCount = flag.Int("shaders", 12, "how many random shaders to run in each place")

// The names that a new context gives its first shader and then its first program.
const firstShader, firstProgram = 1, 2

func cString(text string) []byte { return append([]byte(text), 0) }

// shaderSteps make a program of one shader, and give it a texture.
func shaderSteps(stage enum, source string, r *rand.Rand) step {
	texels := make([]uint8, 4*4*4)
	for i := range texels {
		texels[i] = uint8(r.Uint32())
	}
	return step{
		do(gl.CreateShader, stage), do(gl.CreateProgram),
		do(gl.ShaderSource, firstShader, 1, []*uint8{&cString(source)[0]}, (*int32)(nil)),
		do(gl.CompileShader, firstShader), do(gl.AttachShader, firstProgram, firstShader),
		do(gl.LinkProgram, firstProgram), do(gl.UseProgram, firstProgram),
		do(gl.TexImage2D, gl.TEXTURE_2D, 0, gl.RGBA8, 4, 4, 0, gl.RGBA, gl.UNSIGNED_BYTE, texels),
		do(gl.TexParameteri, gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST),
		do(gl.TexParameteri, gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST),
	}
}

// pixelCentres returns x and y of each pixel's, from -1 to 1, and then two more points to end a triangle.
func pixelCentres() (centres []float32) {
	for i := range side*side + 2 {
		centres = append(centres, float32(2*(i%side)+1)/side-1, float32(2*(i/side%side)+1)/side-1)
	}
	return centres
}

func TestRandomShadersGiveMesasPictures(t *testing.T) {
	const perVertex = "void main() { gl_Position = gl_Vertex; gl_FrontColor = compute(floor((gl_Vertex.xy + 1.0) * 32.0)); }"
	points := step{do(gl.EnableClientState, gl.VERTEX_ARRAY), do(gl.VertexPointer, 2, gl.FLOAT, 0, pixelCentres())}
	for name, place := range map[string]struct {
		stage enum
		main  string
		draw  step
	}{
		"fragment": {gl.FRAGMENT_SHADER, "void main() { gl_FragColor = compute(floor(gl_FragCoord.xy)); }", step{do(gl.Rectf, -1, -1, 1, 1)}},
		"vertex":   {gl.VERTEX_SHADER, perVertex, append(slices.Clip(points), do(gl.DrawArrays, gl.POINTS, 0, side*side))},
		"vertex on the CPU": {gl.VERTEX_SHADER, perVertex, append(slices.Clip(points),
			do(gl.PolygonMode, gl.FRONT_AND_BACK, gl.POINT), do(gl.DrawArrays, gl.TRIANGLES, 0, side*side+2))},
	} {
		t.Run(name, func(t *testing.T) {
			for seed := *firstSeed; seed < *firstSeed+*shaderCount; seed++ {
				source := randomShader(uint64(seed), place.stage == gl.FRAGMENT_SHADER) + place.main
				if wrong := compareShader(t, place.stage, source, uint64(seed), place.draw); wrong > 0 {
					t.Errorf("seed %d: %d pixels differ from Mesa's with\n%s", seed, wrong, source)
				}
				headless.CheckValidation(t)
			}
		})
	}
}

// compareShader returns the number of pixels that differ.
func compareShader(t *testing.T, stage enum, source string, seed uint64, draw step) int {
	r := rand.New(rand.NewPCG(seed, 22))
	given := make([]float32, 12)
	for i := range given {
		given[i] = float32(r.IntN(64))/8 - 4
	}
	program := []step{shaderSteps(stage, source, r), {setUniform("given", given)}, draw}
	want, got := runOnMesa(t, program), runOnOurs(t, program)
	if failed := func(code uint32) bool { return code != gl.NO_ERROR }; slices.ContainsFunc(slices.Concat(want.errors, got.errors), failed) {
		t.Fatalf("the errors are %x, and Mesa's %x, with\n%s", got.errors, want.errors, source)
	}
	return len(got.picture.differences(want.picture, pixel.matchesButForDepth))
}

// setUniform sets an array of vec4, whose location each implementation chooses.
func setUniform(name string, values []float32) call {
	return call{function: func(r renderer) {
		location := int32(r(do(gl.GetUniformLocation, firstProgram, cString(name))))
		r(do(gl.Uniform4fv, location, len(values)/4, values))
	}}
}
