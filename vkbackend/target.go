package vkbackend

import (
	"fmt"
	"sync"

	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// MaxColors is the most colour layers that a draw writes. A device may allow fewer: see Caps.MaxColors.
const MaxColors = 8

// Attachments are the layers to draw into. They have one sample count, and none is a volume's.
type Attachments struct {
	Colors       [MaxColors]Layer // with no gaps
	DepthStencil Layer
	// Encode makes the colour layers that can be sRGB take and blend linear colours. Without it they store what they are given.
	Encode bool
}

// formatOf returns the format as which a layer is drawn into.
func (a *Attachments) formatOf(l Layer) Format {
	switch im := l.Image; {
	case im.Format != SRGBA8 && !im.EitherEncoding:
		return im.Format
	case a.Encode:
		return SRGBA8
	}
	return RGBA8
}

// Target is a set of attachments that is ready to draw into. Its size is that of the smallest.
type Target struct {
	resource
	Attachments   Attachments
	Width, Height int

	layers      []Layer
	format      passFormat
	framebuffer native.Framebuffer
}

// passFormat is what makes render passes compatible.
type passFormat struct {
	colors              [MaxColors]Format
	colorCount, samples uint8
	depthStencil        Format // a colour format if there is no such attachment
}

// NewTarget returns a target. One with no attachment has one pixel.
func (d *Device) NewTarget(a Attachments) (*Target, error) {
	t := &Target{Attachments: a, Width: d.MaxTargetSize, Height: d.MaxTargetSize}
	if a == (Attachments{}) {
		t.Width, t.Height, t.format.samples = 1, 1, 1
	}
	var views []native.ImageView
	for l := range a.Layers {
		format := a.formatOf(l)
		view, err := l.Image.viewAs(format, Flat, l.subresource())
		if err != nil {
			return nil, err
		}
		views, t.layers = append(views, view), append(t.layers, l)
		width, height, _ := l.Size()
		t.Width, t.Height, t.format.samples = min(t.Width, width), min(t.Height, height), uint8(l.Image.Samples)
		if format.IsDepthStencil() {
			t.format.depthStencil = format
		} else {
			t.format.colors[t.format.colorCount] = format
			t.format.colorCount++
		}
	}
	if t.ColorCount() > d.MaxColors {
		return nil, fmt.Errorf("%d colour attachments are more than the Vulkan device's %d", t.ColorCount(), d.MaxColors)
	}
	pass, err := d.renderPass(passKey{passFormat: t.format})
	if err != nil {
		return nil, err
	}
	var arena native.Arena
	defer arena.Free()
	info := native.FramebufferCreateInfo{
		RenderPass:      pass,
		AttachmentCount: uint32(len(views)), PAttachments: native.Put(&arena, views...),
		Width: uint32(t.Width), Height: uint32(t.Height), Layers: 1,
	}
	handle, err := create(d, "vkCreateFramebuffer", d.calls.CreateFramebuffer, &info)
	if err != nil {
		return nil, err
	}
	t.framebuffer = handle
	a.Retain()
	a.each(func(im *Image) { im.targets.Add(1) })
	t.own(func() {
		d.calls.DestroyFramebuffer(handle)
		a.each(func(im *Image) { im.targets.Add(-1) })
		a.Release()
	})
	return t, nil
}

// ColorCount returns the number of colour attachments.
func (t *Target) ColorCount() int { return int(t.format.colorCount) }

// ColorFormat returns the format as which a colour attachment is drawn into.
func (t *Target) ColorFormat(index int) Format { return t.format.colors[index] }

// Multisampled reports whether the attachments have more than one sample.
func (t *Target) Multisampled() bool { return t.format.samples > 1 }

type passKey struct {
	passFormat
	cleared Aspect
}

type passCache struct {
	lock   sync.Mutex
	passes map[passKey]native.RenderPass
}

func (d *Device) renderPass(key passKey) (native.RenderPass, error) {
	d.passes.lock.Lock()
	defer d.passes.lock.Unlock()
	if pass, ok := d.passes.passes[key]; ok {
		return pass, nil
	}
	pass, err := d.createPass(key)
	if err == nil {
		if d.passes.passes == nil {
			d.passes.passes = map[passKey]native.RenderPass{}
		}
		d.passes.passes[key] = pass
	}
	return pass, err
}

func (d *Device) createPass(key passKey) (native.RenderPass, error) {
	var arena native.Arena
	defer arena.Free()
	load := func(a Aspect) vk.AttachmentLoadOp {
		if key.cleared&a != 0 {
			return vk.AttachmentLoadOpClear
		}
		return vk.AttachmentLoadOpLoad
	}
	var attachments []native.AttachmentDescription
	attach := func(format vk.Format, first Aspect, u usage) native.AttachmentReference {
		attachments = append(attachments, native.AttachmentDescription{
			Format: format, Samples: vk.SampleCountFlagBits(key.samples), InitialLayout: u.layout, FinalLayout: u.layout,
			LoadOp: load(first), StoreOp: vk.AttachmentStoreOpStore, StencilLoadOp: load(Stencil), StencilStoreOp: vk.AttachmentStoreOpStore,
		})
		return native.AttachmentReference{Attachment: uint32(len(attachments) - 1), Layout: u.layout}
	}
	var colors []native.AttachmentReference
	for _, format := range key.colors[:key.colorCount] {
		colors = append(colors, attach(d.nativeFormat(format), Color, colorAttached))
	}
	subpass := native.SubpassDescription{ColorAttachmentCount: uint32(len(colors)), PColorAttachments: native.Put(&arena, colors...)}
	if key.depthStencil.IsDepthStencil() {
		subpass.PDepthStencilAttachment = native.Put(&arena, attach(d.nativeFormat(key.depthStencil), Depth, depthAttached))
	}
	// This orders a pass after earlier ones on the same images, between which there is no barrier.
	stages, access := colorAttached.stages|depthAttached.stages, colorAttached.access|depthAttached.access
	afterEarlier := native.SubpassDependency{
		SrcSubpass: vk.SubpassExternal, SrcStageMask: stages, DstStageMask: stages, SrcAccessMask: access, DstAccessMask: access,
	}
	return create(d, "vkCreateRenderPass", d.calls.CreateRenderPass, &native.RenderPassCreateInfo{
		AttachmentCount: uint32(len(attachments)), PAttachments: native.Put(&arena, attachments...),
		SubpassCount: 1, PSubpasses: native.Put(&arena, subpass),
		DependencyCount: 1, PDependencies: native.Put(&arena, afterEarlier),
	})
}

func (d *Device) destroyPasses() {
	for _, pass := range d.passes.passes {
		d.calls.DestroyRenderPass(pass)
	}
}

// Layers yields the attachments that are present, the colours first.
func (a *Attachments) Layers(yield func(Layer) bool) {
	for _, l := range a.Colors {
		if l.Image != nil && !yield(l) {
			return
		}
	}
	if a.DepthStencil.Image != nil {
		yield(a.DepthStencil)
	}
}

func (a Attachments) each(do func(*Image)) {
	for l := range a.Layers {
		do(l.Image)
	}
}

// Retain adds a reference to each image.
func (a Attachments) Retain() Attachments {
	a.each((*Image).Retain)
	return a
}

// Release drops a reference to each image.
func (a Attachments) Release() { a.each((*Image).Release) }
