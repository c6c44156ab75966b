package model

import (
	"encoding/binary"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"
)

// inFile returns the coordinates that the file gave each corner of one primitive.
func (m *Model) inFile(primitive Primitive) (all []point) {
	for _, part := range m.Parts {
		if part.Primitive != primitive {
			continue
		}
		for _, index := range m.Indices[part.First:][:part.Count] {
			p := m.Origin
			for axis, x := range m.Positions[index] {
				p[axis] += m.Unit * float64(x)
			}
			all = append(all, p)
		}
	}
	return all
}

func (m *Model) cornerColors() (all [][4]uint8) {
	for _, index := range m.Indices {
		all = append(all, m.Colors[index])
	}
	return all
}

func TestLinesAndPoints(t *testing.T) {
	const (
		obj      = "v 1 0 0\nv 0 2 0\nv 0 0 3\nvt 0 0\nvn 0 0 1\n"
		ply      = "ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty float z\n"
		vertices = "end_header\n1 0 0\n0 2 0\n0 0 3\n"
	)
	a, b, c := point{1}, point{1: 2}, point{2: 3}
	for text, want := range map[string][primitiveCount][]point{
		obj:                                  {Points: {a, b, c}},
		obj + "p 3 -3\n":                     {Points: {c, a}},
		obj + "l 1 2 3\n":                    {Lines: {a, b, b, c}},
		obj + "l -1/1 -3/-1\nl 1//1 2/1/1\n": {Lines: {c, a, a, b}},
		"l 1 2\np 3\n" + obj:                 {Lines: {a, b}, Points: {c}},
		obj + "p 2\nl 1 3\nf 1 2 3\np 1\n":   {{a, b, c}, {a, c}, {b, a}},
		ply + vertices:                       {Points: {a, b, c}},
		ply + "element face 0\nproperty list uchar int vertex_indices\n" + vertices:               {Points: {a, b, c}},
		ply + "element edge 1\nproperty int vertex2\nproperty int vertex1\n" + vertices + "0 2\n": {Lines: {c, a}},
		ply + "element edge 1\nproperty list uchar int vertex_index\n" + vertices + "3 0 1 2\n":   {Lines: {a, b, b, c}},
	} {
		m := mustParse(t, "a", text)
		for primitive := range primitiveCount {
			if got := m.inFile(primitive); !slices.Equal(got, want[primitive]) {
				t.Errorf("%q has %v as a %s", text, got, shapeNames[primitive])
			}
		}
		for _, part := range m.Parts {
			if part.LacksNormals != (part.Primitive != Triangles) {
				t.Errorf("%q has the part %+v", text, part)
			}
		}
		if (m.Warnings != nil) != (text == obj) {
			t.Errorf("%q has the warnings %q", text, m.Warnings)
		}
	}
}

func TestACloudIsLitOnlyIfEveryPointHasANormal(t *testing.T) {
	for normal, want := range map[string]bool{"0 0 5": false, "0 0 0": true, "nan nan nan": true} {
		m := mustParse(t, "a.obj", "vn 2 0 0\nv 0 0 0\nvn "+normal+"\nv 1 0 0\n")
		if m.Parts[0].LacksNormals != want || m.Normals[0] != (Vector{1}) {
			t.Errorf("vn %s gives %+v", normal, m)
		}
	}
}

// paintedPLY takes a format and the type of the colours.
const paintedPLY = "ply\nformat %s 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty float z\n" +
	"element face 2\nproperty %[2]s red\nproperty %[2]s green\nproperty %[2]s blue\nproperty list uchar int vertex_indices\n" +
	"element edge 1\nproperty int vertex1\nproperty int vertex2\nproperty %[2]s red\nproperty %[2]s green\nproperty %[2]s blue\nend_header\n"

func paintedFiles[T uint8 | uint16 | float32 | float64](typ string, full T) []string {
	inBinary := func(format string, order binary.ByteOrder) string {
		return packed(fmt.Sprintf(paintedPLY, format, typ), order, []float32{0, 0, 0, 1, 0, 0, 0, 1, 0},
			[]T{full, 0, 0}, byte(3), []int32{0, 1, 2}, []T{0, full / 5, 0}, byte(3), []int32{2, 1, 0}, []int32{0, 2}, []T{0, 0, full})
	}
	records := fmt.Sprintf("0 0 0\n1 0 0\n0 1 0\n%v 0 0 3 0 1 2\n0 %v 0 3 2 1 0\n0 2 0 0 %[1]v\n", full, full/5)
	return []string{
		fmt.Sprintf(paintedPLY, "ascii", typ) + records,
		inBinary("binary_little_endian", binary.LittleEndian), inBinary("binary_big_endian", binary.BigEndian),
	}
}

func TestFacesAndEdgesKeepTheirOwnColours(t *testing.T) {
	red, green, blue := [4]uint8{255, 0, 0, 255}, [4]uint8{0, 51, 0, 255}, [4]uint8{0, 0, 255, 255}
	want := [][4]uint8{red, red, red, green, green, green, blue, blue}
	for _, text := range slices.Concat(paintedFiles[uint8]("uchar", 255), paintedFiles[uint16]("ushort", 65535),
		paintedFiles[float32]("float", 1), paintedFiles[float32]("float", 255), paintedFiles[float64]("double", 1)) {
		if got := mustParse(t, "a.ply", text).cornerColors(); !slices.Equal(got, want) {
			t.Errorf("%q gives %v", text, got)
		}
	}
}

func TestVertexColoursBeatFaceColoursUnlessAllAlike(t *testing.T) {
	const colors = "property uchar red\nproperty uchar green\nproperty uchar blue\n"
	const file = "ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty float z\n" + colors +
		"element face 1\nproperty list uchar int vertex_indices\n" + colors + "end_header\n0 0 0 9 9 9\n1 0 0 9 9 9\n0 1 0 %d 9 9\n3 0 1 2 1 2 3\n"
	for lastRed, want := range map[int][4]uint8{9: {1, 2, 3, 255}, 200: {200, 9, 9, 255}} {
		if got := mustParse(t, "a.ply", fmt.Sprintf(file, lastRed)).cornerColors()[2]; got != want {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}

func TestAConcaveFaceFarAwayIsTheSameAsOneNearby(t *testing.T) {
	arrow := func(origin float64) *Model {
		var text strings.Builder
		for _, p := range [][2]float64{{0, 0}, {2, 1}, {4, 0}, {2, 3}} {
			fmt.Fprintf(&text, "v %v %v %v\n", origin+math.Ldexp(p[0], -10), origin+math.Ldexp(p[1], -10), origin)
		}
		return mustParse(t, "a.obj", text.String()+"v 0 0 0\nf 1 2 3 4\n")
	}
	near, far := arrow(0), arrow(5400000.25)
	if !reflect.DeepEqual(far.corners(), near.corners()) {
		t.Errorf("got %v, want %v", far.corners(), near.corners())
	}
}
