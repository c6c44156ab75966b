package legacygl_test

import (
	"fmt"
	"slices"
	"testing"

	gl "github.com/fixedfunc/glvk/legacygl"
)

// manyUniforms reads each of its uniforms, so that all are active.
const manyUniforms = `#version 120
	struct Lamp { vec3 color; float levels[2]; };
	uniform Lamp lamps[2];
	uniform float weights[3], scale = 0.5;
	uniform ivec2 counts;
	uniform bvec2 flags;
	uniform mat2x3 frames[2];
	uniform sampler2D maps[2];
	void main() {
		vec3 sum = lamps[0].color * lamps[0].levels[counts.x] + lamps[1].color * lamps[1].levels[counts.x];
		sum += frames[counts.y] * vec2(flags) * weights[counts.x] * scale;
		gl_FragColor = vec4(sum, 1) + texture2D(maps[0], vec2(0)) + texture2D(maps[1], vec2(0));
	}`

// uniformBench is a context with manyUniforms in use.
type uniformBench struct {
	*gl.Context
	t       *testing.T
	program gl.Name
}

func newUniformBench(t *testing.T) uniformBench {
	c := newContext(t)
	return uniformBench{c, t, useSources(t, c, "", manyUniforms)}
}

func (b uniformBench) at(name string) int { return b.GetUniformLocation(b.program, name) }

func (b uniformBench) want(name string, want ...float32) {
	b.t.Helper()
	value := b.GetUniform(b.program, b.at(name))
	got := make([]float32, value.Len())
	for i := range got {
		got[i] = value.Float(i)
	}
	if err := b.Err(); err != nil || !slices.Equal(got, want) {
		b.t.Errorf("%s is %v, want %v (%v)", name, got, want, err)
	}
}

func TestEverySpellingOfAUniformsName(t *testing.T) {
	b := newUniformBench(t)
	for _, array := range []string{"weights", "frames", "maps", "lamps[1].levels"} {
		if first := b.at(array); first < 0 || b.at(array+"[0]") != first || b.at(array+"[1]") != first+1 {
			t.Errorf("%s is at %d, and its elements at %d and %d", array, first, b.at(array+"[0]"), b.at(array+"[1]"))
		}
	}
	for _, name := range []string{
		"", "missing", "lamps", "lamps[0]", "lamps.color", "lamps[2].color", "lamps[0].color[0]", "scale[0]", "counts.x", "gl_DepthRange.near",
		"weights[3]", "weights[-1]", "weights[+1]", "weights[01]", "weights[]", "weights[1", "weights[ 1]", "weights[0][0]", "weights[18446744073709551616]",
	} {
		if location := b.at(name); location != -1 {
			t.Errorf("%q is at %d", name, location)
		}
	}
	var active []gl.Variable
	for i := range b.GetProgram(b.program, gl.ActiveUniforms).Int(0) {
		active = append(active, b.GetActiveUniform(b.program, i))
	}
	for _, want := range []gl.Variable{{Name: "lamps[1].levels[0]", Type: gl.Float, Size: 2}, {Name: "flags", Type: gl.BoolVec2, Size: 1}} {
		if len(active) != 10 || !slices.Contains(active, want) {
			t.Errorf("the active uniforms are %v, want ten with %v", active, want)
		}
	}
	if longest := b.GetProgram(b.program, gl.ActiveUniformMaxLength).Int(0); longest != len("lamps[1].levels[0]")+1 {
		t.Errorf("the longest name takes %d", longest)
	}
}

func TestUniformsKeepWhatTheyAreGiven(t *testing.T) {
	b := newUniformBench(t)
	b.Uniform(-1, gl.FloatVec4, 1, 2, 3, 4)
	b.Uniform(b.at("weights[1]"), gl.Float, 2, 3, 4, 5, 6)
	b.want("weights[0]", 0)
	b.want("weights[2]", 3)
	b.want("scale", 0.5)
	b.UniformInt(b.at("counts"), gl.IntVec2, -7, 9)
	b.want("counts", -7, 9)
	b.UniformInt(b.at("flags"), gl.IntVec2, -7, 0)
	b.want("flags", 1, 0)
	b.Uniform(b.at("flags"), gl.FloatVec2, 0, 0.25)
	b.want("flags", 0, 1)
	b.UniformInt(b.at("maps[1]"), gl.Int, 15, 99)
	b.want("maps[1]", 15)
	b.UniformMatrix(b.at("frames"), gl.FloatMat2x3, true, 0, 0, 0, 0, 0, 0, 1, 2, 3, 4, 5, 6)
	b.want("frames[1]", 1, 3, 5, 2, 4, 6)
	b.UniformMatrix(b.at("frames"), gl.FloatMat2x3, false, 1, 2, 3, 4, 5, 6)
	b.want("frames[0]", 1, 2, 3, 4, 5, 6)
}

