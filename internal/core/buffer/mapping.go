package buffer

import "github.com/fixedfunc/glvk/internal/glenum"

// Mapping is the part of a buffer that the program may use in place. It is zero while there is none.
type Mapping struct {
	Offset, Length int
	Flags          glenum.Enum // as MapBufferRange takes them
}

// Map returns the bytes of a mapping that is within the buffer.
func (o *Object) Map(m Mapping) []byte {
	o.Mapped, o.Mapping = true, m
	switch {
	case m.Flags&glenum.MAP_WRITE_BIT == 0:
		o.Access = glenum.READ_ONLY
	case m.Flags&glenum.MAP_READ_BIT == 0:
		o.Access = glenum.WRITE_ONLY
	default:
		o.Access = glenum.READ_WRITE
	}
	return o.MappedBytes()
}

// MappedBytes returns what Map did.
func (o *Object) MappedBytes() []byte {
	end := o.Mapping.Offset + o.Mapping.Length
	return o.Bytes[o.Mapping.Offset:end:end]
}

// Unmap ends the mapping, if there is one.
func (o *Object) Unmap() {
	if o.Mapping.Flags&glenum.MAP_WRITE_BIT != 0 {
		o.Changed()
	}
	o.Mapped, o.Mapping = false, Mapping{}
}
