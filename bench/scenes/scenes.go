package main

import (
	"math"

	"github.com/go-gl/gl/v2.1/gl"
)

var scenes = []scene{
	{"small-draws", smallDraws, cubesFloor},
	{"big-mesh", bigMesh, torusFloor(500, 200)},
	{"odd-formats", oddFormats, torusFloor(500, 200)},
	{"interleaved", interleaved, waveFloor},
	{"immediate", immediate, torusFloor(200, 100)},
	{"eight-lights", eightLights, nil}, // It is its own floor.
	{"lists", lists, listsFloor},
	{"sprites", sprites, spritesFloor},
	{"state-churn", stateChurn, churnFloor},
}

// smallDraws: 4,900 lit cubes from client arrays, one draw each.
func smallDraws() func(int) {
	litCamera()
	gl.Enable(gl.RESCALE_NORMAL)
	positions, normals := cube()
	return func(n int) {
		useArrays(positions, normals)
		grid(n, 70, func(int) { gl.DrawArrays(gl.QUADS, 0, 24) })
	}
}

// bigMesh: 200,000 triangles from float client arrays, in one draw.
func bigMesh() func(int) {
	litCamera()
	m := torus(500, 200)
	return func(n int) {
		useArrays(m.positions, m.normals)
		turned(n, func() { gl.DrawElements(gl.TRIANGLES, int32(len(m.indices)), gl.UNSIGNED_INT, gl.Ptr(m.indices)) })
	}
}

// oddFormats: the same mesh as double positions and byte normals, with GL_NORMALIZE.
func oddFormats() func(int) {
	litCamera()
	gl.Enable(gl.NORMALIZE)
	m := torus(500, 200)
	positions, normals := make([]float64, len(m.positions)), make([]int8, len(m.normals))
	for i := range positions {
		positions[i], normals[i] = float64(m.positions[i]), int8(m.normals[i]*127)
	}
	gl.EnableClientState(gl.VERTEX_ARRAY)
	gl.EnableClientState(gl.NORMAL_ARRAY)
	return func(n int) {
		gl.VertexPointer(3, gl.DOUBLE, 0, gl.Ptr(positions))
		gl.NormalPointer(gl.BYTE, 0, gl.Ptr(normals))
		turned(n, func() { gl.DrawElements(gl.TRIANGLES, int32(len(m.indices)), gl.UNSIGNED_INT, gl.Ptr(m.indices)) })
	}
}

// interleaved: a wave of 200 strips, all written into one small C4F_N3F_V3F
// buffer that the program overwrites after each draw.
func interleaved() func(int) {
	litCamera()
	const cells = 200
	strip := make([]float32, 0, 2*(cells+1)*10)
	var wave [cells + 21][2]float32
	for i := range wave {
		s, c := math.Sincos(float64(i) / 8)
		wave[i] = [2]float32{float32(s), float32(c)}
	}
	return func(n int) {
		turned(n, func() {
			for row := range cells {
				strip = strip[:0]
				for col := range cells + 1 {
					for r := row + 1; r >= row; r-- {
						x, y, w := float32(col)/cells, float32(r)/cells, wave[col+n%20]
						strip = append(strip, x, y, 1, 1, -0.6*w[1], 0, 0.8, 2*x-1, 2*y-1, 0.05*w[0])
					}
				}
				gl.InterleavedArrays(gl.C4F_N3F_V3F, 0, gl.Ptr(&strip[0]))
				gl.DrawArrays(gl.TRIANGLE_STRIP, 0, int32(len(strip)/10))
			}
		})
	}
}

// immediate: 120,000 vertices with normals between Begin and End.
func immediate() func(int) {
	litCamera()
	m := torus(200, 100)
	return func(n int) { turned(n, func() { beginEnd(m) }) }
}

func beginEnd(m mesh) {
	gl.Begin(gl.TRIANGLES)
	for _, i := range m.indices {
		gl.Normal3f(m.normals[3*i], m.normals[3*i+1], m.normals[3*i+2])
		gl.Vertex3f(m.positions[3*i], m.positions[3*i+1], m.positions[3*i+2])
	}
	gl.End()
}

