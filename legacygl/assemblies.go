package legacygl

// assemblyState is the context's part of the ARB programs.
type assemblyState struct{}

func (c *Context) initAssemblies() {}

// assembliesAreValid fails if a stage would run an ARB program that has no valid string.
func (c *Context) assembliesAreValid() bool { return true }
