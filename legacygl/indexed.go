package legacygl

import (
	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/vkbackend"
)

// indexedExtension gives each draw buffer its own mask, and its own switch for blending.
const indexedExtension = "GL_EXT_draw_buffers2"

func (c *Context) isDrawBufferIndex(index int) bool {
	switch {
	case c.lacks(indexedExtension):
		c.fail(InvalidOperation, "%s needs the independentBlend feature, which the Vulkan device lacks", indexedExtension)
	case index < 0 || index >= c.device.MaxColors:
		c.fail(InvalidValue, "there is no draw buffer %d, but only %d of them", index, c.device.MaxColors)
	default:
		return true
	}
	return false
}

// colorMaskIndexed is ColorMask for one draw buffer.
//
//gl:command list
func (c *Context) colorMaskIndexed(index int, red, green, blue, alpha bool) {
	if c.isDrawBufferIndex(index) {
		set(c, &c.state.ColorBuffer.Masks[index], channelsOf(red, green, blue, alpha), state.DirtyColorBuffer)
	}
}

// indexedSwitch returns nil after an error.
func (c *Context) indexedSwitch(capability Enum, index int) *bool {
	if c.oneOf("indexed capability", capability, Blend) && c.isDrawBufferIndex(index) {
		return &c.state.ColorBuffer.Blend[index]
	}
	return nil
}

func (c *Context) setIndexedSwitch(capability Enum, index int, on bool) {
	if flag := c.indexedSwitch(capability, index); flag != nil {
		set(c, flag, on, state.DirtyColorBuffer)
	}
}

// enableIndexed turns Blend on for one draw buffer.
//
//gl:command list
func (c *Context) enableIndexed(capability Enum, index int) {
	c.setIndexedSwitch(capability, index, true)
}

// disableIndexed turns Blend off for one draw buffer.
//
//gl:command list
func (c *Context) disableIndexed(capability Enum, index int) {
	c.setIndexedSwitch(capability, index, false)
}

// isEnabledIndexed reports whether Blend is on for one draw buffer.
//
//gl:command
func (c *Context) isEnabledIndexed(capability Enum, index int) bool {
	flag := c.indexedSwitch(capability, index)
	return flag != nil && *flag
}

// getIndexed returns Blend or the ColorWriteMask of one draw buffer.
//
//gl:command
func (c *Context) getIndexed(name Enum, index int) Value {
	switch {
	case !c.oneOf("indexed state name", name, Blend, ColorWriteMask) || !c.isDrawBufferIndex(index):
		return Value{}
	case name == Blend:
		return booleans(c.state.ColorBuffer.Blend[index])
	}
	return channelsValue(c.state.ColorBuffer.Masks[index])
}

func init() {
	extensionNeeds[indexedExtension] = func(caps *vkbackend.Caps) bool { return caps.IndependentBlend }
}
