package model

import "math"

// point is a position as its file has it. Map coordinates need float64: at 5,000 km from the
// origin, a float32 moves in steps of half a metre.
type point = [3]float64

// isFinitePoint reports whether a point is within the range of float32.
func isFinitePoint(p point) bool {
	return isFinite(float32(p[0])) && isFinite(float32(p[1])) && isFinite(float32(p[2]))
}

// Frame says where a model lies in its file, whose coordinates are Origin + Unit × position.
type Frame struct {
	Origin [3]float64
	Unit   float64
}

// frame is chosen so that float32 keeps the model's detail. Its origin is the point of the bounding
// box that is nearest to the file's, so a model around the origin keeps its coordinates.
func (s *soup) frame() Frame {
	low, high := s.bounds()
	f, reach := Frame{Unit: 1}, 0.0
	for axis := range f.Origin {
		f.Origin[axis] = min(max(0, low[axis]), high[axis])
		reach = max(reach, high[axis]-low[axis])
	}
	const tiny = 1e-20 // Well above the size at which float32 starts to lose digits.
	if reach > 0 && reach < tiny {
		f.Unit = reach
	}
	return f
}

// bounds leaves out the vertices that nothing uses, since one at the origin would hide how far away the rest are.
func (s *soup) bounds() (low, high point) {
	used := make([]bool, len(s.points))
	for _, b := range s.batches {
		for _, c := range b.corners {
			used[c.position] = true
		}
	}
	infinity := math.Inf(1)
	low, high = point{infinity, infinity, infinity}, point{-infinity, -infinity, -infinity}
	for i, p := range s.points {
		if !used[i] {
			continue
		}
		for axis, x := range p {
			low[axis], high[axis] = min(low[axis], x), max(high[axis], x)
		}
	}
	return low, high
}

func (f Frame) narrow(points []point) []Vector {
	positions := make([]Vector, len(points))
	for i := range points {
		for axis := range f.Origin {
			positions[i][axis] = float32((points[i][axis] - f.Origin[axis]) / f.Unit)
		}
	}
	return positions
}
