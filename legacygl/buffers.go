package legacygl

import (
	"github.com/fixedfunc/glvk/internal/core/buffer"
	"github.com/fixedfunc/glvk/internal/core/vertex"
	"github.com/fixedfunc/glvk/vkbackend"
)

// bufferBinding returns nil, after an error, for an unknown target.
func (c *Context) bufferBinding(target Enum) **buffer.Object {
	switch target {
	case ArrayBuffer:
		return &c.arrays.buffer
	case ElementArrayBuffer:
		return &c.arrays.bound.elements
	case PixelPackBuffer:
		return &c.pixelStore.packBuffer
	case PixelUnpackBuffer:
		return &c.pixelStore.unpackBuffer
	}
	c.failEnum("buffer target", target)
	return nil
}

func (c *Context) boundBuffer(target Enum) *buffer.Object {
	binding := c.bufferBinding(target)
	if binding == nil {
		return nil
	}
	if *binding == nil {
		c.fail(InvalidOperation, "no buffer is bound to %v", target)
	}
	return *binding
}

// genBuffers fills a list with unused names of buffer objects.
//
//gl:command
func (c *Context) genBuffers(buffers []Name) { generate(c, &c.shared.buffers, buffers) }

// bindBuffer binds a buffer object, creating it if the name is new, or with zero goes back to client memory.
//
//gl:command
func (c *Context) bindBuffer(target Enum, name Name) {
	binding := c.bufferBinding(target)
	if binding == nil {
		return
	}
	o := c.shared.buffers.Get(uint32(name))
	if o == nil && name != 0 {
		if !c.canCreateObject() {
			return
		}
		o = buffer.New(uint32(name))
		c.shared.buffers.Set(uint32(name), o)
	}
	*binding = o
}

// deleteBuffers deletes buffer objects, and unbinds them in this context.
//
//gl:command
func (c *Context) deleteBuffers(buffers []Name) {
	for _, name := range buffers {
		if o := c.shared.buffers.Remove(uint32(name)); o != nil {
			o.Mapped = false
			o.Delete()
			c.unbindBuffers(func(bound *buffer.Object) bool { return bound == o })
		}
	}
}

// unbindBuffers clears the bindings to some buffers. An array that loses its buffer keeps its
// offset, which no draw will take for an address.
func (c *Context) unbindBuffers(gone func(*buffer.Object) bool) {
	arrays := c.arrays.bound
	c.arrays.primitives = vertex.Primitives{} // The last draw's indices would keep their buffer alive.
	for _, binding := range [...]**buffer.Object{&c.arrays.buffer, &arrays.elements, &c.pixelStore.packBuffer, &c.pixelStore.unpackBuffer} {
		if *binding != nil && gone(*binding) {
			*binding = nil
		}
	}
	for a := range arrays.pointers {
		if in := &arrays.vertices.Inputs[a]; in.Buffer != nil && gone(in.Buffer) {
			in.Buffer, in.Data, arrays.pointers[a].data = nil, nil, Offset(in.Offset)
		}
	}
}

// isBuffer reports whether a name is that of a buffer object that has been bound.
//
//gl:command
func (c *Context) isBuffer(name Name) bool { return c.shared.buffers.Get(uint32(name)) != nil }

// bufferData gives the bound buffer a size, and copies its contents from data unless that is the zero Data.
//
//gl:command
func (c *Context) bufferData(target Enum, size int, data Data, usage Enum) {
	o := c.boundBuffer(target)
	switch {
	case o == nil:
	case size < 0:
		c.fail(InvalidValue, "%d is not a valid size", size)
	case !c.oneOf("usage", usage, StaticDraw, DynamicDraw, StreamDraw, StaticRead, DynamicRead, StreamRead, StaticCopy, DynamicCopy, StreamCopy):
	case size > vkbackend.MaxResourceSize:
		c.fail(OutOfMemory, "a buffer holds at most %d bytes, not %d", vkbackend.MaxResourceSize, size)
	default:
		contents, ok := []byte(nil), true
		if data != (Data{}) {
			contents, ok = c.resolve(data, nil, size, "the data")
		}
		if !ok || !c.succeeded(o.Resize(size)) {
			return
		}
		o.Usage, o.Access, o.Mapped = usage, ReadWrite, false
		copy(o.Bytes, contents)
		o.Changed()
	}
}

