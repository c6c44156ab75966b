// Package framebuffer holds framebuffer objects and their completeness (ARB_framebuffer_object).
package framebuffer

import (
	"slices"

	"github.com/fixedfunc/glvk/internal/core/texture"
	"github.com/fixedfunc/glvk/internal/glenum"
	"github.com/fixedfunc/glvk/vkbackend"
)

// Point is an attachment point. Colour attachment i is Point(i).
type Point uint8

// The attachment points.
const (
	MaxColors        = vkbackend.MaxColors
	Depth      Point = MaxColors
	Stencil          = Depth + 1
	pointCount       = Stencil + 1
)

// Attachment is an image of a texture or a renderbuffer. It has no Object if nothing is attached.
type Attachment struct {
	texture.Place
	Z int // the slice of a volume
}

// Object is a framebuffer object.
type Object struct {
	Name                   uint32
	DrawBuffer, ReadBuffer glenum.Enum // NONE or a colour attachment
	Attachments            [pointCount]Attachment
}

// New returns an object with nothing attached.
func New(name uint32) *Object {
	return &Object{Name: name, DrawBuffer: glenum.COLOR_ATTACHMENT0, ReadBuffer: glenum.COLOR_ATTACHMENT0}
}

// Attach sets an attachment, which keeps its object alive.
func (o *Object) Attach(p Point, a Attachment) {
	texture.Assign(&o.Attachments[p].Object, a.Object)
	o.Attachments[p] = a
}

// Detach removes every attachment of a texture or renderbuffer, or all of them for nil.
func (o *Object) Detach(t *texture.Object) {
	for p := range pointCount {
		if t == nil || o.Attachments[p].Object == t {
			o.Attach(p, Attachment{})
		}
	}
}

// color returns the attachment that a draw or read buffer names, if there is one.
func (o *Object) color(buffer glenum.Enum) *Attachment {
	if buffer == glenum.NONE || o.Attachments[buffer-glenum.COLOR_ATTACHMENT0].Object == nil {
		return nil
	}
	return &o.Attachments[buffer-glenum.COLOR_ATTACHMENT0]
}

// lacks reports whether a draw or read buffer makes the object incomplete. GL 4.1 dropped the rule,
// so programs from newer drivers leave a shadow map's buffers at their initial value.
func (o *Object) lacks(buffer glenum.Enum) bool {
	hasColors := [MaxColors]Attachment(o.Attachments[:]) != [MaxColors]Attachment{}
	return buffer != glenum.NONE && o.color(buffer) == nil && (hasColors || buffer != glenum.COLOR_ATTACHMENT0)
}

func (p Point) accepts(l texture.Layout) bool {
	switch p {
	case Depth:
		return l.HasDepth()
	case Stencil:
		return l.HasStencil()
	}
	return l.Channels() != 0 && !l.Compressed()
}

// Status returns FRAMEBUFFER_COMPLETE, or what is wrong.
func (o *Object) Status(maxSize int) glenum.Enum {
	status := glenum.FRAMEBUFFER_COMPLETE
	attached, samples := false, 0
	for p := range pointCount {
		a := &o.Attachments[p]
		if a.Object == nil {
			continue
		}
		switch l := a.Layout(); {
		case l.Empty() || a.Z >= l.Depth || !p.accepts(l):
			return glenum.FRAMEBUFFER_INCOMPLETE_ATTACHMENT
		case attached && l.Samples != samples:
			return glenum.FRAMEBUFFER_INCOMPLETE_MULTISAMPLE
		case l.Base == glenum.INTENSITY || max(l.Width, l.Height) > maxSize: // Blending could not read intensity as alpha.
			status = glenum.FRAMEBUFFER_UNSUPPORTED
			fallthrough
		default:
			attached, samples = true, l.Samples
		}
	}
	depth, stencil := o.Attachments[Depth], o.Attachments[Stencil]
	switch {
	case !attached:
		return glenum.FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT
	case o.lacks(o.DrawBuffer):
		return glenum.FRAMEBUFFER_INCOMPLETE_DRAW_BUFFER
	case o.lacks(o.ReadBuffer):
		return glenum.FRAMEBUFFER_INCOMPLETE_READ_BUFFER
	case depth.Object != nil && stencil.Object != nil && depth != stencil: // Vulkan has one attachment for both.
		return glenum.FRAMEBUFFER_UNSUPPORTED
	}
	return status
}

// Describe returns the object's buffers, with a draw or read buffer's colours, without their images.
func (o *Object) Describe(buffer glenum.Enum) (b Buffers) {
	b.HasDepth, b.HasStencil = o.Attachments[Depth].Object != nil, o.Attachments[Stencil].Object != nil
	b.Width, b.Height = texture.MaxSize, texture.MaxSize
	for p := range pointCount {
		if a := &o.Attachments[p]; a.Object != nil {
			l := a.Layout()
			b.Width, b.Height, b.Samples = min(b.Width, l.Width), min(b.Height, l.Height), l.Samples
			if a == o.color(buffer) {
				b.Channels = l.Channels()
			}
		}
	}
	return b
}

// Buffers is Describe with the images, for a complete object.
func (o *Object) Buffers(rec *vkbackend.Recorder, buffer glenum.Enum) (Buffers, error) {
	b := o.Describe(buffer)
	var err error
	if a := o.color(buffer); a != nil {
		b.Colors[0], err = a.Attachment(rec, a.Z)
	}
	for _, p := range [...]Point{Depth, Stencil} {
		if a := &o.Attachments[p]; a.Object != nil && err == nil {
			b.DepthStencil, err = a.Attachment(rec, a.Z)
		}
	}
	if err != nil {
		return Buffers{}, err
	}
	return b, nil
}

// Holds reports whether an image is attached.
func (o *Object) Holds(p texture.Place) bool {
	return slices.ContainsFunc(o.Attachments[:], func(a Attachment) bool { return a.Place == p })
}
