package texture

// A GPU that has S3TC holds the blocks of a compressed image. Any other device holds decoded texels.

import (
	"github.com/fixedfunc/glvk/internal/support/hostmem"
	"github.com/fixedfunc/glvk/translate/pixel"
	"github.com/fixedfunc/glvk/translate/s3tc"
	"github.com/fixedfunc/glvk/vkbackend"
)

func (im *Image) storeColorsAsBlocks(rec *vkbackend.Recorder, box vkbackend.Box, src *pixel.Image, ops pixel.Operations) error {
	rgba, err := hostmem.Make[byte](4 * box.Texels())
	if err != nil {
		return err
	}
	src.UnpackColor(pixel.Colors{Bytes: rgba}, ops)
	return im.encode(rec, box, rgba)
}

func (im *Image) encode(rec *vkbackend.Recorder, box vkbackend.Box, rgba []byte) error {
	format, _ := im.Blocks()
	encoded, err := hostmem.Make[byte](format.Size(box.Width, box.Height))
	if err != nil {
		return err
	}
	format.Encode(encoded, rgba, box.Width, box.Height)
	return im.storeBlocks(rec, box, encoded)
}

// StoreBlocks is Store for data in the image's own compressed format.
func (p Place) StoreBlocks(rec *vkbackend.Recorder, box vkbackend.Box, encoded []byte) error {
	return p.access(rec, func(im *Image) error { return im.storeBlocks(rec, box, encoded) })
}

func (im *Image) storeBlocks(rec *vkbackend.Recorder, box vkbackend.Box, encoded []byte) error {
	texels, err := rec.Write(im.layer, box, vkbackend.Color)
	if err != nil {
		return err
	}
	if im.inBlocks {
		copy(texels, encoded)
		return nil
	}
	format, _ := im.Blocks()
	format.Decode(texels, encoded, box.Width, box.Height)
	if box == im.Whole() {
		kept, err := hostmem.Append(im.blocks[:0], encoded...)
		if err == nil {
			im.blocks = kept
		}
		return err
	}
	if im.blocks != nil {
		rowBytes, partBytes := format.Size(im.Width, 1), format.Size(box.Width, 1)
		at := box.Y/s3tc.BlockSide*rowBytes + box.X/s3tc.BlockSide*format.BlockBytes()
		for ; len(encoded) > 0; encoded, at = encoded[partBytes:], at+rowBytes {
			copy(im.blocks[at:], encoded[:partBytes])
		}
	}
	return nil
}

// LoadBlocks fills dst with a compressed image.
func (p Place) LoadBlocks(rec *vkbackend.Recorder, dst []byte) error {
	return p.access(rec, func(im *Image) error {
		if im.blocks != nil {
			copy(dst, im.blocks)
			return nil
		}
		texels, err := rec.Read(im.layer, im.Whole(), vkbackend.Color)
		if im.inBlocks {
			copy(dst, texels)
		} else if format, _ := im.Blocks(); err == nil {
			format.Encode(dst, texels, im.Width, im.Height)
		}
		return err
	})
}

// readDecoded is the recorder's Read, but gives RGBA8 for blocks.
func readDecoded(rec *vkbackend.Recorder, from vkbackend.Layer, box vkbackend.Box, aspect vkbackend.Aspect) ([]byte, error) {
	texels, err := rec.Read(from, box, aspect)
	if err != nil || !from.Image.IsCompressed() {
		return texels, err
	}
	rgba, err := hostmem.Make[byte](4 * box.Texels())
	if err == nil {
		blocksOf(from.Image.Format).Decode(rgba, texels, box.Width, box.Height)
	}
	return rgba, err
}

// generateBlocks defines the levels below a base image that is in blocks. They are filtered in an image that is
// not, so that the losses of encoding do not add up.
func (p Place) generateBlocks(rec *vkbackend.Recorder, last int) error {
	base := p.image()
	next := base.shrunk(1)
	plain, err := rec.NewImage(vkbackend.ImageInfo{Format: base.stored, Width: next.Width, Height: next.Height, Levels: last - p.Level})
	if err != nil {
		return err
	}
	defer plain.Release()
	above := base.layer
	for i := range plain.Levels {
		layer, place := vkbackend.Layer{Image: plain, Level: i}, Place{p.Object, p.Face, p.Level + 1 + i}
		if err := place.define(rec, next.shrunk(i)); err != nil {
			return err
		}
		if err := rec.Shrink(layer, above); err != nil {
			return err
		}
		rgba, err := rec.Read(layer, layer.Whole(), vkbackend.Color)
		if err != nil {
			return err
		}
		if err := place.image().encode(rec, layer.Whole(), rgba); err != nil {
			return err
		}
		above = layer
	}
	return nil
}
