package vkbackend

import (
	"slices"

	"github.com/fixedfunc/glvk/vkbackend/internal/native"
)

// An upload to a texture that the open render pass has sampled would end that pass. So it goes early,
// to a stand-in: a copy of the texture, which later draws sample in its place. The texels are
// brought home before anything else uses the texture, and before the submission ends, so nobody else can tell.
// A recorder that shares its textures does without, since it could undo or miss another's upload.

const (
	maxStandIns = 128
	// standInLife is the number of submissions for which unused stand-ins are kept.
	standInLife = 256
)

// standIns holds those of one recorder.
type standIns struct {
	all          []*versions
	count, bytes int
	substituted  [MaxTextures]Texture
}

// versions are a texture's own image, which is not retained, and after it the stand-ins.
type versions struct {
	images  []version
	current int    // the one that has the newest texels
	changes uint64 // what the own image's count is, unless it was written in another way
	usedIn  int    // the number of the last submission that needed them
}

// version is an image with the part in which it is behind the current one.
type version struct {
	*Image
	stale    Rect // of the first layer
	allStale bool
}

func (s *standIns) of(im *Image) *versions {
	for _, v := range s.all {
		if v.images[0].Image == im {
			return v
		}
	}
	return nil
}

// substitute returns the textures with their current images.
func (s *standIns) substitute(textures []Texture) []Texture {
	if len(s.all) == 0 {
		return textures
	}
	textures = s.substituted[:copy(s.substituted[:], textures)]
	for i := range textures {
		if v := s.of(textures[i].Image); v != nil {
			textures[i].Image = v.images[v.current].Image
		}
	}
	return textures
}

func (s *standIns) drop(unwanted func(*versions) bool) {
	s.all = slices.DeleteFunc(s.all, func(v *versions) bool {
		if !unwanted(v) {
			return false
		}
		for _, standIn := range v.images[1:] {
			s.count, s.bytes = s.count-1, s.bytes-standIn.memory.size
			standIn.Release()
		}
		return true
	})
}

// prune comes between submissions, of which it takes the count.
func (s *standIns) prune(submissions int) {
	s.drop(func(v *versions) bool {
		return v.images[0].references.Load() == 0 || submissions-v.usedIn > standInLife
	})
}

func (s *standIns) close() { s.drop(func(*versions) bool { return true }) }

// reserveStandIn reports whether an upload to an image should go to a stand-in, and then has one ready.
func (r *Recorder) reserveStandIn(im *Image) (reserved bool, err error) {
	const leastCount = 4 // Fewer would save too few passes to pay for their copies.
	suits := im.Texture && im.Shape != Volume && !im.IsDepthStencil() && leastCount*im.memory.size <= r.device.budget().standIns
	if !suits || r.isShared() || r.bound.target == nil || r.isAhead(im) || im.writtenBy.Load() >= r.id {
		return false, nil
	}
	v := r.standIns.of(im)
	if v != nil && (v.current+1 < len(v.images) || r.isAhead(v.images[v.current].Image)) {
		return true, nil
	}
	if !r.hasRoomForStandIn(im.memory.size) {
		return false, r.Submit() // That frees them all.
	}
	standIn, err := r.device.newImage(im.ImageInfo)
	if err != nil {
		return false, nil // The upload can do without.
	}
	s := &r.standIns
	if v = s.of(im); v == nil {
		v = &versions{images: []version{{Image: im}}}
		s.all = append(s.all, v)
	}
	v.images, v.usedIn = append(v.images, version{Image: standIn, allStale: true}), r.Stats.Submissions
	s.count, s.bytes = s.count+1, s.bytes+standIn.memory.size
	return true, nil
}

func (r *Recorder) hasRoomForStandIn(size int) bool {
	s := &r.standIns
	fits := func() bool { return s.count < maxStandIns && s.bytes+size <= r.device.budget().standIns }
	if !fits() {
		s.drop(func(v *versions) bool { return v.usedIn != r.Stats.Submissions })
	}
	return fits()
}

// writeAhead comes before an early upload to a box. It returns the layer that takes it.
func (r *Recorder) writeAhead(l Layer, box Box, standingIn bool) Layer {
	v := r.standIns.of(l.Image)
	if v == nil {
		r.noteChange(l.Image)
		return l
	}
	if v.changes != l.Image.Changes() { // Only the own image can be current then.
		v.changes = l.Image.Changes()
		v.markStale(Rect{}, true)
	}
	r.noteChange(l.Image)
	v.changes++
	if standingIn && (v.current == 0 || !r.isAhead(v.images[v.current].Image)) {
		next := &v.images[v.current+1]
		r.holdImage(next.Image, overwritten)
		if fateOf(l, box, Color) == kept {
			r.catchUp(&r.early, next, v.images[v.current].Image)
		}
		next.stale, next.allStale = Rect{}, false
		v.current, v.usedIn = v.current+1, r.Stats.Submissions
	}
	v.markStale(Rect{box.X, box.Y, box.Width, box.Height}, l.Level+l.Face > 0)
	l.Image = v.images[v.current].Image
	return l
}

// markStale notes a change to the current version: in a part of the first layer, or anywhere.
func (v *versions) markStale(part Rect, anywhere bool) {
	for i := range v.images {
		if other := &v.images[i]; i != v.current {
			other.stale, other.allStale = other.stale.Union(part), other.allStale || anywhere
		}
	}
}

// bringHome makes the texture's own image current. No render pass is open.
func (r *Recorder) bringHome(v *versions) {
	if v.current == 0 {
		return
	}
	own := &v.images[0]
	r.catchUp(&r.main, own, v.images[v.current].Image)
	own.stale, own.allStale, v.current = Rect{}, false, 0
	raise(&own.writtenBy, r.id)
}

func (r *Recorder) catchUp(c *native.Commands, behind *version, current *Image) {
	for i := range current.Levels * current.Faces() {
		from := Layer{Image: current, Level: i % current.Levels, Face: i / current.Levels}
		to, box := Layer{Image: behind.Image, Level: from.Level, Face: from.Face}, from.Whole()
		if !behind.allStale {
			if box = behind.stale.Box(); i > 0 || behind.stale.Empty() {
				return
			}
		}
		transfer(c, to, from, func(c *native.Commands) { r.addCopy(c, to, box.X, box.Y, from, box, Color) })
	}
}
