package vkbackend

import (
	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/internal/support/sizes"
	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// Box is a box of texels. In a transfer it is not empty, and lies within its layer.
type Box struct{ X, Y, Z, Width, Height, Depth int }

// Texels returns the number of texels in the box.
func (b Box) Texels() int { return sizes.Product(sizes.Product(b.Width, b.Height), b.Depth) }

func (b Box) offset() native.Offset3D {
	return native.Offset3D{X: int32(b.X), Y: int32(b.Y), Z: int32(b.Z)}
}

func (b Box) extent() native.Extent3D {
	return native.Extent3D{Width: uint32(b.Width), Height: uint32(b.Height), Depth: uint32(b.Depth)}
}

func (b Box) corners() [2]native.Offset3D {
	return [2]native.Offset3D{b.offset(), {X: int32(b.X + b.Width), Y: int32(b.Y + b.Height), Z: int32(b.Z + b.Depth)}}
}

// isAhead reports whether a transfer can go early, and leave the render pass open: the main commands have not touched the image.
func (r *Recorder) isAhead(im *Image) bool { return im.usedBy.Load() < r.id }

// Write records an upload to one aspect of a layer with one sample. It returns memory for the
// texels, in tight rows, which the caller fills before the recorder's next call.
func (r *Recorder) Write(l Layer, box Box, aspect Aspect) ([]byte, error) {
	if err := r.makeRoom(); err != nil {
		return nil, err
	}
	standingIn, err := r.reserveStandIn(l.Image)
	if err != nil {
		return nil, err
	}
	from, texels, err := r.stage(l.Image.boxBytes(box, aspect))
	if err != nil {
		return nil, err
	}
	if aspect == Stencil {
		l.Image.noteStencilWrite()
	}
	switch f := fateOf(l, box, aspect); {
	case standingIn || r.isAhead(l.Image):
		r.holdImage(l.Image, f)
		r.addUpload(&r.early, r.writeAhead(l, box, standingIn), box, aspect, from)
	default:
		r.endPass()
		r.useToWrite(l.Image, f)
		r.addUpload(&r.main, l, box, aspect, from)
	}
	return texels, nil
}

// WriteUnused is Write for colours that no recorded command reads or writes. It never ends the render pass.
// The image must not be given to Write.
func (r *Recorder) WriteUnused(l Layer, box Box) ([]byte, error) {
	if err := r.makeRoom(); err != nil {
		return nil, err
	}
	from, texels, err := r.stage(box.Texels() * l.Image.TexelBytes(Color))
	if err != nil {
		return nil, err
	}
	r.holdImage(l.Image, kept)
	r.noteChange(l.Image)
	r.addUpload(&r.early, l, box, Color, from)
	return texels, nil
}

func (r *Recorder) addUpload(c *native.Commands, l Layer, box Box, aspect Aspect, from Span) {
	l.enter(c, transferWrite)
	region := l.region(box, aspect)
	region.BufferOffset = vk.DeviceSize(from.Offset)
	native.Attach(c.Add(native.BufferToImage, uint64(from.Buffer.handle), uint64(l.Image.handle)), region)
	l.leave(c, transferWrite)
}

// between takes two different layers to their transfer usages around a command, which leaves the first to some fate.
func (r *Recorder) between(to Layer, f fate, from Layer, record func(c *native.Commands)) error {
	if err := r.makeRoom(); err != nil {
		return err
	}
	c := &r.early
	if r.isAhead(to.Image) && r.isAhead(from.Image) {
		r.holdImage(from.Image, kept)
		r.holdImage(to.Image, f)
		r.noteChange(to.Image)
	} else {
		c = &r.main
		r.endPass()
		r.use(from.Image)
		r.useToWrite(to.Image, f)
	}
	transfer(c, to, from, record)
	return nil
}

func transfer(c *native.Commands, to, from Layer, record func(c *native.Commands)) {
	from.enter(c, transferRead)
	to.enter(c, transferWrite)
	record(c)
	to.leave(c, transferWrite)
	from.leave(c, transferRead)
}

// Copy copies a box to x and y of another layer. Both are volumes, or neither is. Colours with
// several samples may go to a layer with one, which resolves them. For depths or stencil values alone, see CopiesApart.
func (r *Recorder) Copy(to Layer, x, y int, from Layer, box Box, aspects Aspect) error {
	if aspects&Stencil != 0 && from.Image.stencilWritten.Load() {
		to.Image.noteStencilWrite()
	}
	written := Box{X: x, Y: y, Width: box.Width, Height: box.Height, Depth: box.Depth}
	if aspects != from.Image.Aspects() && from.Image.Samples == 1 {
		return r.copyApart(to, written, from, box, aspects)
	}
	return r.between(to, fateOf(to, written, aspects), from, func(c *native.Commands) { r.addCopy(c, to, x, y, from, box, aspects) })
}

func (r *Recorder) addCopy(c *native.Commands, to Layer, x, y int, from Layer, box Box, aspects Aspect) {
	if r.device.fake&copiesBothAspects != 0 {
		aspects = from.Image.Aspects()
	}
	region := native.ImageCopy{
		SrcSubresource: from.layers(aspects), SrcOffset: box.offset(),
		DstSubresource: to.layers(aspects), DstOffset: Box{X: x, Y: y}.offset(), Extent: box.extent(),
	}
	if from.Image.Samples > to.Image.Samples {
		native.Attach(c.Add(native.ResolveImage, uint64(from.Image.handle), uint64(to.Image.handle)), native.ImageResolve(region))
	} else {
		native.Attach(c.Add(native.CopyImage, uint64(from.Image.handle), uint64(to.Image.handle)), region)
	}
	r.Stats.Copies++
}

// Shrink fills a colour layer with a filtered copy of another. sRGB is filtered in linear light.
func (r *Recorder) Shrink(to, from Layer) error {
	return r.blit(to, to.Whole(), from, from.Whole(), vk.FilterLinear)
}

// Convert is Copy for flat colour layers of different formats, with one sample.
func (r *Recorder) Convert(to Layer, x, y int, from Layer, box Box) error {
	return r.blit(to, Box{X: x, Y: y, Width: box.Width, Height: box.Height, Depth: 1}, from, box, vk.FilterNearest)
}

func (r *Recorder) blit(to Layer, toBox Box, from Layer, fromBox Box, filter vk.Filter) error {
	return r.between(to, fateOf(to, toBox, Color), from, func(c *native.Commands) {
		r.Stats.Copies++
		native.Attach(c.Add(native.BlitImage, uint64(from.Image.handle), uint64(to.Image.handle), uint64(filter)), native.ImageBlit{
			SrcSubresource: from.layers(Color), SrcOffsets: fromBox.corners(),
			DstSubresource: to.layers(Color), DstOffsets: toBox.corners(),
		})
	})
}
