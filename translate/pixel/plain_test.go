package pixel

// These follow GL 1.5 §3.6.4 and §4.3.2 a pixel at a time. Every other path must give the same bits.

import "github.com/fixedfunc/glvk/internal/linear"

func (im *Image) unpackPlainly(dst Colors, ops Operations) {
	channels, changes := im.group.channels[:im.group.count], ops.ChangesColor()
	for before, row := range im.rows() {
		for x := range im.Width {
			var components [4]float64
			for k := range channels {
				components[k] = im.fraction(row, x, k)
			}
			rgba := expand(channels, components[:], 1)
			for c, value := range rgba {
				if changes {
					value = ops.color(channel(c), value)
				}
				rgba[c] = ops.final(value)
			}
			dst.set(before+x, rgba)
		}
	}
}

func (im *Image) packPlainly(src Colors, ops Operations, rule luminanceRule) {
	ops.Unclamped = ops.Unclamped && im.holdsAnyNumber()
	for before, row := range im.rows() {
		for x := range im.Width {
			var values [luminance + 1]float64
			for c, value := range src.At(before + x) {
				values[c] = ops.color(channel(c), value)
			}
			values[luminance] = values[red]
			if rule == sumOfColors {
				values[luminance] += values[green] + values[blue]
			}
			for k, c := range im.group.channels[:im.group.count] {
				im.setFraction(row, x, k, ops.final(values[c]))
			}
		}
	}
}

// final is the clamp that ends the transfer of a colour component.
func (o Operations) final(value float64) float64 {
	if o.Unclamped {
		return value
	}
	return linear.Saturate(value)
}
