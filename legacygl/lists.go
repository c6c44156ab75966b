package legacygl

// record adds a command to the list being compiled, and reports whether that is all there is to do.
func (c *Context) record(func(*Context)) bool { return false }
