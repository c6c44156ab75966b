package legacygl

import "github.com/fixedfunc/glvk/internal/core/buffer"

// resolve returns the first size bytes that data refers to: in the buffer, or in client
// memory if that is nil. If they are not all there it fails, naming them as what.
func (c *Context) resolve(data Data, in *buffer.Object, size int, what string) ([]byte, bool) {
	if in != nil {
		bytes, ok := c.placeInBuffer(in, data.offset(), size, what)
		return bytes, ok && c.succeeded(in.Complete())
	}
	bytes, ok := data.clientBytes(size)
	if !ok {
		c.failShortData(data, size, what)
	}
	return bytes, ok
}

func (c *Context) failShortData(data Data, size int, what string) {
	switch {
	case data.pointer == nil:
		c.fail(InvalidOperation, "%s: nil or an offset, and no buffer is bound", what)
	case data.hasPointerElements():
		c.fail(InvalidOperation, "%s: the slice's elements hold pointers, and must be numbers", what)
	case data.extent == unknownExtent:
		c.fail(InvalidOperation, "%s: %d bytes are more than a command may read", what, size)
	default:
		c.fail(InvalidOperation, "%s: %d bytes are needed, and the slice has %d", what, size, data.extent)
	}
}

// placeInBuffer returns bytes whose contents may be incomplete.
func (c *Context) placeInBuffer(in *buffer.Object, offset, size int, what string) ([]byte, bool) {
	switch {
	case in.Mapped:
		c.fail(InvalidOperation, "%s: buffer %d is mapped", what, in.Name)
	case offset < 0 || offset > len(in.Bytes) || size > len(in.Bytes)-offset:
		c.fail(InvalidOperation, "%s: %d bytes at offset %d are needed, and buffer %d has %d", what, size, offset, in.Name, len(in.Bytes))
	default:
		return in.Bytes[offset : offset+size], true
	}
	return nil, false
}
