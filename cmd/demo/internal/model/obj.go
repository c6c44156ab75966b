package model

import (
	"bytes"
	"fmt"
	"image"
	"math"
	"slices"
	"strconv"
)

// objReader holds what reading an OBJ file needs besides the soup.
type objReader struct {
	*soup
	*scanner
	materials          map[string]*Material
	defined, libraries map[string]bool
	textures           map[string]image.Image
	used               []string // in their order of first use
	corners            []corner // of the present statement
	// ahead are the shapes that name vertices further on, which some exporters write.
	ahead []pendingShape
}

type pendingShape struct {
	primitive Primitive
	corners   []corner
	line      int
	material  *Material
}

func (s *soup) readOBJ(data []byte) error {
	r := &objReader{
		soup: s, scanner: newTextScanner(s.path, data),
		materials: map[string]*Material{}, defined: map[string]bool{}, libraries: map[string]bool{}, textures: map[string]image.Image{},
	}
	if r.hasZeroBytes() {
		return fmt.Errorf("%s: the file holds NUL bytes: it is binary and not STL or PLY, or is %s", s.path, unmarkedUTF16)
	}
	// These are guesses from above, and counting one letter is several times faster than counting two.
	s.points = make([]point, 0, min(bytes.Count(r.data, []byte("v")), len(r.data)/len("v 0 0 0\n")))
	s.batches[Triangles].corners = make([]corner, 0, 3*min(bytes.Count(r.data, []byte("f")), len(r.data)/len("f 1 2 3\n")))
	for ; !r.done(); r.nextLine() {
		s.report(r.line, r.at, len(r.data))
		r.statement(r.word())
	}
	r.addPending()
	switch {
	case r.err != nil || !s.isEmpty():
	case len(s.points) == 0:
		r.fail("the file ends with no vertices; it may have been cut short, or may not be OBJ, STL or PLY")
	default:
		s.warn("%s: the file has no faces, so its vertices are drawn as points; it may have been cut short", s.path)
		s.addCloud()
	}
	if s.colors != nil {
		s.colors = append(s.colors, slices.Repeat([][4]uint8{white}, len(s.points)-len(s.colors))...)
	}
	for _, name := range r.used {
		if !r.defined[name] {
			s.warn("%s: the material %q is not defined", s.path, name)
		}
	}
	return r.err
}

func (r *objReader) statement(keyword []byte) {
	for i, b := range keyword {
		if b >= 'A' && b <= 'Z' {
			keyword[i] += 'a' - 'A'
		}
	}
	switch string(keyword) {
	case "v":
		r.vertex()
	case "f":
		r.readShape(Triangles)
	case "l":
		r.readShape(Lines)
	case "p":
		r.readShape(Points)
	case "vn":
		r.normals = append(r.normals, Vector{float32(r.number()), float32(r.number()), float32(r.number())}) // NaN means none.
	case "vt":
		coords := [2]float32{r.finite()}
		if r.more() {
			coords[1] = r.finite()
		}
		r.texCoords = append(r.texCoords, coords)
	case "mtllib":
		r.readLibraries(r.restOfLine())
	case "usemtl":
		name := r.restOfLine()
		if r.materials[name] == nil {
			r.used = append(r.used, name)
		}
		r.material = r.materialNamed(name)
	case "curv", "surf":
		r.warn("%s: free-form shapes are left out", r.soup.path)
	}
}

func (r *objReader) materialNamed(name string) *Material {
	if r.materials[name] == nil {
		r.materials[name] = NewMaterial()
	}
	return r.materials[name]
}

// vertex takes three numbers after the position as a colour. A lone fourth is a weight of free-form shapes.
func (r *objReader) vertex() {
	r.points = append(r.points, r.point())
	var extra [3]float32
	count := 0
	for ; count < len(extra) && r.more(); count++ {
		extra[count] = r.finite()
	}
	if count < len(extra) {
		return
	}
	for len(r.colors) < len(r.points)-1 {
		r.colors = append(r.colors, white)
	}
	r.colors = append(r.colors, toColor(extra, colorScale(extra)))
}

// index converts a reference to one of count items so far: from one on, or backward from the last.
func (r *objReader) index(word []byte, count int) int32 {
	value, err := strconv.Atoi(string(word))
	if value < 0 {
		value += count + 1
	}
	if err != nil || value < 1 || value > math.MaxInt32 {
		r.fail("%.30q is not the index of one of %d items; they count from 1", word, count)
	}
	return int32(value - 1)
}

// readCorner takes v, v/vt, v//vn or v/vt/vn.
func (r *objReader) readCorner() corner {
	position, rest, _ := bytes.Cut(r.word(), []byte("/"))
	c := corner{r.index(position, len(r.points)), absent, absent}
	if len(rest) == 0 {
		return c
	}
	texCoord, normal, _ := bytes.Cut(rest, []byte("/"))
	if len(texCoord) > 0 {
		c.texCoord = r.index(texCoord, len(r.texCoords))
	}
	if len(normal) > 0 {
		c.normal = r.index(normal, len(r.normals))
	}
	return c
}

func (r *objReader) readShape(primitive Primitive) {
	r.corners = r.corners[:0]
	inRange := true
	for r.more() {
		c := r.readCorner()
		inRange = inRange && int(c.position) < len(r.points) && int(c.texCoord) < len(r.texCoords) && int(c.normal) < len(r.normals)
		r.corners = append(r.corners, c)
	}
	switch {
	case r.err != nil:
	case len(r.corners) < primitive.corners():
		r.fail("a %s has %d corners; the file may have been cut short", shapeNames[primitive], len(r.corners))
	case inRange:
		r.addShape(primitive, r.corners)
	default:
		r.ahead = append(r.ahead, pendingShape{primitive, slices.Clone(r.corners), r.line, r.material})
	}
}

func (r *objReader) addPending() {
	for _, shape := range r.ahead {
		r.line, r.material = shape.line, shape.material
		r.checkRange(shape)
		if r.err != nil {
			return
		}
		r.addShape(shape.primitive, shape.corners)
	}
}

func (r *objReader) checkRange(shape pendingShape) {
	check := func(what string, index int32, count int) {
		if int(index) >= count {
			r.fail("a %s names %s %d, and the file has %d", shapeNames[shape.primitive], what, index+1, count)
		}
	}
	for _, c := range shape.corners {
		check("vertex", c.position, len(r.points))
		check("texture coordinate", c.texCoord, len(r.texCoords))
		check("normal", c.normal, len(r.normals))
	}
}
