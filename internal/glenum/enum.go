// Package glenum holds OpenGL's enums under GL's own spelling, for every layer that reads them.
package glenum

import "fmt"

// Enum is a GLenum or a GLbitfield.
type Enum uint32

// String returns the enum's name, such as "GL_TRIANGLES", or its value in hexadecimal.
// Of several names for one value it gives the oldest; bits of masks have no name.
func (e Enum) String() string {
	if name, ok := names[e]; ok {
		return name
	}
	return fmt.Sprintf("0x%04X", uint32(e))
}
