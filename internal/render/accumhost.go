package render

import (
	"iter"

	"github.com/fixedfunc/glvk/internal/core/framebuffer"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/internal/support/hostmem"
	"github.com/fixedfunc/glvk/translate"
	"github.com/fixedfunc/glvk/translate/pixel"
	"github.com/fixedfunc/glvk/vkbackend"
)

// hostSums is an Accumulation in the host's memory.
type hostSums struct {
	bounds vkbackend.Rect
	sums   pixel.Sums
}

func newHostSums(width, height int, earlier Accumulation) (Accumulation, error) {
	sums, err := hostmem.Make[float32](4 * width * height)
	if err != nil {
		return nil, err
	}
	s := &hostSums{vkbackend.Rect{Width: width, Height: height}, sums}
	if old, ok := earlier.(*hostSums); ok {
		for y, row := range old.rows(old.bounds.Intersect(s.bounds)) {
			copy(s.sums[4*y*width:], row)
		}
	}
	return s, nil
}

func (s *hostSums) Bounds() vkbackend.Rect { return s.bounds }

func (s *hostSums) Retain() {}

func (s *hostSums) Release() {}

// rows numbers those of an area from zero.
func (s *hostSums) rows(area vkbackend.Rect) iter.Seq2[int, pixel.Sums] {
	return func(yield func(int, pixel.Sums) bool) {
		for y := range area.Height {
			if !yield(y, s.sums[4*((area.Y+y)*s.bounds.Width+area.X):][:4*area.Width]) {
				return
			}
		}
	}
}

func (s *hostSums) Clear(_ *Pixels, area vkbackend.Rect, color linear.Vec4) error {
	for _, row := range s.rows(area) {
		translate.Fill(translate.View[linear.Vec4](translate.Bytes(row)), color)
	}
	return nil
}

func (s *hostSums) Load(px *Pixels, area vkbackend.Rect, from *framebuffer.Buffers, weight float32) error {
	rgba, err := px.read(from.Colors[0], vkbackend.Color, area)
	if err != nil {
		return err
	}
	for y, row := range s.rows(area) {
		clear(row)
		row.Add(rgba[y*len(row):], weight)
	}
	return nil
}

func (s *hostSums) Accumulate(px *Pixels, area vkbackend.Rect, from *framebuffer.Buffers, weight float32) error {
	rgba, err := px.read(from.Colors[0], vkbackend.Color, area)
	if err != nil {
		return err
	}
	for y, row := range s.rows(area) {
		row.Add(rgba[y*len(row):], weight)
	}
	return nil
}

func (s *hostSums) Add(_ *Pixels, area vkbackend.Rect, value float32) error {
	for _, row := range s.rows(area) {
		row.Adjust(1, value)
	}
	return nil
}

func (s *hostSums) Multiply(_ *Pixels, area vkbackend.Rect, value float32) error {
	for _, row := range s.rows(area) {
		row.Adjust(value, 0)
	}
	return nil
}

func (s *hostSums) Return(px *Pixels, area vkbackend.Rect, weight float32) error {
	for y := area.Y; y < area.Y+area.Height; y += TileSize {
		for x := area.X; x < area.X+area.Width; x += TileSize {
			tile := area.Intersect(vkbackend.Rect{X: x, Y: y, Width: TileSize, Height: TileSize})
			if err := s.returnTile(px, tile, weight); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *hostSums) returnTile(px *Pixels, tile vkbackend.Rect, weight float32) error {
	picture := inPlace(tile)
	picture.Decoded = px.derived.Buffers.Encode
	return px.DrawColors(&picture, vkbackend.RGBA8, func(colors pixel.Colors) {
		for y, row := range s.rows(tile) {
			row.Round(colors.Bytes[y*len(row):], weight)
		}
	})
}
