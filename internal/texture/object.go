// Package texture holds texture objects: their parameters, their images and their completeness.
package texture

// Target is a texture's dimensionality. Of a unit's enabled targets the greatest is used.
type Target uint8

// The targets.
const (
	Target1D Target = iota
	Target2D
	TargetRectangle
	Target3D
	TargetCube
	TargetCount
)

// Object is a texture object.
type Object struct {
	Name   uint32
	Target Target
}
