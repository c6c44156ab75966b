package render

import (
	"github.com/fixedfunc/glvk/internal/render/batch"
	"github.com/fixedfunc/glvk/vkbackend"
)

const (
	pageSide = 512
	// maxInAtlas is the longest side of a picture that shares a page.
	maxInAtlas = pageSide / 4
)

// atlas gives small pictures places of their own in one image, so that their uploads end no render
// pass and their draws merge. It fills the page shelf by shelf, and then takes a new one.
type atlas struct {
	page     *vkbackend.Image
	next     spot // on the open shelf
	shelfTop int
	// glyphs has the masks that are in the page, by their width followed by their bytes.
	glyphs map[string]spot
	key    []byte
}

// spot is where a picture starts in its image.
type spot struct{ x, y int }

func (a *atlas) close() {
	if a.page != nil {
		a.page.Release()
	}
	a.page, a.next, a.shelfTop = nil, spot{}, 0
	clear(a.glyphs)
}

// add returns the place of a new picture in the page, and the memory for its texels.
func (a *atlas) add(b *batch.Batcher, format vkbackend.Format, width, height int) (at spot, texels []byte, err error) {
	if a.next.x+width > pageSide {
		a.next = spot{y: a.shelfTop}
	}
	if a.page == nil || a.next.y+height > pageSide {
		a.close()
		a.page, err = b.Recorder().NewImage(vkbackend.ImageInfo{Format: format, Width: pageSide, Height: pageSide, Texture: true})
		if err != nil {
			return at, nil, err
		}
	}
	at = a.next
	a.next.x, a.shelfTop = at.x+width, max(a.shelfTop, at.y+height)
	texels, err = b.WriteUnused(a.page, vkbackend.Rect{X: at.x, Y: at.y, Width: width, Height: height})
	return at, texels, err
}

// addMask returns the place of a mask, which is uploaded only if the page lacks it. Text has few.
func (a *atlas) addMask(b *batch.Batcher, mask []byte, width int) (spot, error) {
	a.key = append(append(a.key[:0], byte(width)), mask...)
	if at, known := a.glyphs[string(a.key)]; known {
		return at, nil
	}
	at, texels, err := a.add(b, vkbackend.R8, width, len(mask)/width)
	if err != nil {
		return at, err
	}
	copy(texels, mask)
	if a.glyphs == nil {
		a.glyphs = map[string]spot{}
	}
	a.glyphs[string(a.key)] = at
	return at, nil
}
