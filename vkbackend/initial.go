package vkbackend

import (
	vk "github.com/vulkan-go/vulkan"

	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// An image gets its first contents from whichever submission is the first to use it. Which context
// made it does not matter, so one that is slow to flush cannot wipe another's texels.

// initial is what an image that is not initialised will start with. Device.initialising guards it.
type initial struct {
	source  *Image // retained; nil stands for zeros and the farthest depth
	givenBy uint64 // the last submission that has the commands for it
}

// fate says what becomes of the texels that an image has before a command.
type fate bool

const (
	kept        fate = false
	overwritten fate = true
)

// freshImage is one that a submission must initialise, with the fate of its texels at their first use.
type freshImage struct {
	*Image
	fate fate
}

// fateOf returns what writing some aspects of a box does to the layer's whole image.
func fateOf(l Layer, box Box, aspects Aspect) fate {
	im := l.Image
	return im.Levels*im.Faces() == 1 && box == l.Whole() && aspects&im.Aspects() == im.Aspects()
}

func (r *Recorder) holdImage(im *Image, f fate) {
	if r.hold(&im.resource) && !im.initialised.Load() {
		r.fresh = append(r.fresh, freshImage{im, f})
	}
}

// Inherit gives a colour image of one layer the texels of another of its kind. They are copied only at
// its next use, and not at all if that overwrites them. Before the source changes, call Initialise.
// It reports false, and does nothing, unless all work on the two has been submitted.
func (r *Recorder) Inherit(im, source *Image) bool {
	r.device.initialising.Lock()
	defer r.device.initialising.Unlock()
	if !source.initialised.Load() || r.early.Len()+r.main.Len() > 0 {
		return false
	}
	source.Retain()
	im.dropSource()
	im.initial.source = source
	im.initialised.Store(false)
	im.changes.Add(1)
	return true
}

// Initialise makes sure that an image has its first contents before any later command runs.
func (r *Recorder) Initialise(im *Image) { r.holdImage(im, kept) }

func (im *Image) dropSource() {
	if source := im.initial.source; source != nil {
		im.initial.source = nil
		source.Release()
	}
}

// recordPrologue returns the commands that initialise the fresh images, followed by the early ones.
func (r *Recorder) recordPrologue() *native.Commands {
	c := &r.prologue
	c.Reset()
	for _, im := range r.fresh {
		im.initial.givenBy = 0
	}
	for _, im := range r.fresh {
		// An image that two recorders take turns to hold is in the list more than once.
		if !im.initialised.Load() && im.initial.givenBy != r.id {
			im.initial.givenBy = r.id
			r.initialise(c, im)
		}
	}
	c.Append(&r.early)
	return c
}

// initialise takes an image to its home usage.
func (r *Recorder) initialise(c *native.Commands, im freshImage) {
	first := Layer{Image: im.Image}
	all := first.subresource()
	all.LevelCount, all.LayerCount = uint32(im.Levels), uint32(im.Faces())
	discarded := usage{im.home.stages, im.home.access, vk.ImageLayoutUndefined} // An heir may still be in use.
	if im.fate == overwritten || im.IsCompressed() {                            // Vulkan cannot clear blocks.
		imageBarrier(c, im.handle, all, discarded, im.home)
		return
	}
	imageBarrier(c, im.handle, all, discarded, transferWrite)
	switch source := (Layer{Image: im.initial.source}); {
	case source.Image != nil:
		r.hold(&source.Image.resource)
		source.enter(c, transferRead)
		r.addCopy(c, first, 0, 0, source, source.Whole(), Color)
		source.leave(c, transferRead)
	case im.IsDepthStencil():
		native.Attach(c.Add(native.ClearDepthStencil, uint64(im.handle)), depthStencilValue(1, 0))
		native.Attach(c, all)
	default:
		native.Attach(c.Add(native.ClearColor, uint64(im.handle)), native.ClearValue{})
		native.Attach(c, all)
	}
	imageBarrier(c, im.handle, all, transferWrite, im.home)
}

// markInitialised follows the submission of the prologue.
func (r *Recorder) markInitialised() {
	for _, im := range r.fresh {
		im.initialised.Store(true)
		im.dropSource()
	}
}
