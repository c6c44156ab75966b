package render

import (
	"cmp"

	"github.com/fixedfunc/glvk/internal/core/framebuffer"
	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/internal/core/texture"
	"github.com/fixedfunc/glvk/internal/render/batch"
	"github.com/fixedfunc/glvk/internal/render/derive"
	"github.com/fixedfunc/glvk/shaders"
	"github.com/fixedfunc/glvk/shaders/ir"
	"github.com/fixedfunc/glvk/vkbackend"
)

// images owns what draws write and sample.
type images struct {
	derive.Images
	room    [ir.StageCount][ir.MaxSamplers]texture.Sampling // behind Textures; zero past their ends
	targets recent[vkbackend.Attachments, *vkbackend.Target]
	loops   [vkbackend.MaxColors + 1]loopCopy // by attachment

	batch   *batch.Batcher
	scratch *scratch
	device  *vkbackend.Device
}

// ResolveTextures finds the images of the textures that the shaders read, or the units apply. That may
// move an image that a framebuffer object has attached, so SetTarget must follow if one is drawn into.
// A texture that fails counts as incomplete.
func (r *Renderer) ResolveTextures() (failure error) {
	im := &r.images
	im.releaseTextures()
	for stage := range ir.StageCount {
		shader := r.gl.Programs.Shader(stage)
		if shader != im.Shaders[stage] { // Another context can give the bound ARB program a new string.
			im.Shaders[stage] = shader
			r.gl.Dirty |= state.DirtyProgram
		}
		if shader != nil {
			for _, sampler := range shader.Samplers {
				failure = cmp.Or(im.add(stage, r.gl.Sampled(sampler)), failure)
			}
		} else if stage == ir.Fragment {
			for unit := range shaders.MaxTextureUnits {
				failure = cmp.Or(im.add(stage, r.gl.Texture.Applied(unit)), failure)
			}
		}
	}
	return failure
}

// add gives a stage its next texture, which is nil for a unit that is off.
func (im *images) add(stage ir.Stage, o *texture.Object) error {
	next := len(im.Textures[stage])
	im.Textures[stage] = im.room[stage][:next+1]
	for o != nil && !o.Sample(&im.device.Caps, &im.Textures[stage][next]) {
		if err := o.Gather(im.batch.Recorder()); err != nil {
			return err
		}
	}
	return nil
}

// sampled yields the textures that have an image.
func (im *images) sampled(yield func(*texture.Sampling) bool) {
	for _, textures := range im.Textures {
		for i := range textures {
			if s := &textures[i]; s.Texture.Image != nil && !yield(s) {
				return
			}
		}
	}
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
	releaseLoops(&r.images.loops)
	r.gl.Dirty |= state.DirtyFramebuffer
	return r.batch.Err()
}

func (im *images) releaseTextures() {
	for s := range im.sampled {
		s.Texture.Image.Release()
		*s = texture.Sampling{}
	}
	im.Textures = [ir.StageCount][]texture.Sampling{}
}

func (im *images) close() {
	im.releaseTextures()
	im.targets.clear()
	releaseLoops(&im.loops)
}

// loopCopy is what draws sample in place of an image that they also draw into. Both are retained.
type loopCopy struct{ original, duplicate *vkbackend.Image }

// breakFeedbackLoops makes draws sample a copy of a texture that they also draw into. GL leaves
// the texels undefined then; Vulkan forbids it. One copy serves for as long as the loop lasts.
func (im *images) breakFeedbackLoops() error {
	before := im.loops
	im.loops = [len(before)]loopCopy{}
	defer releaseLoops(&before)
	for s := range im.sampled {
		t := &s.Texture
		attachment, attached := im.drawsInto(t)
		if !attached {
			continue
		}
		loop := &im.loops[attachment]
		if before[attachment].original == t.Image {
			*loop, before[attachment] = before[attachment], loopCopy{}
		}
		if loop.original == nil {
			duplicate, err := im.scratch.duplicate(t.Image, attachment)
			if err != nil {
				return err
			}
			*loop = loopCopy{t.Image, duplicate}
			loop.original.Retain()
			loop.duplicate.Retain()
		}
		loop.duplicate.Retain()
		t.Image.Release()
		t.Image = loop.duplicate
	}
	return nil
}

func releaseLoops(loops *[vkbackend.MaxColors + 1]loopCopy) {
	for i, loop := range loops {
		if loop.original != nil {
			loop.original.Release()
			loop.duplicate.Release()
			loops[i] = loopCopy{}
		}
	}
}

// drawsInto returns the number of the first attachment that is one of a texture's levels.
func (im *images) drawsInto(t *vkbackend.Texture) (attachment int, attached bool) {
	for l := range im.Buffers.Layers {
		if l.Image == t.Image && l.Level >= int(t.FirstLevel) && l.Level < int(t.FirstLevel+t.Levels) {
			return attachment, true
		}
		attachment++
	}
	return 0, false
}
