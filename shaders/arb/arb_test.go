package arb_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders/arb"
	"github.com/fixedfunc/glvk/shaders/ir"
)

type vec = linear.Vec4

const vp, fp = "!!ARBvp1.0\n", "!!ARBfp1.0\n"

func stageOf(source string) ir.Stage {
	if strings.HasPrefix(source, "!!ARBfp") {
		return ir.Fragment
	}
	return ir.Vertex
}

func assemble(t *testing.T, source string) *arb.Program {
	t.Helper()
	program, err := arb.Assemble(stageOf(source), source)
	if err != nil {
		t.Fatalf("%.200s: %v", source, err)
	}
	return program
}

// host doubles a position, and answers a lookup with its first two coordinates and the x of its other arguments.
type host struct{}

func (host) FixedPosition(v vec) vec { return vec{2 * v[0], 2 * v[1], 2 * v[2], 2 * v[3]} }

func (host) Lookup(_ int, _ ir.Detail, args [4]vec) vec {
	return vec{args[0][0], args[0][1], args[1][0], args[2][0]}
}

// run has (1, 2, 3, 4) in every port, and (n, n, n, n) in every parameter with the index n.
func run(shader *ir.Shader) *ir.Machine {
	m := &ir.Machine{Host: host{}}
	for port := range m.Ports {
		m.Ports[port] = vec{1, 2, 3, 4}
	}
	for _, p := range shader.Parameters {
		if n := float32(p.Index); p.Source != ir.Literal {
			p.Bits = ir.FloatBits(vec{n, n, n, n})
		}
		m.Parameters = append(m.Parameters, p.Bits)
	}
	m.Run(shader)
	return m
}

func all(x float32) vec { return vec{x, x, x, x} }

func near(a, b float32) bool { return a == b || math.Abs(float64(a-b)) < 1e-5 }

// In the computations, a is (1, 2, 3, 4), r a temporary and o the result.
const (
	vertex   = vp + "ATTRIB a = vertex.color; OUTPUT o = result.color; TEMP r; ADDRESS A0;\n"
	fragment = fp + "OPTION ARB_fragment_program_shadow; ATTRIB a = fragment.color; OUTPUT o = result.color; TEMP r;\n"
	table    = vertex + "PARAM t[] = {7, program.env[10..12], {1, 2}};"
)

