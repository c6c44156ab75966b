package program

import (
	"sync/atomic"

	"github.com/fixedfunc/glvk/shaders"
)

// Traits say what the renderer may assume of a program. Each allows one shortcut, and no
// shortcut is taken without its trait, so the zero value is right for any program.
type Traits struct {
	// EyeSpace: positions and normals reach the results only through the model-view and normal
	// matrices. So the CPU may apply those, and draws with different matrices merge.
	EyeSpace bool
	// Materials: the program lights as the fixed pipeline does. So each vertex may take its
	// material from a table, and draws with different materials merge.
	Materials bool
	// VertexAlpha: a fragment's alpha is that of its vertices' front colours. So an alpha test
	// that they all pass may be left out.
	VertexAlpha bool
	// Footprint: the position is projection × model-view × vertex, or is given in clip space, and a
	// fragment reads no other pixel of the target. So the CPU can tell that two draws never meet,
	// and may swap them; and that a triangle makes no fragment, and may drop it.
	Footprint bool
	// Fixed: neither stage has a shader. So general shaders may stand in, and draws with different
	// mixes of state merge. And it is known what the inputs are for, so they may be compact.
	Fixed bool
}

// NoTraits makes every program's traits zero, for tests that compare the shortcuts with the plain way.
var NoTraits atomic.Bool

// TraitsOf returns the traits of a key's program. Textured says whether the fragment stage reads any coordinates.
func TraitsOf(key *shaders.Key, textured bool) Traits {
	if NoTraits.Load() || key.Vertex.Program.IsSet() {
		return Traits{}
	}
	footprint := key.Fragment.LogicOp == 0 && !key.Fragment.BySample
	if key.Vertex.Source == shaders.ClipSpace {
		return Traits{Footprint: footprint}
	}
	return Traits{
		EyeSpace:    !textured || !readsObjectCoordinates(&key.Vertex),
		Materials:   key.Vertex.Lit,
		VertexAlpha: !textured && !key.Vertex.TwoSide && !key.Vertex.Unclamped && !key.Fragment.Program.IsSet(),
		Footprint:   footprint,
		Fixed:       !key.Fragment.Program.IsSet(),
	}
}

func readsObjectCoordinates(key *shaders.VertexKey) bool {
	for unit := range key.Coords {
		for _, gen := range key.Coords[unit].Gen {
			if gen == shaders.GenObjectLinear {
				return true
			}
		}
	}
	return false
}
