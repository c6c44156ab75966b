package shaders

import (
	"math/bits"

	"github.com/fixedfunc/glvk/shaders/ir"
)

// materialSize is the number of Vec4s in a Material.
const materialSize = 5

// RecordSize returns the number of Vec4s in one record of the material table.
func (k *VertexKey) RecordSize() int { return k.sides() * materialSize }

// sides returns how many sides have colours of their own.
func (k *VertexKey) sides() int {
	if k.TwoSide && (k.Lit || k.Program.IsSet()) {
		return 2
	}
	return 1
}

// Samplers returns the stage's number of bindings in SamplerSet.
func (k *VertexKey) Samplers() int {
	code := k.Program.Code()
	return bindings(code.Samplers[:])
}

// Samplers returns the stage's number of bindings in SamplerSet.
func (k *FragmentKey) Samplers() int {
	count := k.textureBindings()
	if k.Image != NoImage {
		count++
	}
	if k.LogicOp != 0 {
		count++
	}
	return count
}

func (k *FragmentKey) textureBindings() int {
	code := k.Program.Code()
	return bindings(k.Units[:]) + bindings(code.Samplers[:])
}

// bindings returns the number of samplers that some units have.
func bindings(units []UnitKey) (count int) {
	for i := range units {
		if u := &units[i]; u.Target != NoTexture {
			count++
			if u.Border {
				count++
			}
		}
	}
	return count
}

// Attributes returns the inputs that Vertex(k) declares, at locations in their order from zero.
// An attribute that cannot affect the picture is not among them.
func (k *Key) Attributes() AttributeSet {
	v, n := &k.Vertex, k.needs()
	if v.Program.IsSet() {
		return InputsOf(v.Program.Code().Shader)
	}
	set := AttributeSet(1 << Position)
	include := func(a Attribute, needed bool) {
		if needed {
			set |= 1 << a
		}
	}
	if v.Lit {
		colored := n.primary || n.secondary
		include(Normal, colored && v.Lights[0] != 0)
		include(Color, colored && (k.General || v.Tracked[0]|v.Tracked[v.sides()-1] != 0))
	} else {
		include(Color, n.primary)
		include(SecondaryColor, n.secondary)
	}
	include(Record, v.Source == MaterialTable)
	include(Choices, k.General)
	include(FogCoord, n.fog && v.fogIsAttribute() || n.shape)
	include(Raster, n.raster && v.Point == NotPoints)
	for i, used := range n.coords[MaxTextureUnits:] {
		include(Generic0+Attribute(i), used != 0 && v.Source == ClipSpace)
	}
	for unit, used := range n.coords[:MaxTextureUnits] {
		if used == 0 {
			continue
		}
		for i, gen := range v.Coords[unit].Gen {
			if v.Coords[unit].Matrix || used.has(i) {
				include(TexCoord0+Attribute(unit), gen == GenOff || gen == genChosen)
				include(Normal, gen >= GenSphereMap)
			}
		}
	}
	return set
}

// CoordsRead returns how many of a unit's given coordinates, from s on, the fixed pipeline can depend on.
func (k *Key) CoordsRead(unit int) int {
	if k.Vertex.Coords[unit].Matrix {
		return 4
	}
	return bits.Len8(uint8(k.needs().coords[unit]))
}

func (k *VertexKey) fogIsAttribute() bool { return k.FogFromCoord || k.Source == ClipSpace }

// coordSet has a bit for each of s, t, r and q.
type coordSet uint8

const (
	coordS coordSet = 1 << iota
	coordT
	coordR
	coordQ
)

func (s coordSet) has(i int) bool { return s>>i&1 != 0 }

// coords returns the interpolated coordinates that a lookup reads.
func (u *UnitKey) coords() coordSet {
	set := coordS | coordT | coordQ
	switch {
	case u.Sprite:
		return 0
	case u.Target == TextureCube:
		return coordS | coordT | coordR
	case u.Target == Texture1D:
		set &^= coordT
	}
	if u.Target == Texture3D || u.Shadow {
		set |= coordR
	}
	if u.Affine {
		set &^= coordQ
	}
	return set
}

// Arguments returns how many of a Combiner's Args the function reads.
func (op CombineOp) Arguments() int {
	switch op {
	case Replace:
		return 1
	case Interpolate:
		return 3
	}
	return 2
}

// needs lists the per-vertex values that can affect a fragment.
type needs struct {
	primary, secondary, fog, raster bool
	// shape is the facing and the sprite coordinates of what the CPU has made into triangles.
	shape  bool
	coords [MaxCoords]coordSet
}

// channels says which parts of a colour matter.
type channels struct{ rgb, alpha bool }

// needs follows the fragment stage backward from its outputs.
func (k *Key) needs() (n needs) {
	v, f := &k.Vertex, &k.Fragment
	n.raster = f.Coverage != FullCoverage || f.Image != NoImage && f.Image < ImageFetchDepth
	if f.Program.IsSet() {
		n.addProgram(k)
		return n
	}
	live := channels{rgb: f.Outputs > 0, alpha: f.Outputs > 0 && !f.AlphaToOne || f.AlphaToCoverage || f.AlphaTest > AlphaNever}
	n.fog = live.rgb && f.Fog != NoFog
	n.secondary = live.rgb && f.ColorSum && (!v.Lit || v.Specular && v.SeparateSpecular)
	for i := MaxTextureUnits - 1; i >= 0; i-- {
		unit := &f.Units[i]
		if unit.Target == NoTexture {
			continue
		}
		if unit.RGB.Op == Dot3RGBA {
			live = channels{rgb: live.rgb || live.alpha}
		}
		var previous channels
		if live.rgb {
			n.addArguments(f, &unit.RGB, false, &previous)
		}
		if live.alpha {
			n.addArguments(f, &unit.Alpha, true, &previous)
		}
		live = previous
	}
	replaced := f.Image == ImageColor || f.Image == ImageFetchDepth || f.Image == ImageFetchStencil
	n.primary = (n.primary || live.rgb || live.alpha) && !replaced
	return n
}

func (n *needs) addProgram(k *Key) {
	f := &k.Fragment
	reads := f.Program.Code().Shader.Reads
	n.primary, n.secondary = reads.Has(ir.Color) && f.Image != ImageColor, reads.Has(ir.SecondaryColor)
	n.fog = reads.Has(ir.FogCoord) || f.Fog != NoFog
	n.shape = k.Vertex.Source == ClipSpace && (reads.Has(ir.FrontFacing) || reads.Has(ir.PointCoord))
	for i := range n.coords {
		if reads.Has(ir.TexCoord0+ir.Port(i)) && (i >= MaxTextureUnits || !f.Units[i].Sprite) {
			n.coords[i] = coordS | coordT | coordR | coordQ
		}
	}
}

func (n *needs) addArguments(f *FragmentKey, c *Combiner, alpha bool, previous *channels) {
	for _, arg := range c.Args[:c.Op.Arguments()] {
		switch {
		case arg.Source == FromPrevious && (alpha || arg.Alpha):
			previous.alpha = true
		case arg.Source == FromPrevious:
			previous.rgb = true
		case arg.Source == FromPrimary:
			n.primary = true
		case arg.Source >= FromTexture0:
			unit := arg.Source - FromTexture0
			n.coords[unit] = f.Units[unit].coords()
		}
	}
}
