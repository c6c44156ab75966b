package pixel

import "github.com/fixedfunc/glvk/internal/linear"

// luminanceRule gives the weights of red, green and blue in a packed luminance.
type luminanceRule [3]float64

var (
	sumOfColors = luminanceRule{1, 1, 1}
	redAlone    = luminanceRule{1, 0, 0}
)

// PackColor fills a Color image from RGBA8 pixels as ReadPixels does: luminance
// is the sum of red, green and blue. No Pack method touches the bytes or bits between rows.
func (im *Image) PackColor(src []byte, ops Operations) { im.packColor(src, ops, sumOfColors) }

// PackTexels fills a Color image from RGBA8 texels as GetTexImage does: with no
// transfer, and with red as the luminance.
func (im *Image) PackTexels(src []byte) { im.packColor(src, NoOperations(), redAlone) }

func (im *Image) packColor(src []byte, ops Operations, rule luminanceRule) {
	order, ok := im.byteOrder()
	if !ok || ops.ChangesColor() || order.channels[0] == luminance {
		im.packAnyColor(src, ops, rule)
		return
	}
	for before, row := range im.rows() {
		order.pack(row, src[4*before:][:4*im.Width])
	}
}

func (im *Image) packAnyColor(src []byte, ops Operations, rule luminanceRule) {
	for before, row := range im.rows() {
		for x := range im.Width {
			var values [luminance + 1]float64
			for c, value := range src[4*(before+x):][:4] {
				values[c] = ops.color(channel(c), float64(value)/255)
			}
			values[luminance] = rule[red]*values[red] + rule[green]*values[green] + rule[blue]*values[blue]
			for k, c := range im.group.channels[:im.group.count] {
				im.setFraction(row, x, k, linear.Saturate(values[c]))
			}
		}
	}
}

// PackDepth fills the depths of a Depth or DepthStencil image.
func (im *Image) PackDepth(src []float32, ops Operations) {
	for before, row := range im.rows() {
		for x, depth := range src[before:][:im.Width] {
			im.setFraction(row, x, 0, ops.depth(float64(depth)))
		}
	}
}

// PackStencil fills the indices of a Stencil or DepthStencil image.
func (im *Image) PackStencil(src []byte, ops Operations) {
	for before, row := range im.rows() {
		for x, value := range src[before:][:im.Width] {
			im.setIndex(row, x, im.group.count-1, ops.stencil(float64(value)))
		}
	}
}

// PackMask fills an image of type BITMAP from a 0 or a 1 for each pixel.
func (im *Image) PackMask(src []byte) { im.PackStencil(src, NoOperations()) }
