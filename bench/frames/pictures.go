package main

import (
	"bytes"
	"image"
	"image/png"
	"os"

	"github.com/fixedfunc/glvk/bench/internal/peers"
)

const (
	channelTolerance = 8   // of 255
	maxWrongPercent  = 0.5 // of the pixels that either picture drew on
)

// wrongPercent is NaN where both pictures are blank.
func wrongPercent(pathA, pathB string) float64 {
	a, b := load(pathA), load(pathB)
	var drawn, wrong float64
	for i := 0; i < len(a); i += 4 {
		var lit, worst byte
		for c := i; c < i+3; c++ {
			lit, worst = lit|a[c]|b[c], max(worst, max(a[c], b[c])-min(a[c], b[c]))
		}
		if lit != 0 {
			drawn++
		}
		if worst > channelTolerance {
			wrong++
		}
	}
	return 100 * wrong / drawn
}

func load(path string) []byte {
	file, err := os.ReadFile(path)
	peers.Check(err)
	picture, err := png.Decode(bytes.NewReader(file))
	peers.Check(err)
	return picture.(*image.RGBA).Pix
}
