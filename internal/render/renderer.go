// Package render turns GL's state and vertices into the back end's draws. It derives keys and
// uniforms from the state that changed, merges neighbouring draws, and falls back on the CPU
// where a device cannot do what GL asks.
package render

import (
	"slices"

	"github.com/fixedfunc/glvk/internal/core/geometry"
	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/internal/core/texture"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/translate"
	"github.com/fixedfunc/glvk/vkbackend"
)

// Buffers are the parts of a framebuffer that commands draw into, or read from.
type Buffers struct {
	vkbackend.Attachments
	Width, Height        int
	Samples              int // zero or vkbackend.Samples
	Channels             texture.Channels
	HasDepth, HasStencil bool
}

// Bounds returns the whole framebuffer.
func (b *Buffers) Bounds() vkbackend.Rect { return vkbackend.Rect{Width: b.Width, Height: b.Height} }

// Host is what a Renderer needs from its context.
type Host interface {
	// DrawBuffers is asked again after DirtyFramebuffer, and after DirtyTexture if Offscreen.
	DrawBuffers() Buffers
	// Offscreen reports whether draws go to a framebuffer object.
	Offscreen() bool
	// Fail reports that the device could not do something, which is then left undone. It sets every dirty bit.
	Fail(error)
}

// Sink takes clipped primitives in the render modes that draw nothing.
type Sink interface {
	geometry.Sink
	SetViewport(geometry.Viewport)
}

// Renderer draws for one context.
type Renderer struct {
	// Sink, if set, takes the primitives in place of the device. Set DirtyRenderMode with it.
	Sink Sink

	state     *state.State
	host      Host
	rec       *vkbackend.Recorder
	caps      *vkbackend.Caps
	provoking translate.Provoking

	derived
	// setup and uniforms are what the batch will be drawn with.
	setup    vkbackend.Setup
	uniforms uniforms
	// variant is what setup was specialised for, if current is set.
	variant variant
	current bool

	batch     batch
	materials materialTable
	large     large
	parked    parked
	pieces    pieces
	software  software
	targets   recent[vkbackend.Attachments, *vkbackend.Target]
	scratch   recent[scratchKey, *vkbackend.Image]
	quads     quads
	withCopy  vkbackend.Setup
}

// New returns a renderer that follows s, and clears its dirty bits.
func New(s *state.State, host Host, rec *vkbackend.Recorder) *Renderer {
	r := &Renderer{state: s, host: host, rec: rec, caps: &rec.Device().Caps}
	if r.caps.ProvokingLast {
		r.provoking = translate.ProvokingLast
	}
	r.general.Pipeline.Topology = vkbackend.Triangles
	r.software.expander.Draw = r.drawExpanded
	r.uniforms.register(rec)
	return r
}

// Recorder returns the recorder with all earlier draws in it.
func (r *Renderer) Recorder() *vkbackend.Recorder {
	r.flush()
	return r.rec
}

// Close releases what the renderer holds. The recorder stays open.
func (r *Renderer) Close() {
	r.ForgetBuffers()
	r.scratch.clear()
	r.releaseTextures()
	r.batch.close()
}

// ForgetBuffers lets go of the framebuffers that were drawn into, so that deleted ones are freed.
func (r *Renderer) ForgetBuffers() {
	r.apply(&vkbackend.Setup{})
	r.general.Target = nil
	r.targets.clear()
	r.state.Dirty |= state.DirtyFramebuffer
}

// succeeded reports an error to the host.
func (r *Renderer) succeeded(err error) bool {
	if err != nil {
		r.large.found = r.large.found[:0]
		r.host.Fail(err)
	}
	return err == nil
}

// apply makes next the setup of the draws that follow.
func (r *Renderer) apply(next *vkbackend.Setup) {
	s := &r.setup
	r.current = false
	textures := next.Textures[:next.TextureCount]
	sameTextures := slices.Equal(s.Textures[:s.TextureCount], textures)
	if sameTextures && s.Target == next.Target && s.Pipeline == next.Pipeline && s.Numbers == next.Numbers {
		return
	}
	if r.endBatch(true); s.Target != next.Target {
		r.recordParked()
	}
	if s.Pipeline.Shaders != next.Pipeline.Shaders || s.Target == nil {
		r.batch.setInputs(&next.Pipeline.Shaders)
	}
	if !sameTextures {
		next.RetainTextures()
		s.ReleaseTextures()
		s.TextureCount = copy(s.Textures[:], textures)
	}
	if s.Target != next.Target {
		if next.Target != nil {
			next.Target.Retain()
		}
		if s.Target != nil {
			s.Target.Release()
		}
	}
	s.Target, s.Pipeline, s.Numbers = next.Target, next.Pipeline, next.Numbers
}

// record draws geometry with the current setup.
func (r *Renderer) record(object *shaders.Object, g *vkbackend.Geometry) {
	setup := &r.setup
	if setup.Pipeline.Shaders.Fragment.LogicOp != 0 {
		if setup = r.withDestinationCopy(); setup == nil {
			return
		}
	}
	g.Large, r.large.found = r.large.found, r.large.found[:0]
	r.succeeded(r.rec.Draw(setup, object, g))
	g.Large = nil
}
