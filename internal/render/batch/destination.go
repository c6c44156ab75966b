package batch

import (
	"math"
	"slices"

	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/vkbackend"
)

// maxApart bounds the search for primitives that can share a copy of the destination.
const maxApart = 256

// destination is the copy of the target that a program reads, for a logic op that the device lacks.
type destination struct {
	image *vkbackend.Image
	setup vkbackend.Setup // the batch's, with the copy as its last texture
	// boxes has the pixels that each primitive of the open batch may touch.
	boxes []vkbackend.Rect
}

// addApart is AddClipSpace for a program that reads the destination. A primitive has to see what earlier ones
// wrote, so the batch ends before each that may meet one of those.
func (b *Batcher) addApart(attributes *[shaders.AttributeCount][]linear.Vec4, count int) {
	d, corners := &b.destination, 3
	if b.setup.Pipeline.Topology == vkbackend.Lines {
		corners = 2
	}
	for first := 0; first < count; first += corners {
		box := reach(&b.setup, attributes[shaders.Position][first:first+corners])
		if box.Empty() {
			continue
		}
		meets := func(other vkbackend.Rect) bool { return !box.Intersect(other).Empty() }
		if len(d.boxes) == maxApart || slices.ContainsFunc(d.boxes, meets) {
			b.flush()
		}
		if b.addClipSpace(attributes, first, corners) {
			d.boxes = append(d.boxes, box)
		}
	}
}

// reach returns the pixels that a primitive in clip coordinates may touch.
func reach(s *vkbackend.Setup, corners []linear.Vec4) vkbackend.Rect {
	view, margin := &s.Numbers.Viewport, 1.0
	if s.Pipeline.Topology == vkbackend.Lines {
		margin += float64(s.Numbers.LineWidth) / 2
	}
	low, high := [2]float32{1, 1}, [2]float32{-1, -1}
	for _, corner := range corners {
		for axis := range low {
			place := corner[axis] / corner[3]
			if corner[3] <= 0 || math.IsNaN(float64(place)) {
				return s.Numbers.Scissor
			}
			place = min(max(place, -1), 1)
			low[axis], high[axis] = min(low[axis], place), max(high[axis], place)
		}
	}
	span := func(axis int, origin, size float32) (first, count int) {
		first = int(math.Floor(float64(origin+(low[axis]+1)*size/2) - margin))
		return first, int(math.Ceil(float64(origin+(high[axis]+1)*size/2)+margin)) - first
	}
	var box vkbackend.Rect
	box.X, box.Width = span(0, view.X, view.Width)
	box.Y, box.Height = span(1, view.Y, view.Height)
	return box.Intersect(s.Numbers.Scissor)
}

// copy comes before the draw of the open batch.
func (d *destination) copy(rec *vkbackend.Recorder, s *vkbackend.Setup) (err error) {
	var area vkbackend.Rect
	for _, box := range d.boxes {
		area = area.Union(box)
	}
	d.boxes = d.boxes[:0]
	t := s.Target
	if d.image == nil || d.image.Width != t.Width || d.image.Height != t.Height || d.image.Format != t.ColorFormat(0) {
		d.close()
		if d.image, err = rec.NewImage(vkbackend.ImageInfo{Format: t.ColorFormat(0), Width: t.Width, Height: t.Height, Texture: true}); err != nil {
			return err
		}
	}
	d.setup = *s
	d.setup.AddTexture(vkbackend.Texture{Image: d.image, Levels: 1, Aspect: vkbackend.Color})
	return rec.Copy(vkbackend.Layer{Image: d.image}, area.X, area.Y, t.Attachments.Colors[0], area.Box(), vkbackend.Color)
}

func (d *destination) close() {
	if d.image != nil {
		d.image.Release()
		d.image = nil
	}
}
