package render

import (
	"github.com/fixedfunc/glvk/internal/render/batch"
	"github.com/fixedfunc/glvk/vkbackend"
)

// scratchUse keeps apart the scratch images that one draw can need at once.
type scratchUse uint8

const (
	pixelRectangle scratchUse = iota
	resolved
	samplesCopy
	// textureCopy is last, since each further attachment takes the next number.
	textureCopy
)

type scratchKey struct {
	vkbackend.ImageInfo
	use scratchUse
}

// scratch keeps the images that hold something for one command.
type scratch struct {
	batch  *batch.Batcher
	images recent[scratchKey, *vkbackend.Image]
}

func (s *scratch) close() { s.images.clear() }

// image returns one whose contents last until the next of that use is asked for.
func (s *scratch) image(info vkbackend.ImageInfo, use scratchUse) (*vkbackend.Image, error) {
	rec := s.batch.Recorder()
	info.Texture = true
	return s.images.get(scratchKey{info, use}, func(key scratchKey) (*vkbackend.Image, error) { return rec.NewImage(key.ImageInfo) })
}

// snapshot copies a rectangle of colours to an image of that size, with one sample.
func (s *scratch) snapshot(from vkbackend.Layer, area vkbackend.Rect, use scratchUse) (*vkbackend.Image, error) {
	return s.snapshotAs(from.Image.Format, from, area, use)
}

// snapshotAs is snapshot to another format with texels of the same size. Only a layer with one sample can change format.
func (s *scratch) snapshotAs(format vkbackend.Format, from vkbackend.Layer, area vkbackend.Rect, use scratchUse) (*vkbackend.Image, error) {
	im, err := s.image(vkbackend.ImageInfo{Format: format, Width: area.Width, Height: area.Height}, use)
	if err != nil {
		return nil, err
	}
	return im, s.batch.Recorder().Copy(vkbackend.Layer{Image: im}, 0, 0, from, area.Box(), vkbackend.Color)
}

// samples copies a rectangle of a multisampled layer to an image of that size.
func (s *scratch) samples(from vkbackend.Layer, area vkbackend.Rect) (*vkbackend.Image, error) {
	info := vkbackend.ImageInfo{Format: from.Image.Format, Width: area.Width, Height: area.Height, Samples: from.Image.Samples}
	im, err := s.image(info, samplesCopy)
	if err != nil {
		return nil, err
	}
	return im, s.batch.Recorder().Copy(vkbackend.Layer{Image: im}, 0, 0, from, area.Box(), im.Aspects())
}

// duplicate copies the whole image of an attachment.
func (s *scratch) duplicate(im *vkbackend.Image, attachment int) (*vkbackend.Image, error) {
	duplicate, err := s.image(im.ImageInfo, textureCopy+scratchUse(attachment))
	for i := 0; err == nil && i < im.Levels*im.Faces(); i++ {
		from := vkbackend.Layer{Image: im, Level: i % im.Levels, Face: i / im.Levels}
		to := from
		to.Image = duplicate
		err = s.batch.Recorder().Copy(to, 0, 0, from, from.Whole(), im.Aspects())
	}
	return duplicate, err
}
