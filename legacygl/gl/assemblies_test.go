package gl_test

import (
	"math"
	"strings"
	"testing"
	"unsafe"

	"github.com/fixedfunc/glvk/internal/testkit/headless"
	"github.com/fixedfunc/glvk/legacygl/gl"
)

func TestAssemblyAdaptersPassStringsAndVectors(t *testing.T) {
	gl.MakeCurrent(headless.New(t, 1, 1))
	defer gl.MakeCurrent(nil)
	const target = gl.VERTEX_PROGRAM_ARB
	source := []byte("!!ARBvp1.0 END")
	for _, c := range []struct {
		length int32
		want   string
	}{{11, "line 1, column 12: expected an instruction of vertex programs, a declaration or END, but the program ends"}, {14, ""}} {
		gl.ProgramStringARB(target, gl.PROGRAM_FORMAT_ASCII_ARB, c.length, unsafe.Pointer(&source[0]))
		failed := gl.GetError() != gl.NO_ERROR
		if text := gl.GetString(gl.PROGRAM_ERROR_STRING_ARB); text == nil || gl.GoStr(text) != c.want || failed != (c.want != "") {
			t.Errorf("%d bytes give the error string %q", c.length, gl.GoStr(text))
		}
	}
	clear(source)
	kept := []byte(strings.Repeat("#", 15))
	gl.GetProgramStringARB(target, gl.PROGRAM_STRING_ARB, unsafe.Pointer(&kept[0]))
	if string(kept) != "!!ARBvp1.0 END#" {
		t.Errorf("the program's string is %q", kept)
	}

	floats, doubles := []float32{1, 2, 3, 4, 5, 6, 7, 8}, [4]float64{}
	gl.ProgramEnvParameters4fvEXT(target, 2, 2, &floats[0])
	gl.GetProgramEnvParameterdvARB(target, 3, &doubles[0])
	gl.ProgramLocalParameter4dvARB(target, 9, &doubles[0])
	gl.GetProgramLocalParameterfvARB(target, 9, &floats[0])
	if [4]float32(floats) != [4]float32{5, 6, 7, 8} {
		t.Errorf("the vector came back as %v", floats[:4])
	}
	gl.NewList(1, gl.COMPILE)
	for _, count := range []int32{-1, math.MaxInt32} {
		gl.ProgramLocalParameters4fvEXT(target, 0, count, &floats[0])
		if code := gl.GetError(); code != gl.INVALID_VALUE {
			t.Errorf("the count %d gives the error %#x", count, code)
		}
	}
	gl.EndList()
}
