package legacygl

import (
	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/shaders"
)

// enable turns a capability on. As EXT_vertex_array has it, it also takes the client arrays.
//
//gl:command list
func (c *Context) enable(capability Enum) { c.setCapability(capability, true) }

// disable turns a capability off.
//
//gl:command list
func (c *Context) disable(capability Enum) { c.setCapability(capability, false) }

// isEnabled reports whether a capability or a client array is on.
//
//gl:command
func (c *Context) isEnabled(capability Enum) bool {
	on, known := c.capability(capability)
	if !known {
		c.failEnum("capability", capability)
	}
	return on
}

func (c *Context) setCapability(capability Enum, on bool) {
	flag, dirty := c.state.Switch(capability)
	switch {
	case flag == nil:
		c.setClientState(capability, on)
	case capability == ColorMaterial:
		c.state.SyncMaterials()
		set(c, flag, on, dirty)
		c.state.SyncMaterials()
	default:
		set(c, flag, on, dirty)
	}
}

func (c *Context) capability(name Enum) (on, known bool) {
	if flag, _ := c.state.Switch(name); flag != nil {
		return *flag, true
	}
	a, known := c.arrayNamed(name)
	return known && c.arrays.bound.vertices.Enabled.Has(a), known
}

func init() {
	addQueries(queryTable{
		MaxLights: constant(shaders.MaxLights), MaxClipPlanes: constant(shaders.MaxClipPlanes),
		MaxModelviewStackDepth:  constant(state.MaxModelViewDepth),
		MaxProjectionStackDepth: constant(state.MaxProjectionDepth),
		MaxTextureStackDepth:    constant(state.MaxTextureDepth),
	})
}
