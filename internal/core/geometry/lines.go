package geometry

import (
	"iter"
	"math"

	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders"
)

// LineStyle is how lines are drawn.
type LineStyle struct {
	Antialiasing Antialiasing
	// Width is within the supported range, and a whole number if Aliased.
	Width float64
	// Pattern is the stipple. It applies if Repeat, GL's factor, is not zero.
	Pattern uint16
	Repeat  int
	// Thin passes lines on as they are, for the device to draw, whatever the other fields say.
	Thin bool
}

// segment is a clipped line and the places of its ends.
type segment struct {
	a, b     *Vertex
	from, to position
}

// Line draws a line.
func (e *Expander) Line(a, b *Vertex, reset bool) {
	if e.Style.Line.Thin {
		e.start(ThinLines, a)
		e.add(a, a.Clip)
		e.add(b, b.Clip)
		return
	}
	if reset {
		e.counter = 0
	}
	s := segment{a, b, e.locate(a), e.locate(b)}
	switch {
	case s.from == s.to || a.Clip[3] <= 0 || b.Clip[3] <= 0:
	case e.Style.Line.Antialiasing == Aliased:
		e.aliasedLine(&s)
	default:
		e.rectangularLine(&s)
	}
}

// aliasedLine draws parallelograms that cover the very fragments of GL 1.5
// §3.4.1 and §3.4.2: a run of whole columns or rows, each as high as the line is wide.
func (e *Expander) aliasedLine(s *segment) {
	delta := s.to.plus(s.from, -1)
	major := 0
	if math.Abs(delta[1]) > math.Abs(delta[0]) {
		major = 1
	}
	var across, shift position
	across[1-major] = e.Style.Line.Width / 2
	shift[1-major] = (e.Style.Line.Width - 1) / 2
	direction := math.Copysign(1, delta[major])
	first := nextFragment(s.from.plus(shift, -1), major, direction)
	last := nextFragment(s.to.plus(shift, -1), major, direction)
	fraction := func(fragments float64) float64 {
		return ((first+fragments)*direction - s.from[major]) / delta[major]
	}
	for start, end := range e.dashes(max(last-first, 0)) {
		e.start(Shapes, s.a)
		e.strip(s, fraction(start), fraction(end), across)
	}
}

// nextFragment returns the first column or row whose diamond a line at p has not
// yet left, as the coordinate of the side by which it enters, times direction.
func nextFragment(p position, major int, direction float64) float64 {
	// The specification settles ties by moving the line left a little, and down still less.
	p = p.plus(position{1, 0.25}, -0.25/subpixels)
	along, across := p[major]*direction, p[1-major]
	pixel := math.Floor(along)
	if along-pixel-0.5+math.Abs(across-math.Floor(across)-0.5) < 0.5 || along-pixel < 0.5 {
		return pixel
	}
	return pixel + 1
}

// rectangularLine draws a smooth or a multisampled line (GL 1.5 §3.4.2, §3.4.4).
func (e *Expander) rectangularLine(s *segment) {
	delta := s.to.plus(s.from, -1)
	length, halfWidth := math.Hypot(delta[0], delta[1]), e.Style.Line.Width/2
	kind, margin := Shapes, 0.0
	if e.Style.Line.Antialiasing == Smooth {
		kind, margin = SmoothLines, coverageMargin
	}
	across := position{}.plus(position{-delta[1], delta[0]}, (halfWidth+margin)/length)
	for start, end := range e.dashes(length) {
		e.start(kind, s.a)
		e.strip(s, (start-margin)/length, (end+margin)/length, across)
		if kind != SmoothLines {
			continue
		}
		halfLength := (end - start) / 2
		for _, sign := range quadCorners {
			x, y := sign[1]*(halfWidth+margin), sign[0]*(halfLength+margin)
			e.batch.append(shaders.Raster, linear.Vec4{float32(x), float32(y), float32(halfWidth), float32(halfLength)})
		}
	}
}

// dashes yields the stretches of a line that the stipple leaves, and advances the counter.
func (e *Expander) dashes(length float64) iter.Seq2[float64, float64] {
	return func(yield func(start, end float64) bool) {
		for start, end := e.nextDash(0, length); start < end; start, end = e.nextDash(end, length) {
			if !yield(start, end) {
				break
			}
		}
		if repeat := e.Style.Line.Repeat; repeat != 0 {
			e.counter = math.Mod(e.counter+length, float64(16*repeat))
		}
	}
}

// nextDash returns the first dash from a distance on, which is empty if there is none.
func (e *Expander) nextDash(from, length float64) (start, end float64) {
	style := &e.Style.Line
	if style.Repeat == 0 {
		return from, length
	}
	// Going by whole bits, from just past the end of the last dash, is safe from rounding.
	bit := int(e.counter+from+0.5/subpixels) / style.Repeat
	skip := func(value uint16) float64 {
		for ; style.Pattern>>(bit%16)&1 == value; bit++ {
			if float64(bit*style.Repeat)-e.counter >= length {
				break
			}
		}
		return min(max(float64(bit*style.Repeat)-e.counter, from), length)
	}
	start = skip(0)
	return start, skip(1)
}

// strip adds the part of a segment between two fractions of its length in the window, widened both ways.
func (e *Expander) strip(s *segment, start, end float64, across position) {
	var ends [2]Vertex
	var places [2]position
	for i, fraction := range [...]float64{start, end} {
		ends[i].between(s.a, s.b, s.clipFraction(fraction), e.Style.Units)
		places[i] = s.from.plus(s.to.plus(s.from, -1), fraction)
	}
	for _, sign := range quadCorners {
		i := int(sign[0]+1) / 2
		e.addAt(&ends[i], places[i].plus(across, sign[1]))
	}
}

// clipFraction turns a fraction of the way in the window into one in clip space.
// It follows the line a little past its ends, unless that nears the vanishing point.
func (s *segment) clipFraction(fraction float64) float64 {
	wa, wb := float64(s.a.Clip[3]), float64(s.b.Clip[3])
	divisor := wb + fraction*(wa-wb)
	if fraction < -1 || fraction > 2 || divisor < min(wa, wb)/2 {
		return linear.Saturate(fraction)
	}
	return fraction * wa / divisor
}
