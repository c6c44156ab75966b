package model

var white = [4]uint8{255, 255, 255, 255}

// colorScale takes some colours to the range from 0 to 1, as some exporters count to 255 in floats.
func colorScale(colors ...Vector) float32 {
	for _, c := range colors {
		if max(c[0], c[1], c[2]) > 1.5 {
			return 1.0 / 255
		}
	}
	return 1
}

func toByte(fraction float32) uint8 { return uint8(min(max(fraction, 0), 1)*255 + 0.5) }

func toColor(c Vector, scale float32) [4]uint8 {
	return [4]uint8{toByte(c[0] * scale), toByte(c[1] * scale), toByte(c[2] * scale), 255}
}

// toColors returns nil unless there is a colour for each of count items.
func toColors(values []Vector, count int) [][4]uint8 {
	if len(values) != count || count == 0 {
		return nil
	}
	colors, scale := make([][4]uint8, count), colorScale(values...)
	for i, c := range values {
		colors[i] = toColor(c, scale)
	}
	return colors
}
