package differential

import (
	"flag"
	"fmt"
	"math"
	"path"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/fixedfunc/glvk/internal/testkit/headless"
	"github.com/fixedfunc/glvk/internal/testkit/oracle"
	"github.com/fixedfunc/glvk/legacygl"
	"github.com/fixedfunc/glvk/legacygl/gl"
)

var (
	programs  = flag.Int("programs", 30, "how many random programs to run")
	firstSeed = flag.Int("first", 0, "the seed of the first program")
)

func TestMain(m *testing.M) { headless.Main(m) }

const side = 64

// call is a function of package gl with its arguments. A slice stands for a pointer to its first element.
type call struct {
	function any
	args     []any
}

func do(function any, args ...any) call { return call{function, args} }

func (c call) name() string {
	return path.Ext(runtime.FuncForPC(reflect.ValueOf(c.function).Pointer()).Name())[1:]
}

func (c call) String() string {
	words := make([]string, len(c.args))
	for i, arg := range c.args {
		if e, isEnum := arg.(enum); isEnum {
			arg = legacygl.Enum(e)
		}
		words[i] = fmt.Sprintf("%.160v", fmt.Sprint(arg))
	}
	return fmt.Sprintf("gl.%s(%s)", c.name(), strings.Join(words, ", "))
}

func (c call) converted() (values []reflect.Value) {
	for i, arg := range c.args {
		v, want := reflect.ValueOf(arg), reflect.TypeOf(c.function).In(i)
		if v.Kind() == reflect.Slice && want.Kind() == reflect.Pointer {
			v = v.Index(0).Addr()
		} else if v.Kind() == reflect.Slice {
			v = reflect.ValueOf(v.UnsafePointer())
		}
		values = append(values, v.Convert(want))
	}
	return values
}

// A renderer makes a call, and returns its result if that is an integer.
type renderer func(call) uint32

func ours(c call) uint32 {
	if results := reflect.ValueOf(c.function).Call(c.converted()); len(results) > 0 && results[0].CanConvert(reflect.TypeFor[uint32]()) {
		return uint32(results[0].Convert(reflect.TypeFor[uint32]()).Uint())
	}
	return 0
}

func mesa(c call) uint32 {
	var args []any
	for _, v := range c.converted() {
		args = append(args, v.Interface())
	}
	return uint32(oracle.Call("gl"+c.name(), args...))
}

// A step is calls that are legal only together. Shrinking drops whole steps.
type step []call

type outcome struct {
	errors  []uint32 // after each step
	queries [][]float32
	picture *picture
}

func run(program []step, r renderer) (o outcome) {
	r(do(gl.Disable, gl.DITHER))
	r(do(gl.MatrixMode, gl.PROJECTION))
	r(do(gl.Ortho, -1, 1, -1, 1, 1, 3)) // Fog then meets no primitive on both sides of the eye.
	r(do(gl.MatrixMode, gl.MODELVIEW))
	r(do(gl.Translatef, 0, 0, -2))
	r(do(gl.ClearColor, 0.2, 0.4, 0.6, 0.8))
	r(do(gl.Clear, gl.COLOR_BUFFER_BIT|gl.DEPTH_BUFFER_BIT|gl.STENCIL_BUFFER_BIT))
	for _, s := range program {
		for _, c := range s {
			if script, ok := c.function.(func(renderer)); ok { // Its calls depend on each other's results.
				script(r)
			} else {
				r(c)
			}
		}
		o.errors = append(o.errors, r(do(gl.GetError)))
	}
	for _, name := range comparedState {
		values := make([]float32, 16)
		r(do(gl.GetFloatv, name, values))
		o.queries = append(o.queries, values)
	}
	o.picture = readPicture(r)
	return o
}

func runOnMesa(t *testing.T, program []step) outcome {
	release := oracle.New(t, side, side)
	defer release()
	return run(program, mesa)
}

func runOnOurs(t *testing.T, program []step) outcome {
	c, err := legacygl.NewHeadless(side, side)
	if err != nil {
		t.Fatal(err)
	}
	gl.MakeCurrent(c)
	result := run(program, ours)
	gl.MakeCurrent(nil)
	err = c.Close()
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// difference is empty if legacygl and Mesa agree on a program.
func difference(t *testing.T, program []step) string {
	want := runOnMesa(t, program)
	got := runOnOurs(t, program)
	if !slices.Equal(got.errors, want.errors) {
		return fmt.Sprintf("the errors after each step are %x, and Mesa's %x", got.errors, want.errors)
	}
	for i, name := range comparedState {
		if !slices.EqualFunc(got.queries[i], want.queries[i], nearlyEqual) {
			return fmt.Sprintf("%v is %v, and Mesa's %v", legacygl.Enum(name), got.queries[i], want.queries[i])
		}
	}
	return pictureDifference(t, program, got.picture, want.picture)
}

func nearlyEqual(got, want float32) bool {
	return math.Abs(float64(got-want)) <= 4e-3*max(1, math.Abs(float64(want)))
}

// shrink drops ever shorter runs of steps for as long as the program still fails.
func shrink(program []step, fails func([]step) bool) []step {
	for length := len(program) / 2; length > 0; length /= 2 {
		for at := 0; at < len(program); {
			if shorter := slices.Concat(program[:at], program[min(at+length, len(program)):]); fails(shorter) {
				program = shorter
			} else {
				at += length
			}
		}
	}
	return program
}

func TestRandomProgramsAgreeWithMesa(t *testing.T) {
	for seed := *firstSeed; seed < *firstSeed+*programs; seed++ {
		if program := generate(uint64(seed)); difference(t, program) != "" {
			program = shrink(program, func(p []step) bool { return difference(t, p) != "" })
			var listing strings.Builder
			for _, s := range program {
				fmt.Fprintln(&listing, s)
			}
			t.Errorf("seed %d: %s\n%s", seed, difference(t, program), &listing)
		}
		headless.CheckValidation(t)
	}
}

// Mesa forgets EXT_vertex_array's count, which gives the harness something to find.
func TestADifferenceIsFoundAndShrunk(t *testing.T) {
	program := slices.Insert(generate(1)[:8], 5, step{do(gl.VertexPointerEXT, 2, gl.FLOAT, 0, -1, []float32{0})})
	if shrunk := shrink(program, func(p []step) bool { return difference(t, p) != "" }); len(shrunk) != 1 || shrunk[0][0].name() != "VertexPointerEXT" {
		t.Errorf("got %v, want only the call with the negative count", shrunk)
	}
}