var computations = []struct {
	source string
	want   vec
}{
	{vertex + "ABS o, -a.wzyx;", vec{4, 3, 2, 1}},
	{vertex + "ADD o, a, {-1.5e1, .5};", vec{-14, 2.5, 3, 5}},
	{vertex + "SUB o, a, +2.;", vec{-1, 0, 1, 2}},
	{vertex + "MUL r, a, a; MAD o, r, a.y, -a;", vec{1, 6, 15, 28}},
	{vertex + "DP3 o.x, a, a; DP4 o.y, a, a; DPH o.zw, a, a;", vec{14, 30, 18, 18}},
	{vertex + "DST o, a, {5, 6, 7, 8};", vec{1, 12, 3, 8}},
	{vertex + "XPD o.xyz, a, {4, 6, 5};", vec{-8, 7, -2, 1}},
	{vertex + "MUL r, a, -0.75; FLR o.xy, r; FRC o.zw, r;", vec{-1, -2, 0.75, 0}},
	{vertex + "MIN o.xw, a, 2; MAX o.yz, a, 2.5;", vec{1, 2.5, 3, 2}},
	{vertex + "SLT o, a, 2;", vec{1, 0, 0, 0}},
	{vertex + "SGE o, a, 2;", vec{0, 1, 1, 1}},
	{vertex + "SWZ o, a, -w, 0, -1, +y;", vec{-4, 0, -1, 2}},
	{vertex + "EX2 o.x, a.z; LG2 o.y, a.w; RCP o.z, -a.y; RSQ o.w, -a.w;", vec{8, 2, -0.5, 0.5}},
	{vertex + "POW o.x, a.y, a.z; POW o.y, r.x, r.x; POW o.z, r.x, a.x; POW o.w, r.x, -a.x;", vec{8, 1, 0, float32(math.Inf(1))}},
	{vertex + "EXP o, {-1.5}.x;", vec{0.25, 0.5, 0.353553, 1}},
	{vertex + "LOG o, -a.z;", vec{1, 1.5, 1.584963, 1}},
	{vertex + "LOG o, {1023.9999}.x;", vec{9, 2, 10, 1}},
	{vertex + "LIT o, a;", vec{1, 1, 16, 1}},
	{vertex + "LIT o, {-1, 2, 0, 3};", vec{1, 0, 0, 1}},
	{vertex + "LIT o, {2, -1, 0, 0};", vec{1, 2, 1, 1}},
	{vertex + "LIT o, {1, 0.99, 0, 1000};", vec{1, 1, 0.276252, 1}},
	{vertex + "ALIAS s = r; MOV r, a; MOV s.xy, r.yxxx; MOV o, r;", vec{2, 1, 3, 4}},
	{vertex + "MOV o, vertex.normal;", vec{1, 2, 3, 1}},
	{vertex + "MOV o, vertex.fogcoord;", vec{1, 0, 0, 1}},
	{table + "MOV o, t[4];", vec{1, 2, 0, 1}},
	{table + "ARL A0.x, a.y; MOV o.x, t[A0.x]; MOV o.y, t[A0.x+1]; MOV o.z, t[A0.x-2]; MOV o.w, t[1];", vec{11, 12, 7, 10}},
	{table + "ARL A0.x, {-0.5}.x; MOV o, t[A0.x + 2];", all(10)},
	{table + "ARL A0.x, -a.w; MOV o.xy, t[A0.x]; MOV o.zw, t[A0.x + 63];", vec{7, 7, 0, 1}},
	{fragment + "ADD r, a, -2; CMP o, r, a, -a.abgr;", vec{1, -3, -2, -1}},
	{fragment + "LRP o, 0.25, a, 8;", vec{6.25, 6.5, 6.75, 7}},
	{fragment + "MAD_SAT o, a, 0.75, -1;", vec{0, 0.5, 1, 1}},
	{fragment + "RCP r, r.x; MUL_SAT o, r, 0;", all(0)},
	{fragment + "SCS o.rg, a.r; SIN o.b, a.g; COS o.a, a.g;", vec{0.540302, 0.841471, 0.909297, -0.416147}},
	{fragment + "TXP o, a, texture, SHADOW2D;", vec{0.25, 0.5, 0.75, 0}},
	{fragment + "TXB o, a, texture[3], SHADOW1D;", vec{1, 0, 3, 4}},
	{fragment + "TEX o, a.wzyx, texture[15], RECT; # a comment\r", vec{4, 3, 0, 0}},
}

func TestComputations(t *testing.T) {
	for _, c := range computations {
		port := [...]ir.Port{ir.Vertex: ir.Color, ir.Fragment: ir.FragColor}[stageOf(c.source)]
		got := run(assemble(t, c.source+"END\x00").Shader).Ports[port]
		if !slices.EqualFunc(got[:], c.want[:], near) {
			t.Errorf("%s\ngives %v, want %v", c.source, got, c.want)
		}
	}
}

func TestKillNeedsANegativeComponent(t *testing.T) {
	for operand, want := range map[string]bool{"r": false, "-r": false, "a": false, "-a.x": true, "{1, 1, 1, -1}": true} {
		if got := run(assemble(t, fragment+"KIL "+operand+"; END").Shader).Discarded; got != want {
			t.Errorf("KIL %s: discarded is %v", operand, got)
		}
	}
}

func TestPorts(t *testing.T) {
	for _, c := range []struct {
		source        string
		read, written ir.Port
		want          vec
	}{
		{vp + "MOV result.color.back.secondary.x, vertex.color.secondary.y;", ir.InSecondaryColor, ir.BackSecondaryColor, vec{2, 0, 0, 1}},
		{vp + "MOV result.color.front.primary, vertex.attrib[0].w;", ir.InPosition, ir.Color, all(4)},
		{vp + "MOV result.texcoord[7], vertex.attrib[15].w;", ir.InGeneric0 + 15, ir.TexCoord0 + 7, all(4)},
		{vp + "MOV result.pointsize, vertex.texcoord[2].z;", ir.InTexCoord0 + 2, ir.PointSize, vec{3, 0, 0, 1}},
		{vp + "OPTION ARB_position_invariant;", ir.InPosition, ir.Position, vec{2, 4, 6, 8}},
		{fp + "MOV result.depth, fragment.position;", ir.FragCoord, ir.FragDepth, vec{3, 0, 0, 1}},
		{fp + "OPTION ATI_draw_buffers; MOV result.color, fragment.fogcoord;", ir.FogCoord, ir.FragData0, vec{1, 0, 0, 1}},
		{fp + "OPTION ARB_draw_buffers; MOV result.color[7], fragment.texcoord.y;", ir.TexCoord0, ir.FragData0 + 7, all(2)},
	} {
		shader := assemble(t, c.source+"END").Shader
		for port := range ir.PortCount {
			if shader.Reads.Has(port) != (port == c.read) || shader.Writes(port) != (port == c.written) {
				t.Errorf("%s: the use of port %d is wrong", c.source, port)
			}
		}
		if got := run(shader).Ports[c.written]; got != c.want {
			t.Errorf("%s gives %v, want %v", c.source, got, c.want)
		}
	}
}

