package model

import (
	"encoding/binary"
	"fmt"
	"image"
	"image/png"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"strings"
	"testing"
	"unicode/utf16"
)

const (
	tentOBJ = "# tent\nv 0 0 0\nv 1 0 0\nv 0 1.5 0\nv 0 0 1\nf 1 2 3\nf 1 3 4\n"
	tentSTL = "solid tent\nfacet normal 0 0 0\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1.5 0\nendloop\nendfacet\n" +
		"facet normal 0 0 0\nouter loop\nvertex 0 0 0\nvertex 0 1.5 0\nvertex 0 0 1\nendloop\nendfacet\nendsolid tent\n"
	plyHeader = "ply\nformat %s 1.0\ncomment tent\nelement vertex 4\nproperty float x\nproperty float y\nproperty float z\nproperty float quality\n" +
		"element face 2\nproperty list uchar int vertex_indices\nelement edge 1\nproperty short length\nend_header\n"
)

var tentPLY = fmt.Sprintf(plyHeader, "ascii") + "0 0 0 9\n1 0 0 9\n0 1.5 0 9\n0 0 1 9\n3 0 1 2\n3 0 2 3\n7\n"

func packed(head string, order binary.ByteOrder, values ...any) string {
	out := []byte(head)
	for _, value := range values {
		out, _ = binary.Append(out, order, value)
	}
	return string(out)
}

func inUTF16(text string, order binary.ByteOrder) string {
	return packed("", order, utf16.Encode([]rune(text)))
}