// eightLights: 100,000 triangles in buffer objects under eight shiny point lights.
func eightLights() func(int) {
	litCamera()
	for i := range uint32(8) {
		s, c := math.Sincos(float64(i) * math.Pi / 4)
		colour := []float32{0.1 + 0.3*float32(i&1), 0.1 + 0.15*float32(i&2), 0.1 + 0.07*float32(i&4), 1}
		gl.Enable(gl.LIGHT0 + i)
		gl.Lightfv(gl.LIGHT0+i, gl.POSITION, &[]float32{2 * float32(c), 2 * float32(s), 1.5, 1}[0])
		gl.Lightfv(gl.LIGHT0+i, gl.DIFFUSE, &colour[0])
		gl.Lightfv(gl.LIGHT0+i, gl.SPECULAR, &colour[0])
		gl.Lightf(gl.LIGHT0+i, gl.LINEAR_ATTENUATION, 0.2)
	}
	gl.Materialfv(gl.FRONT, gl.SPECULAR, &[]float32{1, 1, 1, 1}[0])
	gl.Materialf(gl.FRONT, gl.SHININESS, 40)

	m := torus(500, 100)
	var buffers [2]uint32
	gl.GenBuffers(2, &buffers[0])
	vertices := append(m.positions, m.normals...)
	gl.BindBuffer(gl.ARRAY_BUFFER, buffers[0])
	gl.BufferData(gl.ARRAY_BUFFER, 4*len(vertices), gl.Ptr(vertices), gl.STATIC_DRAW)
	gl.BindBuffer(gl.ELEMENT_ARRAY_BUFFER, buffers[1])
	gl.BufferData(gl.ELEMENT_ARRAY_BUFFER, 4*len(m.indices), gl.Ptr(m.indices), gl.STATIC_DRAW)
	gl.EnableClientState(gl.VERTEX_ARRAY)
	gl.EnableClientState(gl.NORMAL_ARRAY)
	gl.VertexPointer(3, gl.FLOAT, 0, nil)
	gl.NormalPointer(gl.FLOAT, 0, gl.PtrOffset(4*len(m.positions))) //nolint:staticcheck // go-gl has no other form of this call.
	return func(n int) {
		turned(n, func() { gl.DrawElements(gl.TRIANGLES, int32(len(m.indices)), gl.UNSIGNED_INT, nil) })
	}
}

// lists: 900 calls of a display list of 144 triangles.
func lists() func(int) {
	litCamera()
	gl.Enable(gl.NORMALIZE)
	list := gl.GenLists(1)
	gl.NewList(list, gl.COMPILE)
	beginEnd(torus(12, 6))
	gl.EndList()
	return func(n int) { grid(n, 30, func(int) { gl.CallList(list) }) }
}

// sprites: 10,000 blended quads in 2D, each its own Begin and End; the texture changes every 50.
func sprites() func(int) {
	gl.MatrixMode(gl.PROJECTION)
	gl.Ortho(0, side, side, 0, -1, 1)
	gl.MatrixMode(gl.MODELVIEW)
	gl.Enable(gl.TEXTURE_2D)
	gl.Enable(gl.BLEND)
	gl.BlendFunc(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA)
	var textures [8]uint32
	for i := range textures {
		textures[i] = checker(i)
	}
	return func(n int) {
		for i := range 10000 {
			gl.BindTexture(gl.TEXTURE_2D, textures[i/50%8])
			gl.PushMatrix()
			gl.Translatef(float32((i*i+n)%509), float32(i*61%499), 0)
			gl.Color4ub(255, uint8(i), uint8(i/40), 200)
			gl.Begin(gl.QUADS)
			for _, c := range [...][2]float32{{0, 0}, {1, 0}, {1, 1}, {0, 1}} {
				gl.TexCoord2f(c[0], c[1])
				gl.Vertex2f(8*c[0], 8*c[1])
			}
			gl.End()
			gl.PopMatrix()
		}
	}
}

// stateChurn: 1,600 cubes that cycle through 32 mixes of state.
func stateChurn() func(int) {
	litCamera()
	gl.Enable(gl.NORMALIZE)
	checker(3)
	gl.BlendFunc(gl.ONE, gl.ONE)
	gl.Fogf(gl.FOG_DENSITY, 0.2)
	gl.AlphaFunc(gl.GREATER, 0.1)
	positions, normals := cube()
	return func(n int) {
		useArrays(positions, normals)
		gl.EnableClientState(gl.TEXTURE_COORD_ARRAY)
		gl.TexCoordPointer(2, gl.FLOAT, 12, gl.Ptr(positions))
		grid(n, 40, func(i int) {
			useMix(i)
			gl.DrawArrays(gl.QUADS, 0, 24)
		})
	}
}

// useMix switches five capabilities by the low bits of i.
func useMix(i int) {
	for bit, capability := range [...]uint32{gl.LIGHTING, gl.TEXTURE_2D, gl.FOG, gl.BLEND, gl.ALPHA_TEST} {
		if i>>bit&1 == 1 {
			gl.Enable(capability)
		} else {
			gl.Disable(capability)
		}
	}
}