func TestStateBindings(t *testing.T) {
	for binding, want := range map[string]ir.Parameter{
		vp + "program.local[1023]":                     {Source: ir.Local, Index: 1023},
		vp + "state.material.back.shininess":           {Source: ir.MaterialShininess, Side: 1},
		vp + "state.light[7].spot.direction":           {Source: ir.LightSpotDirection, Index: 7},
		vp + "state.lightmodel.ambient":                {Source: ir.LightModelAmbient},
		vp + "state.lightmodel.front.scenecolor":       {Source: ir.SceneColor},
		vp + "state.lightprod[2].back.diffuse":         {Source: ir.ProductDiffuse, Index: 2, Side: 1},
		vp + "state.texgen[3].object.q":                {Source: ir.ObjectPlane, Index: 3, Row: 3},
		vp + "state.clip[5].plane":                     {Source: ir.ClipPlane, Index: 5},
		vp + "state.point.size":                        {Source: ir.PointSizes},
		vp + "state.matrix.modelview[0].row[1]":        {Source: ir.ModelViewMatrix, Row: 1},
		vp + "state.matrix.program[4].invtrans.row[2]": {Source: ir.ProgramMatrix, Index: 4, Row: 2, Inverse: true, Transpose: true},
		fp + "state.matrix.texture[1].inverse.row[0]":  {Source: ir.TextureMatrix, Index: 1, Inverse: true},
		fp + "state.texenv[1].color":                   {Source: ir.TexEnvColor, Index: 1},
		fp + "state.fog.params":                        {Source: ir.FogParams},
		fp + "state.depth.range":                       {Source: ir.DepthRange},
	} {
		source := strings.Replace(binding, "\n", " MOV result.color, ", 1) + ".x; END"
		if got := assemble(t, source).Shader.Parameters; !slices.Equal(got, []ir.Parameter{want}) {
			t.Errorf("%s binds %v, want %v", binding, got, want)
		}
	}
}

func TestUsage(t *testing.T) {
	for source, want := range map[string]arb.Usage{
		vertex + "PARAM u[] = {1, 1, state.matrix.mvp}; PARAM v[] = {1, 2, 2, state.matrix.mvp.row[1..2]}; ADD o, u[A0.x], vertex.color;": {
			Instructions: 1, Temporaries: 1, Parameters: 7, Attributes: 1, AddressRegisters: 1,
		},
		fragment + "TEMP s; TEX r, a, texture, 2D; TEX s, r, texture, 2D; ADD o, r, s; TEX r, fragment.position, texture, 2D; KIL a;": {
			Instructions: 5, Temporaries: 2, Attributes: 2, ALUInstructions: 1, TextureInstructions: 4, TextureIndirections: 3,
		},
	} {
		if got := assemble(t, source+"END").Usage; got != want {
			t.Errorf("%s uses %+v, want %+v", source, got, want)
		}
	}
}

func TestAProgramAtEveryLimitLoads(t *testing.T) {
	limits := arb.Limits(ir.Vertex)
	var source strings.Builder
	source.WriteString(vertex + "PARAM t[] = {program.local[0..1023]}; MOV r, program.local[5]; ARL A0.x, a.x;")
	for i := range limits.Temporaries - 1 {
		fmt.Fprintf(&source, "TEMP t%d;", i)
	}
	source.WriteString(strings.Repeat("MAD o, -t[A0.x+1].x, -t[A0.x+2].y, -t[A0.x+3].z;", limits.Instructions-2))
	program := assemble(t, source.String()+"END")
	limits.Attributes = 1
	if got := run(program.Shader).Ports[ir.Color]; program.Usage != limits || got != all(2) {
		t.Errorf("it uses %+v and gives %v", program.Usage, got)
	}
}