// writeFiles returns a new folder with some files in it.
func writeFiles(t *testing.T, files map[string]string) string {
	t.Helper()
	folder := t.TempDir()
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

func greyPNG() string {
	var picture strings.Builder
	_ = png.Encode(&picture, image.NewGray(image.Rect(0, 0, 3, 2)))
	return picture.String()
}

func binaryPLY(format string, order binary.ByteOrder) string {
	return packed(fmt.Sprintf(plyHeader, format), order, []float32{0, 0, 0, 9, 1, 0, 0, 9, 0, 1.5, 0, 9, 0, 0, 1, 9},
		byte(3), []int32{0, 1, 2}, byte(3), []int32{0, 2, 3}, int16(7))
}

func binarySTL(count uint32) string {
	return packed(fmt.Sprintf("%-80s", "solid, but binary"), binary.LittleEndian, count,
		[]float32{3: 0, 0, 0, 1, 0, 0, 0, 1.5, 0}, uint16(0), []float32{3: 0, 0, 0, 0, 1.5, 0, 0, 0, 1}, uint16(0))
}

func parse(name, text string) (*Model, error) {
	return Parse(name, []byte(text), Options{CreaseAngle: 50})
}

func mustParse(t *testing.T, name, text string) *Model {
	t.Helper()
	m, err := parse(name, text)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func (m *Model) corners() (all [][2]Vector) {
	for _, i := range m.Indices {
		all = append(all, [2]Vector{m.Positions[i], m.Normals[i]})
	}
	return all
}

func tents() map[string]string {
	files := map[string]string{
		"negative.obj": strings.Replace(tentOBJ, "f 1 3 4", "f -4 -2 -1", 1), "continued.obj": strings.Replace(tentOBJ, "f 1 3", "f 1 \\\n 3", 1),
		"nan.obj": strings.Replace(tentOBJ, "f 1 2 3", "vn -nan nan NaN\nf 1//1 2//1 3//1", 1), "slashes.obj": strings.Replace(tentOBJ, "f 1 2 3", "f +1/ 2// 03", 1),
		"ahead.obj":  "f 1 2 3\nf 1 3 4\n" + tentOBJ[:strings.Index(tentOBJ, "f 1")],
		"binary.stl": binarySTL(2), "little.ply": binaryPLY("binary_little_endian", binary.LittleEndian), "big.ply": binaryPLY("binary_big_endian", binary.BigEndian),
	}
	for extension, text := range map[string]string{".obj": tentOBJ, ".stl": tentSTL, ".ply": tentPLY} {
		for name, variant := range map[string]string{
			"plain": text, "crlf": strings.ReplaceAll(text, "\n", "\r\n"), "cr": strings.ReplaceAll(text, "\n", "\r"), "marked": "\uFEFF" + text,
			"tabs": strings.ReplaceAll(text, " ", " \t"), "exponent": strings.ReplaceAll(text, "1.5", "+15E-1"), "unended": strings.TrimSpace(text),
			"utf16le": inUTF16("\uFEFF"+text, binary.LittleEndian), "utf16be": inUTF16("\uFEFF"+text, binary.BigEndian),
			"latin1": strings.ReplaceAll(text, "tent", "tente d'\xe9t\xe9"), "nbsp": strings.ReplaceAll(text, " ", "\u00a0"), "dos": text + "\x1a",
		} {
			files[name+extension] = variant
		}
		files["UPPER"+strings.ToUpper(extension)], files["unnamed"+extension+".txt"] = strings.ToUpper(text), text
	}
	return files
}

func TestEveryFormOfAFileGivesTheSameTriangles(t *testing.T) {
	z, x := Vector{2: 1}, Vector{1}
	want := [][2]Vector{{{}, z}, {{1}, z}, {{1: 1.5}, z}, {{}, x}, {{1: 1.5}, x}, {{2: 1}, x}}
	for name, text := range tents() {
		if m := mustParse(t, name, text); !reflect.DeepEqual(m.corners(), want) || m.Warnings != nil {
			t.Errorf("%s gives %v %q", name, m.corners(), m.Warnings)
		}
	}
}

func TestANumberKeepsItsSign(t *testing.T) {
	for _, word := range []string{"-1.5", "-1.500000e+00", "-15E-1", "-.15e1", "-1.50000000000000000000"} {
		for name, text := range map[string]string{"a.obj": tentOBJ, "a.stl": tentSTL, "a.ply": tentPLY} {
			m := mustParse(t, name, strings.ReplaceAll(text, "1.5", word))
			if got := m.Positions[2][1]; got != -1.5 {
				t.Errorf("%s in %s reads as %v", word, name, got)
			}
		}
	}
}

func TestFacesWithinTheCreaseAngleShareNormals(t *testing.T) {
	m, err := Parse("tent.obj", []byte(tentOBJ), Options{CreaseAngle: 91})
	if err != nil || len(m.Positions) != 4 || m.Normals[0] != normalized(Vector{1, 0, 1}) {
		t.Errorf("got %+v, %v", m, err)
	}
}

func TestAConcaveFaceKeepsItsArea(t *testing.T) {
	m, area := mustParse(t, "arrow.obj", "v 0 0 0\nv 2 1 0\nv 4 0 0\nv 2 3 0\nf 1 2 3 4\n"), 0.0
	for i := 0; i < len(m.Indices); i += 3 {
		_, _, z := faceCross(&m.Positions[m.Indices[i]], &m.Positions[m.Indices[i+1]], &m.Positions[m.Indices[i+2]])
		area += math.Abs(z) / 2
	}
	if area != 4 {
		t.Errorf("the area is %v", area)
	}
}

func TestMaterialsAndColours(t *testing.T) {
	folder := writeFiles(t, map[string]string{
		"my colours.mtl": "newmtl red paint\r\nKd 1 0 0\r\nd 0.5\r\nmap_Kd -s 1 1 1 C:\\art\\Wood.PNG\r\n", "wood.png": greyPNG(),
	})
	m := mustParse(t, filepath.Join(folder, "a.obj"),
		"mtllib my colours.mtl\nv 0 0 0 0 1 0\nv 1 0 0\nv 0 1 0\nvt 0.5 1\nusemtl red paint\nf 1/1 2/1 3/1\nusemtl gone\nf 3 2 1\n")
	if p := m.Parts[0].Material; len(m.Parts) != 2 || p.Diffuse != (Vector{1}) || p.Opacity != 0.5 || p.Texture.Bounds().Dx() != 3 {
		t.Errorf("the first of %d materials is %+v", len(m.Parts), p)
	}
	if m.Colors[0] != [4]uint8{0, 255, 0, 255} || m.Colors[1] != white || m.TexCoords[0] != [2]float32{0.5, 1} {
		t.Errorf("got %v and %v", m.Colors, m.TexCoords)
	}
	if len(m.Warnings) != 1 || !strings.Contains(m.Warnings[0], `"gone" is not defined`) {
		t.Errorf("the warnings are %q", m.Warnings)
	}
}

var badFiles = map[string]string{
	"a.obj: the file is empty":                       "",
	"a.obj:7: a face has 2 corners":                  strings.TrimSuffix(tentOBJ, " 4\n"),
	"a.obj:8: a face names vertex 9":                 tentOBJ + "f 1 2 9\n",
	`a.obj:4: "1,5" is not a number; decimals need`:  strings.Replace(tentOBJ, "1.5", "1,5", 1),
	"a.obj:4: a number is infinite":                  strings.Replace(tentOBJ, "1.5", "1e99", 1),
	"a.obj:3: a number is infinite":                  strings.Replace(tentOBJ, "v 1", "v -inf", 1),
	"a.stl:6: a number is infinite":                  strings.Replace(tentSTL, "1.5", "nan", 1),
	"a.stl:5: a number is infinite":                  strings.Replace(tentSTL, "vertex 1", "vertex 1e999", 1),
	`a.obj:4: "0x1p0" is not a decimal number`:       strings.Replace(tentOBJ, "1.5", "0x1p0", 1),
	`a.ply:16: "1_5" is not a decimal number`:        strings.Replace(tentPLY, "1.5", "1_5", 1),
	`a.obj:4: "--1" is not a number`:                 strings.Replace(tentOBJ, "1.5", "--1", 1),
	`a.obj:8: "-0" is not the index`:                 tentOBJ + "f 1 2 -0\n",
	`a.obj:8: "4294967297" is not the index`:         tentOBJ + "f 2 3 4294967297\n",
	"a.obj:8: a line has 1 corners":                  tentOBJ + "l 1\n",
	"a.obj:8: a set of points names vertex 5":        tentOBJ + "p 5\n",
	"a.obj:2: the file ends with no vertices":        "Dear reader,\n",
	"a.ply:22: a line names vertex 7":                strings.Replace(tentPLY, "short length", "int vertex1\nproperty int vertex2", 1) + "0",
	"a.stl:16: the file ends before endsolid":        strings.TrimSuffix(tentSTL, "endsolid tent\n"),
	"a.stl: byte 184: the header counts 4000000000":  binarySTL(4e9),
	"a.ply:19: a face names vertex 4":                strings.Replace(tentPLY, "3 0 2 3", "3 0 2 4", 1),
	"a.ply: byte 340: the file ends before all that": strings.Replace(binaryPLY("binary_big_endian", binary.BigEndian), "vertex 4", "vertex 2000000000", 1),
}

func TestABadFileGetsOneLineAndLittleMemory(t *testing.T) {
	for want, text := range badFiles {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := parse(want[:5], text)
		runtime.ReadMemStats(&after)
		if used := after.TotalAlloc - before.TotalAlloc; err == nil || !strings.HasPrefix(err.Error(), want) || used > 1<<16 {
			t.Errorf("got %v with %d bytes, want %q", err, used, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	extensions := []string{".obj", ".stl", ".ply"}
	for name, text := range tents() {
		f.Add(text, uint8(max(strings.Index(".obj.stl.ply", filepath.Ext(name)), 0)/4))
	}
	f.Add("v 0 0 0 1 0 0\nv 2 1 0\nv 4 0 0\nv 2 3 0\nvt 0 0\nvn 0 0 1\nusemtl a\nf 1/1/1 2//1 3/1 4\n", uint8(0))
	f.Add(tentOBJ+"vt 0 0\nl 1/1 -1/-1 5\np 1 2\nv 1 1 1\n", uint8(0))
	f.Add(fmt.Sprintf(paintedPLY, "ascii", "uchar")+"0 0 0\n1 0 0\n0 1 0\n255 0 0 3 0 1 2\n0 255 0 3 2 1 0\n0 2 0 0 255\n", uint8(2))
	folder := f.TempDir()
	f.Fuzz(func(t *testing.T, text string, kind uint8) {
		if strings.Contains(text, "..") {
			return // Materials are looked for in the empty folder alone.
		}
		m, err := parse(filepath.Join(folder, "a"+extensions[kind%3]), text)
		if err != nil {
			if message := err.Error(); strings.ContainsAny(message, "\r\n") || !strings.HasPrefix(message, folder) {
				t.Fatalf("the error is %q", message)
			}
			return
		}
		counted := 0
		for _, part := range m.Parts {
			counted += part.Count
		}
		if len(m.corners()) != counted || counted != 3*m.Count(Triangles)+2*m.Count(Lines)+m.Count(Points) || len(m.Positions) == 0 || m.Colors != nil && len(m.Colors) != len(m.Positions) {
			t.Fatalf("the model is inconsistent: %+v", m)
		}
	})
}
