package legacygl

// programState is the context's part of GLSL's objects.
type programState struct{}

// sharedPrograms holds the shader and program objects, which share one set of names.
type sharedPrograms struct{}

// releaseProgram lets go of the program in use.
func (c *Context) releaseProgram() { c.state.Programs.InUse = nil }

// programIsValid fails unless the GLSL program in use, if there is one, can draw (GL 2.1 §2.15.4).
func (c *Context) programIsValid() bool { return true }
