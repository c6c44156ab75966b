package legacygl

// PipelinesBound counts the changes of pipeline.
func (c *Context) PipelinesBound() int { return c.recorder().Stats.PipelinesBound }