// bufferRange returns a part of the bound buffer, and client memory of that size.
func (c *Context) bufferRange(target Enum, offset, size int, data Data) (o *buffer.Object, part, client []byte) {
	o = c.boundBuffer(target)
	switch {
	case o == nil:
	case offset < 0 || size < 0 || size > len(o.Bytes)-offset:
		c.fail(InvalidValue, "%d bytes at offset %d are not within the %d of buffer %d", size, offset, len(o.Bytes), o.Name)
	case o.Mapped:
		c.fail(InvalidOperation, "buffer %d is mapped", o.Name)
	default:
		if client, ok := c.resolve(data, nil, size, "the data"); ok {
			return o, o.Bytes[offset:][:size], client
		}
	}
	return nil, nil, nil
}

// bufferSubData replaces a part of the bound buffer. Earlier draws are not affected.
//
//gl:command
func (c *Context) bufferSubData(target Enum, offset, size int, data Data) {
	if o, part, client := c.bufferRange(target, offset, size, data); copy(part, client) > 0 {
		o.Changed()
	}
}

// getBufferSubData copies a part of the bound buffer to client memory.
//
//gl:command
func (c *Context) getBufferSubData(target Enum, offset, size int, data Data) {
	_, part, client := c.bufferRange(target, offset, size, data)
	copy(client, part)
}

// mapBuffer returns the bound buffer's bytes, for use until UnmapBuffer. After an error it returns nil.
//
//gl:command
func (c *Context) mapBuffer(target, access Enum) []byte {
	o := c.boundBuffer(target)
	switch {
	case o == nil || !c.inRange("access", access, ReadOnly, 3):
	case o.Mapped:
		c.fail(InvalidOperation, "buffer %d is already mapped", o.Name)
	default:
		o.Mapped, o.Access = true, access
		return o.Bytes
	}
	return nil
}

// unmapBuffer ends the use of what MapBuffer returned. It reports false only after an error.
//
//gl:command
func (c *Context) unmapBuffer(target Enum) bool {
	o := c.boundBuffer(target)
	if o == nil {
		return false
	}
	if !o.Mapped {
		c.fail(InvalidOperation, "buffer %d is not mapped", o.Name)
		return false
	}
	o.Mapped = false
	if o.Access != ReadOnly {
		o.Changed()
	}
	return true
}

// getBufferParameter returns the bound buffer's size, usage or access, or whether it is mapped.
//
//gl:command
func (c *Context) getBufferParameter(target, name Enum) Value {
	switch o := c.boundBuffer(target); {
	case o == nil:
		return Value{}
	case name == BufferSize:
		return numbers(len(o.Bytes))
	case name == BufferUsage:
		return numbers(o.Usage)
	case name == BufferAccess:
		return numbers(o.Access)
	case name == BufferMapped:
		return booleans(o.Mapped)
	}
	return c.noValue("parameter name", name)
}

// getBufferPointer returns what MapBuffer did, or nil if the buffer is not mapped. The name is BufferMapPointer.
//
//gl:command
func (c *Context) getBufferPointer(target, name Enum) ([]byte, bool) {
	o := c.boundBuffer(target)
	ok := o != nil && c.oneOf("parameter name", name, BufferMapPointer)
	if !ok || !o.Mapped {
		return nil, ok
	}
	return o.Bytes, true
}

func init() {
	for name, target := range map[Enum]Enum{
		ArrayBufferBinding: ArrayBuffer, ElementArrayBufferBinding: ElementArrayBuffer,
		PixelPackBufferBinding: PixelPackBuffer, PixelUnpackBufferBinding: PixelUnpackBuffer,
	} {
		queries[name] = func(c *Context) Value { return bufferName(*c.bufferBinding(target)) }
	}
}
