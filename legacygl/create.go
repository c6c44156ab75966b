package legacygl

import (
	"errors"
	"fmt"
	"log/slog"

	"github.com/fixedfunc/glvk/internal/core/vertex"
	"github.com/fixedfunc/glvk/internal/render"
	"github.com/fixedfunc/glvk/internal/winsys"
	"github.com/fixedfunc/glvk/vkbackend"
)

// Option is a setting of [NewHeadless], [NewOnWindow] or [NewInVulkan].
type Option func(*options)

type options struct {
	samples int
	logger  *slog.Logger
	share   *Context
	device  string
}

func optionsOf(settings []Option) (o options) {
	for _, setting := range settings {
		setting(&o)
	}
	return o
}

// WithDevice picks the first of [Devices] whose name contains a text, whatever its case. It overrides LEGACYGL_DEVICE.
func WithDevice(name string) Option { return func(o *options) { o.device = name } }

// WithSamples asks for multisampling. Any number above one gives four samples.
func WithSamples(samples int) Option { return func(o *options) { o.samples = samples } }

// WithLogger is [Context.SetLogger] from the start.
func WithLogger(logger *slog.Logger) Option { return func(o *options) { o.logger = logger } }

// SharingWith gives the context the textures, buffers, lists, programs, sync and framebuffer objects of another,
// which may be in use on another goroutine. It also takes that one's device.
func SharingWith(other *Context) Option { return func(o *options) { o.share = other } }

// NewHeadless returns a context that draws into a picture of its own, with alpha, depth, stencil
// and accumulation buffers. It needs no display. Close it when it is no longer needed.
func NewHeadless(width, height int, settings ...Option) (*Context, error) {
	o := optionsOf(settings)
	c, err := o.onDevice(o.device, width, height, nil)
	return c, named(err)
}

// named says whose error it is.
func named(err error) error {
	if err != nil {
		return fmt.Errorf("legacygl: %w", err)
	}
	return nil
}

func (o *options) onDevice(name string, width, height int, window *winsys.Window) (*Context, error) {
	if o.share != nil && name == "" {
		if device := o.share.device; device.RetainIfOpen() {
			return o.create(device, winsys.Bytes, width, height, window)
		}
		return nil, errCannotShare
	}
	device, err := vkbackend.OpenNamed(name)
	if err != nil {
		return nil, err
	}
	return o.create(device, winsys.Bytes, width, height, window)
}

// create takes over a use of the device.
func (o *options) create(device *vkbackend.Device, color winsys.Precision, width, height int, window *winsys.Window) (*Context, error) {
	defer device.Close()
	if err := checkSize(device, width, height); err != nil {
		return nil, err
	}
	config := winsys.Config{Alpha: true, Depth: true, Stencil: true, Accum: true, DoubleBuffer: true, Samples: o.samples, Color: color}
	surface, err := winsys.NewSurface(device, config, width, height, window)
	if err != nil {
		return nil, err
	}
	c, err := newContext(device, o.share)
	if err != nil {
		surface.Close()
		return nil, err
	}
	c.framebuffers.own = surface
	if err = c.bind(surface, surface); err == nil {
		_, err = surface.Buffers(c.recorder(), winsys.Back)
	}
	if err == nil && window != nil {
		err = surface.Connect()
	}
	if err != nil {
		_ = c.Close()
		return nil, err
	}
	if o.logger != nil {
		c.SetLogger(o.logger)
	}
	return c, nil
}

func checkSize(device *vkbackend.Device, width, height int) error {
	if width < 1 || height < 1 {
		return fmt.Errorf("a framebuffer of %dx%d has no pixels", width, height)
	}
	if max(width, height) > device.MaxTargetSize {
		return fmt.Errorf("a framebuffer of %dx%d: each side must be from 1 to %d", width, height, device.MaxTargetSize)
	}
	return nil
}

var errCannotShare = errors.New("the context to share with is closed, is on another device, or has lost its device")

func init() {
	winsys.BindingOf = func(c interface{ Flush() }) winsys.Binding { return (*binding)(c.(*Context)) }
	winsys.NewContext = func(device *vkbackend.Device, share winsys.Binding) (winsys.Binding, error) {
		other, _ := share.(*binding)
		c, err := newContext(device, (*Context)(other))
		if err != nil {
			return nil, err
		}
		return (*binding)(c), nil
	}
}

func newContext(device *vkbackend.Device, share *Context) (*Context, error) {
	c := &Context{device: device, shared: &shareGroup{}}
	c.shared.contexts.Store(1)
	if share != nil {
		if share.ended.Load() || share.device != device || device.Lost() || !share.shared.join() {
			return nil, errCannotShare
		}
		c.shared = share.shared
	}
	rec := device.Retain().NewRecorder()
	rec.Shared = &c.shared.several
	c.state.Reset()
	c.renderer = render.New(&c.state, rec)
	c.selectMatrix()
	c.queries = indexedQueries()
	c.pixelStore.reset()
	c.arrays.reset()
	c.initTextures()
	c.initAssemblies()
	c.errors.logger = loggerFromEnvironment()
	return c, nil
}

// Close finishes the context's work and frees it. Later commands fail with InvalidOperation.
func (c *Context) Close() error {
	if c.phase == closed {
		return nil
	}
	c.ended.Store(true)
	c.immediate.Flush(func(*vertex.Arrays, *vertex.Primitives) {})
	c.immediate.End()
	c.lists.building.delete()
	c.phase, c.compiling, c.watched, c.lists = closed, false, 0, listState{}
	c.completeReads()
	rec := c.recorder()
	err := errors.Join(c.renderer.Close(), rec.Close())
	c.releaseAttribs()
	c.host.releaseTwins()
	c.releaseTextures()
	c.releaseProgram()
	if c.shared.contexts.Add(-1) == 0 {
		c.shared.release()
	}
	if own := c.framebuffers.own; own != nil {
		own.Close()
	}
	c.device.Close()
	return err
}

func (g *shareGroup) release() {
	for _, o := range g.framebuffers.Drain() {
		o.Detach(nil)
	}
	for _, o := range append(g.textures.Drain(), g.renderbuffers.Drain()...) {
		o.Release()
	}
	for _, o := range g.buffers.Drain() {
		o.Delete()
	}
	for _, l := range g.lists.Drain() {
		l.delete()
	}
	for _, fence := range g.syncs.fences.Drain() {
		fence.Release()
	}
}

// recorder returns the back end, with every earlier draw in it.
func (c *Context) recorder() *vkbackend.Recorder {
	rec, err := c.renderer.Recorder()
	c.succeeded(err)
	return rec
}

// Devices returns the names of the Vulkan devices, in the loader's order. Contexts use the first that
// works, or the one that [WithDevice] or LEGACYGL_DEVICE names.
func Devices() ([]string, error) { return vkbackend.DeviceNames() }
