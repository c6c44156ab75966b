package shaders

import (
	"slices"

	"github.com/fixedfunc/glvk/internal/linear"
	"github.com/fixedfunc/glvk/shaders/spirv"
)

// generalUnits is the number of texture units that the Choices attribute has a component for.
const generalUnits = 3

// choice is three bits of a component of the Choices attribute. It is the place of the lowest.
type choice uint32

// The choices in the first component.
const (
	choiceLit choice = choiceBits * iota
	choiceNormalize
	choiceFlat
	choiceFog
	choiceAlphaTest // a bit each for passing when less, equal and greater
)

// The choices in a unit's component.
const (
	choiceEnvironment choice = choiceBits * iota
	choiceGenS               // and then those of t and r
)

const (
	choiceBits   = 3
	chosenCoords = 3
)

func choiceGen(coord int) choice { return choiceGenS + choice(choiceBits*coord) }

// of returns what a value adds to its component. The sums are whole numbers that a float holds exactly.
func (c choice) of(value uint8) float32 { return float32(uint32(value) << c) }

func (c choice) ofFlag(on bool) float32 {
	if on {
		return c.of(1)
	}
	return 0
}

// in returns the value in a component.
func (c choice) in(m *spirv.Module, component spirv.Float) spirv.Uint {
	return component.Uint().ShiftRight(m.ConstUint(uint32(c))).And(m.ConstUint(1<<choiceBits - 1))
}

// pick returns the option of an index.
func pick(index spirv.Uint, options ...spirv.Float) spirv.Float {
	picked := options[0]
	for i := 1; i < len(options); i++ {
		picked = index.Is(uint32(i)).Select(options[i], picked)
	}
	return picked
}

// CanGeneralize reports whether k is the fixed pipeline's, for lines or triangles that the device transforms,
// with no more units than have choices.
func (k *Key) CanGeneralize() bool {
	v, f := &k.Vertex, &k.Fragment
	textures := func(u UnitKey) bool { return u.Target != NoTexture }
	return !v.Program.IsSet() && !f.Program.IsSet() && v.Source != ClipSpace && v.Point == NotPoints &&
		!slices.ContainsFunc(f.Units[generalUnits:], textures)
}

// Generalize returns a General key, and the value of the Choices attribute with which its shaders
// compute what those of k do. K must be one that CanGeneralize.
func (k *Key) Generalize() (general Key, choices linear.Vec4) {
	general = *k
	v, f := &general.Vertex, &general.Fragment
	passes := uint8(f.AlphaTest-AlphaNever) % (1 << choiceBits) // With no test, all three bits are set.
	choices[0] = choiceLit.ofFlag(v.Lit) + choiceNormalize.ofFlag(v.Normalize) + choiceFlat.ofFlag(f.Flat) +
		choiceFog.of(uint8(f.Fog)) + choiceAlphaTest.of(passes)
	general.General, v.Normalize, f.Flat, f.Fog, f.AlphaTest = true, false, false, fogChosen, alphaChosen
	for unit := range generalUnits {
		if f.Units[unit].Target != NoTexture {
			choices[1+unit] = generalizeCoords(&v.Coords[unit]) + generalizeEnvironment(&f.Units[unit], unit)
		}
	}
	return general, choices
}

func generalizeCoords(k *CoordKey) (choices float32) {
	for i := range chosenCoords {
		choices += choiceGen(i).of(uint8(k.Gen[i]))
		k.Gen[i] = genChosen
	}
	return choices
}

// generalizeEnvironment leaves combiners in the key that are no Environment's.
func generalizeEnvironment(k *UnitKey, unit int) (choices float32) {
	for e := range environmentCount {
		if rgb, alpha := e.Combiners(k.Format, unit); rgb == k.RGB && alpha == k.Alpha {
			k.chosen = true
			k.RGB, k.Alpha = EnvModulate.Combiners(TexelRGBA, unit) // These need all that any other does.
			return choiceEnvironment.of(uint8(e))
		}
	}
	return 0
}

// Unlit returns k with lighting off. If k is General, its shaders also serve for the choices of that key.
func (k *Key) Unlit() Key {
	unlit := *k
	v := &unlit.Vertex
	v.Source, v.Lights, v.Tracked = Pushed, [MaxLights]LightKind{}, [2]MaterialSet{}
	v.Lit, v.TwoSide, v.LocalViewer, v.Specular, v.SeparateSpecular = false, false, false, false, false
	unlit.Fragment.ColorSum = false
	return unlit
}
