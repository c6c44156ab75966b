package legacygl

import (
	"github.com/fixedfunc/glvk/internal/core/state"
	"github.com/fixedfunc/glvk/internal/render"
	"github.com/fixedfunc/glvk/vkbackend"
)

// PipelinesBound counts the changes of pipeline.
func (c *Context) PipelinesBound() int { return c.recorder().Stats.PipelinesBound }

// DeviceStats counts the back end's work.
func (c *Context) DeviceStats() vkbackend.Stats { return (*binding)(c).DeviceStats() }

// RendererStats also counts the shortcuts.
func (c *Context) RendererStats() render.Stats { return c.renderer.Stats() }

// HostWaits counts the times that the host waited for the device.
func (c *Context) HostWaits() int { return c.recorder().Stats.HostWaits }

// DirtyEverything makes the next draw derive all that it needs afresh.
func (c *Context) DirtyEverything() { c.state.Dirty = state.DirtyAll }

// IsDirty reports whether the next draw has anything to derive.
func (c *Context) IsDirty() bool { return c.state.Dirty != 0 }
