package main

import (
	"errors"
	"fmt"
	"image"
	"image/gif"
	"image/png"
	"io"
	"path/filepath"
	"strings"

	"github.com/fixedfunc/glvk/cmd/demo/internal/viewer"
	"github.com/fixedfunc/glvk/internal/support/atomicfile"
	"github.com/fixedfunc/glvk/legacygl"
)

func (o *options) writePicture() (err error) {
	extension := strings.ToLower(filepath.Ext(o.output))
	if extension != ".png" && extension != ".gif" {
		return fmt.Errorf("%s: the output's name must end in .png or .gif", o.output)
	}
	if extension == ".gif" && (o.frames < 1 || o.frames > 2*maxPixels/(o.size.X*o.size.Y)) {
		return fmt.Errorf("a turntable of this size has from 1 to %d frames", 2*maxPixels/(o.size.X*o.size.Y))
	}
	m, err := o.load(o.path)
	if err != nil {
		return err
	}
	c, err := legacygl.NewHeadless(min(o.size.X, viewer.TileSize), min(o.size.Y, viewer.TileSize), legacygl.WithSamples(o.samples()))
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, c.Close()) }()
	scene, progress := viewer.NewScene(c, m), o.progress("drawing "+o.output)
	if extension == ".gif" {
		animation, err := scene.Turntable(o.settings, o.camera, o.size, o.frames, progress)
		if err != nil {
			return err
		}
		return atomicfile.Write(o.output, func(w io.Writer) error { return gif.EncodeAll(w, animation) })
	}
	picture, err := scene.Picture(o.settings, &o.camera, o.size, progress)
	if err != nil {
		return err
	}
	return savePNG(o.output, picture)
}

func savePNG(path string, picture image.Image) error {
	return atomicfile.Write(path, func(w io.Writer) error { return png.Encode(w, picture) })
}
