// Package glsupport tells what package gl supports, without importing it and so without cgo.
package glsupport

import (
	"slices"

	"github.com/fixedfunc/glvk/internal/glenum"
)

// helpers are the names that a program can call in package gl and that are no commands.
var helpers = []string{"DebugProc", "GoStr", "Init", "InitWithProcAddrFunc", "MakeCurrent", "Ptr", "PtrOffset", "Str", "Strs"}

// Function reports whether a call of gl.name does its job, rather than fail as unsupported.
func Function(name string) bool {
	_, found := slices.BinarySearch(Commands, name)
	return found || slices.Contains(helpers, name)
}

// ParameterShape returns how many values a parameter of a command such as Lightfv has, and whether
// they are a colour. An unknown name has one, which is safe to read and lets the Context refuse the name.
func ParameterShape(name glenum.Enum) (count int, isColor bool) {
	switch name {
	case glenum.AMBIENT, glenum.DIFFUSE, glenum.SPECULAR, glenum.EMISSION, glenum.AMBIENT_AND_DIFFUSE,
		glenum.LIGHT_MODEL_AMBIENT, glenum.FOG_COLOR, glenum.TEXTURE_ENV_COLOR, glenum.TEXTURE_BORDER_COLOR:
		return 4, true
	case glenum.POSITION, glenum.OBJECT_PLANE, glenum.EYE_PLANE, glenum.TEXTURE_SWIZZLE_RGBA:
		return 4, false
	case glenum.SPOT_DIRECTION, glenum.COLOR_INDEXES, glenum.POINT_DISTANCE_ATTENUATION:
		return 3, false
	}
	return 1, false
}
