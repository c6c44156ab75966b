package model

import (
	"encoding/binary"
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
)

// spellings are the ways in which programs print a number. Each keeps all of its digits.
var spellings = map[string]func(float64) string{
	"plain":         func(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) },
	"long":          func(x float64) string { return fmt.Sprintf("%.90f", x) },
	"shortest":      func(x float64) string { return fmt.Sprint(x) },
	"exponent":      func(x float64) string { return fmt.Sprintf("%.16e", x) },
	"capital":       func(x float64) string { return fmt.Sprintf("%.16E", x) },
	"plus":          func(x float64) string { return fmt.Sprintf("%+.17g", x) },
	"leading zeros": func(x float64) string { return fmt.Sprintf("%030.16e", x) },
	"long exponent": func(x float64) string {
		return strings.NewReplacer("e+", "e+0", "e-", "e-0").Replace(fmt.Sprintf("%.16e", x))
	},
	"short exponent": func(x float64) string {
		return strings.NewReplacer("e+0", "e", "e-0", "e-").Replace(fmt.Sprintf("%.16e", x))
	},
	"bare point": func(x float64) string {
		padded := " " + strings.TrimRight(fmt.Sprintf("%.90f", x), "0")
		return strings.NewReplacer(" 0.", ".", "-0.", "-.").Replace(padded)
	},
}

type mesh struct {
	points []point
	faces  [][3]int32
}

func randomMesh(random *rand.Rand, centre point, size float64) mesh {
	m := mesh{points: make([]point, 12), faces: make([][3]int32, 15)}
	for i := range m.points {
		for axis, x := range centre {
			m.points[i][axis] = x + size*(random.Float64()-0.5)
		}
	}
	for i := range m.faces {
		order := random.Perm(len(m.points))
		m.faces[i] = [3]int32{int32(order[0]), int32(order[1]), int32(order[2])}
	}
	return m
}

func (m mesh) plyHeader(format, typ string) string {
	return fmt.Sprintf("ply\nformat %s 1.0\nelement vertex %d\nproperty %s x\nproperty %[3]s y\nproperty %[3]s z\n"+
		"element face %d\nproperty list uchar int vertex_indices\nend_header\n", format, len(m.points), typ, len(m.faces))
}

// textFiles returns the mesh in each text format, by extension.
func (m mesh) textFiles(spell func(float64) string) map[string]string {
	obj, stl, ply := "", "solid\n", m.plyHeader("ascii", "float")
	lines := make([]string, len(m.points))
	for i, p := range m.points {
		lines[i] = spell(p[0]) + " " + spell(p[1]) + " " + spell(p[2]) + "\n"
		obj += "v " + lines[i]
		ply += lines[i]
	}
	for _, f := range m.faces {
		obj += fmt.Sprintf("f %d %d %d\n", f[0]+1, f[1]-int32(len(m.points)), f[2]+1)
		ply += fmt.Sprintf("3 %d %d %d\n", f[0], f[1], f[2])
		stl += fmt.Sprintf("facet normal 0 0 0\nouter loop\nvertex %svertex %svertex %sendloop\nendfacet\n", lines[f[0]], lines[f[1]], lines[f[2]])
	}
	return map[string]string{".obj": obj, ".stl": stl + "endsolid\n", ".ply": ply}
}

func (m mesh) binaryPLYs(typ string, vertices func(binary.ByteOrder) string) map[string]string {
	files := map[string]string{}
	for format, order := range map[string]binary.ByteOrder{"binary_little_endian": binary.LittleEndian, "binary_big_endian": binary.BigEndian} {
		file := m.plyHeader(format, typ) + vertices(order)
		for _, f := range m.faces {
			file = packed(file, order, byte(3), f)
		}
		files[typ+" "+format+".ply"] = file
	}
	return files
}

// singleFiles rounds the mesh to float32, and returns it with its files in the binary formats of that type.
func (m mesh) singleFiles() (mesh, map[string]string) {
	singles := Frame{Unit: 1}.narrow(m.points)
	rounded := mesh{faces: m.faces}
	for _, p := range singles {
		rounded.points = append(rounded.points, point{float64(p[0]), float64(p[1]), float64(p[2])})
	}
	files := m.binaryPLYs("float", func(order binary.ByteOrder) string { return packed("", order, singles) })
	stl := packed(strings.Repeat(" ", 80), binary.LittleEndian, uint32(len(m.faces)))
	for _, f := range m.faces {
		stl = packed(stl, binary.LittleEndian, []Vector{{}, singles[f[0]], singles[f[1]], singles[f[2]]}, uint16(0))
	}
	files["binary.stl"] = stl
	return rounded, files
}

// check allows the error of a float32 that is as large as the mesh, wherever the mesh lies.
func (m mesh) check(t *testing.T, name, file string, size float64) {
	t.Helper()
	got := mustParse(t, name, file).inFile(Triangles)
	if len(got) != 3*len(m.faces) {
		t.Fatalf("%s has %d corners", name, len(got))
	}
	for i, p := range got {
		want := m.points[m.faces[i/3][i%3]]
		for axis := range p {
			if !(math.Abs(p[axis]-want[axis]) <= size*0x1p-23) {
				t.Fatalf("%s: corner %d is %v, want %v", name, i, p, want)
			}
		}
	}
}

func TestRandomMeshesAreReadBackInEveryFormatAndSpelling(t *testing.T) {
	for name, place := range map[string]struct {
		centre point
		size   float64
	}{
		"ordinary": {size: 4}, "small": {size: 1e-6}, "tiny": {size: 1e-42}, "tinier": {size: 1e-60}, "large": {size: 1e18}, "huge": {size: 6e38},
		"on a map": {point{500000, 5400000, 300}, 2}, "far and negative": {point{-1e9, -3e7, 1e10}, 0.01},
	} {
		t.Run(name, func(t *testing.T) {
			random := rand.New(rand.NewPCG(1, math.Float64bits(place.size)))
			for range 4 {
				m := randomMesh(random, place.centre, place.size)
				for spelling, spell := range spellings {
					for extension, file := range m.textFiles(spell) {
						m.check(t, spelling+extension, file, place.size)
					}
				}
				for name, file := range m.binaryPLYs("double", func(order binary.ByteOrder) string { return packed("", order, m.points) }) {
					m.check(t, name, file, place.size)
				}
				rounded, files := m.singleFiles()
				for name, file := range files {
					rounded.check(t, name, file, place.size)
				}
			}
		})
	}
}