// faults have a ^ before the place of the error.
var faults = [][2]string{
	{"^ " + vp + "END", "must start with"},
	{vertex + "MOV o, a;^", "the program ends"},
	{vertex + "MOV o, a\n^END", `line 4, column 1: expected ";"`},
	{vertex + "^MOV_SAT o, a;", "an instruction of vertex programs"},
	{vertex + "^OPTION ARB_position_invariant;", "an instruction"},
	{vertex + "MOV ^a, r;", "temporary or a result"},
	{vertex + "MOV r, ^o;", "an attribute or a parameter"},
	{vertex + "MOV r.^yx, a;", "in order"},
	{vertex + "MOV r, a.^rgba;", "a swizzle"},
	{vertex + "MOV r, a.^xy;", "one or four"},
	{vertex + "RCP r, a^;", "scalar"},
	{vertex + "TEMP ^r;", "already declared"},
	{vertex + "TEMP ^DP3;", "reserved"},
	{vertex + "ADDRESS ^A1;", "too many address registers"},
	{vertex + "MOV r, ^vertex.attrib[3];", "overlaps"},
	{vertex + "MOV r, program.env[^256];", "from 0 to 255"},
	{vertex + "MOV r, state.^depth.range;", "a vertex program can bind"},
	{vertex + "PARAM m = state.matrix.mvp^;", `expected "."`},
	{vertex + "PARAM m[3] = {state.matrix.mvp^};", "but 4 elements"},
	{vertex + "PARAM m[] = {program.env[3..^2]};", "from 3 to"},
	{vertex + "PARAM m[] = {state.fog.color, state.fog.color}; MOV r, m[^A0.x];", "bound twice"},
	{vertex + "PARAM m[] = {program.local[0..1023], 1}; END^", "binds 1025 parameters"},
	{vertex + "PARAM m[] = {" + strings.Repeat("program.local[0..1023],", 63) + "program.local[0..1023]^", "declares more than"},
	{table + "MOV r, t[^5];", "from 0 to 4"},
	{vertex + strings.Repeat("MOV r, a;", 4096) + "^MOV r, a;", "too many instructions"},
	{vp + "OPTION ARB_position_invariant; MOV ^result.position, 1;", "position-invariant"},
	{vp + "OPTION ^ARB_fog_exp;", "supported option"},
	{fp + "OPTION ARB_fog_exp; OPTION ^ARB_fog_linear;", "two kinds of fog"},
	{fp + "OPTION ARB_precision_hint_nicest; OPTION ^ARB_precision_hint_fastest;", "both precision hints"},
	{fp + "MOV result.color^[0], 1;", "needs OPTION ARB_draw_buffers"},
	{fp + "TEX result.color, 1, texture, ^SHADOW2D;", "needs OPTION"},
	{fragment + "TEX r, a, texture, 2D; TEX r, a, texture[0], ^SHADOW2D;", "two targets"},
	{fragment + "SWZ r, a, x, 0, ^g, 1;", "0, 1 or a component"},
	{fragment + "^KIL_SAT a;", "an instruction"},
}

func TestFaultsHaveAPlaceAndAReason(t *testing.T) {
	for _, c := range faults {
		before, after, _ := strings.Cut(c[0], "^")
		_, err := arb.Assemble(stageOf(before), before+after)
		fault, _ := errors.AsType[*arb.Error](err)
		if fault == nil || fault.Offset != len(before) || !strings.Contains(err.Error(), c[1]) {
			t.Errorf("%.200s\ngives %#v, want %q at %d", c[0], fault, c[1], len(before))
		}
	}
}

func FuzzAssemble(f *testing.F) {
	for _, c := range computations {
		f.Add(c.source + "END")
	}
	for _, c := range faults {
		if len(c[0]) < 200 {
			f.Add(strings.Replace(c[0], "^", "", 1) + " END")
		}
	}
	f.Fuzz(func(t *testing.T, source string) {
		program, err := arb.Assemble(stageOf(source), source)
		if err == nil {
			run(program.Shader)
			return
		}
		if fault, ok := errors.AsType[*arb.Error](err); !ok || fault.Offset > len(source) || strings.Contains(fault.Reason, "\x00") {
			t.Fatalf("the error is %#v", err)
		}
	})
}
