// Package buffer holds buffer objects. Their bytes live in host memory; draws keep
// converted copies on the device for as long as the bytes stay the same.
package buffer

import "github.com/fixedfunc/glvk/internal/glenum"

// Object is a buffer object.
type Object struct {
	Name          uint32
	Bytes         []byte
	Usage, Access glenum.Enum
	Mapped        bool
}

// Changed must follow each write to Bytes.
func (o *Object) Changed() {}
