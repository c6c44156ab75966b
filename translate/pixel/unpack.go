package pixel

// UnpackColor writes a Color or ColorIndex image to dst as RGBA8. Components
// that the format lacks are 0, and 1 for alpha; luminance goes to red, green and blue.
func (im *Image) UnpackColor(dst []byte, ops Operations) {
	if order, ok := im.byteOrder(); ok {
		for before, row := range im.rows() {
			order.unpack(dst[4*before:][:4*im.Width], row)
		}
		ops.ApplyToColor(dst[:4*im.Pixels()])
	} else if im.group.kind == ColorIndex {
		im.unpackIndexed(dst, ops)
	} else {
		im.unpackAnyColor(dst, ops)
	}
}

func (im *Image) unpackAnyColor(dst []byte, ops Operations) {
	for before, row := range im.rows() {
		for x := range im.Width {
			rgba := [4]float64{alpha: 1}
			for k, c := range im.group.channels[:im.group.count] {
				if value := im.fraction(row, x, k); c == luminance {
					rgba[red], rgba[green], rgba[blue] = value, value, value
				} else {
					rgba[c] = value
				}
			}
			for c, value := range rgba {
				dst[4*(before+x)+c] = toByte(ops.color(channel(c), value))
			}
		}
	}
}

// unpackIndexed looks colours up. They are not scaled, biased or mapped again.
func (im *Image) unpackIndexed(dst []byte, ops Operations) {
	var palette [MaxMapSize][4]byte
	for index := range palette {
		for c := range palette[index] {
			palette[index][c] = toByte(ops.lookUp(IndexToRed+Map(c), int64(index)))
		}
	}
	for before, row := range im.rows() {
		for x := range im.Width {
			*(*[4]byte)(dst[4*(before+x):]) = palette[ops.index(im.index(row, x, 0))&(MaxMapSize-1)]
		}
	}
}

// UnpackDepth writes the depths of a Depth or DepthStencil image to dst, clamped to [0, 1].
func (im *Image) UnpackDepth(dst []float32, ops Operations) {
	for before, row := range im.rows() {
		for x := range im.Width {
			dst[before+x] = float32(ops.depth(im.fraction(row, x, 0)))
		}
	}
}

// UnpackStencil writes the low 8 bits of the indices of a Stencil or DepthStencil image to dst.
func (im *Image) UnpackStencil(dst []byte, ops Operations) {
	for before, row := range im.rows() {
		for x := range im.Width {
			dst[before+x] = byte(ops.stencil(im.index(row, x, im.group.count-1)))
		}
	}
}

// UnpackMask writes an image of type BITMAP to dst, as a 0 or a 1 for each pixel.
func (im *Image) UnpackMask(dst []byte) {
	for before, row := range im.rows() {
		for x := range im.Width {
			at, shift := im.locateBit(x)
			dst[before+x] = row[at] >> shift & 1
		}
	}
}
