package render

import (
	"github.com/fixedfunc/glvk/internal/core/framebuffer"
	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/internal/core/texture"
	"github.com/fixedfunc/glvk/internal/render/batch"
	"github.com/fixedfunc/glvk/internal/render/derive"
	"github.com/fixedfunc/glvk/vkbackend"
)

// images owns what draws write and sample.
type images struct {
	derive.Images
	targets recent[vkbackend.Attachments, *vkbackend.Target]

	batch   *batch.Batcher
	scratch *scratch
	device  *vkbackend.Device
}

// ResolveTextures finds the images of the textures that the units apply. That may move an image
// that a framebuffer object has attached, so SetTarget must follow if one is drawn into.
// A unit that fails stays off.
func (r *Renderer) ResolveTextures() (failure error) {
	im := &r.images
	im.releaseTextures()
	for unit := range im.Textures {
		o := r.gl.Texture.Applied(unit)
		for o != nil && !o.Sample(&im.device.Caps, &im.Textures[unit]) {
			if err := o.Gather(im.batch.Recorder()); err != nil {
				failure = err
				break
			}
		}
	}
	return failure
}

// SetTarget says what draws go into. It follows ResolveTextures.
func (r *Renderer) SetTarget(buffers framebuffer.Buffers) (err error) {
	im := &r.images
	r.gl.Dirty |= state.DirtyFramebuffer
	im.Buffers, im.Target = buffers, nil
	if buffers.Attachments == (vkbackend.Attachments{}) {
		return nil
	}
	im.Target, err = im.targets.get(buffers.Attachments, im.device.NewTarget)
	if err != nil {
		return err
	}
	return im.breakFeedbackLoops()
}

// ForgetTargets lets go of the framebuffers that were drawn into, so that deleted ones are freed.
func (r *Renderer) ForgetTargets() error {
	r.batch.Forget()
	r.images.Target = nil
	r.images.targets.clear()
	r.gl.Dirty |= state.DirtyFramebuffer
	return r.batch.Err()
}

func (im *images) releaseTextures() {
	for unit := range im.Textures {
		if t := &im.Textures[unit].Texture; t.Image != nil {
			t.Image.Release()
			im.Textures[unit] = texture.Sampling{}
		}
	}
}

func (im *images) close() {
	im.releaseTextures()
	im.targets.clear()
}

// breakFeedbackLoops makes draws sample a copy of a texture that they also draw into. GL leaves
// the texels undefined then; Vulkan forbids it.
func (im *images) breakFeedbackLoops() error {
	for unit := range im.Textures {
		t := &im.Textures[unit].Texture
		if t.Image == nil || !im.drawsInto(t) {
			continue
		}
		duplicate, err := im.scratch.duplicate(t.Image)
		if err != nil {
			return err
		}
		duplicate.Retain()
		t.Image.Release()
		t.Image = duplicate
	}
	return nil
}

func (im *images) drawsInto(t *vkbackend.Texture) bool {
	for l := range im.Buffers.Layers {
		if l.Image == t.Image && l.Level >= int(t.FirstLevel) && l.Level < int(t.FirstLevel+t.Levels) {
			return true
		}
	}
	return false
}
