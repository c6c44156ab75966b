package geometry

import (
	"iter"
	"math"

	"github.com/fixedfunc/glvk/internal/linear"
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
	// Strokes says that the device has lines of the shape and width to be trimmed to these. One is cheaper than two triangles.
	Strokes bool
}

// StrokeWidth returns the width of the SmoothStrokes for lines of a width. It is whole, since a device may have no others.
func StrokeWidth(width float32) float32 { return float32(math.Ceil(float64(width)) + 2*coverageMargin) }

// segment is a clipped line and the places of its ends.
type segment struct {
	a, b     *Vertex
	from, to position
}

// Line draws a line.
func (e *Expander) Line(a, b *Vertex, reset bool) {
	if e.Style.Line.Thin {
		e.start(ThinLines, a)
		e.add(a)
		e.add(b)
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

// aliasedLine draws the very fragments of GL 1.5 §3.4.1 and §3.4.2: a run of whole columns or rows,
// each as high as the line is wide.
func (e *Expander) aliasedLine(s *segment) {
	style, delta := &e.Style.Line, s.to.plus(s.from, -1)
	major, minor := position{x: math.Copysign(1, delta.x)}, position{y: 1}
	if math.Abs(delta.y) > math.Abs(delta.x) {
		major, minor = position{y: math.Copysign(1, delta.y)}, position{x: 1}
	}
	first := nextFragment(s.from.plus(minor, (1-style.Width)/2), major, minor)
	count := nextFragment(s.to.plus(minor, (1-style.Width)/2), major, minor) - first
	if count <= 0 {
		return
	}
	lead, length := first-s.from.dot(major), delta.dot(major)
	fraction := func(fragments float64) float64 { return (lead + fragments) / length }
	if style.Strokes {
		// Devices differ by a pixel at the ends. The nudge settles a tie between two rows as the specification does.
		e.start(StippledStrokes, s.a)
		e.stroke(s, fraction(-1), fraction(count+1), position{}.plus(minor, -1.0/subpixels))
		e.batch.addRaster(major.x*count, major.y*count, first, e.counter)
		e.advance(count)
		return
	}
	for start, end := range e.dashes(count) {
		e.start(Shapes, s.a)
		e.strip(s, fraction(start), fraction(end), position{}.plus(minor, style.Width/2))
	}
}

// nextFragment returns the first column or row whose diamond a line at p has not yet left, as the place
// along major of the side by which it enters. Major and minor are unit vectors on the axes.
func nextFragment(p, major, minor position) float64 {
	// Along a row's middle, devices count the place where two diamonds touch as outside both.
	if across := p.dot(minor); across-math.Floor(across) == 0.5 {
		return math.Floor(p.dot(major))
	}
	// The specification settles other ties by moving the line left a little, and down still less.
	p = p.plus(position{1, 0.25}, -0.25/subpixels)
	along, across := p.dot(major), p.dot(minor)
	// The diamond is left at the pixel's far side along its middle, and at its centre along its edge.
	exit := 1 - math.Abs(across-math.Floor(across)-0.5)
	return math.Floor(along-exit) + 1
}

// rectangularLine draws a smooth or a multisampled line (GL 1.5 §3.4.2, §3.4.4).
func (e *Expander) rectangularLine(s *segment) {
	style, delta := &e.Style.Line, s.to.plus(s.from, -1)
	length := math.Sqrt(delta.dot(delta))
	direction, normal := position{delta.x / length, delta.y / length}, position{-delta.y / length, delta.x / length}
	for start, end := range e.dashes(length) {
		if style.Antialiasing == Multisampled {
			e.start(Shapes, s.a)
			e.strip(s, start/length, end/length, position{}.plus(normal, style.Width/2))
			continue
		}
		from, to := (start-coverageMargin)/length, (end+coverageMargin)/length
		if style.Strokes {
			e.start(SmoothStrokes, s.a)
			e.stroke(s, from, to, position{})
		} else {
			e.start(SmoothLines, s.a)
			e.strip(s, from, to, position{}.plus(normal, style.Width/2+coverageMargin))
		}
		middle, toEnd := s.from.plus(direction, (start+end)/2), position{}.plus(direction, (end-start)/2)
		e.batch.addRaster(middle.x, middle.y, toEnd.x, toEnd.y)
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
		e.advance(length)
	}
}

// advance moves the stipple counter on, within one round of the pattern.
func (e *Expander) advance(length float64) {
	if round := float64(16 * e.Style.Line.Repeat); round != 0 {
		e.counter += length
		e.counter -= math.Floor(e.counter/round) * round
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

// cutAt sets v to the point at a fraction of a segment's length in the window, and returns its place.
func (e *Expander) cutAt(v *Vertex, s *segment, fraction float64) position {
	v.between(s.a, s.b, s.clipFraction(fraction), e.Style.Units)
	return s.from.plus(s.to.plus(s.from, -1), fraction)
}

// strip adds the part of a segment between two fractions, widened both ways.
func (e *Expander) strip(s *segment, start, end float64, across position) {
	places := [...]position{e.cutAt(&e.made[0], s, start), e.cutAt(&e.made[1], s, end)}
	for _, sign := range quadCorners {
		i := int(sign.x+1) / 2
		e.addAt(&e.made[i], places[i].plus(across, sign.y))
	}
}

// stroke adds the part of a segment between two fractions, as a line that is moved by an offset.
func (e *Expander) stroke(s *segment, start, end float64, offset position) {
	for _, fraction := range [...]float64{start, end} {
		place := e.cutAt(&e.made[0], s, fraction)
		e.addAt(&e.made[0], place.plus(offset, 1))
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
