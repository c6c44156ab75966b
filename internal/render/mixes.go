package render

import (
	"github.com/fixedfunc/glvk/internal/core/vertex"
	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/internal/render/derive"
	"github.com/fixedfunc/glvk/internal/render/regroup"
	"github.com/fixedfunc/glvk/shaders"
)

const (
	// largeFamily is the number of mixes from which their general shaders are worth building.
	largeFamily = 8
	// lightLoad is the work, in pixels, that general shaders do in the time that they save on a software device.
	lightLoad = 8192
	// elementLoad is what an element counts for.
	elementLoad = 32
	// maxMixes bounds the memory of a program that never repeats its state.
	maxMixes = 2048
)

// mixes decides which streamed draws take general shaders. Those are slower for each vertex and pixel, but
// one pipeline and one batch serve many mixes of state. So they take the runs of draws that do little
// before the state changes again.
type mixes struct {
	known    map[shaders.Key]*mix
	families map[shaders.Key]*family

	key     shaders.Key
	current *mix    // of key
	load    int     // of the draws since the key changed, until it passes lightLoad
	last    *family // whose shaders were taken last

	elements [lightLoad / elementLoad]uint32
	corners  [lightLoad / elementLoad]linear.Vec4
}

// mix is what is known of a key.
type mix struct {
	family   *family
	choices  linear.Vec4
	wasHeavy bool // its last run passed lightLoad
}

// family is the mixes that have one general key.
type family struct {
	key   shaders.Key
	size  int
	unlit *family // whose mixes these shaders can draw too
}

// follow notes the key of the draws to come.
func (m *mixes) follow(key *shaders.Key) {
	if m.current != nil {
		if m.key == *key {
			return
		}
		m.current.wasHeavy = m.load > lightLoad
	}
	m.key, m.current, m.load = *key, m.known[*key], 0
	if m.current == nil {
		m.current = m.add(key)
	}
}

func (m *mixes) add(key *shaders.Key) *mix {
	if m.known == nil || len(m.known) == maxMixes {
		m.known, m.families, m.last = map[shaders.Key]*mix{}, map[shaders.Key]*family{}, nil
	}
	added := &mix{family: &family{}}
	if key.CanGeneralize() {
		general, choices := key.Generalize()
		added.family, added.choices = m.familyOf(general), choices
		added.family.size++
		added.family.unlit = m.familyOf(general.Unlit())
	}
	m.known[*key] = added
	return added
}

func (m *mixes) familyOf(general shaders.Key) *family {
	f := m.families[general]
	if f == nil {
		f = &family{key: general}
		m.families[general] = f
	}
	return f
}

// mayStandIn reports whether general shaders may take the next draw, if that is light.
func (m *mixes) mayStandIn() bool {
	return m.load <= lightLoad && m.current.family.size >= largeFamily
}

// standIn adds a draw to the run. It returns the general key to draw it with, or nil.
func (m *mixes) standIn(d *derive.State, v *vertex.Arrays, p *vertex.Primitives, count int, onCPU bool) *shaders.Key {
	m.load += min(count, lightLoad) * elementLoad
	if m.load <= lightLoad && onCPU {
		m.load += m.pixels(d, v, p, count)
	}
	if m.load > lightLoad || m.current.wasHeavy {
		return nil
	}
	if own := m.current.family; m.last == nil || m.last.unlit != own {
		m.last = own
	}
	return &m.last.key
}

// pixels estimates how many a draw covers.
func (m *mixes) pixels(d *derive.State, v *vertex.Arrays, p *vertex.Primitives, count int) int {
	elements, corners := m.elements[:count], m.corners[:count]
	p.Elements(elements, 0)
	v.Inputs[shaders.Position].Gather(corners, elements)
	d.Object(false).ModelView.ApplyAll(corners, corners)
	d.Transform.Projection.ApplyAll(corners, corners)
	view := &d.General.Numbers.Viewport
	viewport := regroup.Viewport{X: view.X, Y: view.Y, Width: view.Width, Height: view.Height}
	footprint, sure := viewport.Footprint(corners)
	if !sure {
		return lightLoad
	}
	return footprint.Pixels()
}
