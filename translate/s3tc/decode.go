package s3tc

import "encoding/binary"

// Decode fills rgba, which has tight rows, from the first Size(width, height) bytes of encoded.
func (f Format) Decode(rgba, encoded []byte, width, height int) {
	for at, bytes := range f.blocks(encoded, width, height) {
		texels := f.decodeBlock(bytes)
		for y := range min(BlockSide, height-at.y) {
			for x := range min(BlockSide, width-at.x) {
				*(*texel)(rgba[4*((at.y+y)*width+at.x+x):]) = texels[y*BlockSide+x]
			}
		}
	}
}

func (f Format) decodeBlock(encoded []byte) (texels block) {
	colors := binary.LittleEndian.Uint64(encoded[len(encoded)-8:])
	palette := f.colorPalette(uint16(colors), uint16(colors>>16))
	for i := range texels {
		texels[i] = palette[colors>>(32+2*i)&3]
	}
	switch alphas := binary.LittleEndian.Uint64(encoded); f {
	case DXT3:
		for i := range texels {
			texels[i][3] = byte(alphas>>(4*i)&15) * 17
		}
	case DXT5:
		palette := alphaPalette(byte(alphas), byte(alphas>>8))
		for i := range texels {
			texels[i][3] = palette[alphas>>(16+3*i)&7]
		}
	}
	return texels
}
