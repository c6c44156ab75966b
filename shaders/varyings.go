package shaders

import (
	"math/bits"
	"slices"

	"github.com/fixedfunc/glvk/shaders/spirv"
)

// varyings is the interface between the stages, from which both are written.
// A slot of size zero is not in use. The fixed pipeline has at most 15.
type varyings struct {
	primary, secondary [2]spirv.Slot // front, back
	coords             [MaxCoords]spirv.Slot
	raster, shape      spirv.Slot
	// General shaders have their colours flat as well, and the choices.
	flatPrimary, flatSecondary [2]spirv.Slot
	choices                    spirv.Slot
	// distances packs the distances to clip by discarding, and then the fog distance.
	distances []spirv.Slot
}

func (k *Key) varyings(n *needs) (v varyings) {
	var location uint32
	next := func(size int, interpolation spirv.Interpolation) spirv.Slot {
		location++
		return spirv.Slot{Location: location - 1, Size: size, Interpolation: interpolation}
	}
	shading := spirv.Perspective
	if k.Fragment.Flat {
		shading = spirv.Flat
	}
	secondarySize := 3
	if k.Fragment.Program.IsSet() {
		secondarySize = 4
	}
	for side := range k.Vertex.sides() {
		if n.primary {
			v.primary[side] = next(4, shading)
		}
		if n.secondary {
			v.secondary[side] = next(secondarySize, shading)
		}
		if n.primary && k.General {
			v.flatPrimary[side] = next(4, spirv.Flat)
		}
		if n.secondary && k.General {
			v.flatSecondary[side] = next(secondarySize, spirv.Flat)
		}
	}
	if k.General {
		v.choices = next(4, spirv.Flat)
	}
	for unit, used := range n.coords {
		if used != 0 {
			v.coords[unit] = next(bits.OnesCount8(uint8(used)), spirv.Perspective)
		}
	}
	if k.Fragment.Coverage != FullCoverage {
		v.raster = next(4, spirv.Flat)
	} else if n.raster {
		v.raster = next(4, spirv.NoPerspective)
	}
	if n.shape {
		v.shape = next(3, spirv.NoPerspective)
	}
	distances := k.Vertex.discardPlanes()
	if n.fog {
		distances++
	}
	for ; distances > 0; distances -= 4 {
		v.distances = append(v.distances, next(min(distances, 4), spirv.Perspective))
	}
	return v
}

// discardPlanes returns the number of planes that the fragment stage clips by.
func (k *VertexKey) discardPlanes() int {
	if k.ClipByDiscard {
		return int(k.ClipPlanes)
	}
	return 0
}

func (v *varyings) writeDistances(m *spirv.Module, distances []spirv.Float) {
	for i, four := range slices.Collect(slices.Chunk(distances, 4)) {
		m.Output(v.distances[i], spirv.Vector(four...))
	}
}

func (v *varyings) readDistances(read func(spirv.Slot) spirv.Float) (distances []spirv.Float) {
	for _, slot := range v.distances {
		packed := read(slot)
		for i := range slot.Size {
			distances = append(distances, packed.At(i))
		}
	}
	return distances
}