func TestARefusedUniformChangesNothing(t *testing.T) {
	b := newUniformBench(t)
	for code, calls := range map[gl.Enum][]func(){
		gl.InvalidEnum: {
			func() { b.Uniform(b.at("counts"), gl.IntVec2, 1, 1) },
			func() { b.UniformMatrix(b.at("scale"), gl.Float, false, 1) },
		},
		gl.InvalidValue: {
			func() { b.UniformInt(b.at("counts"), gl.IntVec2, 1) },
			func() { b.UniformInt(b.at("maps"), gl.Int, 1, 16) },
			func() { b.UniformInt(b.at("maps"), gl.Int, -1) },
		},
		gl.InvalidOperation: {
			func() { b.Uniform(-2, gl.Float, 1) },
			func() { b.Uniform(999, gl.Float, 1) },
			func() { b.GetUniform(b.program, -1) },
			func() { b.Uniform(b.at("scale"), gl.Float, 1, 1) },
			func() { b.UniformInt(b.at("scale"), gl.Int, 1) },
			func() { b.Uniform(b.at("counts"), gl.FloatVec2, 1, 1) },
			func() { b.Uniform(b.at("flags"), gl.Float, 1) },
			func() { b.Uniform(b.at("maps"), gl.Float, 1) },
			func() { b.UniformMatrix(b.at("frames"), gl.FloatMat3x2, false, 1, 1, 1, 1, 1, 1) },
		},
	} {
		for i, call := range calls {
			call()
			wantErrorCode(t, b.Context, fmt.Sprint("call ", i), code)
		}
	}
	b.want("scale", 0.5)
	b.want("counts", 0, 0)
	b.want("maps", 0)
}

func TestEachDrawHasTheUniformsOfItsTime(t *testing.T) {
	c := newContext(t)
	solidTexture(c, red)
	c.ActiveTexture(gl.Texture0 + 12)
	solidTexture(c, green)
	program := useSources(t, c, "uniform float column; void main() { gl_Position = gl_Vertex + vec4(column, 0, 0, 0); }",
		"uniform sampler2D map; uniform bool blue; void main() { gl_FragColor = texture2D(map, vec2(0)) + vec4(0, 0, blue, 0); }")
	for i := range int32(4) {
		c.Uniform(c.GetUniformLocation(program, "column"), gl.Float, float32(i)/2)
		c.UniformInt(c.GetUniformLocation(program, "blue"), gl.Int, i%2)
		c.UniformInt(c.GetUniformLocation(program, "map"), gl.Int, i/2*12)
		c.Rect(-1, -1, -0.5, 1)
	}
	columns := []rgba{red, {255, 0, 255, 255}, green, {0, 255, 255, 255}}
	wantEveryPixel(t, c, 0, func(x, _ int) rgba { return columns[4*x/side] })
}

func TestAListHoldsUseProgramAndACopyOfItsUniforms(t *testing.T) {
	c := newContext(t)
	program := useSources(t, c, "", paintsTint)
	tint, values := c.GetUniformLocation(program, "tint"), []float32{0, 1, 0, 1}
	c.UseProgram(0)
	call := compiled(c, func(c *gl.Context) {
		c.UseProgram(program)
		c.Uniform(tint, gl.FloatVec4, values...)
	})
	values[0] = 1
	wantQuery(t, c, gl.CurrentProgram, 0)
	if early := c.GetUniform(program, tint).Float(1); early != 0 {
		t.Errorf("compiling the list set the uniform to %v", early)
	}
	call()
	wantPainting(t, c, green)
}

func TestSettingUniformsAllocatesNothing(t *testing.T) {
	b := newUniformBench(t)
	color, maps, frames := b.at("lamps[1].color"), b.at("maps"), b.at("frames")
	step := 0
	allocations := testing.AllocsPerRun(10, func() {
		step++
		b.UseProgram(0)
		b.UseProgram(b.program)
		b.Uniform(color, gl.FloatVec3, 1, 2, float32(step))
		b.UniformInt(maps, gl.Int, int32(step))
		b.UniformMatrix(frames, gl.FloatMat2x3, true, 1, 2, 3, 4, 5, float32(step))
	})
	if allocations > 0 {
		t.Errorf("there are %v allocations", allocations)
	}
	b.want("maps", float32(step))
}
