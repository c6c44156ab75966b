package legacygl

import "github.com/fixedfunc/glvk/internal/render"

// PipelinesBound counts the changes of pipeline.
func (c *Context) PipelinesBound() int { return c.recorder().Stats.PipelinesBound }

// RendererStats also counts the shortcuts.
func (c *Context) RendererStats() render.Stats { return c.renderer.Stats() }

// HostWaits counts the times that the host waited for the device.
func (c *Context) HostWaits() int { return c.recorder().Stats.HostWaits }
