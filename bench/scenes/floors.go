package main

import (
	"math"

	"github.com/go-gl/gl/v2.1/gl"
)

// vertex is in the format T2F_C4F_N3F_V3F.
type vertex struct {
	texture          [2]float32
	colour           [4]float32
	normal, position [3]float32
}

// resident is triangles that go to buffer objects once.
type resident struct {
	vertices []vertex
	indices  []uint32
}

// add appends a mesh in eye space, with the current colour. The matrix must scale all axes alike.
func (r *resident) add(m mesh) {
	var matrix [16]float32
	var v vertex
	gl.GetFloatv(gl.MODELVIEW_MATRIX, &matrix[0])
	gl.GetFloatv(gl.CURRENT_COLOR, &v.colour[0])
	scale := float32(math.Sqrt(float64(matrix[0]*matrix[0] + matrix[1]*matrix[1] + matrix[2]*matrix[2])))
	for _, index := range m.indices {
		r.indices = append(r.indices, uint32(len(r.vertices))+index)
	}
	for i := 0; i < len(m.positions); i += 3 {
		p, n := m.positions[i:], m.normals[i:]
		for row := range 3 {
			v.position[row] = matrix[row]*p[0] + matrix[4+row]*p[1] + matrix[8+row]*p[2] + matrix[12+row]
			v.normal[row] = (matrix[row]*n[0] + matrix[4+row]*n[1] + matrix[8+row]*n[2]) / scale
		}
		v.texture = [2]float32(p)
		r.vertices = append(r.vertices, v)
	}
}

// upload returns the function that draws it all.
func (r *resident) upload() func(int) {
	var buffers [2]uint32
	gl.GenBuffers(2, &buffers[0])
	gl.BindBuffer(gl.ARRAY_BUFFER, buffers[0])
	gl.BufferData(gl.ARRAY_BUFFER, 48*len(r.vertices), gl.Ptr(&r.vertices[0].texture[0]), gl.STATIC_DRAW)
	gl.BindBuffer(gl.ELEMENT_ARRAY_BUFFER, buffers[1])
	gl.BufferData(gl.ELEMENT_ARRAY_BUFFER, 4*len(r.indices), gl.Ptr(r.indices), gl.STATIC_DRAW)
	gl.InterleavedArrays(gl.T2F_C4F_N3F_V3F, 0, nil)
	gl.LoadIdentity()
	return func(int) { gl.DrawElements(gl.TRIANGLES, int32(len(r.indices)), gl.UNSIGNED_INT, nil) }
}

func (r *resident) addQuad(a, b, c, d int) {
	r.indices = append(r.indices, uint32(a), uint32(b), uint32(d), uint32(b), uint32(c), uint32(d))
}

func cubeMesh() mesh {
	var quads resident
	for first := 0; first < 24; first += 4 {
		quads.addQuad(first, first+1, first+2, first+3)
	}
	positions, normals := cube()
	return mesh{positions, normals, quads.indices}
}

func gridFloor(across int, m mesh) func(int) {
	var r resident
	grid(savedFrame, across, func(int) { r.add(m) })
	return r.upload()
}

func cubesFloor() func(int) { return gridFloor(70, cubeMesh()) }

func listsFloor() func(int) { return gridFloor(30, torus(12, 6)) }

func torusFloor(rings, sides int) func() func(int) {
	return func() func(int) {
		var r resident
		turned(savedFrame, func() { r.add(torus(rings, sides)) })
		return r.upload()
	}
}

func waveFloor() func(int) {
	const across = 201
	var r resident
	for i := range across * across {
		row, col := i/across, i%across
		s, c := math.Sincos(float64(col+savedFrame) / 8)
		x, y := float32(col)/(across-1), float32(row)/(across-1)
		r.vertices = append(r.vertices, vertex{
			colour: [4]float32{x, y, 1, 1}, normal: [3]float32{-0.6 * float32(c), 0, 0.8}, position: [3]float32{2*x - 1, 2*y - 1, 0.05 * float32(s)},
		})
		if row > 0 && col > 0 {
			r.addQuad(i-1, i-across-1, i-across, i)
		}
	}
	draw := r.upload()
	gl.Translatef(0, 0, -3)
	return func(n int) { turned(n, func() { draw(n) }) }
}

// spritesFloor has one texture, as if the eight were an atlas.
func spritesFloor() func(int) {
	var r resident
	for i := range 10000 {
		x, y := float32((i*i+savedFrame)%509), float32(i*61%499)
		for _, c := range [...][2]float32{{0, 0}, {1, 0}, {1, 1}, {0, 1}} {
			r.vertices = append(r.vertices, vertex{texture: c, colour: [4]float32{1, 1, 1, 0.8}, position: [3]float32{x + 8*c[0], y + 8*c[1]}})
		}
		r.addQuad(4*i, 4*i+1, 4*i+2, 4*i+3)
	}
	return r.upload()
}

// churnFloor sorts the cubes by their state.
func churnFloor() func(int) {
	const mixes, across = 32, 40
	var r resident
	shape := cubeMesh()
	for mix := range mixes {
		grid(savedFrame, across, func(i int) {
			if i%mixes == mix {
				r.add(shape)
			}
		})
	}
	r.upload()
	each := len(r.indices) / mixes
	return func(int) {
		for mix := range mixes {
			useMix(mix)
			gl.DrawElementsWithOffset(gl.TRIANGLES, int32(each), gl.UNSIGNED_INT, uintptr(4*mix*each))
		}
	}
}
