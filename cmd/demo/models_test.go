package main

import (
	"fmt"
	"image"
	"image/color"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fixedfunc/glvk/cmd/demo/internal/viewer"
	"github.com/fixedfunc/glvk/internal/testkit/headless"
)

const (
	// diamond has its corners on the axes, 56 pixels from the centre of a picture from renderModel.
	diamond = "v -1 0 0\nv 0 -1 0\nv 1 0 0\nv 0 1 0\n"
	library = "newmtl red\nKd 1 0 0\nnewmtl green\nKd 0 1 0\nnewmtl blue\nKd 0 0 1\nillum 0\n" +
		"newmtl plain\nKd 0.6 0.1 0.1\nnewmtl rough\nKd 0.6 0.1 0.1\nKs 1 1 1\nNs 0\nnewmtl matte\nKd 0.6 0.1 0.1\nKs 1 1 1\nNs 5\nillum 1\n" +
		"newmtl glossy\nKd 0.6 0.1 0.1\nKs 1 1 1\nNs 5\nillum 2\n"
)

var (
	red   = color.RGBA{255, 0, 0, 255}
	green = color.RGBA{0, 255, 0, 255}
	blue  = color.RGBA{0, 0, 255, 255}
)

// renderModel draws a file from the front. Its format is told from its contents.
func renderModel(t *testing.T, text string, args ...string) *image.RGBA {
	t.Helper()
	folder := t.TempDir()
	for name, contents := range map[string]string{"model": text, "a.mtl": library} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(contents), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return render(t, append([]string{filepath.Join(folder, "model"), "-yaw", "0", "-pitch", "0"}, args...)...)
}

func checkPixels(t *testing.T, picture *image.RGBA, pixels map[image.Point]color.RGBA) {
	t.Helper()
	for at, want := range pixels {
		if got := picture.RGBAAt(at.X, at.Y); got != want {
			t.Errorf("%v is %v, want %v", at, got, want)
		}
	}
}

func TestLinesAndPointsShowOnTheirFaceInEveryMethod(t *testing.T) {
	const file = "mtllib a.mtl\n" + diamond + "v 0 0.5 0\nusemtl red\nl 1 3\nusemtl green\np 5\nusemtl blue\nf 1 2 3 4\n"
	for _, method := range viewer.DefaultSettings().Method.Values {
		t.Run(method, func(t *testing.T) {
			picture := renderModel(t, file, "-method", method, "-antialias=false")
			checkPixels(t, picture, map[image.Point]color.RGBA{{60, 60}: red, {80, 32}: green, {80, 80}: blue})
		})
	}
}

func TestAPointOnTheSeamOfTwoTilesIsWhole(t *testing.T) {
	const file = "mtllib a.mtl\n" + diamond + "v 0.02 0 0\nusemtl green\np 1 2 3 4 5\n"
	picture := renderModel(t, file, "-size", "4096x120")
	checkPixels(t, picture, map[image.Point]color.RGBA{{viewer.TileSize - 1, 60}: green, {viewer.TileSize, 60}: green})
}

func TestFacesShowTheirOwnColours(t *testing.T) {
	file := "ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\nproperty float z\nelement face 2\n" +
		"property list uchar int vertex_indices\nproperty uchar red\nproperty uchar green\nproperty uchar blue\nend_header\n" +
		strings.ReplaceAll(diamond, "v ", "") + "3 0 1 2 255 0 0\n3 0 2 3 0 255 0\n"
	checkPixels(t, renderModel(t, file, "-lights", "off"), map[image.Point]color.RGBA{{80, 62}: red, {80, 57}: green})
}

func TestRoughAndMatteMaterialsHaveNoHighlight(t *testing.T) {
	draw := func(material string) []byte {
		return renderModel(t, "mtllib a.mtl\n"+diamond+"usemtl "+material+"\nf 1 2 3 4\n").Pix
	}
	plain := draw("plain")
	for material, shines := range map[string]bool{"rough": false, "matte": false, "glossy": true} {
		if changed := headless.Differing(draw(material), plain, 1); changed > 0 != shines {
			t.Errorf("%s differs from a material with no Ks in %d pixels", material, changed)
		}
	}
}

func TestAModelLooksTheSameAtAnyPlaceAndSize(t *testing.T) {
	draw := func(origin, size float64) []byte {
		var text strings.Builder
		for _, p := range [][3]float64{{-0.9, -0.7, 0}, {0.8, -0.6, 0}, {0.1, 0.9, 0}, {0.05, 0.1, 0.7}} {
			fmt.Fprintf(&text, "v %.16e %.16e %.16e\n", origin+size*p[0], -origin+size*p[1], size*p[2])
		}
		return renderModel(t, text.String()+"f 1 2 4\nf 2 3 4\nf 3 1 4\n").Pix
	}
	want := draw(0, 1)
	for _, place := range [][2]float64{{5.4e6, 1}, {1e10, 0.1}, {0, 1e-50}, {0, 3e38}} {
		if changed := headless.Differing(draw(place[0], place[1]), want, 2); changed > 3 {
			t.Errorf("at %g with a size of %g, %d pixels differ", place[0], place[1], changed)
		}
	}
}
